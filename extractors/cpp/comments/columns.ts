/** Passages that are set in columns, and would make no sense run together as prose. */
import type { CommentLine } from "../../../src/plugin.js";

/** Two spaces after a full stop only part sentences. */
const GAP = /(?<=[^\s.!?]) {2,}(?=\S)|(?<=\S) {3,}(?=\S)/g;
/** What is laid out by other means: commands, tags, tables, lists, headings and quotes. */
const HAS_OWN_LAYOUT = /^\s*(?:[@\\][a-z]{2}|[-*+>] |-?#+ |\d+[.)] |```|~~~)|\||<\/?[A-Za-z][^<>]*>/;
const HAS_MARKUP = /[@\\][a-z]|`|(?<!\w)#\w|\]\(|:\/\//;

export interface Row {
  isFirst: boolean;
  isLast: boolean;
  /** Whether its passage has no markup, and so can be shown as it stands. */
  isPlain: boolean;
}

/** A passage is two or more lines in a row that have a gap ending in one column, with the lines that hang there. */
export function rowsIn(lines: readonly CommentLine[]): Map<CommentLine, Row> {
  const rows = new Map<CommentLine, Row>();
  const columns = lines.map(({ text }) =>
    !/\S {2}/.test(text) || HAS_OWN_LAYOUT.test(text)
      ? []
      : [...text.matchAll(GAP)].map(({ 0: gap, index }) => index + gap.length),
  );
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    if (!columns[start]?.length) continue;
    const known = new Set(columns[start]);
    let aligned = 1;
    for (let line; (line = lines[end]) && !HAS_OWN_LAYOUT.test(line.text); end++) {
      const own = columns[end] ?? [];
      if (own.some((column) => known.has(column))) aligned++;
      else if (!known.has(line.text.search(/\S/)) && (aligned < 2 || own.length === 0)) break;
      for (const column of own) known.add(column);
    }
    if (aligned < 2) continue;
    const passage = lines.slice(start, end);
    const isPlain = !passage.some(({ text }) => HAS_MARKUP.test(text));
    passage.forEach((line, index) =>
      rows.set(line, { isFirst: index === 0, isLast: start + index === end - 1, isPlain }),
    );
  }
  return rows;
}
