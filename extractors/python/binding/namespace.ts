/** A module, its definitions, and what the names in it mean. */
import { type Declaration, type Element, commentOf } from "../../../src/plugin.js";

/** A module or a definition, with all the files or constructs that declare it. */
export interface Entity {
  name: string;
  parts: Declaration[];
  /** What is defined directly in it. */
  members: Map<string, Entity>;
  module: Module;
  owner: Entity | undefined;
  id: string | undefined;
}

/** An entity, or the full name of something outside the sources. */
export type Meaning = Entity | string;

/** Starts the ID of a name outside the sources, whose kind nobody knows. */
export const OUTSIDE = "X:";

export function idOf(meaning: Meaning): string {
  return typeof meaning === "string" ? OUTSIDE + meaning : (meaning.id ?? "");
}

export function isDocumented({ construct }: Declaration): boolean {
  return commentOf(construct).length > 0;
}

export function isVariable({ construct: { name, attributes } }: Declaration): boolean {
  return name === "var" || name === "const" || (name === "field" && attributes.kind !== "property");
}

export class Module implements Entity {
  readonly parts: Declaration[] = [];
  readonly members = new Map<string, Entity>();
  readonly module = this;
  readonly owner = undefined;
  readonly id: string;
  /** Its own and its imported names. */
  readonly names = new Namespace();
  /** Names imported in the form `x as x`, which marks them as exports. */
  readonly reexported = new Set<string>();
  all: Set<string> | undefined;
  /** Whether `__all__` holds more than could be read. */
  isOpen = false;
  isPackage = false;

  constructor(
    readonly name: string,
    readonly assembly: Element,
  ) {
    this.id = `N:${name}`;
  }

  get isPublic(): boolean {
    const meta = this.parts.find(({ file }) => file.attributes.meta)?.file.attributes.meta;
    if (meta) return meta === "public";
    // It configures pytest.
    if (this.name.endsWith(".conftest")) return false;
    return this.name.split(".").every((part, index) => !part.startsWith("_") || (index === 0 && this.#isInPackage));
  }

  /** A package that is documented by itself is wanted, whatever its name. */
  get #isInPackage(): boolean {
    return this.isPackage || this.name.includes(".");
  }

  /** Whether `from module import *` gives a name. */
  offers(name: string): boolean {
    return this.all?.has(name) === true || ((!this.all || this.isOpen) && !name.startsWith("_"));
  }
}

export interface Binding {
  module: Module;
  name: string;
  meaning: Meaning;
  /** Counts the bindings of a run. Of two that star imports bring, the earlier wins. */
  order: number;
}

class Namespace {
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
