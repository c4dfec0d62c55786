/** What the names in one module mean. */
import type { Meaning, Module } from "./modules.js";

export interface Binding {
  module: Module;
  name: string;
  meaning: Meaning;
  /** Counts the bindings of a run. Of two that star imports bring, the earlier wins. */
  order: number;
}

export class Namespace {
  /** Holds at least the module's own names, those that it imports one by one, and those that it exports. */
  readonly stored = new Map<string, Binding>();
  /** Modules whose star-imported names are looked up there, since a copy in each importer would be quadratic. */
  readonly shared: Module[] = [];

  get(name: string): Meaning | undefined {
    return (this.stored.get(name) ?? this.sharedBinding(name))?.meaning;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  sharedBinding(name: string): Binding | undefined {
    let earliest: Binding | undefined;
    for (let index = 0; index < this.shared.length; index++) {
      const source = this.shared[index] as Module;
      const binding = source.names.stored.get(name);
      if (binding && binding.order < (earliest?.order ?? Infinity) && source.offers(name)) earliest = binding;
    }
    return earliest;
  }
}
