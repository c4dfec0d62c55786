import { type Element, type Node, structureOf } from "./tree.js";
import { isConstruct } from "./vocabulary.js";

/** A construct together with what surrounds it. A file counts as one too, since it may carry a comment. */
export interface Declaration {
  construct: Element;
  /** The enclosing construct or file; undefined for a file. */
  parent: Declaration | undefined;
  file: Element;
  assembly: Element;
}

export function memberOf(parent: Declaration, construct: Element): Declaration {
  return { construct, parent, file: parent.file, assembly: parent.assembly };
}

/** The dotted name of a construct. Sections arrange the pages but are no part of their members' names. */
export function qualifiedName(declaration: Declaration): string {
  const names: string[] = [];
  let namespace: string | undefined;
  for (let at: Declaration | undefined = declaration; at?.parent; at = at.parent) {
    const { name, attributes } = at.construct;
    if (name === "section" && declaration.construct.name !== "section") continue;
    // A set of members has only a title.
    names.unshift(attributes.name || (attributes.title ?? ""));
    namespace = attributes.namespace ?? namespace;
  }
  return [...(namespace ? [namespace] : []), ...names].join(".");
}

/** Of several that have one ID, the one in the assembly itself, else in one that it depends on, else the first. */
export function nearestTo<T extends { assembly: Element }>(from: Element, candidates: readonly T[]): T | undefined {
  const own = candidates.find(({ assembly }) => assembly === from);
  if (own || candidates.length <= 1) return own ?? candidates[0];
  const projects = structureOf(from, "dependency").map(({ attributes }) => attributes.project);
  return candidates.find(({ assembly }) => projects.includes(assembly.attributes.project)) ?? candidates[0];
}

/** Every file and construct of a document, in document order. */
export function declarationsOf(doc: Element): Declaration[] {
  const all: Declaration[] = [];
  for (const assembly of structureOf(doc, "assembly")) {
    for (const file of structureOf(assembly, "file"))
      withMembers({ construct: file, parent: undefined, file, assembly }, all);
  }
  return all;
}

/** Appends a declaration and all that is within it, in document order. */
export function withMembers(declaration: Declaration, all: Declaration[] = []): Declaration[] {
  all.push(declaration);
  const { children } = declaration.construct;
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Node;
    if (isConstruct(child)) withMembers(memberOf(declaration, child), all);
  }
  return all;
}

/** Finds declarations by ID. Assemblies may share an ID, so each look-up says from where it is made. */
export class DeclarationIndex {
  readonly #first = new Map<string, Declaration>();
  /** All the declarations of each ID that has more than one. */
  readonly #shared = new Map<string, Declaration[]>();
  readonly #inSeveralAssemblies = new Set<string>();

  constructor(declarations: readonly Declaration[]) {
    this.include(declarations);
  }

  /** Of those that share an ID, these come last. */
  include(declarations: readonly Declaration[]): void {
    declarations.forEach((declaration) => {
      const { id, aliases } = declaration.construct.attributes;
      if (id !== undefined) this.#add(id, declaration);
      if (aliases !== undefined) for (const alias of aliases.split(" ")) this.#add(alias, declaration);
    });
  }

  has(id: string): boolean {
    return this.#first.has(id);
  }

  /** The parts that have the ID in the nearest assembly that has any. */
  find(id: string, from: Element): readonly Declaration[] {
    const first = this.#first.get(id);
    const all = this.#shared.get(id);
    if (!all) return first ? [first] : [];
    if (!this.#inSeveralAssemblies.has(id)) return all;
    const nearest = nearestTo(from, all);
    return all.filter(({ assembly }) => assembly === nearest?.assembly);
  }

  #add(id: string, declaration: Declaration): void {
    const first = this.#first.get(id);
    if (!first) return void this.#first.set(id, declaration);
    if (declaration.assembly !== first.assembly) this.#inSeveralAssemblies.add(id);
    if (!this.#shared.has(id)) this.#shared.set(id, [first]);
    addTo(this.#shared, id, declaration);
  }
}

/** Adds a value to the list that a map keeps for a key. */
export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}
