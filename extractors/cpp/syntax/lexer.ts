/** Where one token ends. */
import { detached, remembered } from "../remembered.js";
import { type Spelling, symbolOf, wordOf } from "./words.js";

export const LITERAL =
  /(?:u8|[uUL])?(?:R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'(?:\\.[^'\n]{0,8}|[^'\\\n]{1,4})')|\d[\w.']*/y;
const OPERATOR = /::|->|\.\.\.|&&|<<|[=!<]=|(?<= )>=/y;

/** By character code. */
const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const IS_IN_WORD = Uint8Array.from(ASCII, (char) => Number(/[\w$]/.test(char)));
const MAY_START_MORE = Uint8Array.from(ASCII, (char) => Number(/[\w$"':.&<=!>-]/.test(char)));
const CHARACTERS = ASCII.map(symbolOf);
const operatorOf = remembered(symbolOf);

/** The latest word for each hash. It is searched without cutting the word out, which a Map would need. */
const WORD_SLOTS = 1 << 13;
const recentWords = new Array<Spelling | undefined>(WORD_SLOTS).fill(undefined);

export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

export function isOpenRawString(token: string): boolean {
  const delimiter = /^\w{0,2}R"([^(]{0,16})\(/.exec(token)?.[1];
  return delimiter !== undefined && !token.endsWith(`)${delimiter}"`);
}

export function spellingAt(text: string, at: number): Spelling {
  const code = text.charCodeAt(at);
  if (MAY_START_MORE[code] === 0) return CHARACTERS[code] as Spelling;
  const isDigit = code >= 0x30 && code <= 0x39;
  return (isDigit ? undefined : wordAt(text, at)) ?? symbolAt(text, at);
}

function wordAt(text: string, at: number): Spelling | undefined {
  let end = at;
  let slot = 0;
  for (let code; end < text.length && IS_IN_WORD[(code = text.charCodeAt(end))] === 1; end++)
    slot = (slot * 31 + code) & (WORD_SLOTS - 1);
  const next = text.charAt(end);
  if (next > "\x7f") {
    const word = matchAt(/[\p{L}_$][\p{L}\p{N}_$]*/uy, text, at);
    return word === undefined ? undefined : wordOf(word);
  }
  // What looks like a word may be the prefix of a literal, as in `L"text"`.
  if (end === at || ((next === '"' || next === "'") && matchAt(LITERAL, text, at))) return undefined;
  const known = recentWords[slot];
  if (known?.text.length === end - at && text.startsWith(known.text, at)) return known;
  return (recentWords[slot] = wordOf(detached(text.slice(at, end))));
}

function symbolAt(text: string, at: number): Spelling {
  const operator = matchAt(OPERATOR, text, at);
  if (operator) return operatorOf(operator);
  const literal = matchAt(LITERAL, text, at);
  return literal ? symbolOf(literal) : (CHARACTERS[text.charCodeAt(at)] ?? symbolOf(text.charAt(at)));
}
