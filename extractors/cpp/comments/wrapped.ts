/** Inline commands are read line by line, so one that a line break cuts is moved down to its end. */
import type { CommentLine } from "../../../src/plugin.js";
import { CodeMap } from "./code-map.js";
import { indentOf } from "./markup.js";

const LONGEST_MOVED = 1000;
/** The block commands that start with a name. */
const NAMING = String.raw`(?:t?param(?:\s?\[[a-z, ]+\])?|retval|throws?|exception|copy(?:doc|brief|details)|relates|ingroup|class|struct|fn|def|var|typedef)`;
const MAY_BE_CUT = new RegExp(String.raw`[@\\](?:ref|subpage|anchor|link|f\$|(?:cite|em|[pacbe]|${NAMING})\s*$)`);
const UNFINISHED = new RegExp(
  String.raw`(?<![\w@\\])[@\\](?:(?:ref|subpage|anchor|cite|em|[pacbe])\s*|${NAMING}\s*|(?:ref|subpage) +[^\s"]+ +"[^"]*)$|(?<![\w@\\{])[@\\]link(?: (?!.*endlink).*)?$|\[[^[\]]*\]\([@\\]ref\s*$`,
  "g",
);
const OPEN_LABEL = /\[[^[\]]*$/g;
const END_OF_LABEL = /^[^[\]]*\]\([@\\]ref\b/;
const FORMULA_MARK = /[@\\]f\$/g;
const CODE_MARK = /[@\\](end)?(?:code|verbatim)\b|<(\/)?(?:code|pre)\b/g;
const BLOCK_START =
  /^\s*(?:$|[@\\](?:param|tparam|return|retval|throw|brief|details|note|warning|see|sa|code|li\b)|[-*] |```|~~~)/;

export function withWholeCommands(lines: readonly CommentLine[]): readonly CommentLine[] {
  if (!lines.some(({ text }) => MAY_BE_CUT.test(text))) return lines;
  const code = new CodeMap(lines);
  const result: CommentLine[] = [];
  let [moved, isInCode] = ["", false];
  lines.forEach((written, index) => {
    const indent = indentOf(written.text);
    const text = written.text.slice(0, indent) + moved + written.text.slice(indent);
    const line = { ...written, text, column: Math.max(1, written.column - moved.length) };
    if (!code.isFenced(line)) for (const [, end, slash] of text.matchAll(CODE_MARK)) isInCode = !(end ?? slash);
    const next = lines[index + 1]?.text ?? "";
    const mayMove = !isInCode && text.length <= LONGEST_MOVED && !BLOCK_START.test(next);
    const start = mayMove ? startOfUnfinished(line, next, code) : undefined;
    moved = start === undefined ? "" : `${text.slice(start).trimEnd()} `;
    // An emptied line would end the paragraph.
    if (start !== indent) result.push({ ...line, text: text.slice(0, start) });
  });
  return result;
}

function startOfUnfinished(line: CommentLine, next: string, code: CodeMap): number | undefined {
  const marks = [...line.text.matchAll(FORMULA_MARK)];
  const last = marks.length % 2 === 1 ? marks.at(-1)?.index : undefined;
  const formula = last === undefined ? undefined : code.findInProse(FORMULA_MARK, line, last);
  const label = END_OF_LABEL.test(next) ? code.findInProse(OPEN_LABEL, line) : undefined;
  return (formula ?? label ?? code.findInProse(UNFINISHED, line))?.index;
}
