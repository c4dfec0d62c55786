/** Decides what a declaration inherits its documentation from. */
import type { Element } from "../../../src/plugin.js";
import { asksToInherit, hasComment, hasModifier, setIfAny } from "../../dotnet/constructs.js";
import type { DeclaredType } from "../../dotnet/declared.js";
import type { ParsedId } from "../../dotnet/ids.js";
import {
  IMPLICIT_BASES,
  type UnknownBase,
  isInterface,
  matchingMember,
  presumedBasesOf,
  unknownBasesOf,
} from "../../dotnet/inheritance.js";
import type { Constructed, Universe } from "../../dotnet/universe.js";

/** A type's ancestors, nearest first. */
export interface Ancestry {
  classes: readonly Constructed[];
  interfaces: readonly Constructed[];
  /** Those of which too little is known to say that they lack a member. */
  unknown(): readonly UnknownBase[];
}

export function ancestryOf(type: DeclaredType, universe: Universe): Ancestry {
  const all = universe.ancestorsOf(type);
  const first = all.findIndex(isInterface);
  let bases: UnknownBase[] | undefined;
  const unknown = (): UnknownBase[] => (bases ??= unknownBasesOf(type, universe));
  if (first < 0) return { classes: all, interfaces: [], unknown };
  return { classes: all.slice(0, first), interfaces: all.slice(first), unknown };
}

/** Sets `inherits` to the source that was found. A comment that asks for one in vain gets `unknown-bases`, if any. */
export function setInherited(construct: Element, source: string | undefined, ancestry: Ancestry): void {
  if (source !== undefined) construct.attributes.inherits = source;
  else if (asksToInherit(construct)) {
    const needsClass = construct.name === "ctor" || hasModifier(construct, "override");
    const names = ancestry.unknown().flatMap(({ name, isClass }) => (isClass || !needsClass ? name : []));
    setIfAny(construct, "unknown-bases", [...new Set(names)].join(" "));
  }
}

export function inheritedByType(construct: Element, { classes, interfaces }: Ancestry): string | undefined {
  if (!asksToInherit(construct)) return undefined;
  const base = classes.find(({ symbol }) => !IMPLICIT_BASES.has(symbol.definition)) ?? interfaces[0];
  return base && `T:${base.symbol.definition}`;
}

/** Whether a member has the tag, or else has no comment and may override or implement another. */
export function mayInherit(
  construct: Element,
  parts: ParsedId,
  type: DeclaredType,
  explicit: Constructed | undefined,
): boolean {
  if (hasComment(construct)) return asksToInherit(construct);
  if (explicit || hasModifier(construct, "override")) return true;
  return (
    parts.kind !== "F" &&
    construct.name !== "ctor" &&
    type.kind !== "interface" &&
    construct.attributes.access === "public"
  );
}

/** For a member that may inherit. `explicit` is the interface of an explicit implementation. */
export function inheritedByMember(
  construct: Element,
  parts: ParsedId,
  explicit: Constructed | undefined,
  { classes, interfaces }: Ancestry,
): string | undefined {
  if (explicit) return matchingMember(parts, [explicit]);
  if (construct.name === "ctor") return matchingMember(parts, classes.slice(0, 1));
  if (hasModifier(construct, "override"))
    return matchingMember(parts, classes) ?? matchingMember(parts, presumedBasesOf(classes));
  // Where the IDE finds nothing, a member that asks can only mean the one that it hides.
  return matchingMember(parts, interfaces) ?? (hasComment(construct) ? matchingMember(parts, classes) : undefined);
}
