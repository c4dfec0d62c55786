/** The files that a surface has made, so that `serve` need make again only those that an edit affects. */
import { isDeepStrictEqual } from "node:util";
import type { Declaration } from "../../model/declarations.js";
import type { Element } from "../../model/tree.js";

/** What has been made of one assembly. */
export interface KeptAssembly {
  /** Undefined once one of its files is forgotten. */
  whole: Element | undefined;
  /** By linked file. */
  files: Map<Element, Element>;
  /** It only grows: an ID too many costs no more than an unused `external`. */
  mentioned: Set<string>;
  firstCopies: ReadonlyMap<string, string>;
}

export class Kept {
  readonly #assemblies = new Map<Element, KeptAssembly>();
  /** For each file, those that have copies of its members. */
  readonly #copiers = new Map<Element, Set<Element>>();

  /** `firstCopies` is asked only if there is something to make. Any file's links may depend on its answer. */
  of(assembly: Element, firstCopies: () => ReadonlyMap<string, string>): KeptAssembly {
    const known = this.#assemblies.get(assembly);
    if (known?.whole) return known;
    const current = firstCopies();
    if (known && isDeepStrictEqual(known.firstCopies, current)) return known;
    const fresh: KeptAssembly = { whole: undefined, files: new Map(), mentioned: new Set(), firstCopies: current };
    this.#assemblies.set(assembly, fresh);
    return fresh;
  }

  /** It may have more files now. */
  reopen(assembly: Element): void {
    const kept = this.#assemblies.get(assembly);
    if (kept) kept.whole = undefined;
  }

  noteCopy(member: Declaration, heir: Declaration): void {
    this.#copiers.set(member.file, (this.#copiers.get(member.file) ?? new Set()).add(heir.file));
  }

  forget(files: readonly Element[]): void {
    const stale = files.flatMap((file) => [file, ...(this.#copiers.get(file) ?? [])]);
    for (const kept of this.#assemblies.values())
      for (const file of stale) if (kept.files.delete(file)) kept.whole = undefined;
  }
}
