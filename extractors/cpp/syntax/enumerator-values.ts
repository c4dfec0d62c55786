/** Counts along the enumerators of one enum. */
import type { Element } from "../../../src/plugin.js";
import { type Integer, integerOf } from "./arithmetic.js";

const DIRECTIVE = /^[ \t]*#[ \t]*(?:if|el|endif|include)/m;
const NUMBER = /^-?\d[\w']*$/;
const UNSIGNED_TYPE = /unsigned|uint|size_t|byte|word|^u\d/i;

export class EnumeratorValues {
  readonly #known = new Map<string, Integer>();
  #next: Integer = 0n;

  constructor(private readonly owner: Element | undefined) {}

  /** For what may stand for any number of enumerators, such as a macro. */
  loseCount(): void {
    this.#next = undefined;
  }

  /** Undefined if it is not known, or is written as a number. `before` is the source since the previous enumerator. */
  add(name: string, written: string, before: string): string | undefined {
    if (DIRECTIVE.test(before)) this.loseCount();
    const { type = "", name: ownerName } = this.owner?.attributes ?? {};
    let value = written === "" ? this.#next : integerOf(written, this.#known);
    if (value !== undefined && value < 0n && UNSIGNED_TYPE.test(type)) value = undefined;
    // Branches of an `#if` may give one name several values.
    const isAmbiguous = this.#known.has(name) && this.#known.get(name) !== value;
    for (const spelling of [name, `${ownerName}::${name}`]) this.#known.set(spelling, isAmbiguous ? undefined : value);
    this.#next = value === undefined ? undefined : value + 1n;
    return NUMBER.test(written) ? undefined : value?.toString();
  }
}
