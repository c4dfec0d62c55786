/** Decides what a declaration inherits its documentation from. */
import { type Element, type Node, commentOf, eachTag } from "../../../src/plugin.js";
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
import { dropComment } from "./partials.js";
import { typeArgumentsOf } from "./type-arguments.js";

/** A type's ancestors, nearest first. */
export interface Ancestry {
  type: DeclaredType;
  universe: Universe;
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
  if (first < 0) return { type, universe, classes: all, interfaces: [], unknown };
  return { type, universe, classes: all.slice(0, first), interfaces: all.slice(first), unknown };
}

/** What a bare `inheritdoc` copies from, and the ancestor that is or has it. */
export interface Source {
  id: string;
  ancestor: Constructed;
}

/** Sets `inherits` to the source that was found. A comment that asks for one in vain gets `unknown-bases`, if any. */
export function setInherited(construct: Element, source: Source | undefined, ancestry: Ancestry): void {
  // Its type's comment is taken afresh once that is whole; the extractor could copy only what is written out there.
  if (sharesBorrowedComment(construct, ancestry.type)) return dropComment(construct);
  // Another part of this member has the comment.
  if (construct.attributes.compiled === "false" && !hasComment(construct)) return;
  setTypeArguments(construct, source, ancestry);
  if (source) construct.attributes.inherits = source.id;
  else if (asksToInherit(construct)) {
    const needsClass = construct.name === "ctor" || hasModifier(construct, "override");
    const names = ancestry.unknown().flatMap(({ name, isClass }) => (isClass || !needsClass ? name : []));
    setIfAny(construct, "unknown-bases", [...new Set(names)].join(" "));
  }
}

/** Whether it is the primary constructor of a type whose comment comes, at least in part, from elsewhere. */
function sharesBorrowedComment(construct: Element, { parts }: DeclaredType): boolean {
  if (construct.name !== "ctor" || !construct.attributes.implied) return false;
  const part = parts.find((each) => each.construct.children.includes(construct));
  const isBorrowed = (node: Node): boolean => node.type === "element" && /^(include|inheritdoc)$/.test(node.name);
  return part !== undefined && commentOf(part.construct).some(isBorrowed);
}

/** A cref may name a member of any ancestor. */
function setTypeArguments(construct: Element, source: Source | undefined, ancestry: Ancestry): void {
  const { type, universe, classes, interfaces } = ancestry;
  const ancestors = new Set(source && [source.ancestor]);
  eachTag(construct.children, ({ name, attributes }) => {
    if (name === "inheritdoc" && attributes.cref !== undefined)
      for (const ancestor of classes.concat(interfaces)) ancestors.add(ancestor);
  });
  const facts = [...ancestors].flatMap((ancestor) => typeArgumentsOf(ancestor, type, universe));
  if (facts.length === 0) return;
  const isEarlier = (child: Node): boolean => child.type === "element" && !child.data && child.name === "type-argument";
  construct.children = construct.children.filter((child) => !isEarlier(child)).concat(facts);
}

export function inheritedByType(construct: Element, { classes, interfaces }: Ancestry): Source | undefined {
  if (!asksToInherit(construct)) return undefined;
  const base = classes.find(({ symbol }) => !IMPLICIT_BASES.has(symbol.definition)) ?? interfaces[0];
  return base && { id: `T:${base.symbol.definition}`, ancestor: base };
}

/** Whether a member has the tag, or else has no comment and may override or implement another. */
export function mayInherit(
  construct: Element,
  parts: ParsedId,
  type: DeclaredType,
  explicit: Constructed | undefined,
): boolean {
  if (sharesBorrowedComment(construct, type)) return true;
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
): Source | undefined {
  if (explicit) return sourceAmong([explicit], parts);
  if (construct.name === "ctor") return sourceAmong(classes.slice(0, 1), parts);
  if (hasModifier(construct, "override"))
    return sourceAmong(classes, parts) ?? sourceAmong(presumedBasesOf(classes), parts);
  // Where the IDE finds nothing, a member that asks can only mean the one that it hides.
  return sourceAmong(interfaces, parts) ?? (hasComment(construct) ? sourceAmong(classes, parts) : undefined);
}

function sourceAmong(ancestors: readonly Constructed[], member: ParsedId): Source | undefined {
  for (const ancestor of ancestors) {
    const id = matchingMember(member, [ancestor]);
    if (id !== undefined) return { id, ancestor };
  }
  return undefined;
}
