/** The named types in one signature after another, as the `uses` attribute lists them. */

export interface Use {
  /** A type's last name and arity, as written. */
  name: string;
  /** That and its ID, with `=` between. */
  pair: string;
}

/** An entry for each name lasts through all signatures, so that none of them needs a map of its own. */
export class Mentions {
  /** The signature that a name was last used in, and its place there. */
  readonly #entries = new Map<string, { signature: number; place: number }>();
  #signature = 0;
  #pairs: string[] = [];

  /** A name stands once, with the last of its meanings. */
  add({ name, pair }: Use): void {
    let entry = this.#entries.get(name);
    if (!entry) this.#entries.set(name, (entry = { signature: -1, place: 0 }));
    if (entry.signature !== this.#signature) entry.place = this.#pairs.length;
    entry.signature = this.#signature;
    this.#pairs[entry.place] = pair;
  }

  /** Gives the pairs so far, and starts on the next signature. */
  take(): string {
    const pairs = this.#pairs;
    if (pairs.length === 0) return "";
    this.#signature++;
    this.#pairs = [];
    return pairs.join(" ");
  }
}
