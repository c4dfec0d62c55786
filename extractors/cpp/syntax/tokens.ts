/** The tokens of a file. They are kept in columns, since making an object for each takes longer than finding it. */
import type { DocComment } from "./doc-comments.js";
import { type Spelling, symbolOf } from "./words.js";

/** What stands between a token and the one before it. */
export const Gap = { none: 0, space: 1, lineBreak: 2, blankLine: 3 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

/** A token's flags hold its gap in the lowest bits. */
const GAP = 3;
const HAS_LEADING = 4;
const HAS_TRAILING = 8;
/** It stands in an `#if` branch that is kept beside an earlier one. */
export const ALTERNATIVE = 16;
/** The source does not spell it: it comes from a macro, or was missing. */
export const MADE_UP = 32;

/** What stands outside the file. */
export const NOTHING = symbolOf("");

export class Tokens {
  readonly spellings: Spelling[] = [];
  /** Two numbers for each token: its offset and its flags. */
  #numbers: Int32Array;
  readonly #leading = new Map<number, DocComment>();
  readonly #trailing = new Map<number, DocComment>();

  constructor(readonly source: string) {
    this.#numbers = new Int32Array(2 * (8 + (source.length >> 4)));
  }

  add(spelling: Spelling, start: number, gapAndFlags: number): void {
    const place = 2 * (this.spellings.push(spelling) - 1);
    if (place === this.#numbers.length) {
      const larger = new Int32Array(2 * place);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.#numbers[place] = start;
    this.#numbers[place + 1] = gapAndFlags;
  }

  /** Adds a token of another list, with its comments. */
  addFrom(other: Tokens, at: number): void {
    const count = this.spellings.length;
    this.add(other.spelling(at), other.start(at), other.#flags(at) & ~(HAS_LEADING | HAS_TRAILING));
    this.setLeading(count, other.leading(at));
    this.setTrailing(count, other.trailing(at));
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
    return at < this.spellings.length ? (this.#numbers[2 * at] ?? 0) : this.source.length;
  }

  #flags(at: number): number {
    return this.#numbers[2 * at + 1] ?? 0;
  }

  gap(at: number): Gap {
    return ((this.#numbers[2 * at + 1] ?? 0) & GAP) as Gap;
  }

  is(at: number, flag: number): boolean {
    return ((this.#numbers[2 * at + 1] ?? 0) & flag) !== 0;
  }

  leading(at: number): DocComment | undefined {
    return (this.#numbers[2 * at + 1] ?? 0) & HAS_LEADING ? this.#leading.get(at) : undefined;
  }

  trailing(at: number): DocComment | undefined {
    return (this.#numbers[2 * at + 1] ?? 0) & HAS_TRAILING ? this.#trailing.get(at) : undefined;
  }

  /** A token keeps the first comment that it gets on either side. */
  setLeading(at: number, comment: DocComment | undefined): void {
    this.#attach(this.#leading, HAS_LEADING, at, comment);
  }

  setTrailing(at: number, comment: DocComment | undefined): void {
    this.#attach(this.#trailing, HAS_TRAILING, at, comment);
  }

  #attach(comments: Map<number, DocComment>, flag: number, at: number, comment: DocComment | undefined): void {
    if (!comment || at < 0 || at >= this.spellings.length || this.is(at, flag)) return;
    this.#numbers[2 * at + 1] = this.#flags(at) | flag;
    comments.set(at, comment);
  }
}
