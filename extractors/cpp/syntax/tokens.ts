/** The tokens of a file. They are rows of numbers, since making an object for each takes longer than finding it. */
import { NONE, extended } from "../lists.js";
import type { DocComment } from "./doc-comments.js";
import { type Spelling, symbolOf } from "./words.js";

/** What stands between a token and the one before it. */
export const Gap = { none: 0, space: 1, lineBreak: 2, blankLine: 3 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

/** A token's flags hold its gap in the lowest bits. */
const GAP = 3;
/** It stands in an `#if` branch that is kept beside an earlier one. */
export const ALTERNATIVE = 4;
/** The source does not spell it: it comes from a macro, or was missing. */
export const MADE_UP = 8;

/** A row holds the offset, the flags, how far on the closing bracket is, and the numbers of two comments. */
const FLAGS = 1;
const SPAN = 2;
const LEADING = 3;
const TRAILING = 4;
const ROW = 5;

/** What stands outside the file. */
export const NOTHING = symbolOf("");

export class Tokens {
  readonly spellings: Spelling[] = [];
  /** How many more braces, and round brackets, open than close. */
  openBraces = 0;
  openBrackets = 0;
  #rows: Int32Array;
  readonly #comments: (DocComment | undefined)[] = [undefined];
  /** The brackets that wait for their partners. */
  readonly #open: number[] = [];

  constructor(readonly source: string) {
    this.#rows = new Int32Array(ROW * (8 + (source.length >> 4)));
  }

  add(spelling: Spelling, start: number, gapAndFlags: number, leading: DocComment | undefined): void {
    const at = this.spellings.push(spelling) - 1;
    const row = at * ROW;
    if (row === this.#rows.length) {
      const larger = new Int32Array(2 * row);
      larger.set(this.#rows);
      this.#rows = larger;
    }
    const rows = this.#rows;
    rows[row] = start;
    rows[row + FLAGS] = gapAndFlags;
    if (leading) rows[row + LEADING] = this.#comments.push(leading) - 1;
    if (spelling.role === "bracket") this.#pair(at, spelling.text);
  }

  #pair(at: number, bracket: string): void {
    const open = this.#open;
    const opener = bracket === ")" ? "(" : bracket === "]" ? "[" : bracket === "}" ? "{" : undefined;
    const step = opener === undefined ? 1 : -1;
    if ((opener ?? bracket) === "{") this.openBraces += step;
    else if ((opener ?? bracket) === "(") this.openBrackets += step;
    if (opener === undefined) return void open.push(at);
    for (let partner; (partner = open.pop()) !== undefined;) {
      if (this.text(partner) === opener) return void (this.#rows[partner * ROW + SPAN] = at - partner);
      // Braces win, so that a bracket left open spoils no more than its block.
      if (opener !== "{") return void open.push(partner);
    }
  }

  /** Adds a token of another list, with its comments. */
  addFrom(other: Tokens, at: number): void {
    this.add(other.spelling(at), other.start(at), other.flags(at), other.leading(at));
    this.setTrailing(this.spellings.length - 1, other.trailing(at));
  }

  spelling(at: number): Spelling {
    return this.spellings[at] ?? NOTHING;
  }

  text(at: number): string {
    return (this.spellings[at] ?? NOTHING).text;
  }

  isWord(at: number): boolean {
    return (this.spellings[at] ?? NOTHING).isWord;
  }

  start(at: number): number {
    return at < this.spellings.length ? (this.#rows[at * ROW] ?? 0) : this.source.length;
  }

  flags(at: number): number {
    return this.#rows[at * ROW + FLAGS] ?? 0;
  }

  gap(at: number): Gap {
    return ((this.#rows[at * ROW + FLAGS] ?? 0) & GAP) as Gap;
  }

  widenGap(at: number, gap: Gap): void {
    if (gap > this.gap(at)) this.#rows[at * ROW + FLAGS] = (this.flags(at) & ~GAP) | gap;
  }

  /** The index after a token, or after the brackets that it opens. */
  after(at: number): number {
    return at + (this.#rows[at * ROW + SPAN] ?? 0) + 1;
  }

  leading(at: number): DocComment | undefined {
    return this.#comments[this.#rows[at * ROW + LEADING] ?? 0];
  }

  trailing(at: number): DocComment | undefined {
    return this.#comments[this.#rows[at * ROW + TRAILING] ?? 0];
  }

  /** The comments on the tokens of a range. Those within brackets belong to parameters or members. */
  comments(from: number, to: number): readonly DocComment[] {
    const rows = this.#rows;
    let comments: DocComment[] | undefined;
    for (let at = from, last; at < to; at = last + 1) {
      last = at + (rows[at * ROW + SPAN] ?? 0);
      const leading = rows[at * ROW + LEADING];
      const trailing = rows[last * ROW + TRAILING];
      if (leading) comments = extended(comments, this.#comments[leading] as DocComment);
      if (trailing) comments = extended(comments, this.#comments[trailing] as DocComment);
    }
    return comments ?? NONE;
  }

  /** A range as written, on one line. Wherever the source is already spaced so, this takes a slice of it. */
  show(from: number, to: number): string {
    const { source, spellings } = this;
    if (to <= from + 1 || from >= spellings.length) return to > from ? (spellings[from] ?? NOTHING).text : "";
    const rows = this.#rows;
    let pieces: string[] | undefined;
    let before = (spellings[from] as Spelling).text;
    let sliceFrom = rows[from * ROW] as number;
    let sliceTo = sliceFrom + before.length;
    let isInSource = ((rows[from * ROW + FLAGS] as number) & MADE_UP) === 0;
    for (let at = from + 1; at < to && at < spellings.length; at++) {
      const { text } = spellings[at] as Spelling;
      const start = rows[at * ROW] as number;
      const flags = rows[at * ROW + FLAGS] as number;
      const space = spaceBetween(before, text, (flags & GAP) !== 0);
      if (!isInSource || flags & MADE_UP || start !== sliceTo + space.length || (space && source[sliceTo] !== space)) {
        (pieces ??= []).push(isInSource ? source.slice(sliceFrom, sliceTo) : before, space);
        sliceFrom = start;
        isInSource = (flags & MADE_UP) === 0;
      }
      sliceTo = start + text.length;
      before = text;
    }
    const last = isInSource ? source.slice(sliceFrom, sliceTo) : before;
    return pieces ? extended(pieces, last).join("") : last;
  }

  /** A token keeps the first comment that it gets on either side. */
  setLeading(at: number, comment: DocComment | undefined): void {
    if (comment && this.spellings[at]) this.#rows[at * ROW + LEADING] ||= this.#comments.push(comment) - 1;
  }

  setTrailing(at: number, comment: DocComment | undefined): void {
    if (comment && this.spellings[at]) this.#rows[at * ROW + TRAILING] ||= this.#comments.push(comment) - 1;
  }
}

export function spaceBetween(before: string, after: string, isSpaced: boolean): " " | "" {
  return (isSpaced || before === ",") && before !== "(" && after !== ")" && after !== "," ? " " : "";
}
