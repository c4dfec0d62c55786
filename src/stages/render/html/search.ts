/** The search index of names, built here so that the browser only has to load it. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import MiniSearch from "minisearch";
import { hrefTo } from "../outline/places.js";
import type { Findable } from "./findables.js";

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
