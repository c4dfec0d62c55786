/** The search index of names, built here so that the browser only has to load it. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import MiniSearch from "minisearch";
import { enclosingType, namespaceOf, overloadSets, qualifiedTitle } from "../outline/labels.js";
import type { Entry } from "../outline/outline.js";
import { type Place, hrefTo } from "../outline/places.js";
import { spacedText } from "./search-text.js";
import type { SiteMap } from "./site-map.js";

/** The library's browser build, which the site serves itself. */
export function searchLibrary(): string {
  const entry = createRequire(import.meta.url).resolve("minisearch");
  const licence = readFileSync(join(entry, "../../../LICENSE.txt"), "utf8");
  return `/*! MiniSearch\n${licence}*/\n${readFileSync(join(entry, "../../umd/index.js"), "utf8").replace(/\/\*\*[^]*?\*\/\s*|\/\/# sourceMappingURL.*/g, "")}`;
}

/** The words of an identifier, each also with all that follows it, so that `TextReader` finds `JsonTextReader`. */
function termsOf(text: string): string[] {
  return text
    .slice(0, 200)
    .split(/[^\p{L}\p{N}_]+/u)
    .flatMap((identifier) => {
      const words = identifier.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu) ?? [];
      return words.map((_, index) => words.slice(index).join("").toLowerCase());
    });
}

/** What a query can find. */
export interface Findable {
  name: string;
  /** A name that a query may put before its own. */
  owner: string;
  kind: string;
  where: string;
  place: Place | undefined;
  text: string;
}

export function findablesOf(map: SiteMap): Findable[] {
  const below = (entry: Entry): Findable[] => [
    ...overloadSets(entry.children.filter(({ role }) => role === "member")).map((set) => findableOf(set, map)),
    ...entry.children
      .filter(({ role }) => role !== "member")
      .flatMap((child) => [findableOf([child], map), ...below(child)]),
  ];
  return map.assemblies.flatMap(below);
}

function findableOf(overloads: [Entry, ...Entry[]], map: SiteMap): Findable {
  const [entry] = overloads;
  const type = enclosingType(entry);
  const namespace = entry.role === "namespace" ? undefined : namespaceOf(entry);
  return {
    name: entry.role === "member" ? (entry.construct.attributes.name ?? "") : entry.title,
    owner: type?.title ?? namespace?.split(/\.|::/).at(-1) ?? "",
    kind: entry.kind,
    where:
      [namespace, type && qualifiedTitle(type)].filter(Boolean).join(".") || (entry.assembly.attributes.name ?? ""),
    place: map.placeOf(entry),
    text: spacedText(overloads.flatMap(({ blocks }) => blocks.filter(({ name }) => name === "brief"))),
  };
}

export function nameIndex(findables: readonly Findable[]): object {
  // Names repeat a great deal, so each is indexed once and the rows refer to it by number.
  const [names, strings] = [new Map<string, number>(), new Map<string, number>()];
  const numberOf = (table: Map<string, number>, text: string): number =>
    table.get(text) ?? table.set(text, table.size).size - 1;

  const rows = findables.map(({ name, owner, kind, where, place }) => {
    const [page = "", anchor = ""] = hrefTo(place ?? { path: "", anchor: undefined }, undefined).split("#");
    // An anchor mostly starts with the name of its page, so only the length of that start is kept.
    const stem = page.replace(/.*\//, "").toLowerCase();
    let shared = 0;
    while (shared < anchor.length && anchor[shared] === stem[shared]) shared++;
    const texts = [kind, where, page].map((text) => numberOf(strings, text));
    return [numberOf(names, name), numberOf(names, owner), ...texts, shared, anchor.slice(shared)];
  });
  const index = new MiniSearch({ fields: ["name"], tokenize: termsOf });
  names.forEach((id, name) => index.add({ id, name: name.replace(/(?<=\w)<.*/, "") }));
  return { index, rows, names: [...names.keys()], strings: [...strings.keys()] };
}
