/** The code of a file as a list of tokens. Everything after the scanner works on ranges of it. */
import { LIMITS } from "../../../src/plugin.js";
import type { DocComment } from "./doc-comments.js";
import { type Spelling, symbolOf } from "./words.js";

export interface Token {
  text: string;
  spelling: Spelling;
  start: number;
  isSpaced: boolean;
  /** The line breaks between it and the token before. */
  breaks: number;
  /** Whether it stands in an `#if` branch that is kept beside an earlier one. */
  isAlternative: boolean;
  leading: DocComment | undefined;
  trailing: DocComment | undefined;
  /** How many tokens it covers: more than one if it opens brackets. `Code` sets this and the next. */
  span: number;
  /** Its offset in the code as that is shown. */
  shownAt: number;
}

export function tokenOf(spelling: Spelling, start: number, isSpaced: boolean, breaks: number): Token {
  return {
    text: spelling.text,
    spelling,
    start,
    isSpaced,
    breaks,
    isAlternative: false,
    leading: undefined,
    trailing: undefined,
    span: 1,
    shownAt: 0,
  };
}

/** From the first index up to, and without, the second. */
export interface Range {
  from: number;
  to: number;
}

/** What stands outside the file. */
const NOTHING = tokenOf(symbolOf(""), 0, false, 0);
const NO_COMMENTS: readonly DocComment[] = [];

/** Tokens to search for the end of template arguments that hold a comparison. It keeps long lists linear. */
const LONGEST_GUESS = 400;

export class Code {
  /** All tokens on one line, so that showing a range is taking a slice. */
  readonly #shown: string;
  readonly #angleEnds = new Map<number, number>();

  constructor(readonly tokens: readonly Token[]) {
    pairBrackets(tokens);
    this.#shown = layOut(tokens);
  }

  at(index: number): Token {
    return this.tokens[index] ?? NOTHING;
  }

  text(at: number): string {
    return (this.tokens[at] ?? NOTHING).text;
  }

  spelling(at: number): Spelling {
    return (this.tokens[at] ?? NOTHING).spelling;
  }

  isWord(at: number): boolean {
    return (this.tokens[at] ?? NOTHING).spelling.isWord;
  }

  /** The index after a token, or after the brackets that it opens. */
  after(at: number): number {
    return at + (this.tokens[at] ?? NOTHING).span;
  }

  /** The index after a word and its arguments, if it has any. */
  afterCall(at: number): number {
    return this.text(at + 1) === "(" ? this.after(at + 1) : at + 1;
  }

  /** The index after the template arguments that open at an index; the same index if none do. */
  afterAngles(from: number): number {
    if (this.text(from) !== "<") return from;
    let end = this.#angleEnds.get(from);
    if (end === undefined) {
      // A `<` with spaces around it is taken for a comparison only if the brackets do not close otherwise.
      end = this.#closeAngles(from, false) ?? this.#closeAngles(from, true) ?? from;
      this.#angleEnds.set(from, end);
    }
    return end;
  }

