/** Types and members as name binding sees them, whether they come from source, a package or the framework. */
import { addTo } from "../../src/plugin.js";
import { type ParsedId, containerOf, lastNameOf, nameInId, parseId } from "./ids.js";

export interface Member extends ParsedId {
  id: string;
}

export type TypeKind = "class" | "struct" | "interface" | "enum" | "delegate" | "unknown";

export interface TypeParameter {
  name: string;
  variance: "in" | "out" | undefined;
}

export interface TypeSymbol {
  /** Its ID without the prefix. */
  readonly definition: string;
  readonly kind: TypeKind;
  readonly isNested: boolean;
  /** Whether other assemblies can name it. */
  readonly isExported: boolean;
  /** Whether it is hidden even from the types that derive from the one around it. */
  readonly isPrivate?: boolean;
  /** Whether only the project's older frameworks declare it. Such a type often stands in for one that the newest has. */
  readonly isFallback?: boolean;
  readonly isBindingBases?: boolean;
  readonly library: Library;
  /** Those of the types around it, then its own. Absent where only IDs are known. */
  typeParameters?(): readonly TypeParameter[];
  /** The signatures of its base class, if it has one, and then of its interfaces. */
  bases(): readonly string[];
  /** Its own members of a name, in the order of their declaration. */
  members(name: string): readonly Member[];
}

/** The types of one assembly, or of several that are always used together. */
export interface Library {
  readonly namespaces: ReadonlySet<string>;
  find(definition: string): TypeSymbol | undefined;
  /** Those in any namespace or type that have a name, such as ``List`1``. */
  typesNamed(name: string): readonly TypeSymbol[];
}

const NONE: readonly never[] = [];

/** A library to which the types are added one by one. */
export class TypeTable<Type extends TypeSymbol = TypeSymbol> implements Library {
  readonly namespaces = new Set<string>();
  readonly #byDefinition = new Map<string, Type>();
  readonly #byName = new Map<string, Type[]>();

  add(type: Type): Type {
    this.#byDefinition.set(type.definition, type);
    addTo(this.#byName, lastNameOf(type.definition), type);
    return type;
  }

  find(definition: string): Type | undefined {
    return this.#byDefinition.get(definition);
  }

  typesNamed(name: string): readonly Type[] {
    return this.#byName.get(name) ?? NONE;
  }
}

export function isValueType({ kind }: TypeSymbol): boolean {
  return kind === "struct" || kind === "enum";
}

/** Adds a namespace and those that enclose it. */
export function addNamespace(namespaces: Set<string>, namespace: string): void {
  for (let name = namespace; name !== "" && !namespaces.has(name); name = containerOf(name)) namespaces.add(name);
}

/** Gives a look-up by name. It lists the IDs when it is first used, and parses only those that are asked for. */
export function membersByName(list: () => readonly string[]): (name: string) => readonly Member[] {
  let ids: Map<string, string[]> | undefined;
  let parsed: Map<string, Member[]> | undefined;
  return (name) => {
    const named = (ids ??= idsByName(list())).get(name);
    if (!named) return NONE;
    let members = (parsed ??= new Map<string, Member[]>()).get(name);
    if (!members) parsed.set(name, (members = named.map(memberOf)));
    return members;
  };
}

function idsByName(ids: readonly string[]): Map<string, string[]> {
  const byName = new Map<string, string[]>();
  ids.forEach((id) => addTo(byName, nameInId(id), id));
  return byName;
}

export function memberOf(id: string): Member {
  const { kind, container, name, arity, parameters, result } = parseId(id);
  return { kind, container, name, arity, parameters, result, id };
}
