/** Finds the ends of raw strings and here-documents, whose openers say how they close. */
import type { RawString, Span } from "../../model/api.js";
import { addTo } from "../../model/declarations.js";
import { lastAtOrBefore } from "../../model/lines.js";

/** Each closer that is missing costs a search to the end of the text. */
const MAX_MISSING_CLOSERS = 64;

export class RawStrings {
  readonly #missing = new Set<string>();
  /** Where a word stands alone on its line, but for the brackets that end a statement. */
  #loneWords: Map<string, number[]> | undefined;

  constructor(private readonly text: string) {}

  /** What is no code of the string that opens at `index`. Undefined if nothing closes it. */
  spanOf({ open, close }: RawString, index: number, notBefore: number): Span | undefined {
    const opener = new RegExp(open.source, "my");
    opener.lastIndex = index;
    const word = opener.exec(this.text)?.[1] ?? "";
    return close === undefined
      ? this.#hereDocument(word, Math.max(opener.lastIndex, notBefore))
      : this.#closedBy(close.split("$1").join(word), opener.lastIndex);
  }

  #closedBy(closer: string, start: number): Span | undefined {
    if (this.#missing.has(closer) || this.#missing.size >= MAX_MISSING_CLOSERS) return undefined;
    const stop = this.text.indexOf(closer, start);
    if (stop >= 0) return { start, end: stop + closer.length };
    this.#missing.add(closer);
    return undefined;
  }

  #hereDocument(word: string, after: number): Span | undefined {
    if (!this.#loneWords) {
      this.#loneWords = new Map();
      for (const { 0: lead, 1: lone = "", index } of this.text.matchAll(/^[ \t]*([\w-]+)(?=[;,)\]]*[ \t]*$)/gm))
        addTo(this.#loneWords, lone, index + lead.length);
    }
    const ends = this.#loneWords.get(word) ?? [];
    const end = (ends[0] ?? 0) > after ? ends[0] : ends[lastAtOrBefore(ends, after) + 1];
    return end === undefined ? undefined : { start: this.text.indexOf("\n", after), end };
  }
}
