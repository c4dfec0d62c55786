/** Where one token ends. */
import { type Spelling, symbolOf, wordOf } from "./words.js";

const ASCII_WORD = /[A-Za-z_$][\w$]*/y;
export const LITERAL =
  /(?:u8|[uUL])?(?:R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'(?:\\.[^'\n]{0,8}|[^'\\\n]{1,4})')|\d[\w.']*/y;
const PUNCTUATION = /::|->|\.\.\.|&&|<<|[=!<]=|(?<= )>=|[^]/y;
/** Those that start no longer token. */
const MARKS = new Map([..."(){}[],;*^"].map((mark) => [mark, symbolOf(mark)]));

export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

export function wordAt(text: string, at: number): string | undefined {
  const word = matchAt(ASCII_WORD, text, at);
  // The pattern for all of Unicode takes long to compile, so it waits for the first word that needs it.
  return text.charAt(at + (word?.length ?? 0)) <= "\x7f" ? word : matchAt(/[\p{L}_$][\p{L}\p{N}_$]*/uy, text, at);
}

export function spellingAt(text: string, at: number): Spelling {
  const mark = MARKS.get(text.charAt(at));
  if (mark) return mark;
  const word = wordAt(text, at);
  // A literal may have a prefix, as in `L"text"`.
  const next = text.charAt(at + (word?.length ?? 0));
  const mayBeLiteral = next === '"' || next === "'" || (word === undefined && next <= "9");
  const literal = mayBeLiteral ? matchAt(LITERAL, text, at) : undefined;
  if (literal === undefined && word !== undefined) return wordOf(word);
  return symbolOf(literal ?? matchAt(PUNCTUATION, text, at) ?? next);
}
