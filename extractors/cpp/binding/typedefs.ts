/** Makes one type of a struct, union or enum and the typedefs of its name: `typedef struct a a;`. */
import { type Element, addTo, isConstruct, structureOf, textOf } from "../../../src/plugin.js";
import { isWhollyInternal } from "../comments/hiding.js";
import { Entity } from "./entities.js";
import { remove, takeOver } from "./merge.js";
import { nativeAnchor } from "./native.js";
import type { Scopes } from "./scopes.js";

const TAGGED = /^(?:struct|union|enum|class) (\w+)$/;
const DEFINED_IN_TYPEDEF = /^typedef (?:const )?(?:struct|union|enum|class) (\w+) \{ … \} \w+$/;

/** Gives the entities that remain. They must have their IDs, which all go on meaning the joined type. */
export function joinTypedefs(entities: readonly Entity[], scopes: Scopes): readonly Entity[] {
  const joined = new Set<Entity>();
  for (const namesakes of namesakesAmong(entities, scopes)) {
    const definitions = namesakes.filter(({ kind }) => kind !== "alias");
    const typedefs = namesakes.filter(({ kind }) => kind === "alias");
    const byFile = new Map(definitions.map((type) => [type.declaration.file, type]));
    // Without a definition the type is opaque, and its first typedef stands for it.
    const only = definitions.length > 1 ? undefined : (definitions[0] ?? typedefs[0]);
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

/** The types that share an assembly, a name and a tag. A tag that no entry bears becomes a second name of its type. */
function namesakesAmong(entities: readonly Entity[], scopes: Scopes): Entity[][] {
  const byName = new Map<string, Entity[]>();
  for (const entity of entities) {
    if (!entity.isType || entity.construct.attributes.managed) continue;
    const { declaration, owner, container, path, kind } = entity;
    const tag = tagOf(entity);
    if (tag === undefined) continue;
    if (kind !== "alias" && container.at(tag).length === 0) scopes.add(new Entity(declaration, owner, container, tag));
    if (path.entities.length > 1) addTo(byName, `${declaration.assembly.attributes.name} ${path.text} ${tag}`, entity);
  }
  return [...byName.values()];
}

/** The name after `struct`. Undefined for an alias of anything else. */
function tagOf({ kind, name, construct }: Entity): string | undefined {
  if (kind === "alias") return TAGGED.exec(construct.attributes.type ?? "")?.[1];
  return DEFINED_IN_TYPEDEF.exec(textOf(structureOf(construct, "decl")))?.[1] ?? name;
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
  attributes["former-anchor"] ??= nativeAnchor(id);
  attributes.aliases = attributes.aliases === undefined ? id : `${attributes.aliases} ${id}`;
}
