/** Markdown tables become tables. Those of reStructuredText, whose cells may span, keep their layout. */
import type { Element } from "../../../src/plugin.js";
import { inline } from "./inline.js";
import { type Line, findFrom, lineAt, verbatim } from "./lines.js";
import { tag, words } from "./tags.js";

/** The table that starts at a line, and the index after it. */
export function tableAt(
  lines: readonly Line[],
  at: number,
  first: Line,
): { element: Element; end: number } | undefined {
  const second = lines[at + 1]?.text ?? "";
  const isMarkdown =
    first.text.includes("|") && /^[-|: ]+$/.test(second) && second.includes("|") && second.includes("-");
  const isSimple = /^=+ +=[= ]*$/.test(first.text);
  const isDrawn = /^\+[-=]{2}[-=+]*$/.test(first.text) || /^[-=]{2,} +[-=][-= ]*$/.test(second);
  if (!isMarkdown && !isSimple && !isDrawn) return undefined;
  const end = findFrom(lines, at, ({ text }) => text === "");
  if (!isMarkdown) return { element: tag("code", first, { lang: "text" }, words(verbatim(lines.slice(at, end)))), end };

  const rows = lines.slice(at + 2, end).map((line) => rowOf("item", line));
  return { element: tag("list", first, { type: "table" }, [rowOf("listheader", first), ...rows]), end };
}

function rowOf(name: string, line: Line): Element {
  const cells = line.text.replace(/^\||\|$/g, "").split(/(?<!\\)\|/);
  const content = cells.map((cell) => inline([lineAt(line, cell.trim().replaceAll("\\|", "|"))]));
  return tag(
    name,
    line,
    {},
    content.map((cell) => tag("description", line, {}, cell)),
  );
}
