/** Decides which files there are, what each holds, and where each entry stands. */
import type { RenderOptions } from "../../../model/api.js";
import { type Element, structureOf } from "../../../model/tree.js";
import { isSet, isTopic } from "../outline/entry.js";
import { enclosingType, isWorthAPage, sectionsIn } from "../outline/labels.js";
import { type Entry, type Outline, typesIn } from "../outline/outline.js";
import {
  type Place,
  anchorOf,
  distinctNames,
  fileStemOf,
  formerAnchorOf,
  isOnlyATitle,
  topicStemOf,
} from "../outline/places.js";
import { isPart, partHeading, partsOf } from "../outline/split.js";
import { allTopicsIn } from "../outline/topics.js";

export interface Page {
  path: string;
  title: string;
  /** `header` elements, and the entries that are written out here with all below them that have no page of their own. */
  parts: (Element | Entry)[];
  /** Set on the page that lists the guides, with the entries of other pages that it links to after them. */
  index?: { assemblies: readonly Entry[] };
  /** Where this page has each of its entries. The one at its top needs no anchor. */
  anchors: Map<Entry, string | undefined>;
  /** Second anchors, for links that were made to another tool's pages, or to a declaration that is now joined. */
  furtherAnchors: Map<Entry, string>;
}

export interface Layout {
  pages: Page[];
  /** Where a link goes: to its own page if that has the entry. */
  placeOf(entry: Entry, from?: Page): Place | undefined;
  /** Second paths of pages, for the same links. */
  furtherPaths: Map<string, string>;
  pageOfHeader(header: Element): string;
  /** The further pages of an entry that is too large for one. */
  partsOf(entry: Entry): readonly Entry[];
}

export const isEntry = (part: Element | Entry): part is Entry => "role" in part;

export function layoutOf(outline: Outline, model: Element, options: RenderOptions): Layout {
  const { layout } = options;
  const ofApi =
    layout === "type"
      ? typePages(outline, options)
      : layout === "single"
        ? [indexPage("api.md", outline)]
        : assemblyPages(outline, model);
  const drafts = withGuides(ofApi, outline, layout === "single");
  const starts = new Set(drafts.flatMap(({ parts }) => parts.filter(isEntry)));
  const pages = drafts.map((draft) => {
    const anchors = anchorsOn(draft, starts, layout === "single");
    return { ...draft, anchors, furtherAnchors: furtherAnchorsOn(anchors, options) };
  });

  const homes = new Map<Entry, Page>();
  for (const page of pages) {
    // An assembly can be in several merged files. Links from elsewhere go to the first.
    for (const start of page.parts.filter(isEntry))
      if (page.path === start.assembly.attributes.output || !homes.has(start)) homes.set(start, page);
  }
  const moved = new Map<Entry, Page>();
  for (const [start, page] of homes) if (isPart(start)) for (const member of start.children) moved.set(member, page);
  const homeOf = (entry: Entry): Page | undefined => homes.get(entry) ?? (entry.parent && homeOf(entry.parent));
  return {
    pages,
    placeOf(entry, from) {
      const page = moved.get(entry) ?? (from?.anchors.has(entry) ? from : homeOf(entry));
      return page?.anchors.has(entry) ? { path: page.path, anchor: page.anchors.get(entry) } : undefined;
    },
    partsOf: (entry) => (moved.size === 0 ? [] : partsOf(entry).filter((part) => homes.has(part))),
    furtherPaths: furtherPathsOf(pages, options),
    pageOfHeader: ({ attributes }) => (layout === "assembly" ? attributes.output : pages[0]?.path) ?? "",
  };
}

type Draft = Omit<Page, "anchors" | "furtherAnchors">;

/** In a single file the guides stand before the API. Otherwise each has a page, and index.md lists them. */
function withGuides(drafts: Draft[], outline: Outline, isSingle: boolean): Draft[] {
  const guides = outline.guides.flatMap((guide) => [guide, ...allTopicsIn(guide)]);
  if (guides.length === 0) return drafts;
  const index = { assemblies: [] };
  if (isSingle) {
    const shown = guides.filter(({ construct }) => construct.attributes.href === undefined);
    return drafts.map((draft) => {
      const firstEntry = Math.max(draft.parts.findIndex(isEntry), 0);
      const parts = draft.parts.some(isEntry) ? draft.parts.toSpliced(firstEntry, 0, ...shown) : shown;
      return { ...draft, parts, index };
    });
  }
  const written = guides.filter((guide) => !isOnlyATitle(guide));
  const taken = drafts.map(({ path }) => path.replace(/\.md$/, "").toLowerCase());
  const names = distinctNames(written, topicStemOf, taken);
  const pages = written.map((guide) => ({ path: `${names.get(guide)}.md`, title: guide.title, parts: [guide] }));
  const home = drafts.find(({ path }) => path.toLowerCase() === "index.md");
  if (home) return [...drafts.map((draft) => (draft === home ? { ...draft, index } : draft)), ...pages];
  const assemblies = [...new Set(drafts.flatMap(({ parts }) => parts.filter(isEntry)))];
  const ownIndex = { assemblies: assemblies.filter(({ role }) => role === "assembly") };
  return [...drafts, { path: "index.md", title: "Guides", parts: [], index: ownIndex }, ...pages];
}

