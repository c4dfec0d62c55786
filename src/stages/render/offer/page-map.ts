/** Where entries stand among the pages that a plugin's renderer has chosen. */
import { addTo } from "../../../model/declarations.js";
import type { EntryName, PageChooser } from "../../../model/outline-api.js";
import { isTopic } from "../outline/entry.js";
import { isWorthAPage, qualifiedTitle } from "../outline/labels.js";
import type { Entry, Outline } from "../outline/outline.js";
import { type Place, anchorOf, distinctNames, fileStemOf, topicStemOf } from "../outline/places.js";
import { isPart, partsOf } from "../outline/split.js";

export function nameOf(entry: Entry): EntryName {
  const { id, title } = entry;
  const [role, kind] = isPart(entry) ? (["part", "part"] as const) : [entry.role, entry.kind];
  return { id, role, kind, title, qualifiedTitle: qualifiedTitle(entry) };
}

function stemOf(entry: Entry): string {
  return fileStemOf(isTopic(entry) ? topicStemOf(entry).replaceAll("/", "-") : entry.id.slice(2));
}

export class PageMap {
  /** The entries that start each page, by its path. */
  readonly starts = new Map<string, Entry[]>();
  readonly #isStart = new Set<Entry>();
  readonly #children = new Map<Entry, Entry[]>();
  readonly #standing = new Map<string, Entry[]>();
  readonly #places = new Map<Entry, Place>();
  readonly #fileNames: ReadonlyMap<Entry, string>;

  constructor(
    outline: Outline,
    private readonly choose: PageChooser,
  ) {
    const useful = outline.assemblies.filter(isWorthAPage);
    const assemblies = useful.length > 0 ? useful : outline.assemblies;
    const withAllBelow = (entry: Entry): Entry[] => [entry, ...partsOf(entry), ...entry.children.flatMap(withAllBelow)];
    this.#fileNames = distinctNames([...assemblies, ...outline.guides].flatMap(withAllBelow), stemOf, ["index"]);
    // The guides belong to no assembly, so the first one lists them.
    const [first] = assemblies;
    if (first && outline.guides.length > 0) this.#children.set(first, [...outline.guides, ...first.children]);
    for (const assembly of assemblies) this.#place(assembly, this.#ownPath(assembly));
    for (const [path, entries] of this.#standing) {
      const starts = this.starts.get(path) ?? [];
      for (const [entry, anchor] of distinctNames(entries, anchorOf))
        this.#places.set(entry, { path, anchor: starts.length === 1 && starts[0] === entry ? undefined : anchor });
    }
  }

  readonly placeOf = (entry: Entry): Place | undefined => this.#places.get(entry);

  startsAPage(entry: Entry): boolean {
    return this.#isStart.has(entry);
  }

  /** Its children, with each part that has a page in place of that part's members. */
  childrenOf(entry: Entry): Entry[] {
    return this.#children.get(entry) ?? entry.children;
  }

  #place(entry: Entry, path: string | undefined): void {
    if (path !== undefined) addTo(this.#standing, path, entry);
    const moved = new Set<Entry>();
    const parts: Entry[] = [];
    for (const part of partsOf(entry)) {
      const own = this.#ownPath(part);
      if (own === undefined) continue;
      parts.push(part);
      for (const member of part.children) moved.add(member);
      this.#place(part, own);
    }
    const children = this.childrenOf(entry).filter((child) => !moved.has(child));
    if (parts.length > 0) this.#children.set(entry, [...children, ...parts]);
    for (const child of children) this.#place(child, this.#ownPath(child) ?? path);
  }

  #ownPath(entry: Entry): string | undefined {
    const path: unknown = this.choose(nameOf(entry), this.#fileNames.get(entry) ?? "");
    if (path === undefined) return undefined;
    if (typeof path !== "string" || path === "")
      throw new Error(`the page of ${entry.id} must be a path or undefined, not ${JSON.stringify(path)}`);
    addTo(this.starts, path, entry);
    this.#isStart.add(entry);
    return path;
  }
}
