/** The site's pages: one for each guide, assembly, namespace, section and type. Members stand on their container's, or on its parts. */
import { addTo } from "../../../model/declarations.js";
import { safeFileName } from "../../../model/file-names.js";
import { isTopic } from "../outline/entry.js";
import { isWorthAPage, sectionsIn } from "../outline/labels.js";
import { type Entry, type Outline, typesIn } from "../outline/outline.js";
import { type Place, anchorOf, distinctNames, hrefTo, isOnlyATitle, topicStemOf } from "../outline/places.js";
import { allTopicsIn } from "../outline/topics.js";
import { type Part, sitePartsOf } from "./parts.js";

export const HOME = "index.html";

/** A file's address from the site's root, by which the site's scripts know it. */
export function addressOf(path: string): string {
  return hrefTo({ path, anchor: undefined }, undefined);
}

export interface PlacedPart extends Part {
  path: string;
  /** The entry whose page lists it, or shows it if both have one path. */
  parent: Entry;
}

export class SiteMap {
  /** The entries that have a page, with its path. */
  readonly pages = new Map<Entry, string>();
  readonly assemblies: Entry[];
  /** The topmost ones. */
  readonly guides: Entry[];
  /** The guides and then the pages of each assembly, as "Previous" and "Next" lead through them. */
  readonly readingOrder: Entry[];
  /** By their parent. */
  readonly parts = new Map<Entry, PlacedPart[]>();
  /** The paths of the members that stand on a part. */
  readonly #moved = new Map<Entry, string>();
  readonly #anchors = new Map<Entry, Map<Entry, string>>();
  readonly #groups = new Map<Entry, Entry>();

  constructor(outline: Outline) {
    const useful = outline.assemblies.filter(isWorthAPage);
    this.guides = outline.guides;
    this.assemblies = useful.length + this.guides.length > 0 ? useful : outline.assemblies;
    const guides = this.guides
      .flatMap((guide) => [guide, ...allTopicsIn(guide)])
      .filter((guide) => !isOnlyATitle(guide));
    for (const [guide, stem] of distinctNames(guides, topicStemOf)) this.pages.set(guide, `${stem}.html`);
    const topics = this.assemblies.flatMap(allTopicsIn);
    this.readingOrder = [...guides, ...topics.filter(({ kind }) => kind === "page")];
    for (const group of topics)
      for (const type of group.listed)
        if (type.role === "type" && !this.#groups.has(type)) this.#groups.set(type, group);

    const reserved = ["assets", "images", HOME, ...(guides.length > 0 ? ["guides"] : [])];
    const folders = distinctNames(this.assemblies, ({ title }) => urlName(title), reserved);
    for (const assembly of this.assemblies) {
      const folder = folders.get(assembly);
      this.pages.set(assembly, this.assemblies.length === 1 ? HOME : `${folder}/${HOME}`);
      const names = distinctNames([...sectionsIn(assembly), ...typesIn(assembly)], stemOf, ["index"]);
      for (const [entry, name] of names) this.pages.set(entry, `${folder}/${name}.html`);
      this.#split(assembly, `${folder}/index`);
      for (const [entry, name] of names) this.#split(entry, `${folder}/${name}`);
    }
  }

  /** The first group that lists a type. */
  groupOf(type: Entry): Entry | undefined {
    return this.#groups.get(type);
  }

  isMoved(member: Entry): boolean {
    return this.#moved.has(member);
  }

  readonly placeOf = (entry: Entry): Place | undefined => {
    if (isOnlyATitle(entry)) return undefined;
    let owner: Entry | undefined = entry;
    while (owner && !this.pages.has(owner)) owner = owner.parent;
    const path = owner && this.pages.get(owner);
    if (!entry.isShown || !owner || path === undefined)
      return entry.role === "assembly" && path ? { path, anchor: undefined } : undefined;
    return {
      path: this.#moved.get(entry) ?? path,
      anchor: owner === entry ? undefined : this.#anchorsOn(owner).get(entry),
    };
  };

  #split(owner: Entry, stem: string): void {
    const parts = new Map(sitePartsOf(owner).map((part) => [part.section, part]));
    if (parts.size === 0) return;
    const names = distinctNames([...parts.keys()], (section) => urlName(parts.get(section)?.name ?? ""));
    // A file that has a page for its own comment gets its members too.
    const hosts = new Map(
      owner.children
        .filter(({ construct, children }) => construct.name === "file" && children.length === 0)
        .map((file) => [file.construct.attributes.name, file]),
    );
    for (const [section, part] of parts) {
      const host = hosts.get(part.source);
      const path = (host && part.isWholeSource && this.pages.get(host)) || `${stem}.parts/${names.get(section)}.html`;
      addTo(this.parts, host ?? owner, { ...part, path, parent: host ?? owner });
      for (const member of section.children) if (member.role === "member") this.#moved.set(member, path);
    }
  }

  #anchorsOn(page: Entry): Map<Entry, string> {
    const below = ({ children }: Entry): Entry[] =>
      children.filter((child) => !this.pages.has(child)).flatMap((child) => [child, ...below(child)]);
    const anchors = this.#anchors.get(page) ?? distinctNames(below(page), anchorOf, ["content"]);
    this.#anchors.set(page, anchors);
    return anchors;
  }
}

const stemOf = (entry: Entry): string => urlName(isTopic(entry) ? topicStemOf(entry) : entry.id.slice(2));

function urlName(name: string): string {
  return safeFileName(name.replaceAll("::", ".").replace(/[`#%\s]/g, "-")).replace(/^_/, "-");
}
