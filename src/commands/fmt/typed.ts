/** Finds the Markdown that an author typed, in which lines have a meaning. */
import type { Piece } from "./markup.js";

export const ITEM_MARKER = /^(?:[-*+•]|\d{1,3}[.)])$/;
/** At the start of a line, such a word could turn into an item, a table, a fence or a Doxygen command. */
export const MEANS_MORE_AT_LINE_START =
  /^(?:[-*+•]$|\d{1,3}[.)]$|(?:>|&gt;|!!!)$|\[.*\]:$|\||```|~~~|[-=*/_:]{3}|[@\\][\w{}])/;

const FENCE = /^(`{3,}|~{3,})[^`~]*$/;
const RULE = /^[-=*/_]{3,}$/;
const TABLE_RULE = /^(?=.*\|)(?=.*-)[-|: \t]+$/;
/** A table's row, a line of a quote, or a link's definition. */
const WHOLE_LINE = /^(?:\||(?:>|&gt;)(?: |$)|\[[^\]]+\]: )/;
const HAS_TAG = /<(?!(?:see|paramref)\s[^>\n]*\/>)/;
const ADMONITION = /^(?:!!!|\?\?\?\+?|===) +[a-z"]/i;
export const PARAGRAPH_BREAK = /\n[ \t]*\n/;

/** A run of whole lines that must stay as they are. */
export interface Kept {
  last: Piece;
  /** That of the prose, if the lines have their meaning from standing deeper. They move with it. */
  margin?: number;
}

/** The white space between a piece and the start of its line. */
export function leadOf({ gap }: Piece): string {
  return gap.slice(gap.lastIndexOf("\n") + 1);
}

/** Fences, tables, rules, quotes and indented samples, by their first pieces. `indent` is that of the tag around them. */
export function keptLines(source: string, pieces: readonly Piece[], indent: string): Map<Piece, Kept> {
  const lines: { first: Piece; last: Piece }[] = [];
  for (const piece of pieces) {
    const line = lines.at(-1);
    if (line && !piece.gap.includes("\n")) line.last = piece;
    else lines.push({ first: piece, last: piece });
  }
  const texts = lines.map(({ first, last }) => source.slice(first.start, last.end));
  const leads = lines.map(({ first }) => (first.gap.includes("\n") ? leadOf(first).length : indent.length));
  const outermost = leads.reduce((least, lead) => Math.min(least, lead), Infinity);
  const margin = Math.max(outermost, indent.length);
  const isDeep = (at: number): boolean => (leads[at] ?? 0) >= margin + 2;
  const startsSample = (at: number, { gap }: Piece): boolean =>
    at > 0 && isDeep(at) && PARAGRAPH_BREAK.test(gap) && !ITEM_MARKER.test(texts[at]?.split(" ", 1)[0] ?? "");
  const kept = new Map<Piece, Kept>();
  for (let at = 0; at < lines.length; at++) {
    const [line, text = ""] = [lines[at], texts[at]];
    const fence = FENCE.exec(text)?.[1];
    if (line && fence === undefined && !HAS_TAG.test(text) && (startsSample(at, line.first) || ADMONITION.test(text))) {
      while (isDeep(at + 1) && !HAS_TAG.test(texts[at + 1] ?? "")) at++;
      kept.set(line.first, { last: (lines[at] ?? line).last, margin });
      continue;
    }
    if (fence !== undefined) {
      do at++;
      while (at < lines.length - 1 && !closes(texts[at] ?? "", fence));
    } else if (text.includes("|") && TABLE_RULE.test(texts[at + 1] ?? "")) {
      while (texts[at + 1]?.includes("|")) at++;
    } else if (!WHOLE_LINE.test(text) && !RULE.test(text)) continue;
    if (line) kept.set(line.first, { last: (lines[at] ?? line).last });
  }
  return kept;
}

function closes(line: string, fence: string): boolean {
  return line.startsWith(fence) && /^(?:`+|~+)$/.test(line);
}
