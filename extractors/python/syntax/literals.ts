/** Finds the strings and comments of a file, and hides them. */
import { LIMITS, type Span } from "../../../src/plugin.js";
import { nextOf, standsAt } from "./search.js";

export interface Masked {
  /** The text at its full length, with comments blanked and each string reduced to quotes around filler. */
  mask: string;
  /** The text of each `#:` comment, in order. */
  docComments: Span[];
  /** Where the strings start that are never closed. */
  unclosed: number[];
}

const OPENERS = /[#"']/g;
const STRING_STOPS = /["'\\\n]/g;
const FIELD_STOPS = /["'\\\n{}]/g;
const AFTER_FORMAT_PREFIX = /(?<=\b(?:r?[ft]|[ft]r))/iy;
const DOC_COMMENT = /#:(?!\S)/y;
const STARTS_PROSE = /\?|[A-Z](?![A-Za-z]?["'])/y;
const BLANKS = " ".repeat(128);
const FILLER = "x".repeat(8192);

/** A docstring left open turns the rest inside out, so a file with a fault is read again. */
export function hideLiterals(text: string, mends = false): Masked {
  const strings = new StringEnds(text);
  const docComments: Span[] = [];
  const unclosed: number[] = [];
  let mask = "";
  let copied = 0;
  for (let start, end; (start = nextOf(OPENERS, text, copied)) < text.length; copied = end) {
    mask += text.slice(copied, start);
    if (text[start] === "#") {
      end = lineEnd(text, start);
      if (standsAt(DOC_COMMENT, text, start)) docComments.push({ start: start + 2, end });
      mask += runOf(BLANKS, end - start);
      continue;
    }
    const close = strings.endOf(start);
    if (!mends && (close === undefined || opensDocstring(text, start, close))) return hideLiterals(text, true);
    if (close === undefined) end = lineEnd(text, start);
    else end = mends ? (missingClose(text, start, close) ?? close) : close;
    if (end !== close) unclosed.push(start);
    mask += end - start < 2 ? " " : `"${runOf(FILLER, end - start - 2)}"`;
  }
  return { mask: mask + text.slice(copied), docComments, unclosed };
}

/** Cutting a run of one character from a stock is quicker than making it. */
function runOf(stock: string, length: number): string {
  return length <= stock.length ? stock.slice(0, length) : stock.charAt(0).repeat(length);
}

function lineEnd(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

/** Where a string should have ended, if it holds a definition and its closing quotes open that one's docstring. */
function missingClose(text: string, start: number, end: number): number | undefined {
  const content = text.slice(start, end - 3);
  if (!/:\n\s*[ru]?$/i.test(content.slice(-100))) return undefined;
  const next = content.search(/\n[ \t]*(?:@\w|(?:async def|def|class) )/);
  return next < 0 ? undefined : start + next;
}

/** Two docstrings left open pair up again, but text right after the closing quotes gives the first away. */
function opensDocstring(text: string, start: number, end: number): boolean {
  return standsAt(STARTS_PROSE, text, end) && missingClose(text, start, end) !== undefined;
}

/** The one or three quotes that open the string at an offset. */
export function quoteAt(text: string, start: number): string {
  const mark = text.charAt(start);
  if (text[start + 1] !== mark || text[start + 2] !== mark) return mark;
  return mark === '"' ? '"""' : "'''";
}

class StringEnds {
  /** Since Python 3.12, the fields of an f-string may hold the quote that encloses it. */
  #nestsQuotes = true;

  constructor(private readonly text: string) {}

  /** The offset after the string that starts at another; undefined if it is never closed. */
  endOf(start: number): number | undefined {
    const end = this.#closeOf(start, 0);
    if (end !== undefined || !this.#nestsQuotes) return end;
    // Trying both readings for every string of a broken file would be quadratic.
    this.#nestsQuotes = false;
    return this.#closeOf(start, 0);
  }

  #closeOf(start: number, depth: number): number | undefined {
    const { text } = this;
    const quote = quoteAt(text, start);
    const hasFields = this.#nestsQuotes && depth < LIMITS.nesting && standsAt(AFTER_FORMAT_PREFIX, text, start);
    if (quote.length > 1 && !hasFields) return this.#afterUnescaped(quote, start + quote.length);
    const stops = hasFields ? FIELD_STOPS : STRING_STOPS;
    for (let at = start + quote.length, braces = 0; (at = nextOf(stops, text, at)) < text.length; at++) {
      const char = text[at];
      if (braces === 0 && text.startsWith(quote, at)) return at + quote.length;
      if (char === "\\") at += hasFields && text[at + 1] === "{" ? 0 : 1;
      else if (braces > 0 && (char === '"' || char === "'")) {
        const end = this.#closeOf(at, depth + 1);
        if (end === undefined) return undefined;
        at = end - 1;
      } else if (char === "\n" && quote.length === 1 && braces === 0) return undefined;
      else if (char === "{") {
        if (braces === 0 && text[at + 1] === "{") at++;
        else braces++;
      } else if (char === "}" && braces > 0) braces--;
    }
    return undefined;
  }

  #afterUnescaped(quote: string, from: number): number | undefined {
    const { text } = this;
    for (let at = text.indexOf(quote, from); at >= 0; at = text.indexOf(quote, at + 1)) {
      let backslashes = 0;
      while (text[at - backslashes - 1] === "\\") backslashes++;
      if (backslashes % 2 === 0) return at + quote.length;
    }
    return undefined;
  }
}
