/** What a dotted name means where it is written. */
import { LIMITS, addTo } from "../../../src/plugin.js";
import { PYTHON_MANUAL } from "../../manuals/manuals.js";
import { dotted, isDottedName } from "../names.js";
import { applicationOf, itemsIn } from "../syntax/expressions.js";
import { isBuiltIn } from "./builtins.js";
import { linearise } from "./linearise.js";
import type { Modules } from "./modules.js";
import { type Entity, type Meaning, Module } from "./namespace.js";

export function isClass(entity: Entity): boolean {
  return entity.parts[0]?.construct.name === "class";
}

export function isStandardModule(name: string): boolean {
  return PYTHON_MANUAL.addressOf(name)?.includes("#module-") === true;
}

interface Base {
  meaning: Meaning;
  /** Its type arguments, as written. */
  items: string[];
}

export class Lookup {
  readonly #bases = new Map<Entity, Base[]>();
  readonly #ancestors = new Map<Entity, Meaning[]>();
  /** What docstrings' names mean, by the nearest class or module. */
  readonly #meanings = new Map<Entity, Map<string, Meaning | undefined>>();
  readonly #byShortName = new Map<string, Entity[]>();

  constructor(private readonly modules: Modules) {
    for (const module of modules.all) module.members.forEach((entity, name) => addTo(this.#byShortName, name, entity));
  }

  /** By Python's own rules, as for an annotation or a base class. */
  inCode(name: string, from: Entity): Meaning | undefined {
    const dot = name.indexOf(".");
    const head = dot < 0 ? name : name.slice(0, dot);
    const inner = from.owner && isClass(from.owner) ? from.owner.members.get(head) : undefined;
    const start = (inner && inner !== from && isClass(inner) ? inner : undefined) ?? from.module.names.get(head);
    if (start === undefined) return isBuiltIn(head) ? name : undefined;
    return dot < 0 ? start : this.#descend(start, name.split("."), 1);
  }

  /** A docstring may also name members of its class, full paths, and definitions that its module does not import. */
  inDocstring(name: string, from: Entity): Meaning | undefined {
    let scope = from;
    while (scope.owner && !isClass(scope)) scope = scope.owner;
    let known = this.#meanings.get(scope);
    if (!known) this.#meanings.set(scope, (known = new Map<string, Meaning | undefined>()));
    if (!known.has(name)) known.set(name, this.#search(name, scope));
    return known.get(name);
  }

  #search(name: string, from: Entity): Meaning | undefined {
    const parts = name.replace(/^(self|cls)?\./, "").split(".");
    const head = parts[0] ?? "";
    for (let scope: Entity | undefined = from; scope; scope = scope.owner) {
      const found = scope instanceof Module || isClass(scope) ? this.#descend(scope, parts) : undefined;
      if (found !== undefined && (typeof found !== "string" || scope instanceof Module)) return found;
    }
    for (let length = Math.min(parts.length, LIMITS.nesting); length > 0; length--) {
      const module = this.modules.find(parts.slice(0, length).join("."), from.module);
      const found = module && this.#descend(module, parts, length);
      if (found !== undefined) return found;
    }
    if (isBuiltIn(head)) return name;
    for (const above of this.modules.packagesAround(from.module)) {
      const found = this.#descend(above, parts);
      if (found !== undefined) return found;
    }
    if (isStandardModule(head) && PYTHON_MANUAL.addressOf(name)) return name;
    const named = this.#byShortName.get(head);
    return named?.length === 1 ? this.#descend(named[0] as Entity, parts, 1) : undefined;
  }

  /** The bases of a class and theirs, in the order in which Python searches them. */
  ancestorsOf(entity: Entity, depth = 0): Meaning[] {
    const known = this.#ancestors.get(entity);
    if (known || depth > LIMITS.nesting) return known ?? [];
    this.#ancestors.set(entity, []);
    const chains = this.basesOf(entity).map(({ meaning: base }) => [
      base,
      ...(typeof base === "string" ? [] : this.ancestorsOf(base, depth + 1)),
    ]);
    const all = linearise(chains)
      .filter((base) => base !== entity)
      .slice(0, LIMITS.nesting);
    this.#ancestors.set(entity, all);
    return all;
  }

  basesOf(entity: Entity): Base[] {
    let bases = this.#bases.get(entity);
    if (bases) return bases;
    const written = entity.parts.find(({ construct }) => construct.attributes.base)?.construct.attributes.base;
    bases = (written ? itemsIn(written) : []).flatMap((base) => {
      const { name, items } = applicationOf(base);
      if (name === "object" || !isDottedName(name)) return [];
      const meaning = this.inCode(name, entity) ?? name;
      if (typeof meaning !== "string" && (meaning === entity || !isClass(meaning))) return [];
      return { meaning, items: base.endsWith("]") ? items : [] };
    });
    this.#bases.set(entity, bases);
    return bases;
  }

  inherited(owner: Entity, name: string): Entity | undefined {
    for (const base of this.ancestorsOf(owner)) {
      const found = typeof base === "string" ? undefined : base.members.get(name);
      if (found) return found;
    }
    return undefined;
  }

  #descend(start: Meaning, parts: readonly string[], first = 0): Meaning | undefined {
    let at: Meaning | undefined = start;
    for (let index = first; index < parts.length && at !== undefined; index++) {
      const part = parts[index] as string;
      if (typeof at === "string") return dotted(at, parts.slice(index).join("."));
      if (at instanceof Module) {
        // A function may hide the submodule that it comes from, but a longer path can only lead through the submodule.
        const submodule: Module | undefined = this.modules.submodule(at, part);
        const named: Meaning | undefined = at.names.get(part);
        const next = parts.at(index + 1);
        at = next !== undefined && submodule?.names.has(next) ? submodule : (named ?? submodule);
      } else at = at.members.get(part) ?? this.inherited(at, part);
    }
    return at;
  }
}
