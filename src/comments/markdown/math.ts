/** Formulas between dollars, as GitHub reads them. The lower the level, the less money and shell variables can pass for one. */
import type { StateBlock } from "markdown-it";
import type { BlockRule } from "./block-rules.js";
import type { MarkdownLevel } from "./dialect.js";
import type { InlineRule } from "./inline-rules.js";
import type { Reading } from "./reading.js";

// Each form is bounded, so that unclosed dollars cost linear time.
const QUOTED = /\$`([^`]{1,2000})`\$/y;
const DOUBLE = /\$\$((?:[^$`\\]|\\[^]){1,2000})\$\$(?![\w$])/y;
const SINGLE = /\$(?!\s)((?:[^$`\\]|\\[^]){1,2000})(?<!\s)\$(?![\w$({])/y;
const MOST_LINES = 200;

const TEX = /\\[A-Za-z]{2}|[\w)}]\^[\w{(\\-]|_\{/;
/** `$(Folder)\lib`, `${name}`, `$HOME/bin` and `$Revision$`. */
const VARIABLE = /^(?:[({][A-Za-z_]\w+[)}:]|[A-Za-z]{3}\w*(?:[\\/:]|$))/;

function isFormula(tex: string, level: MarkdownLevel): boolean {
  if (level === "full") return tex.trim() !== "";
  return tex.trim() !== "" && !VARIABLE.test(tex) && (level === "usual" || TEX.test(tex));
}

export const inlineMath: InlineRule = (state, isTrial) => {
  const { src, pos, posMax } = state;
  if (src[pos] !== "$" || /[\w$\\]/.test(src[pos - 1] ?? "")) return false;
  const form = src[pos + 1] === "`" ? QUOTED : src[pos + 1] === "$" ? DOUBLE : SINGLE;
  form.lastIndex = pos;
  const [written, tex = ""] = form.exec(src) ?? [];
  if (written === undefined || pos + written.length > posMax) return false;
  if (form !== QUOTED && !isFormula(tex, (state.env as Reading).level)) return false;
  if (!isTrial) Object.assign(state.push("math", "", 0), { content: tex, markup: form === DOUBLE ? "$$" : "$" });
  state.pos += written.length;
  return true;
};

/** A formula that has its lines to itself, none of which can then start a list or a heading. It reads as a `math` fence. */
export const displayMath: BlockRule = (state, line, end, isTrial) => {
  const first = rowOf(state, line);
  if (!first.startsWith("$$")) return false;
  const rows = [first.slice(2)];
  let after = line + 1;
  while (!rows.at(-1)?.includes("$$") && after < end && rows.length < MOST_LINES && !state.isEmpty(after))
    rows.push(rowOf(state, after++));
  const body = rows.join("\n");
  const tex = body.slice(0, -2);
  if (!body.endsWith("$$") || tex.includes("$$") || tex.trim() === "") return false;
  if (first !== "$$" && !isFormula(tex, (state.env as Reading).level)) return false;
  if (isTrial) return true;
  Object.assign(state.push("fence", "", 0), { map: [line, after], content: tex, info: "math" });
  state.line = after;
  return true;
};

function rowOf(state: StateBlock, line: number): string {
  return state.src.slice(state.bMarks[line], state.eMarks[line]).trim();
}
