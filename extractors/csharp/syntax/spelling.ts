/** The one way in which names, types and expressions are spelled, however they were written. */

const SPACED = /[\s,]/;
/** Matches wherever `tidy` has something to change. */
const UNTIDY = /[^\S ]|^ | $|[<([. ] | [>)\],.<?*[]|,(?![ ,\]>])|(?<![ :]):(?!:)|(?<!:):(?![ :])/;
const ESCAPED = /[@\\]/;

/** A type or a clause on one line, spaced the usual way. */
export function tidy(text: string): string {
  if (!SPACED.test(text) || !UNTIDY.test(text)) return text;
  return text
    .trim()
    .replace(/\s+/g, " ")
    .replace(/([<([.]) | (?=[>)\],.<?*[])/g, "$1")
    .replace(/,(?![ ,\]>])/g, ", ")
    .replace(/ ?(?<!:):(?!:) ?/g, " : ");
}

/** An expression on one line. Spaces within a line stay, as they may be in a string. */
export function oneLine(expression: string): string {
  if (!expression.includes("\n")) return expression.trim();
  return expression
    .split("\n")
    .map((line) => line.trim())
    .join(" ")
    .trim();
}

/** The name that an identifier stands for: `@` and Unicode escapes are only spelling. */
export function withoutAt(name: string): string {
  if (!ESCAPED.test(name)) return name;
  return name
    .replaceAll("@", "")
    .replace(/\\u([\da-fA-F]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
