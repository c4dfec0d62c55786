/** Makes one type of a struct, union or enum and the typedefs that give it its own name: `typedef struct a a;`. */
import { type Element, addTo, isConstruct } from "../../../src/plugin.js";
import { isWhollyInternal } from "../comments/hiding.js";
import type { Entity } from "./entities.js";
import { remove, takeOver } from "./merge.js";
import { nativeAnchor } from "./native.js";
import type { Scopes } from "./scopes.js";

const TAGGED = /^(?:struct|union|enum|class) (\w+)$/;

/** Gives the entities that remain. They must have their IDs, which all go on meaning the joined type. */
export function joinTypedefs(entities: readonly Entity[], scopes: Scopes): readonly Entity[] {
  const joined = new Set<Entity>();
  for (const namesakes of typesWithTypedefs(entities)) {
    const tags = namesakes.filter(({ kind }) => kind !== "alias");
    const byFile = new Map(tags.map((tag) => [tag.declaration.file, tag]));
    const typedefs = namesakes.filter(repeatsItsTag);
    // Without a definition the type is opaque, and its first typedef stands for it.
    const only = tags.length > 1 ? undefined : (tags[0] ?? typedefs[0]);
    for (const typedef of typedefs) {
      const type = byFile.get(typedef.declaration.file) ?? only;
      if (!type || type === typedef || isShown(type) !== isShown(typedef)) continue;
      join(type, typedef);
      joined.add(typedef);
    }
  }
  if (joined.size === 0) return entities;
  for (const typedef of joined) scopes.remove(typedef);
  remove([...joined].map(({ declaration }) => declaration));
  return entities.filter((entity) => !joined.has(entity));
}

/** The types that share a name and an assembly, where one of them is such a typedef. */
function typesWithTypedefs(entities: readonly Entity[]): Entity[][] {
  const paths = new Set(entities.filter(repeatsItsTag).map(({ path }) => path));
  const byName = new Map<string, Entity[]>();
  for (const entity of paths.size > 0 ? entities : [])
    if (entity.isType && paths.has(entity.path) && !entity.construct.attributes.managed)
      addTo(byName, `${entity.declaration.assembly.attributes.name} ${entity.path.text}`, entity);
  return [...byName.values()];
}

function repeatsItsTag({ kind, name, construct }: Entity): boolean {
  return kind === "alias" && TAGGED.exec(construct.attributes.type ?? "")?.[1] === name;
}

/** A public handle to a hidden struct must neither vanish nor show the fields. */
function isShown({ construct }: Entity): boolean {
  const { view, hidden } = construct.attributes;
  return view !== "internal" && !hidden && !isWhollyInternal(construct);
}

function join({ construct, declaration }: Entity, typedef: Entity): void {
  const { attributes } = construct;
  takeOver(declaration, typedef.declaration);
  // A struct that a source file defines is known to callers by the typedef's header.
  const { header } = typedef.declaration.file.attributes;
  if (header && !declaration.file.attributes.header) attributes.header ??= header;
  const [own = "", other = ""] = [attributes.id, typedef.construct.attributes.id];
  if (other.includes("~") || !own.includes("~")) addAlias(construct, other);
  else rename(construct, own.slice(2), other.slice(2));
}

/** Takes the number out of the IDs of a type and its members. */
function rename(type: Element, numbered: string, plain: string): void {
  const constructs = [type];
  for (const construct of constructs) {
    for (const child of construct.children) if (isConstruct(child)) constructs.push(child);
    const { id } = construct.attributes;
    if (!id?.startsWith(numbered, 2)) continue;
    construct.attributes.id = id.slice(0, 2) + plain + id.slice(2 + numbered.length);
    construct.attributes.anchor = nativeAnchor(construct.attributes.id);
    addAlias(construct, id);
  }
}

function addAlias({ attributes }: Element, id: string): void {
  attributes.aliases = attributes.aliases === undefined ? id : `${attributes.aliases} ${id}`;
}