  #closeAngles(from: number, mayCompare: boolean): number | undefined {
    for (let at = from + 1, depth = 1; depth <= LIMITS.nesting;) {
      const { text, isSpaced, span } = this.at(at);
      if (mayCompare && at > from + LONGEST_GUESS) break;
      if (text === "" || text === ";" || text === "}" || text === ")") break;
      if (text === ">" && --depth === 0) return at + 1;
      if (text === "<" && this.isWord(at - 1)) {
        const isComparison = mayCompare && isSpaced && this.at(at + 1).isSpaced && this.at(at + 1).breaks === 0;
        if (!isComparison || this.text(at - 1) === "template") depth++;
      }
      at += span;
    }
    return undefined;
  }

  /** Like `after`, and steps over a word's template arguments too. */
  next(at: number): number {
    const { tokens } = this;
    const token = tokens[at] ?? NOTHING;
    const hasArguments = tokens[at + 1]?.text === "<" && token.spelling.isWord && token.text !== "operator";
    return hasArguments ? this.afterAngles(at + 1) : at + token.span;
  }

  /** The first token of a text, or of either of two, outside all brackets; else the range's end. */
  find(from: number, to: number, wanted: string, other = wanted): number {
    for (let at = from; at < to; at = this.next(at)) {
      const { text } = this.tokens[at] ?? NOTHING;
      if (text === wanted || text === other) return at;
    }
    return to;
  }

  /** The items of a list with commas between. */
  split(from: number, to: number): Range[] {
    const items: Range[] = [];
    for (let at = from; at < to;) {
      const end = this.find(at, to, ",");
      if (end > at) items.push({ from: at, to: end });
      at = end + 1;
    }
    return items;
  }

  /** The comments on the tokens of a range. Those within brackets belong to parameters or members. */
  comments(from: number, to: number): readonly DocComment[] {
    const { tokens } = this;
    let comments: DocComment[] | undefined;
    for (let at = from; at < to;) {
      const { leading, span } = tokens[at] ?? NOTHING;
      at += span;
      const { trailing } = tokens[at - 1] ?? NOTHING;
      if (leading) (comments ??= []).push(leading);
      if (trailing) (comments ??= []).push(trailing);
    }
    return comments ?? NO_COMMENTS;
  }

  /** A range as written, on one line. */
  show(from: number, to: number): string {
    if (from >= to) return "";
    const first = this.tokens[from] ?? NOTHING;
    if (to === from + 1 || first === NOTHING) return first.text;
    const last = this.tokens[to - 1];
    return this.#shown.slice(first.shownAt, last && last.shownAt + last.text.length);
  }

  /** The same without some parts, of which one may be kept after all. They are in the order of their starts. */
  showWithout(from: number, to: number, gaps: readonly Range[], kept: Range | undefined): string {
    let shown = "";
    let shownTo = from;
    for (let index = 0, at = from; at < to; index++) {
      const gap = index < gaps.length ? gaps[index] : undefined;
      if (gap && gap === kept) continue;
      const end = gap && gap.from < to ? gap.from : to;
      if (at < end) {
        shown = shown === "" ? this.show(at, end) : shown + this.#spaceAcross(shownTo, at) + this.show(at, end);
        shownTo = end;
      }
      if (!gap) break;
      if (gap.to > at) at = gap.to;
    }
    return shown;
  }

  /** What parts the tokens on either side of a gap. Two words keep a space that stood within it. */
  #spaceAcross(from: number, to: number): string {
    const before = this.text(from - 1);
    let { isSpaced } = this.at(to);
    for (let at = from; at < to && !isSpaced; at++)
      isSpaced = this.at(at).isSpaced && this.isWord(at) && this.isWord(at + 1) && /\w/.test(before);
    return takesSpace(before, this.text(to), isSpaced) ? " " : "";
  }
}

function pairBrackets(tokens: readonly Token[]): void {
  const open: number[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { text, spelling } = tokens[at] as Token;
    if (spelling.isWord) continue;
    if (text === "(" || text === "[" || text === "{") open.push(at);
    const opener = text === ")" ? "(" : text === "]" ? "[" : text === "}" ? "{" : undefined;
    while (opener !== undefined && open.length > 0) {
      const from = open[open.length - 1] as number;
      const partner = tokens[from] as Token;
      // Braces win, so that a bracket left open spoils no more than its block.
      if (partner.text !== opener && opener !== "{") break;
      open.pop();
      if (partner.text !== opener) continue;
      partner.span = at - from + 1;
      break;
    }
  }
}

function takesSpace(before: string, after: string, isSpaced: boolean): boolean {
  return (isSpaced || before === ",") && before !== "(" && after !== ")" && after !== ",";
}

function layOut(tokens: readonly Token[]): string {
  let shown = "";
  let before = "";
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if (takesSpace(before, token.text, token.isSpaced)) shown += " ";
    token.shownAt = shown.length;
    shown += before = token.text;
  }
  return shown;
}
