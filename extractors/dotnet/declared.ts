/**
 * The types that a run's sources declare, in all .NET languages. A file takes part by having `runtime="dotnet"`, and
 * its types by having their IDs from extraction.
 */
import {
  type Declaration,
  type Element,
  type LinkContext,
  isConstruct,
  structureOf,
  textOf,
} from "../../src/plugin.js";
import {
  type Library,
  type TypeKind,
  type TypeParameter,
  type TypeSymbol,
  TypeTable,
  addNamespace,
  membersByName,
} from "./symbols.js";
import { type Universe, universesOf } from "./universe.js";

const KINDS = new Map<string | undefined, TypeKind>([
  ["struct", "struct"],
  ["record struct", "struct"],
  ["interface", "interface"],
  ["enum", "enum"],
  ["delegate", "delegate"],
  ["type", "unknown"],
]);

export class DeclaredType implements TypeSymbol {
  /** More than one if it is partial. */
  readonly parts: Declaration[] = [];
  /** Each gives the IDs of the members that the compiler adds for one of the parts. */
  readonly impliedMembers: (() => string[])[] = [];
  /** Its language's linker sets this. */
  bindBases: (() => readonly string[]) | undefined;
  #isBinding = false;
  #bases: readonly string[] | undefined;

  constructor(
    readonly definition: string,
    readonly kind: TypeKind,
    readonly outer: DeclaredType | undefined,
    readonly library: Library,
  ) {}

  get isNested(): boolean {
    return this.outer !== undefined;
  }

  get isExported(): boolean {
    return this.parts.some(({ construct }) => construct.attributes.view !== "internal");
  }

  /** Also true until its linker has run, since that of another language may ask first. */
  get isBindingBases(): boolean {
    return this.#isBinding || !this.bindBases;
  }

  bases(): readonly string[] {
    // Binding a base may ask for this type's bases again.
    if (this.#bases || this.#isBinding || !this.bindBases) return this.#bases ?? [];
    this.#isBinding = true;
    this.#bases = this.bindBases();
    this.#isBinding = false;
    return this.#bases;
  }

  typeParameters(): readonly TypeParameter[] {
    const { construct } = this.parts[0] as Declaration;
    const own = structureOf(construct, "typearg").map(({ attributes: { name = "" } }) => ({
      name,
      variance: varianceOf(name, construct),
    }));
    return [...(this.outer?.typeParameters() ?? []), ...own];
  }

  get isFallback(): boolean {
    const { construct, assembly } = this.parts[0] as Declaration;
    const frameworks = construct.attributes.frameworks?.split(" ");
    return !!frameworks && !frameworks.includes(structureOf(assembly, "variant")[0]?.attributes.name ?? "");
  }

  get isPrivate(): boolean {
    return this.parts.every(({ construct }) => construct.attributes.access === "private");
  }

  /** Not to be called before every member has its ID. */
  readonly members = membersByName(() => {
    const ids: string[] = [];
    for (const { construct } of this.parts) addMemberIds(construct, ids);
    for (const implied of this.impliedMembers) ids.push(...implied());
    return ids;
  });
}

/** Only the signature tells of it. */
function varianceOf(typeParameter: string, type: Element): TypeParameter["variance"] {
  const signature = structureOf(type, "decl").map(textOf).join("");
  const marked = [...signature.matchAll(/\b(in|out) @?([^\s,>]+)(?=[,>])/g)];
  return marked.find(([, , name]) => name === typeParameter)?.[1] as TypeParameter["variance"];
}

function addMemberIds(type: Element, ids: string[]): void {
  type.children.forEach((member) => {
    if (!isConstruct(member) || member.name === "class") return;
    const { id, kind } = member.attributes;
    if (member.name !== "section") {
      if (id !== undefined) ids.push(id);
    } else if (kind !== "extension") {
      addMemberIds(member, ids);
    } else {
      // An extension member belongs to the class by the methods that implement it.
      for (const { attributes } of member.children.filter(isConstruct))
        ids.push(...(attributes.aliases?.split(" ") ?? []));
    }
  });
}

export interface DeclaredWorld {
  /** By each of a type's `class` elements. */
  types: ReadonlyMap<Element, DeclaredType>;
  /** By `assembly` element. */
  universes: ReadonlyMap<Element, Universe>;
  /** Takes in later declarations, of which `all` has the places. False if they open a namespace. */
  add(added: readonly Declaration[], all: readonly Declaration[]): boolean;
}

const worlds = new WeakMap<readonly Declaration[], DeclaredWorld>();

/** The linkers of one run get the same world. */
export function declaredWorld(context: LinkContext): DeclaredWorld {
  const known = worlds.get(context.declarations);
  if (known) return known;
  const types = new Map<Element, DeclaredType>();
  const libraries = new Map<Element, TypeTable<DeclaredType>>();

  const declare = (declaration: Declaration): void => {
    const { construct, parent, file, assembly } = declaration;
    if (parent && construct.name !== "class") return;
    let library = libraries.get(assembly);
    if (!library) libraries.set(assembly, (library = new TypeTable()));
    const { id, kind, namespace = "" } = construct.attributes;
    if (!parent || file.attributes.runtime !== "dotnet" || id === undefined) return;
    let around: Declaration | undefined = parent;
    while (around?.construct.name === "section") around = around.parent;
    const outer = around && types.get(around.construct);
    const definition = id.slice(2);
    const type =
      library.find(definition) ?? library.add(new DeclaredType(definition, KINDS.get(kind) ?? "class", outer, library));
    type.parts.push(declaration);
    types.set(construct, type);
    if (!library.namespaces.has(namespace)) addNamespace(library.namespaces, namespace.replaceAll("::", "."));
  };
  const add: DeclaredWorld["add"] = (added, all) => {
    const opensNamespace = ({ construct: { attributes }, assembly }: Declaration): boolean =>
      !!attributes.namespace && !libraries.get(assembly)?.namespaces.has(attributes.namespace);
    if (added.some(opensNamespace)) return false;
    added.forEach(declare);
    // Their order decides between two hints that are equally near.
    for (const { construct } of all) {
      const type = construct.name === "class" && types.get(construct);
      if (type && types.delete(construct)) types.set(construct, type);
    }
    return true;
  };
  context.declarations.forEach(declare);
  const world = { types, universes: universesOf(libraries, context), add };
  worlds.set(context.declarations, world);
  return world;
}
