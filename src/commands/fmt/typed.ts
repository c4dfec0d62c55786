/** Finds the Markdown that an author typed, in which lines have a meaning. */
import type { Piece } from "./markup.js";

export const ITEM_MARKER = /^(?:[-*+•]|\d{1,3}[.)])$/;
/** At the start of a line, such a word could turn into an item, a table, a fence or a Doxygen command. */
export const MEANS_MORE_AT_LINE_START = /^(?:[-*+•]$|\d{1,3}[.)]$|\||```|~~~|[-=*/_:]{3}|[@\\][\w{}])/;

const FENCE = /^(`{3,}|~{3,})[^`~]*$/;
const RULE = /^[-=*/_]{3,}$/;
const TABLE_RULE = /^(?=.*\|)(?=.*-)[-|: \t]+$/;

/** The runs of whole lines that must stay as they are (fences, tables, rules): the last piece of each by its first. */
export function keptLines(source: string, pieces: readonly Piece[]): Map<Piece, Piece> {
  const lines: { first: Piece; last: Piece }[] = [];
  for (const piece of pieces) {
    const line = lines.at(-1);
    if (line && !piece.gap.includes("\n")) line.last = piece;
    else lines.push({ first: piece, last: piece });
  }
  const texts = lines.map(({ first, last }) => source.slice(first.start, last.end));
  const kept = new Map<Piece, Piece>();
  for (let at = 0; at < lines.length; at++) {
    const [line, text = ""] = [lines[at], texts[at]];
    const fence = FENCE.exec(text)?.[1];
    if (fence !== undefined) {
      do at++;
      while (at < lines.length - 1 && !closes(texts[at] ?? "", fence));
    } else if (text.includes("|") && TABLE_RULE.test(texts[at + 1] ?? "")) {
      while (texts[at + 1]?.includes("|")) at++;
    } else if (!text.startsWith("|") && !RULE.test(text)) continue;
    if (line) kept.set(line.first, (lines[at] ?? line).last);
  }
  return kept;
}

function closes(line: string, fence: string): boolean {
  return line.startsWith(fence) && /^(?:`+|~+)$/.test(line);
}
