/** The documented members that `using Base::name` makes a class's own. */
import { type Element, copyOf, element, structureOf } from "../../../src/plugin.js";
import { hasComment } from "../../dotnet/constructs.js";
import { isWhollyInternal } from "../comments/hiding.js";
import type { Entity } from "./entities.js";
import type { Scopes } from "./scopes.js";

const SIGNATURE_PARTS = ["decl", "typearg", "arg"];
const SIGNATURE_ATTRIBUTES = ["name", "kind", "title", "type", "modifiers", "qualifiers", "value", "deprecated"];

/** Adds them to their classes, without comments. Gives the base's member for each. */
export function addUsedMembers(entities: readonly Entity[], scopes: Scopes): Map<Entity, Entity> {
  const origins = new Map<Entity, Entity>();
  for (const heir of entities) {
    const { using, "protected-using": guarded } = heir.construct.attributes;
    if (using === undefined) continue;
    const protectedNames = new Set(guarded?.split(" "));
    for (const name of new Set(using.split(" "))) {
      const own = new Set(heir.path.at(name).map(({ looseSignature }) => looseSignature));
      for (const origin of namedInBases(heir, name, scopes)) {
        if (own.has(origin.looseSignature)) continue;
        const construct = copyFor(heir, origin.construct, protectedNames.has(name) ? "protected" : "public");
        heir.construct.children.push(construct);
        const { declaration } = heir;
        origins.set(scopes.entityOf({ ...declaration, construct, parent: declaration }), origin);
      }
    }
  }
  for (const member of origins.keys()) scopes.add(member);
  return origins;
}

function namedInBases(heir: Entity, name: string, scopes: Scopes): Entity[] {
  for (const base of scopes.ancestorsOf(heir)) {
    const members = base.path.at(name).filter(({ owner }) => owner === base);
    if (members.length > 0) return members.filter(isWorthListing);
  }
  return [];
}

function isWorthListing({ construct, isType }: Entity): boolean {
  const { view, hidden } = construct.attributes;
  return (
    !isType &&
    construct.name !== "ctor" &&
    view !== "internal" &&
    !hidden &&
    hasComment(construct) &&
    !isWhollyInternal(construct)
  );
}

function copyFor(heir: Entity, original: Element, access: string): Element {
  const { linenum, view } = heir.construct.attributes;
  const kept = Object.entries(original.attributes).filter(([key]) => SIGNATURE_ATTRIBUTES.includes(key));
  const parts = SIGNATURE_PARTS.flatMap((name) => structureOf(original, name)).map((part) => copyOf(part, undefined));
  return element(original.name, { ...Object.fromEntries(kept), linenum, view, access }, parts);
}
