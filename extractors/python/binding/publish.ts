/** Decides what is public and under which name, and gives the IDs. */
import { type Element, commentOf, structureOf, text, textOf } from "../../../src/plugin.js";
import { dotted, isSpecial } from "../names.js";
import { type Reexport, listReexports } from "./aliases.js";
import { adoptStub } from "./stubs.js";
import type { Modules } from "./modules.js";
import { type Entity, Module, isDocumented, isVariable } from "./namespace.js";

interface Home {
  module: Module;
  name: string;
  /** The lowest wins. */
  cost: number;
}

const ID_PREFIXES = new Map(Object.entries({ class: "T:", fn: "M:", method: "M:", ctor: "M:" }));

export function publish(modules: Modules, aliases: ReadonlyMap<Entity, Entity>): void {
  const homes = homesOf(modules);
  const replaced = replaceAliases(aliases, homes);
  for (const module of modules.all) {
    for (const { file } of module.parts) {
      Object.assign(file.attributes, { namespace: module.name, id: module.id });
      file.attributes.view ??= module.isPublic ? "interface" : "internal";
    }
    module.members.forEach((entity) => {
      const home = homes.get(entity);
      const namespace = (home?.module ?? module).name;
      for (const { construct } of entity.parts) {
        const defined = construct.attributes.name ?? "";
        const name = home?.name ?? entity.name;
        if (name !== defined) rename(construct, defined, name);
      }
      entity.parts.forEach(({ construct }) => (construct.attributes.namespace = namespace));
      identify(entity, dotted(namespace, home?.name ?? entity.name), home !== undefined);
    });
  }
  replaced.forEach((target, alias) => (alias.id = target.id));
  for (const module of modules.all) {
    const reexports = module.isPublic ? reexportsOf(module, homes, replaced) : [];
    if (reexports.length > 0) listReexports(module, reexports);
  }
}

/** A definition whose only public name is an assigned one takes that variable's place. */
function replaceAliases(aliases: ReadonlyMap<Entity, Entity>, homes: Map<Entity, Home>): Map<Entity, Entity> {
  const replaced = new Map<Entity, Entity>();
  aliases.forEach((target, alias) => {
    const home = homes.get(alias);
    if (!home || homes.has(target) || !(target.owner instanceof Module)) return;
    if (target.module.assembly !== alias.module.assembly) return;
    if (!alias.parts.every(isVariable) || alias.parts.some(isDocumented)) return;
    homes.set(target, home);
    homes.delete(alias);
    replaced.set(alias, target);
  });
  return replaced;
}

/** The names that a module exports on purpose, and whose entries are elsewhere or outside the sources. */
function reexportsOf(
  module: Module,
  homes: ReadonlyMap<Entity, Home>,
  replaced: ReadonlyMap<Entity, Entity>,
): Reexport[] {
  const reexports: Reexport[] = [];
  module.names.stored.forEach(({ meaning }, name) => {
    if (meaning instanceof Module) return;
    const isListed = module.all?.has(name) === true || (module.reexported.has(name) && module.offers(name));
    if (typeof meaning === "string") {
      if (isListed) reexports.push({ name, path: meaning, id: undefined });
      return;
    }
    if (!isListed && !(module.isPackage && module.offers(name))) return;
    const entity = replaced.get(meaning) ?? meaning;
    const home = homes.get(entity);
    if (home?.name === name && (home.module === module || entity.module === module)) return;
    if (entity.parts.some(({ construct }) => construct.attributes.meta === "private")) return;
    if (home) reexports.push({ name, path: dotted(home.module.name, home.name), id: entity.id });
    else if (isListed) reexports.push({ name, path: dotted(entity.module.name, entity.name), id: undefined });
  });
  return reexports;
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

export function exports(module: Module, name: string, entity: Entity): boolean {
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
