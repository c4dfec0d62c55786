/** Makes one entry of a declaration, its repetitions and its definition. */
import {
  type Declaration,
  type Element,
  type Node,
  addTo,
  commentOf,
  copyOf,
  eachTag,
  isBlank,
  isConstruct,
  structureOf,
  text,
  textOf,
  isCallable,
} from "../../../src/plugin.js";
import { hasModifier } from "../../dotnet/constructs.js";
import { CONDITIONAL, hiddenNote } from "../comments/hiding.js";
import { type Entity, type Path, isType } from "./entities.js";
import { argumentsInId } from "./native.js";
import type { Scopes } from "./scopes.js";
import { followSections } from "./sections.js";
import { looseType, qualifiedAlike, qualifiersOf } from "./spelling.js";

/** How many like-named declarations are compared with one, which keeps thousands of them from taking quadratic time. */
const MAX_CANDIDATES = 64;
const SOURCE_FILE = /\.(c|cc|cpp|cxx|c\+\+)$/i;

/** Gives the entities that remain. */
export function mergeRedeclarations(entities: readonly Entity[], scopes: Scopes): readonly Entity[] {
  const byPath = new Map<Path, Entries>();
  const defined = new Set<Entity>();
  const merged = new Set<Entity>();
  const unmatched: Entity[] = [];
  const inSections = new Map<Declaration, Declaration>();
  const merge = (other: Entity, entry: Entity): void => {
    if (isInlineBody(other, entry)) entry.construct.attributes.view = "interface";
    takeOver(entry.declaration, other.declaration);
    merged.add(other);
    if (other.declaration.parent?.construct.name === "section") inSections.set(entry.declaration, other.declaration);
    if (isDefinition(other.construct)) defined.add(entry);
  };

  mergeableAmong(entities).forEach((entity) => {
    const { construct, path } = entity;
    let entries = byPath.get(path);
    const alike = (entity.owner ? undefined : entries?.like(entity))?.filter((candidate) =>
      isSame(candidate, entity, defined.has(candidate)),
    );
    const entry = alike?.find((candidate) => !defined.has(candidate)) ?? alike?.[0];
    if (entry) {
      merge(entity, entry);
    } else if (entity.isQualified) {
      unmatched.push(entity);
    } else {
      if (!entries) byPath.set(path, (entries = new Entries()));
      entries.all.push(entity);
      if (isDefinition(construct)) defined.add(entity);
    }
  });

  // A qualified definition must have been declared, so it is the one overload left, however its types are spelt.
  for (const definition of unmatched) {
    const shape = shapeOf(definition);
    const left = (byPath.get(definition.path)?.all.slice(0, MAX_CANDIDATES) ?? []).filter(
      (candidate) => !defined.has(candidate) && shapeOf(candidate) === shape,
    );
    const accessed = byPath.get(definition.container)?.all.find(({ construct }) => construct.name === "field");
    const entry = accessed ?? (left.length === 1 ? left[0] : undefined);
    if (entry) merge(definition, entry);
    // A macro declared this member. With neither its access nor a comment, it would only pass for a free function.
    else if (definition.container.entities.some(isType) && isBlank(commentOf(definition.construct)))
      definition.construct.attributes.view = "internal";
  }
  for (const [forward, entry] of forwardDeclarations(entities)) {
    merge(forward, entry);
    scopes.remove(forward);
  }
  remove([...merged].map(({ declaration }) => declaration));
  followSections(inSections);
  return merged.size > 0 ? entities.filter((entity) => !merged.has(entity)) : entities;
}

/** The entries of one path. Their signatures are worked out only if another declaration asks for its like. */
class Entries {
  readonly all: Entity[] = [];
  #bySignature: Map<string, Entity[]> | undefined;
  #indexed = 0;

