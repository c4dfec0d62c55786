/** Removes the markers of C-style doc comments, by the rules of the C# compiler. */
import type { CommentLine } from "./xml/parse.js";

function dropStart(line: CommentLine, count: number): CommentLine {
  return { text: line.text.slice(count), line: line.line, column: line.column + count };
}

const isSpaced = ({ text }: CommentLine): boolean => text === "" || text[0] === " " || /^\s/.test(text);
const dropSpace = (line: CommentLine): CommentLine => dropStart(line, 1);

/** For lines that each followed a marker such as `///`: one space goes, if every line with text has it. */
export function trimLineComment(lines: readonly CommentLine[]): CommentLine[] {
  return lines.every(isSpaced) ? lines.map(dropSpace) : lines.slice();
}

/** Splits what stands between the markers of a block comment, less the margin of stars that all its lines share. */
export function trimBlockComment(body: CommentLine): CommentLine[] {
  const [first = body, ...rest] = body.text
    .split("\n")
    .map((text, index) => ({ text, line: body.line + index, column: index === 0 ? body.column : 1 }));
  if (rest.at(-1)?.text.trim() === "") rest.pop();
  const margin = sharedMargin(rest.map(({ text }) => text));
  const opening = first.text.trim() === "" ? [] : [dropStart(first, /^\s/.test(first.text) ? 1 : 0)];
  return [...opening, ...rest.map((line) => dropStart(line, margin))];
}

/** The length of the `  * ` that starts every line; 0 if one lacks it. Empty lines have no say. */
function sharedMargin(lines: readonly string[]): number {
  let shared: string | undefined;
  for (const line of lines) {
    if (line.trim() === "") continue;
    const margin = /^\s*\*\s*/.exec(line)?.[0];
    if (margin === undefined) return 0;
    if (margin === line) continue;
    let length = 0;
    while (length < margin.length && (shared ?? margin)[length] === margin[length]) length++;
    shared = margin.slice(0, length);
  }
  return shared?.includes("*") ? shared.length : 0;
}
