/** Lines of documentation that a slip in their marker has made ordinary comments, in the languages of C's family. */
import { LineMap, type Source } from "../../src/plugin.js";

const TAGGED_LINE =
  /\/\/(?<!\/\/\/)( \/)? {0,8}(<\/?(?:summary|remarks|returns|value|example|exception|(?:type)?param)[ >]|[@\\](?:brief|returns?|t?param)\b)/g;
const DOC_LINE = /^\s*\/\/[/!](?!\/)/;
const LEADS_TO_PUBLIC = /(?:[ \t]*\/\/.*\n){1,50}[ \t]*public /y;
/** A marker that stands further right follows code. */
const MOST_INDENT = 200;

/** Only a notice, since the author may have meant to comment the line out. */
export function reportDamagedMarkers({ text, report }: Source): void {
  let lines: LineMap | undefined;
  for (const { 1: strayMark, 2: tag, index } of text.matchAll(TAGGED_LINE)) {
    const indent = /(?:^|\n)([ \t]*)$/.exec(text.slice(Math.max(0, index - MOST_INDENT), index))?.[1];
    if (indent === undefined) continue;
    const start = index - indent.length;
    const above = text.slice(text.lastIndexOf("\n", start - 2) + 1, start);
    const end = text.indexOf("\n", index);
    const below = end < 0 ? "" : (text.slice(end + 1, end + MOST_INDENT).split("\n", 1)[0] ?? "");
    LEADS_TO_PUBLIC.lastIndex = start;
    const isMeantAsDoc =
      strayMark !== undefined ||
      DOC_LINE.test(above) ||
      DOC_LINE.test(below) ||
      (tag === "<summary>" && LEADS_TO_PUBLIC.test(text));
    if (!isMeantAsDoc) continue;
    const message = "this line is an ordinary comment and reaches no page; start it with /// if it is documentation";
    report("info", "orphan-comment", message, (lines ??= new LineMap(text)).positionAt(index));
  }
}
