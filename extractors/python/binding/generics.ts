/** The type arguments that a class gives to each of its ancestors. */
import { structureOf } from "../../../src/plugin.js";
import { pathsIn } from "../names.js";
import type { Lookup } from "./lookup.js";
import type { Entity, Meaning } from "./namespace.js";

export interface Lineage {
  ancestor: Meaning;
  /** The ancestor that names it; undefined for a direct base. */
  of: Entity | undefined;
  typeArguments: string[];
  /** What the ancestor's type variables stand for in the heir. */
  bindings: Map<string, string>;
}

/** Arguments such as `Base[tuple[T, T]]` double at each step of a chain. */
const LONGEST_TYPE = 500;
const DECLARES_VARIABLES = /^(typing(_extensions)?\.)?(Generic|Protocol)$/;
const TYPE_VARIABLE = /^([\w.]+\.)?(TypeVar|ParamSpec|TypeVarTuple)\(/;
const NAME_OR_LITERAL = /\bLiteral\[[^\]]*\]|\*?[\w.\x80-\uffff]+/g;

export function substitute(type: string, bindings: ReadonlyMap<string, string>): string {
  if (bindings.size === 0) return type;
  const result = type.replace(NAME_OR_LITERAL, (name) => bindings.get(name.replace("*", "")) ?? name);
  return result.length > Math.max(LONGEST_TYPE, type.length) ? "..." : result;
}

export class Generics {
  readonly #variables = new Map<Entity, string[]>();

  constructor(private readonly lookup: Lookup) {}

  /** In the order of look-up. */
  lineageOf(heir: Entity): Lineage[] {
    const found = new Map<Meaning, Lineage>();
    const addBasesOf = (entity: Entity, outer: ReadonlyMap<string, string>): void => {
      for (const { meaning: ancestor, items } of this.lookup.basesOf(entity)) {
        const known = found.get(ancestor);
        if (known && (known.typeArguments.length > 0 || items.length === 0)) continue;
        const typeArguments = items.map((item) => substitute(item.replace(/^(["'])(.*)\1$/, "$2"), outer));
        const of = known ? known.of : entity === heir ? undefined : entity;
        found.set(ancestor, { ancestor, of, typeArguments, bindings: this.#bind(ancestor, typeArguments) });
      }
    };
    addBasesOf(heir, new Map());
    // A class comes before its bases in this order, so its own arguments are known by its turn.
    return this.lookup.ancestorsOf(heir).flatMap((ancestor) => {
      const lineage = found.get(ancestor);
      if (lineage && typeof ancestor !== "string") addBasesOf(ancestor, lineage.bindings);
      return lineage ?? [];
    });
  }

  #bind(ancestor: Meaning, typeArguments: readonly string[]): Map<string, string> {
    if (typeof ancestor === "string" || typeArguments.length === 0) return new Map();
    const variables = this.#variablesOf(ancestor).slice(0, typeArguments.length);
    const rest = [...typeArguments];
    const surplus = rest.length - variables.length;
    return new Map(
      variables.map((name) => [
        name.replace("*", ""),
        rest.splice(0, name.startsWith("*") ? surplus + 1 : 1).join(", "),
      ]),
    );
  }

  #variablesOf(entity: Entity): string[] {
    let variables = this.#variables.get(entity);
    if (!variables) this.#variables.set(entity, (variables = this.#findVariables(entity)));
    return variables;
  }

  /** Those after its name, else those of `Generic[…]`, else those that its bases mention. */
  #findVariables(entity: Entity): string[] {
    const own = entity.parts.flatMap(({ construct }) => structureOf(construct, "typearg"));
    if (own.length > 0) return [...new Set(own.map(({ attributes }) => attributes.name ?? ""))];
    const bases = this.lookup.basesOf(entity).filter(({ items }) => items.length > 0);
    const declaring = bases.find(({ meaning }) => typeof meaning === "string" && DECLARES_VARIABLES.test(meaning));
    if (declaring) return declaring.items;
    return [...new Set(bases.flatMap(({ items }) => items.flatMap(pathsIn)))].filter((name) => {
      const meaning = this.lookup.inCode(name, entity);
      if (typeof meaning !== "object") return meaning === "typing.AnyStr";
      return TYPE_VARIABLE.test(meaning.parts[0]?.construct.attributes.value ?? "");
    });
  }
}