  like(other: Entity): Entity[] | undefined {
    const index = (this.#bySignature ??= new Map<string, Entity[]>());
    for (let entry; (entry = this.all[this.#indexed]); this.#indexed++) addTo(index, entry.looseSignature, entry);
    return index.get(other.looseSignature)?.slice(-MAX_CANDIDATES);
  }
}

/** In the order of their rank. A member counts only if something outside its class may repeat it. */
function mergeableAmong(entities: readonly Entity[]): Entity[] {
  const paths = new Set<Path>();
  const candidates = entities.filter(({ kind, isQualified, isType, owner, path, container }) => {
    if (isType || kind === "macro") return false;
    if (!owner || isQualified) paths.add(path);
    if (isQualified) paths.add(container);
    return true;
  });
  const byRank: Entity[][] = [[], [], [], [], []];
  candidates.forEach((entity) => paths.has(entity.path) && byRank[rankOf(entity)]?.push(entity));
  return byRank.flat();
}

/** Each class that is only announced, with its definition. */
function* forwardDeclarations(entities: readonly Entity[]): Generator<[forward: Entity, entry: Entity]> {
  const byName = new Map<string, Entity[]>();
  for (const type of entities.filter((entity) => entity.isType && entity.path.entities.length > 1)) {
    const { kind, managed, name } = type.construct.attributes;
    if (kind === "alias" || managed || !name) continue;
    addTo(byName, `${type.declaration.assembly.attributes.name} ${type.path.text}${argumentsInId(type)}`, type);
  }
  const isEmpty = ({ construct }: Entity): boolean =>
    construct.attributes.base === undefined && !construct.children.some(isConstruct);
  for (const types of byName.values()) {
    const entry = types.find((type) => !isEmpty(type));
    if (entry) for (const forward of types.slice(0, MAX_CANDIDATES).filter(isEmpty)) yield [forward, entry];
  }
}

/** The entry is where a reader would look: at a declaration, and in a header. */
function rankOf(entity: Entity): number {
  if (entity.isQualified) return 4;
  return (isInHeader(entity) ? 0 : 2) + Number(isDefinition(entity.construct));
}

const isInHeader = ({ declaration }: Entity): boolean => !SOURCE_FILE.test(declaration.file.attributes.name ?? "");

/** Whether a static prototype turns out to be of an inline function, which all who include the header can call. */
function isInlineBody({ construct }: Entity, prototype: Entity): boolean {
  if (prototype.owner || !hasModifier(prototype.construct, "static") || !isInHeader(prototype)) return false;
  return hasModifier(construct, "inline") && construct.attributes.view === "interface";
}

function isDefinition(construct: Element): boolean {
  if (construct.attributes.qualifier) return true;
  if (isCallable(construct)) return construct.attributes.body === "true";
  return construct.name !== "field" && !hasModifier(construct, "extern") && !hasModifier(construct, "static");
}

function shapeOf({ construct, parameterTypes }: Entity): string {
  return isCallable(construct) ? `${parameterTypes.length} ${qualifiersOf(construct)}` : "";
}

/** Given that their paths and loose signatures are equal. */
function isSame(entry: Entity, other: Entity, isDefined: boolean): boolean {
  const { construct: first, typeParameters: ofFirst } = entry;
  const { construct: second, typeParameters: ofSecond } = other;
  if (!qualifiedAlike(entry.parameterTypes, other.parameterTypes)) return false;
  if (second.attributes.qualifier) return first.attributes.body !== "true";
  if (entry.declaration.assembly !== other.declaration.assembly || entry.owner || (isDefined && isDefinition(second)))
    return false;
  // What is static belongs to its file, but a header's prototype may have its body in another.
  const isStatic = hasModifier(first, "static") || hasModifier(second, "static");
  const isPrototype = isCallable(first) && !isDefinition(first) && isInHeader(entry);
  if (isStatic && entry.declaration.file !== other.declaration.file && !(isPrototype && isInHeader(other)))
    return false;
  if (ofFirst.length === 0 || ofSecond.length === 0) return ofFirst.length === ofSecond.length;
  // Templates are also overloaded by their results and constraints.
  return (
    ofFirst.length === ofSecond.length &&
    isDefinition(first) !== isDefinition(second) &&
    looseType(first.attributes.type ?? "", ofFirst) === looseType(second.attributes.type ?? "", ofSecond)
  );
}

/** Adds to an entry what the other's comment says and its own does not. */
export function takeOver(
  { construct: entry, file }: Declaration,
  { construct: other, file: otherFile }: Declaration,
): void {
  for (const name of ["deprecated", "groups", "stated-view", "stated-type", "stated-base", "stated-value"]) {
    const stated = other.attributes[name];
    if (stated !== undefined) entry.attributes[name] ??= stated;
  }
  entry.attributes.view = entry.attributes["stated-view"] ?? entry.attributes.view;
  if (isBlank(commentOf(other))) return;
  if (!other.attributes.hidden && isBlank(commentOf(entry))) delete entry.attributes.hidden;
  const added = commentOf(other).map((node) =>
    copyOf(node, file === otherFile ? undefined : otherFile.attributes.name),
  );
  const names = parameterNames(entry, other);
  eachTag(added, ({ name, attributes }) => {
    if (name === "param" || name === "paramref") attributes.name = names.get(attributes.name) ?? attributes.name;
  });
  if (other.attributes.hidden && !entry.attributes.hidden) {
    const note = hiddenNote(CONDITIONAL, added, { line: Number(entry.attributes.linenum), column: 1 });
    entry.children = [...entry.children, note];
    return;
  }
  const own = commentOf(entry);
  const said = new Set(own.map(gistOf));
  const fresh = added.filter((node) => isBlank([node]) || !said.has(gistOf(node)));
  if (!isBlank(own)) {
    if (added.map(gistOf).join() === own.map(gistOf).join()) return;
    for (const node of fresh) if (node.type === "element" && node.name === "summary") node.name = "remarks";
  }
  if (other.attributes.markdown === "read") entry.attributes.markdown = "read";
  entry.children = [...entry.children, text("\n\n"), ...(isBlank(own) ? added : fresh)];
}

/** The entry's name for each of the other's parameters. Where it has none, it takes the other's. */
function parameterNames(entry: Element, other: Element): Map<string | undefined, string | undefined> {
  const own = structureOf(entry, "arg");
  return new Map(
    structureOf(other, "arg").map(({ attributes: { name } }, index) => {
      const counterpart = own[index]?.attributes;
      if (counterpart && name && !counterpart.name) counterpart.name = name;
      return [name, counterpart?.name];
    }),
  );
}

function gistOf(node: Node): string {
  const words = textOf(node).replace(/\s+/g, " ").trim();
  if (node.type === "text" || node.name === "summary") return words;
  return `${node.name} ${JSON.stringify(node.attributes)} ${words}`;
}

export function remove(declarations: readonly Declaration[]): void {
  const constructs = new Set<Node>(declarations.map(({ construct }) => construct));
  for (const parent of new Set(declarations.flatMap(({ parent }) => parent?.construct ?? [])))
    parent.children = parent.children.filter((child) => !isConstruct(child) || !constructs.has(child));
  // The run's list of declarations still holds them, and must find nothing there to bind or to link to.
  for (const { construct } of declarations) Object.assign(construct, { attributes: { id: "" }, children: [] });
}
