/** Names that stand for another definition: `open = _open`, `size = property(_size)`, and re-exports. */
import { type Element, element, text, writtenTag } from "../../../src/plugin.js";
import { isDottedName } from "../names.js";
import { applicationOf, argumentsOf } from "../syntax/expressions.js";
import type { Lookup } from "./lookup.js";
import type { Modules } from "./modules.js";
import { type Entity, Module, isDocumented, isVariable } from "./namespace.js";

const WRAPPER = /^(?:\w+\.)?(?:staticmethod|classmethod|(?:cached_)?property)$/;
const LONGEST_CHAIN = 16;

/** The function or class that each assigned name stands for. */
export function aliasesIn(modules: Modules, lookup: Lookup): Map<Entity, Entity> {
  const aliases = new Map<Entity, Entity>();
  modules.entities.forEach((entity, { attributes }) => {
    if (attributes.value === undefined || attributes.kind === "enumerator") return;
    let target = assignedTo(entity, lookup);
    for (let steps = 0; target?.parts.every(isVariable); steps++)
      target = steps < LONGEST_CHAIN ? assignedTo(target, lookup) : undefined;
    if (!target || target === entity) return;
    // A class's attribute that holds a class is a setting, such as `response_class = Response`.
    if (entity.owner instanceof Module || target.parts[0]?.construct.name !== "class") aliases.set(entity, target);
  });
  return aliases;
}

function assignedTo(entity: Entity, lookup: Lookup): Entity | undefined {
  const value = entity.parts.find(({ construct }) => construct.attributes.value)?.construct.attributes.value ?? "";
  const call = value.endsWith(")") ? applicationOf(value) : undefined;
  const given = call && WRAPPER.test(call.name) ? argumentsOf(call) : undefined;
  const name = given?.get("0") ?? given?.get("fget") ?? value;
  if (!isDottedName(name)) return undefined;
  const sibling = entity.owner instanceof Module ? undefined : entity.owner?.members.get(name);
  const meaning = sibling && sibling !== entity ? sibling : lookup.inCode(name, entity);
  return typeof meaning === "string" || meaning instanceof Module ? undefined : meaning;
}

/** An alias with no text of its own has that of its target. */
export function inheritDocstrings(aliases: ReadonlyMap<Entity, Entity>): void {
  aliases.forEach((target, { parts }) => {
    if (target.id && !parts.some(isDocumented) && target.parts.some(isDocumented))
      for (const { construct } of parts) construct.attributes.inherits = target.id;
  });
}

export interface Reexport {
  name: string;
  /** The full name under which it is documented or defined. */
  path: string;
  /** That of its entry, if it has one. */
  id: string | undefined;
}

/** A definition has one entry, so a module lists the names that it exports for entries elsewhere. */
export function listReexports(module: Module, reexports: readonly Reexport[]): void {
  const items = reexports.map(({ name, path, id }): Element => {
    const target = id ? element("see", { cref: id }, path) : element("c", {}, path);
    return element("item", {}, element("description", {}, [element("c", {}, name), text(" is "), target]));
  });
  const list = element("list", { type: "bullet" }, items);
  module.parts[0]?.file.children.push(writtenTag("note", { line: 1, column: 1 }, { title: "Also exports" }, list));
}
