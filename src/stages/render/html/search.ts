/** The search index, built here so that the browser only has to load it. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import MiniSearch from "minisearch";
import { enclosingType, namespaceOf, overloadSets, qualifiedTitle } from "../outline/labels.js";
import type { Entry } from "../outline/outline.js";
import { hrefTo } from "../outline/places.js";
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

export function searchData(map: SiteMap): unknown {
  const below = (entry: Entry): Entry[] => [
    ...overloadSets(entry.children.filter(({ role }) => role === "member")).map(([first]) => first),
    ...entry.children.filter(({ role }) => role !== "member").flatMap((child) => [child, ...below(child)]),
  ];
  const entries = map.assemblies.flatMap(below);
  // Names repeat a great deal, so each is indexed once and the rows refer to it by number.
  const [names, strings] = [new Map<string, number>(), new Map<string, number>()];
  const numberOf = (table: Map<string, number>, text: string): number =>
    table.get(text) ?? table.set(text, table.size).size - 1;

  const rows = entries.map((entry) => {
    const type = enclosingType(entry);
    const name = entry.role === "member" ? (entry.construct.attributes.name ?? "") : entry.title;
    const namespace = entry.role === "namespace" ? undefined : namespaceOf(entry);
    const owner = type?.title ?? namespace?.split(/\.|::/).at(-1) ?? "";
    const [page = "", anchor = ""] = hrefTo(map.placeOf(entry) ?? { path: "", anchor: undefined }, undefined).split(
      "#",
    );
    const where =
      [namespace, type && qualifiedTitle(type)].filter(Boolean).join(".") || (entry.assembly.attributes.name ?? "");
    // An anchor mostly starts with the name of its page, so only the length of that start is kept.
    const stem = page.replace(/.*\//, "").toLowerCase();
    let shared = 0;
    while (shared < anchor.length && anchor[shared] === stem[shared]) shared++;
    const texts = [entry.kind, where, page].map((text) => numberOf(strings, text));
    return [numberOf(names, name), numberOf(names, owner), ...texts, shared, anchor.slice(shared)];
  });
  const index = new MiniSearch({ fields: ["name"], tokenize: termsOf });
  names.forEach((id, name) => index.add({ id, name: name.replace(/(?<=\w)<.*/, "") }));
  return { index, rows, names: [...names.keys()], strings: [...strings.keys()] };
}
