/**
 * Decides which star importers store a name. Of those that would pass it on to the same modules, one is enough,
 * and the others look it up in its source.
 */
import { addTo } from "../../../src/plugin.js";
import type { Module } from "./namespace.js";

/** A module with more star imports stores all their names, so that a look-up stays short. */
const MAX_SHARED = 16;

interface Importers {
  /** Those of a group pass names on to the same modules. */
  groups: Module[][];
  /** Those that export a name or are asked for it, and so must store it. */
  byNeed: Map<string, Module[]>;
}

export class StarImports {
  readonly #importers = new Map<Module, Importers>();
  readonly #ranks: Map<Module, number>;

  constructor(
    modules: readonly Module[],
    importersBySource: ReadonlyMap<Module, readonly Module[]>,
    askedOf: (module: Module) => Iterable<string>,
  ) {
    const ranks = (this.#ranks = new Map(modules.map((module, rank) => [module, rank])));
    const sources = new Map<Module, Module[]>();
    importersBySource.forEach((importers, source) => importers.forEach((into) => addTo(sources, into, source)));
    const groupKeys = new Map<Module, string>();
    sources.forEach(({ length }, module) => {
      const offersAny = !module.all || module.isOpen;
      const takers = (offersAny ? importersBySource.get(module) : undefined) ?? [];
      // A package exports whatever it offers.
      const storesAll = length > MAX_SHARED || (offersAny && module.isPackage);
      groupKeys.set(module, storesAll ? `alone ${ranks.get(module)}` : takers.map((each) => ranks.get(each)).join());
    });

    importersBySource.forEach((importers, source) => {
      const groups = new Map<string | undefined, Module[]>();
      const byNeed = new Map<string, Module[]>();
      for (const into of importers) addTo(groups, groupKeys.get(into), into);
      for (const into of [...groups.values()].filter(({ length }) => length > 1).flat()) {
        into.names.shared.push(source);
        for (const name of [...(into.all ?? []), ...askedOf(into)]) addTo(byNeed, name, into);
      }
      this.#importers.set(source, { groups: [...groups.values()], byNeed });
    });
  }

  /** The modules that are to store a name that another offers, in the order of the run. */
  receivers(source: Module, name: string, mayTake: (module: Module) => boolean): Module[] {
    const importers = this.#importers.get(source);
    if (!importers) return [];
    const receivers = importers.byNeed.get(name)?.filter(mayTake) ?? [];
    for (const group of importers.groups) {
      const first = group.find(mayTake);
      if (first) receivers.push(first);
    }
    return receivers.sort((a, b) => (this.#ranks.get(a) ?? 0) - (this.#ranks.get(b) ?? 0));
  }
}
