/** The site's pages: one for each guide, assembly, namespace, section and type. Members stand on their container's, or on its parts. */
import { addTo } from "../../../model/declarations.js";
import { safeFileName } from "../../../model/file-names.js";
import { type Element, structureOf } from "../../../model/tree.js";
import { isTopic, mainTitleOf } from "../outline/entry.js";
import { isWorthAPage, sectionsIn } from "../outline/labels.js";
import { type Entry, type Outline, typesIn } from "../outline/outline.js";
import { type Place, anchorOf, distinctNames, hrefTo, isOnlyATitle, topicStemOf } from "../outline/places.js";
import { allTopicsIn } from "../outline/topics.js";
import { type Part, sitePartsOf } from "./parts.js";

export const HOME = "index.html";
/** The title of a page that has only headers. */
export const ABOUT = "About";

/** A file's address from the site's root, by which the site's scripts know it. */
export function addressOf(path: string): string {
  return hrefTo({ path, anchor: undefined }, undefined);
}

/** Not those whose file was read as a page too. */
export function headersOf({ assembly }: Entry): Element[] {
  const sources = new Set(structureOf(assembly, "file").map(({ attributes }) => attributes.name));
  return structureOf(assembly, "header").filter(({ attributes }) => !sources.has(attributes.file));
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
  /** The guides and then the pages that have a text, as "Previous" and "Next" lead through them. */
  readonly readingOrder: Entry[];
  /** Where a main page heads an assembly, the path of the page that its headers have instead. */
  readonly headerPages = new Map<Entry, string>();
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
    const guides = this.guides.flatMap((guide) => [guide, ...allTopicsIn(guide)]).filter((guide) => !hasNoPage(guide));
    for (const [guide, stem] of distinctNames(guides, topicStemOf)) this.pages.set(guide, `${stem}.html`);
    const topics = this.assemblies.flatMap(allTopicsIn);
    this.readingOrder = [...guides, ...topics.filter(({ kind }) => kind === "page")].filter(
      ({ blocks }) => blocks.length > 0,
    );
    for (const group of topics)
      for (const type of group.listed)
        if (type.role === "type" && !this.#groups.has(type)) this.#groups.set(type, group);

    const reserved = ["assets", "images", HOME, ...(guides.length > 0 ? ["guides"] : [])];
    const folders = distinctNames(this.assemblies, ({ title }) => urlName(title), reserved);
    for (const assembly of this.assemblies) {
      const folder = folders.get(assembly);
      this.pages.set(assembly, this.assemblies.length === 1 ? HOME : `${folder}/${HOME}`);
      const hasHeaderPage = mainTitleOf(assembly) !== undefined && headersOf(assembly).length > 0;
      if (hasHeaderPage) this.headerPages.set(assembly, `${folder}/about.html`);
      const taken = hasHeaderPage ? ["index", "about"] : ["index"];
      const names = distinctNames([...sectionsIn(assembly), ...typesIn(assembly)], stemOf, taken);
      for (const [entry, name] of names) this.pages.set(entry, `${folder}/${name}.html`);
      this.#split(assembly, `${folder}/index`);
      for (const [entry, name] of names) this.#split(entry, `${folder}/${name}`);
    }
  }

  pageOfHeaders(assembly: Entry): string {
    return this.headerPages.get(assembly) ?? this.pages.get(assembly) ?? HOME;
  }

  /** The first group that lists a type. */
  groupOf(type: Entry): Entry | undefined {
    return this.#groups.get(type);
  }

  isMoved(member: Entry): boolean {
    return this.#moved.has(member);
  }

  readonly placeOf = (entry: Entry): Place | undefined => {
    if (hasNoPage(entry)) return undefined;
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

/** A line of the table of contents that is a title, or that leads to another site. */
const hasNoPage = (entry: Entry): boolean =>
  isOnlyATitle(entry) || (isTopic(entry) && entry.construct.attributes.href !== undefined);

const stemOf = (entry: Entry): string => urlName(isTopic(entry) ? topicStemOf(entry) : entry.id.slice(2));

function urlName(name: string): string {
  return safeFileName(name.replaceAll("::", ".").replace(/[`#%\s]/g, "-")).replace(/^_/, "-");
}
