/** Where C#'s string and character literals end, and what the simple ones hold. */
import { LIMITS } from "../../../src/plugin.js";

const CHARACTER = /'(?:\\.[\da-fA-F]{0,8}|[^'\\\n])'/y;
const PLAIN_STOPS = /["\\{\n]/g;
const VERBATIM_STOPS = /["{]/g;
const HOLE_STOPS = /["'(){}[\]:]|\/(?=[*/])/g;

/** The index of the next match at or after `from`, for a pattern that takes one character; the text's length if there is none. */
export function search(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

function runLength(text: string, at: number): number {
  let end = at;
  while (text[end] === text[at]) end++;
  return end - at;
}

/** The end of the literal whose first quote is at `start`, if it has one. Its `$` and `@` stand before that. */
export function endOfLiteral(text: string, start: number, depth = 0): number | undefined {
  if (text[start] === "'") {
    CHARACTER.lastIndex = start;
    return CHARACTER.test(text) ? CHARACTER.lastIndex : start + 1;
  }
  let prefixStart = start;
  while (text[prefixStart - 1] === "$" || text[prefixStart - 1] === "@") prefixStart--;
  const isVerbatim = prefixStart < start && text.slice(prefixStart, start).includes("@");
  const dollars = depth > LIMITS.nesting ? 0 : start - prefixStart - Number(isVerbatim);
  const quotes = !isVerbatim && text.startsWith('"""', start) ? runLength(text, start) : 1;
  const stops = isVerbatim || quotes > 1 ? VERBATIM_STOPS : PLAIN_STOPS;

  for (let at = search(stops, text, start + quotes); at < text.length; at = search(stops, text, at)) {
    const character = text[at];
    // Within an interpolation, such a quote was meant to close the string around it.
    if (character === "\n") return depth > 0 ? undefined : at;
    const run = character === "\\" ? 2 : runLength(text, at);
    if (character === '"' && !isVerbatim && run >= quotes) return at + quotes;
    if (character === '"' && isVerbatim && run % 2 === 1) return at + run;
    const opensHole = character === "{" && dollars > 0 && (quotes > 1 ? run >= dollars : run % 2 === 1);
    at = opensHole ? endOfHole(text, at + run, depth) : at + run;
  }
  return undefined;
}

/** The end of the code in an interpolation. A format after it is text again. */
function endOfHole(text: string, start: number, depth: number): number {
  let brackets = 0;
  for (let at = search(HOLE_STOPS, text, start); at < text.length; at = search(HOLE_STOPS, text, at)) {
    const character = text.charAt(at);
    if (character === '"' || character === "'") at = endOfLiteral(text, at, depth + 1) ?? text.length;
    else if (text.startsWith("//", at)) at = endOfLine(text, at);
    else if (character === "/") at = (text.indexOf("*/", at + 2) + 1 || text.length) + 1;
    else if (text.startsWith("::", at)) at += 2;
    else if (brackets === 0 && (character === "}" || character === ":")) return at + 1;
    else {
      brackets += "({[".includes(character) ? 1 : character === ":" ? 0 : -1;
      at++;
    }
  }
  return text.length;
}

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "", a: "", b: "", e: "", f: " ", v: " ", 0: "" };
const PIECE =
  /\s*(?:("""+)([^]*?)\1|\$?@\$?"((?:[^"]|"")*)"|(\$?)"((?:[^"\\]|\\.)*)"|nameof\s*\(([^()]*)\)|([\w.]+))\s*(?:\+|$)/y;

/**
 * The value of a constant string expression: literals, `nameof` and named constants, joined by `+`.
 * Undefined for anything else.
 */
export function stringValue(
  expression: string,
  constant: (name: string) => string | undefined = () => undefined,
): string | undefined {
  let value = "";
  for (let at = 0; at < expression.length;) {
    PIECE.lastIndex = at;
    const piece = PIECE.exec(expression);
    if (!piece) return undefined;
    const [, , raw, verbatim, dollar, plain, nameOf, name] = piece;
    at = PIECE.lastIndex;
    let text =
      raw?.trim() ?? verbatim?.replaceAll('""', '"') ?? (nameOf && lastName(nameOf)) ?? (name && constant(name));
    if (plain !== undefined)
      text = unescaped(
        dollar ? plain.replace(/\{nameof\(([^()]*)\)\}/g, (_, inner: string) => lastName(inner)) : plain,
      );
    if (text === undefined) return undefined;
    value += text;
  }
  return value;
}

function lastName(dotted: string): string {
  return dotted.replace(/<.*>/, "").split(".").at(-1)?.trim() ?? "";
}

function unescaped(content: string): string {
  return content.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code: string | undefined, letter: string) =>
    code === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(Math.max(0x20, parseInt(code, 16))),
  );
}
