/** The named types in one signature after another, as the `uses` attribute lists them. */

export interface Use {
  /** A type's last name and arity, as written. */
  name: string;
  /** That and its ID, with `=` between. */
  pair: string;
}

interface Entry {
  pair: string;
  /** The signature that it was last used in. */
  signature: number;
  next: Entry | undefined;
}

/** An entry for each name lasts through all signatures, so that none of them needs a list or a set of its own. */
export class Mentions {
  readonly #entries = new Map<string, Entry>();
  #signature = 0;
  #first: Entry | undefined;
  #last: Entry | undefined;

  /** A name stands once, with the last of its meanings. */
  add({ name, pair }: Use): void {
    let entry = this.#entries.get(name);
    if (!entry) this.#entries.set(name, (entry = { pair, signature: -1, next: undefined }));
    entry.pair = pair;
    if (entry.signature === this.#signature) return;
    entry.signature = this.#signature;
    entry.next = undefined;
    if (this.#last) this.#last.next = entry;
    else this.#first = entry;
    this.#last = entry;
  }

  /** Gives the pairs so far, and starts on the next signature. */
  take(): string {
    let pairs = this.#first?.pair ?? "";
    for (let entry = this.#first?.next; entry; entry = entry.next) pairs += ` ${entry.pair}`;
    this.#signature++;
    this.#first = this.#last = undefined;
    return pairs;
  }
}
