/** Decides what a declaration inherits its documentation from. */
import type { Element } from "../../../src/plugin.js";
import { asksToInherit, hasComment, hasModifier } from "../../dotnet/constructs.js";
import type { DeclaredType } from "../../dotnet/declared.js";
import type { ParsedId } from "../../dotnet/ids.js";
import { isInterface, matchingMember } from "../../dotnet/inheritance.js";
import type { Constructed, Universe } from "../../dotnet/universe.js";

/** Every type derives from one of these, which says nothing about it. */
export const IMPLICIT_BASES: ReadonlySet<string> = new Set(
  ["Object", "ValueType", "Enum", "Delegate", "MulticastDelegate"].map((name) => `System.${name}`),
);

/** A type with its ancestors, nearest first. */
export interface Ancestry {
  type: DeclaredType;
  classes: readonly Constructed[];
  interfaces: readonly Constructed[];
}

export function ancestryOf(type: DeclaredType, universe: Universe): Ancestry {
  const all = universe.ancestorsOf(type);
  const first = all.findIndex(isInterface);
  return first < 0
    ? { type, classes: all, interfaces: [] }
    : { type, classes: all.slice(0, first), interfaces: all.slice(first) };
}

export function inheritedByType(construct: Element, { classes, interfaces }: Ancestry): string | undefined {
  if (!asksToInherit(construct)) return undefined;
  const base = classes.find(({ symbol }) => !IMPLICIT_BASES.has(symbol.definition)) ?? interfaces[0];
  return base && `T:${base.symbol.definition}`;
}

/** `explicit` is the interface of an explicit implementation. */
export function inheritedByMember(
  construct: Element,
  parts: ParsedId,
  explicit: Constructed | undefined,
  { type, classes, interfaces }: Ancestry,
): string | undefined {
  const isCommented = hasComment(construct);
  const asks = isCommented && asksToInherit(construct);
  // A comment of its own, without the tag, inherits nothing.
  if (isCommented && !asks) return undefined;
  if (explicit) return matchingMember(parts, [explicit]);
  const isOverride = hasModifier(construct, "override");
  if (construct.name === "ctor") return asks || isOverride ? matchingMember(parts, classes.slice(0, 1)) : undefined;
  if (isOverride) return matchingMember(parts, classes);
  // Where the IDE finds nothing, a member that asks can only mean the one that it hides.
  if (asks) return matchingMember(parts, interfaces) ?? matchingMember(parts, classes);
  const mayImplement = parts.kind !== "F" && type.kind !== "interface" && construct.attributes.access === "public";
  return mayImplement ? matchingMember(parts, interfaces) : undefined;
}
