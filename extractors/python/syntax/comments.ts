/** From string literals and `#:` comments to the lines of a docstring. */
import type { Span } from "../../../src/plugin.js";
import { type Line, lineOf } from "../docstring/lines.js";
import { quoteAt } from "./literals.js";
import type { Scanner } from "./scanner.js";

const FIRST_STRING = /^[(\s]*[ur]{0,2}"/i;
const FURTHER_STRINGS = /[ur]{0,2}"x*"/gi;
const ESCAPE = /\\(?:[\\'"\nn]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/g;
/** Stands for a line end after a backslash, so that later lines keep their numbers. */
const JOINED = "\0";

/** Undefined if the statement is anything but plain strings. In triple quotes, one that starts with `?` holds generic tags instead. */
export function docstringOf(scanner: Scanner, statement: Span): Line[] | undefined {
  const { mask, text } = scanner;
  if (!FIRST_STRING.test(mask.slice(statement.start, statement.end))) return undefined;
  const literals = scanner.stringsIn(statement);
  const first = literals[0] ?? statement;
  const rest = mask.slice(first.end, statement.end);
  if (rest !== "" && /[^\s()\\]/.test(rest.replace(FURTHER_STRINGS, ""))) return undefined;

  const quote = quoteAt(text, first.start);
  let content = "";
  for (const literal of literals) content += contentOf(scanner, literal);
  if (content.startsWith("?")) {
    if (quote.length > 1) return [];
    content = content.replace(/^\?+ +/, "");
  }
  const { line, column } = scanner.lines.positionAt(first.start + quote.length);
  return linesOf(content, line, column);
}

function linesOf(content: string, line: number, column: number): Line[] {
  const hasJoins = content.includes(JOINED);
  const hasTabs = content.includes("\t");
  const written = content.split("\n");
  const lines: Line[] = [];
  let margin = Infinity;
  for (let index = 0, count = written.length; index < count; index++) {
    const raw = written[index] as string;
    const pieces = hasJoins ? raw.split(JOINED) : undefined;
    const made = lineOf(pieces ? pieces.join("") : raw, line, index === 0 ? column : 1, hasTabs);
    if (made.indent < margin && index > 0 && made.kind !== "blank") margin = made.indent;
    lines.push(made);
    line += pieces ? pieces.length : 1;
  }
  // An admonition's text is indented, so if there is no other text, only the closing quotes show the margin.
  if (lines[0]?.kind === "admonition" && lines.length > 1) margin = Math.min(margin, (lines.at(-1) as Line).indent);
  // The first line follows the quotes, so it counts as standing at the margin of the others.
  if (lines[0] && margin < Infinity) lines[0].indent = margin;
  return lines;
}

export function contentOf({ text }: Scanner, { start, end }: Span): string {
  const quote = quoteAt(text, start);
  const content = text.slice(start + quote.length, text.endsWith(quote, end) ? end - quote.length : end);
  const isRaw = text.charAt(start - 1).toLowerCase() === "r";
  return isRaw || !content.includes("\\") ? content : unescape(content, quote.length === 1);
}

/** In triple quotes, `\n` and `\t` nearly always belong to sample code or a formula, so they stay as typed. */
function unescape(content: string, decodesLineEnds: boolean): string {
  return content.replace(ESCAPE, (escape) => {
    if (escape === "\\\n") return JOINED;
    if (escape === "\\n") return decodesLineEnds ? "\n" : escape;
    if (escape.length === 2) return escape.charAt(1);
    const code = parseInt(escape.slice(2), 16);
    const char = code <= 0x10ffff ? String.fromCodePoint(code) : "";
    return /^\P{C}$/u.test(char) ? char : escape;
  });
}

export function commentLines(scanner: Scanner, comments: readonly Span[]): Line[] {
  return comments.map(({ start, end }) => {
    const { line, column } = scanner.lines.positionAt(start);
    return lineOf(scanner.text.slice(start, end), line, column, true);
  });
}
