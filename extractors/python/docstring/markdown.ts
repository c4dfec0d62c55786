/** Finds the blocks that only Markdown has, and gives them to the shared reader. */
import { type Element, parseMarkdown } from "../../../src/plugin.js";
import { dialectOf } from "./inline.js";
import { type Line, commentLinesOf, endOfIndented, findFrom } from "./lines.js";
import { type Markup, isLinkDefinition } from "./markup.js";

/** The index after the Markdown block that starts at a line, if one does. */
export function endOfMarkdown(lines: readonly Line[], at: number, markup: Markup): number | undefined {
  const line = lines[at] as Line;
  const { kind, text } = line;
  if (kind === "fence" || kind === "admonition") return endOfIndented(lines, at);
  if (kind === "other") {
    // A fence that is never closed, or that opens after a label, has no marked lines.
    if (/^`{3,}[^`]*$/.test(text)) return lines.length;
    if (text === "$$") {
      const last = findFrom(lines, at + 1, (below) => below.kind === "blank" || below.text.includes("$$"));
      if (lines[last]?.text.endsWith("$$")) return last + 1;
    }
    if (/^#{2,6} /.test(text)) return at + 1;
    if (text.startsWith("# ") && line.indent === markup.margin && isHeading(lines[at + 1], markup)) return at + 1;
    if (isLinkDefinition(line)) return endOfRun(lines, at);
    if (/^>(?: |$)/.test(text) && markup.mayBeMarkdown) return endOfRun(lines, at);
  }
  const below = lines[at + 1]?.text ?? "";
  const isTable = text.includes("|") && /^[-|: ]+$/.test(below) && below.includes("|") && below.includes("-");
  return isTable ? endOfRun(lines, at) : undefined;
}

/** A sample's comment also starts with `# `, and has its code right below it. */
function isHeading(below: Line | undefined, markup: Markup): boolean {
  if (below?.kind === "prompt") return false;
  return below?.text ? markup.isMarkdown : markup.mayBeMarkdown;
}

function endOfRun(lines: readonly Line[], at: number): number {
  return findFrom(lines, at + 1, ({ kind }) => kind === "blank" || kind === "prompt" || kind === "fence");
}

export function markdownBlocks(lines: readonly Line[], markup: Markup): Element[] {
  return parseMarkdown(commentLinesOf(lines), dialectOf(markup)).filter((node) => node.type === "element");
}