function furtherAnchorsOn(own: Page["anchors"], { addresses }: RenderOptions): Map<Entry, string> {
  const anchors = new Map<Entry, string>();
  let taken: Set<string | undefined> | undefined;
  for (const entry of own.keys()) {
    const { id, role, construct } = entry;
    if (role !== "type" && role !== "member") continue;
    const anchor = addresses?.furtherAnchorOf(id, role) ?? formerAnchorOf(construct);
    if (anchor === undefined || (taken ??= new Set(own.values())).has(anchor)) continue;
    taken.add(anchor);
    anchors.set(entry, anchor);
  }
  return anchors;
}

function furtherPathsOf(pages: readonly Page[], { addresses }: RenderOptions): Map<string, string> {
  const paths = new Map<string, string>();
  const fold = (path: string): string => path.normalize().toLowerCase();
  const taken = new Set(["index.md", ...pages.map(({ path }) => fold(path))]);
  for (const { path, parts } of pages) {
    const [top] = parts;
    const further = top && isEntry(top) && top.role === "type" ? addresses?.furtherPathOf(top.id) : undefined;
    if (further === undefined || taken.has(fold(further))) continue;
    taken.add(fold(further));
    paths.set(path, further);
  }
  return paths;
}

function assemblyPages(outline: Outline, model: Element): Draft[] {
  const drafts = structureOf(model, "output").map((output): Draft => {
    const parts = structureOf(output, "part").flatMap(({ attributes }): Page["parts"] => {
      const entry = outline.assemblies.find(({ title }) => title === attributes.assembly);
      if (!entry || attributes.header === undefined) return entry ? [entry] : [];
      return structureOf(entry.assembly, "header").filter((header) => header.attributes.file === attributes.header);
    });
    return {
      path: output.attributes.path ?? "",
      title: parts
        .filter(isEntry)
        .map(({ title }) => title)
        .join(", "),
      parts,
    };
  });
  const useful = drafts.filter(({ parts }) => parts.some((part) => !isEntry(part) || isWorthAPage(part)));
  return useful.length > 0 ? useful : drafts;
}

function indexPage(path: string, outline: Outline): Draft {
  const useful = outline.assemblies.filter(isWorthAPage);
  const parts = (useful.length > 0 ? useful : outline.assemblies).flatMap((entry) => [
    ...structureOf(entry.assembly, "header"),
    entry,
  ]);
  // With --headers, several assemblies can have the same header.
  const distinct = new Map(parts.map((part) => [isEntry(part) ? part : part.attributes.file, part]));
  return { path, title: "API reference", parts: [...distinct.values()] };
}

/** A page for each type and topic, and for each namespace or section that has functions or variables of its own. */
function typePages(outline: Outline, options: RenderOptions): Draft[] {
  const groups = outline.assemblies.flatMap(sectionsIn).filter((group) => isTopic(group) || hasMembers(group));
  const entries = [...groups, ...outline.assemblies.flatMap(typesIn)];
  const names = distinctNames(entries, (entry) => fileNameOf(entry, options), ["index", "readme"]);
  return [
    ...(options.addresses?.hasIndex === false ? [] : [indexPage("index.md", outline)]),
    ...entries.map((entry) => ({ path: `${names.get(entry)}.md`, title: entry.title, parts: [entry] })),
    // Another tool's pages are kept as they were.
    ...(options.addresses ? [] : partPages([...outline.assemblies, ...entries], [...names.values()], options)),
  ];
}

function hasMembers({ children, listed }: Entry): boolean {
  return listed.length > 0 || children.some((child) => child.role === "member" || (isSet(child) && hasMembers(child)));
}

function partPages(containers: readonly Entry[], taken: readonly string[], options: RenderOptions): Draft[] {
  const parts = containers.flatMap(partsOf);
  const reserved = parts.length > 0 ? taken.map((name) => name.normalize().toLowerCase()) : [];
  const names = distinctNames(parts, (part) => fileNameOf(part, options), reserved);
  return parts.map((part) => ({ path: `${names.get(part)}.md`, title: partHeading(part), parts: [part] }));
}

function fileNameOf(entry: Entry, options: RenderOptions): string {
  if (isTopic(entry)) return topicStemOf(entry);
  const dotted = entry.id.slice(2).replaceAll("::", ".");
  const name = options.addresses?.fileNameOf(dotted) ?? dotted;
  return fileStemOf(options.fileNames === "clean" ? name.replace(/`+\d+/g, "") : name);
}

/** A type's slug in a single file, made from its heading: `Bag<T1, T2>` gives `bagt1t2`. */
function slugOf(entry: Entry): string {
  const outer = enclosingType(entry);
  return (
    (outer ? slugOf(outer) : "") +
      entry.title
        .toLowerCase()
        .replaceAll(", ", ",")
        .replace(/\s+/g, "-")
        .replace(/[^a-z\d-]/g, "") || anchorOf(entry)
  );
}

function anchorsOn({ parts }: Draft, starts: ReadonlySet<Entry>, hasSlugs: boolean): Page["anchors"] {
  const entries: Entry[] = [];
  const add = (entry: Entry): void => {
    entries.push(entry);
    entry.children.forEach(addUnlessStart);
  };
  const addUnlessStart = (entry: Entry): void => {
    if (entry.role === "member" || !(starts.has(entry) || isOnlyATitle(entry))) add(entry);
  };
  parts.filter(isEntry).forEach(add);
  const anchors: Page["anchors"] = distinctNames(
    entries,
    (entry) => (hasSlugs && entry.role === "type" ? slugOf(entry) : anchorOf(entry)),
    ["contents"],
  );
  const [top] = parts;
  if (top && isEntry(top) && top.role !== "assembly" && !hasSlugs) anchors.set(top, undefined);
  return anchors;
}
