/** A type's ancestors as its reader sees them. */
import { idsIn } from "../../../model/links.js";
import type { Entry, EntryIndex } from "./entry.js";

export interface Ancestor {
  id: string;
  /** With the type arguments that the heir gives it. Undefined if the tree does not say. */
  title: string | undefined;
  isInterface: boolean;
  /** The shown ancestor that derives from it. Undefined if that is the type itself. */
  of: string | undefined;
  /** The IDs of what the type inherits from it, with spaces between. */
  members: string | undefined;
}

/** In look-up order. A hidden one is left out, and its own bases take its place. */
export function ancestorsOf(type: Entry, outline: EntryIndex): Ancestor[] {
  const stated = statedAncestors(type);
  const all = stated.length > 0 ? stated : listedAncestors(type, outline);
  const hidden = new Map(
    all.filter(({ id }) => outline.find(id, type.assembly)?.isShown === false).map(({ id, of }) => [id, of]),
  );
  if (hidden.size === 0) return all;
  return all
    .filter(({ id }) => !hidden.has(id))
    .map((ancestor) => {
      let { of } = ancestor;
      // Broken sources can derive in a circle.
      for (let steps = hidden.size; steps > 0 && of !== undefined && hidden.has(of); steps--) of = hidden.get(of);
      return { ...ancestor, of };
    });
}

/** The IDs of the classes that a type derives from directly, and of all its interfaces. */
export function parentsOf(type: Entry, outline: EntryIndex): string[] {
  const ids = ancestorsOf(type, outline)
    .filter(({ isInterface, of }) => isInterface || of === undefined)
    .map(({ id }) => id);
  return [...new Set(ids)];
}

function statedAncestors({ surface }: Entry): Ancestor[] {
  return surface
    .filter(({ name }) => name === "ancestor")
    .map(({ attributes: { target = "", title, kind, of, members } }) => ({
      id: target,
      title,
      isInterface: kind === "interface",
      of,
      members,
    }));
}

/** A model that was saved without `ancestor` elements has only the flat lists. */
function listedAncestors({ construct, assembly }: Entry, outline: EntryIndex): Ancestor[] {
  const classes = idsIn(construct.attributes.extends);
  const heirs = new Map<string, string>();
  classes.forEach((id, index) => {
    const base = outline.find(id, assembly);
    const further = base ? idsIn(base.construct.attributes.extends) : classes.slice(index + 1, index + 2);
    for (const each of further) heirs.set(each, id);
  });
  const ancestor = (id: string, isInterface: boolean): Ancestor => ({
    id,
    title: undefined,
    isInterface,
    of: heirs.get(id),
    members: undefined,
  });
  return [
    ...classes.map((id) => ancestor(id, false)),
    ...idsIn(construct.attributes.implements).map((id) => ancestor(id, true)),
  ];
}
