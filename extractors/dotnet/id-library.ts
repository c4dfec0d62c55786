/** A library known only by the IDs in its XML documentation, which gives neither kinds nor bases. */
import { addTo } from "../../src/plugin.js";
import { parseId } from "./ids.js";
import { type Library, type TypeKind, type TypeSymbol, TypeTable, addNamespace, membersByName } from "./symbols.js";

/** The member IDs of each type. A type that is not documented itself shows by its members. */
export function membersByType(ids: Iterable<string>): Map<string, string[]> {
  const byType = new Map<string, string[]>();
  for (const id of ids) {
    if (id.startsWith("T:")) byType.set(id.slice(2), byType.get(id.slice(2)) ?? []);
    else if (/^[MPFE]:/.test(id)) addTo(byType, parseId(id).container, id);
  }
  return byType;
}

/** What the IDs let on: a type used as `Nullable<T>` is a struct, and one with nothing but fields is an enum. */
export function guessKinds(byType: ReadonlyMap<string, readonly string[]>): Map<string, TypeKind> {
  const kinds = new Map<string, TypeKind>();
  for (const [definition, members] of byType) {
    if (members.length > 0 && members.every((id) => id.startsWith("F:"))) kinds.set(definition, "enum");
    else if (/(^|\.)I[A-Z][a-z][^.]*$/.test(definition)) kinds.set(definition, "interface");
  }
  for (const id of [...byType.values()].flat()) {
    for (const [, definition = ""] of id.matchAll(/System\.Nullable\{([\w.]+)\}/g)) {
      if (byType.has(definition) && kinds.get(definition) !== "enum") kinds.set(definition, "struct");
    }
  }
  return kinds;
}

class IdLibrary extends TypeTable {}

/** Whether a type may have bases and members that nothing tells of. */
export function isKnownByIdsAlone({ library }: TypeSymbol): boolean {
  return library instanceof IdLibrary;
}

export function libraryOfIds(
  byType: ReadonlyMap<string, readonly string[]>,
  kinds: ReadonlyMap<string, TypeKind>,
): Library {
  const library = new IdLibrary();
  for (const [definition, members] of byType) {
    const { container } = parseId(`T:${definition}`);
    const isNested = byType.has(container);
    if (!isNested) addNamespace(library.namespaces, container);
    const kind = kinds.get(definition) ?? "unknown";
    library.add({
      definition,
      kind,
      isNested,
      isExported: true,
      library,
      bases: () => [],
      members: membersByName(() => members),
    });
  }
  return library;
}
