/** The code of a file, with its brackets paired. Everything after the scanner works on ranges of its tokens. */
import { LIMITS } from "../../../src/plugin.js";
import { NONE, extended } from "../lists.js";
import type { DocComment } from "./doc-comments.js";
import { Gap, MADE_UP, NOTHING, Tokens } from "./tokens.js";
import type { Spelling } from "./words.js";

/** From the first index up to, and without, the second. */
export interface Range {
  from: number;
  to: number;
}

/** A range to leave out, and the next such. */
export interface Omission extends Range {
  next: Omission | undefined;
}

/** Tokens to search for the end of template arguments that hold a comparison. It keeps long lists linear. */
const LONGEST_GUESS = 400;

export class Code extends Tokens {
  /** For each token, how far on the bracket is that closes it. */
  #spans = new Uint32Array(0);
  #angleEnds: Map<number, number> | undefined;

  /** To be called once all tokens are there. */
  pairBrackets(): void {
    const { spellings } = this;
    const spans = (this.#spans = new Uint32Array(spellings.length));
    const open: number[] = [];
    for (let at = 0; at < spellings.length; at++) {
      const { text, isWord } = spellings[at] as Spelling;
      if (isWord) continue;
      if (text === "(" || text === "[" || text === "{") open.push(at);
      const opener = text === ")" ? "(" : text === "]" ? "[" : text === "}" ? "{" : undefined;
      if (opener === undefined) continue;
      let depth = open.length;
      // Braces win, so that a bracket left open spoils no more than its block.
      for (; opener === "{" && depth > 0 && this.text(open[depth - 1] as number) !== "{"; depth--) open.pop();
      const partner = depth > 0 && this.text(open[depth - 1] as number) === opener ? open.pop() : undefined;
      if (partner !== undefined) spans[partner] = at - partner;
    }
  }

  /** The index after a token, or after the brackets that it opens. */
  after(at: number): number {
    return at + (this.#spans[at] ?? 0) + 1;
  }

  /** The index after a word and its arguments, if it has any. */
  afterCall(at: number): number {
    return this.text(at + 1) === "(" ? this.after(at + 1) : at + 1;
  }

  /** The index after the template arguments that open at an index; the same index if none do. */
  afterAngles(from: number): number {
    if ((this.spellings[from] ?? NOTHING).text !== "<") return from;
    let end = this.#angleEnds?.get(from);
    if (end === undefined) {
      // A `<` with spaces around it is taken for a comparison only if the brackets do not close otherwise.
      end = this.#closeAngles(from, false) ?? this.#closeAngles(from, true) ?? from;
      (this.#angleEnds ??= new Map()).set(from, end);
    }
    return end;
  }

  #closeAngles(from: number, mayCompare: boolean): number | undefined {
    for (let at = from + 1, depth = 1; depth <= LIMITS.nesting; at = this.after(at)) {
      const text = this.text(at);
      if (mayCompare && at > from + LONGEST_GUESS) break;
      if (text === "" || text === ";" || text === "}" || text === ")") break;
      if (text === ">" && --depth === 0) return at + 1;
      if (text !== "<" || !this.isWord(at - 1)) continue;
      const isComparison = mayCompare && this.gap(at) !== Gap.none && this.gap(at + 1) === Gap.space;
      if (!isComparison || this.text(at - 1) === "template") depth++;
    }
    return undefined;
  }

  /** Like `after`, and steps over a word's template arguments too. */
  next(at: number): number {
    const { text, isWord } = this.spellings[at] ?? NOTHING;
    if (!isWord) return at + (this.#spans[at] ?? 0) + 1;
    return this.spellings[at + 1]?.text === "<" && text !== "operator" ? this.afterAngles(at + 1) : at + 1;
  }

  /** The first token of a text, or of either of two, outside all brackets; else the range's end. */
  find(from: number, to: number, wanted: string, other = wanted): number {
    for (let at = from; at < to; at = this.next(at)) {
      const { text } = this.spellings[at] ?? NOTHING;
      if (text === wanted || text === other) return at;
    }
    return to;
  }

  /** The items of a list with commas between. */
  split(from: number, to: number): readonly Range[] {
    let items: Range[] | undefined;
    for (let at = from; at < to;) {
      const end = this.find(at, to, ",");
      if (end > at) items = extended(items, { from: at, to: end });
      at = end + 1;
    }
    return items ?? NONE;
  }

  /** The comments on the tokens of a range. Those within brackets belong to parameters or members. */
  comments(from: number, to: number): readonly DocComment[] {
    let comments: DocComment[] | undefined;
    for (let at = from, last; at < to; at = last + 1) {
      last = at + (this.#spans[at] ?? 0);
      const leading = this.leading(at);
      const trailing = this.trailing(last);
      if (leading) comments = extended(comments, leading);
      if (trailing) comments = extended(comments, trailing);
    }
    return comments ?? NONE;
  }

  /** A range as written, on one line. Wherever the source is already spaced so, this takes a slice of it. */
  show(from: number, to: number): string {
    if (to <= from + 1) return to > from ? this.text(from) : "";
    const { source, spellings } = this;
    let shown = "";
    let before = (spellings[from] ?? NOTHING).text;
    let sliceFrom = this.start(from);
    let sliceTo = sliceFrom + before.length;
    let isInSource = !this.is(from, MADE_UP);
    for (let at = from + 1; at < to && at < spellings.length; at++) {
      const { text } = spellings[at] as Spelling;
      const start = this.start(at);
      const space = spaceBetween(before, text, this.gap(at) !== Gap.none);
      const isMadeUp = this.is(at, MADE_UP);
      if (!isInSource || isMadeUp || start !== sliceTo + space.length || (space && source[sliceTo] !== space)) {
        shown += (isInSource ? source.slice(sliceFrom, sliceTo) : before) + space;
        sliceFrom = start;
        isInSource = !isMadeUp;
      }
      sliceTo = start + text.length;
      before = text;
    }
    return shown + (isInSource ? source.slice(sliceFrom, sliceTo) : before);
  }

  /** The same without some parts, of which one may be kept after all. They are in the order of their starts. */
  showWithout(from: number, to: number, first: Omission | undefined, kept: Omission | undefined): string {
    let shown = "";
    let shownTo = from;
    for (let omitted = first, at = from; at < to; omitted = omitted.next) {
      if (omitted && omitted === kept) continue;
      const end = omitted && omitted.from < to ? omitted.from : to;
      if (at < end) {
        shown = shown === "" ? this.show(at, end) : shown + this.#spaceAcross(shownTo, at) + this.show(at, end);
        shownTo = end;
      }
      if (!omitted) break;
      if (omitted.to > at) at = omitted.to;
    }
    return shown;
  }

  /** What parts the tokens on either side of an omission. Two words keep a space that stood within it. */
  #spaceAcross(from: number, to: number): string {
    const before = this.text(from - 1);
    let isSpaced = this.gap(to) !== Gap.none;
    for (let at = from; at < to && !isSpaced; at++)
      isSpaced = this.gap(at) !== Gap.none && this.isWord(at) && this.isWord(at + 1) && /\w/.test(before);
    return spaceBetween(before, this.text(to), isSpaced);
  }
}

function spaceBetween(before: string, after: string, isSpaced: boolean): " " | "" {
  return (isSpaced || before === ",") && before !== "(" && after !== ")" && after !== "," ? " " : "";
}
