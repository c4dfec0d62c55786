/** The lines of a docstring. */
import type { CommentLine, Position } from "../../../src/plugin.js";
import { widthOf } from "../indentation.js";

/**
 * What a line looks like. `text` starts with an ASCII letter, and `other` may be anything else.
 * A `fence` opens a closed fence, and all its further lines are `fenced`.
 */
export type Kind =
  "blank" | "text" | "prompt" | "explicit" | "underline" | "bullet" | "admonition" | "fence" | "fenced" | "other";

export interface Line extends Position {
  /** Has a meaning only beside that of other lines. */
  indent: number;
  /** Without white space at either end. */
  text: string;
  kind: Kind;
}

const UNDERLINE = /^(?:-{3,}|={3,}|~{4,}|\^{3,}|\*{3,})$/;
/** MkDocs' admonitions and tabs. */
const ADMONITION = /^(?:(?:!!!|\?\?\?\+?) +[A-Za-z][\w -]*(?:".*")?|===[+!]{0,2} +".*")$/;
/** Its group is the number, if there is one. */
export const BULLET = /^(?:[-*+•]|(\(?\d{1,3}[.)]|#\.))\s+/;

function kindOf(text: string): Kind {
  if (text === "") return "blank";
  const first = text.charCodeAt(0);
  // A to Z in either case, which is most lines.
  if ((first >= 0x61 && first <= 0x7a) || (first >= 0x41 && first <= 0x5a)) return "text";
  if (text.startsWith(">>>")) return "prompt";
  if (text.startsWith(".. ") || text === ".." || text.startsWith("__ http")) return "explicit";
  if (UNDERLINE.test(text)) return "underline";
  if (ADMONITION.test(text)) return "admonition";
  return BULLET.test(text) ? "bullet" : "other";
}

export function lineOf(raw: string, line: number, column: number, mayHaveTabs: boolean): Line {
  const rest = raw.trimStart();
  const margin = raw.length - rest.length;
  const text = rest.trimEnd();
  const indent = mayHaveTabs ? widthOf(raw.slice(0, margin)) : margin;
  return { indent, text, kind: kindOf(text), line, column: column + margin };
}

/** A line for text that is part of another. */
export function lineAt({ line, column }: Position, text: string, indent = 0, shift = 0): Line {
  return { indent, text, kind: kindOf(text), line, column: column + shift };
}

/** The least indentation of some lines; 0 if all are blank. */
export function marginOf(lines: readonly Line[]): number {
  let margin = Infinity;
  for (let at = 0; at < lines.length; at++) {
    const { kind, indent } = lines[at] as Line;
    if (kind !== "blank" && indent < margin) margin = indent;
  }
  return margin === Infinity ? 0 : margin;
}

export function hasText(lines: readonly Line[]): boolean {
  return afterBlanks(lines, 0) < lines.length;
}

/** The index of the first line from `start` on that passes a test, else the number of lines. */
export function findFrom(lines: readonly Line[], start: number, test: (line: Line, index: number) => boolean): number {
  for (let at = start; at < lines.length; at++) if (test(lines[at] as Line, at)) return at;
  return lines.length;
}

export function afterBlanks(lines: readonly Line[], start: number): number {
  let at = start;
  while (at < lines.length && (lines[at] as Line).kind === "blank") at++;
  return at;
}

/** The index after the lines that are indented below the one at `start`. */
export function endOfIndented(lines: readonly Line[], start: number): number {
  const margin = (lines[start] as Line).indent;
  for (let at = start + 1; at < lines.length; at++) {
    const { kind, indent } = lines[at] as Line;
    if (kind !== "blank" && kind !== "fenced" && indent <= margin) return at;
  }
  return lines.length;
}

/** The end of a line, after some marker or label, followed by the lines that continue it. */
export function bodyOf(head: Line, rest: string, below: readonly Line[]): Line[] {
  return [lineAt(head, rest.trim(), marginOf(below), head.text.length - rest.length)].concat(below);
}

/** The lines for a shared reader, to which indentation is part of the text. */
export function commentLinesOf(lines: readonly Line[]): CommentLine[] {
  const margin = marginOf(lines);
  return lines.map(({ indent, text, line, column }) => {
    const width = text ? indent - margin : 0;
    return { text: " ".repeat(width) + text, line, column: column - width };
  });
}

/** The lines as they were laid out, each after a line end, and one more at the end. */
export function verbatim(lines: readonly Line[]): string {
  const margin = marginOf(lines);
  const written = lines.slice(afterBlanks(lines, 0), lines.findLastIndex(({ kind }) => kind !== "blank") + 1);
  const rows = written.map(({ indent, text }) => (indent > margin && text ? " ".repeat(indent - margin) + text : text));
  // Joining gives one flat string, whereas a sum would keep all its pieces in the tree.
  return rows.length === 0 ? "\n\n" : [""].concat(rows, "").join("\n");
}
