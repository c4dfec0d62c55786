/** Searching and cutting ranges of tokens, which is what all steps after the scanner work on. */
import { LIMITS } from "../../../src/plugin.js";
import { NONE, extended } from "../lists.js";
import { Gap, NOTHING, Tokens, spaceBetween } from "./tokens.js";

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
const TAB_WIDTH = 4;

export class Code extends Tokens {
  #angleEnds: Map<number, number> | undefined;

  /** How far the line of a token is indented. */
  indentation(at: number): number {
    const { source } = this;
    let width = 0;
    for (let offset = source.lastIndexOf("\n", this.start(at)) + 1; ; offset++) {
      if (source[offset] === "\t") width += TAB_WIDTH - (width % TAB_WIDTH);
      else if (source[offset] === " ") width++;
      else return width;
    }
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
    if (!isWord) return this.after(at);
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

  /** Like `show`, without some parts, of which one may be kept after all. They are in the order of their starts. */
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
