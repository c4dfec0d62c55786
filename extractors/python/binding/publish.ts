/** Decides what is public and under which name, and gives the IDs. */
import { type Element, commentOf, structureOf, text, textOf } from "../../../src/plugin.js";
import { dotted, isSpecial } from "../names.js";
import { adoptStub } from "./stubs.js";
import type { Modules } from "./modules.js";
import { type Entity, Module } from "./namespace.js";

interface Home {
  module: Module;
  name: string;
  /** The lowest wins. */
  cost: number;
}

const ID_PREFIXES = new Map(Object.entries({ class: "T:", fn: "M:", method: "M:", ctor: "M:" }));

export function publish(modules: Modules): void {
  const homes = homesOf(modules);
  for (const module of modules.all) {
    for (const { file } of module.parts) {
      Object.assign(file.attributes, { namespace: module.name, id: module.id });
      file.attributes.view ??= module.isPublic ? "interface" : "internal";
    }
    module.members.forEach((entity) => {
      const home = homes.get(entity);
      const namespace = (home?.module ?? module).name;
      if (home && home.name !== entity.name)
        for (const { construct } of entity.parts) rename(construct, entity.name, home.name);
      entity.parts.forEach(({ construct }) => (construct.attributes.namespace = namespace));
      identify(entity, dotted(namespace, home?.name ?? entity.name), home !== undefined);
    });
  }
}

function rename(construct: Element, defined: string, name: string): void {
  const { attributes } = construct;
  attributes.name = name;
  if (attributes.title) attributes.title = name + attributes.title.slice(defined.length);
  for (const decl of structureOf(construct, "decl"))
    decl.children = [text(textOf(decl).replace(/^((?:async def|def|class|type) )?\p{ID_Continue}+/mu, `$1${name}`))];
}

/** The shortest public name of each top-level definition. Of equals, the one where it is defined. */
function homesOf(modules: Modules): Map<Entity, Home> {
  const homes = new Map<Entity, Home>();
  for (const module of modules.all) {
    if (!module.isPublic) continue;
    const depth = module.name.split(".").length;
    module.names.stored.forEach(({ meaning: entity }, name) => {
      if (typeof entity === "string" || entity instanceof Module || entity.module.assembly !== module.assembly) return;
      if (!exports(module, name, entity)) return;
      const cost = depth * 4 + (entity.module === module ? 0 : 2) + (name === entity.name ? 0 : 1);
      if (cost < (homes.get(entity)?.cost ?? Infinity)) homes.set(entity, { module, name, cost });
    });
  }
  return homes;
}

function exports(module: Module, name: string, entity: Entity): boolean {
  if (module.all?.has(name)) return true;
  if (entity.module === module)
    return module.offers(name) || isMarkedPublic(entity) || (!module.all && isDocumentedSpecial(entity));
  return module.offers(name) && (module.isPackage || module.reexported.has(name));
}

/** Whether a caller who has a class is meant to use this member of it. */
export function isPublicMember(member: Entity): boolean {
  return /^(?!_)|^__(?:init|call)__$/.test(member.name) || isDocumentedSpecial(member) || isMarkedPublic(member);
}

function isMarkedPublic({ parts }: Entity): boolean {
  return parts.some(({ construct }) => construct.attributes.meta === "public");
}

function isDocumentedSpecial({ name, parts }: Entity): boolean {
  return isSpecial(name) && parts.some(({ construct }) => commentOf(construct).length > 0);
}

function identify(entity: Entity, path: string, isPublic: boolean): void {
  adoptStub(entity);
  let overloads: Map<Element, number> | undefined;
  let main: string | undefined;
  shareStatedView(entity);
  entity.parts.forEach(({ construct, file }) => {
    const { attributes } = construct;
    const id = (ID_PREFIXES.get(construct.name) ?? "F:") + path;
    if (attributes.overload) {
      // Counting by file pairs the overloads of a stub with those of its source.
      const count = (overloads?.get(file) ?? 0) + 1;
      (overloads ??= new Map()).set(file, count);
      attributes.id = `${id}~${count}`;
    } else {
      attributes.id = id;
      main ??= id;
    }
    attributes.view ??= isPublic && !attributes.local ? "interface" : "internal";
    entity.id ??= attributes.id;
  });
  if (main) entity.id = main;
  if (entity.members.size === 0) return;
  const isShown = entity.parts.some(({ construct }) => construct.attributes.view !== "internal");
  entity.members.forEach((member, name) => {
    const isReachable = isPublicMember(member);
    // In a class that is not shown, the view cannot tell which members its heirs show.
    if (!isReachable)
      for (const { construct } of member.parts) if (construct.name !== "class") construct.attributes.access = "private";
    identify(member, dotted(path, name), isShown && isReachable);
  });
}

/** Else a stub would show what its source's comment hides. Each overload has a comment of its own. */
function shareStatedView({ parts }: Entity): void {
  const stating = parts.find(({ construct: { attributes } }) => attributes["stated-view"] && !attributes.overload);
  if (!stating) return;
  for (const { attributes } of parts.map(({ construct }) => construct))
    if (!attributes.overload)
      attributes.view = attributes["stated-view"] ??= stating.construct.attributes["stated-view"];
}
