/** The outline in the plain types of the plugin API. */
import type { BlockContent, ListItem, PhrasingContent } from "mdast";
import type { OutputFile } from "../../../model/api.js";
import type { Listing, OutlineEntry, OutlineItem, OutlinePage, PageChooser } from "../../../model/outline-api.js";
import type { PageContext } from "../context.js";
import { Documentation, type Item } from "../outline/documentation.js";
import { imagesBelow } from "../outline/embedded.js";
import { isTopic } from "../outline/entry.js";
import { headingOf, listedTitle, listingsOf } from "../outline/labels.js";
import { type Entry, Outline, rootsOf } from "../outline/outline.js";
import { isPart, partHeading } from "../outline/split.js";
import { Targets } from "../outline/targets.js";
import { PageMap, nameOf } from "./page-map.js";
import { blockProse, inlineProse } from "./prose.js";

export function outlinePages(context: PageContext, choose: PageChooser): OutlinePage[] {
  if (typeof choose !== "function") throw new Error("outline() needs a function that chooses each entry's page");
  const outline = new Outline(context.model, context.options.view);
  const map = new PageMap(outline, choose);
  return [...map.starts].map(([path, starts]) => {
    const targets = new Targets(outline, map.placeOf, path, context);
    const page: Page = {
      map,
      targets,
      documentationOf: (entry) => new Documentation(entry, outline, targets, context.options.codeLanguage),
    };
    return { path, entries: starts.map((entry) => entryOf(entry, page)) };
  });
}

export function outlineImages({ model, options }: PageContext): OutputFile[] {
  return imagesBelow(rootsOf(model, options.view));
}

interface Page {
  map: PageMap;
  targets: Targets;
  documentationOf(entry: Entry): Documentation;
}

function entryOf(entry: Entry, page: Page, documentation = page.documentationOf(entry)): OutlineEntry {
  const { relations } = documentation;
  const listed = new Set(entry.listed);
  return {
    ...nameOf(entry),
    heading: isPart(entry) ? partHeading(entry) : headingOf(entry),
    anchor: page.map.placeOf(entry)?.anchor,
    deprecation: entry.isDeprecated ? blockProse(documentation.deprecation) : undefined,
    summary: blockProse(documentation.summary),
    signature: page.targets.inCode(documentation.signature, entry),
    language: documentation.language,
    constant: entry.construct.attributes.value,
    facts: documentation.facts.map(([label, text]) => ({ label, text })),
    bases: relations.hierarchy,
    interfaces: relations.interfaces,
    derived: relations.derived,
    source: documentation.source,
    lists: present({
      "Type parameters": documentation.typeParameters,
      Parameters: documentation.parameters,
      Returns: documentation.returns,
      Value: documentation.value,
      Exceptions: documentation.exceptions,
    }).map(([title, items]) => ({ title, items: items.map(itemOf) })),
    texts: present({
      Requires: bulleted(documentation.requires),
      Remarks: documentation.remarks,
      Notes: documentation.notes,
      Examples: documentation.examples,
      "See also": bulleted(documentation.seeAlso),
    }).map(([title, blocks]) => ({ title, prose: blockProse(blocks) })),
    categories: heldBy(entry, page.map).map(([title, entries]) => ({
      title,
      listings: entries.map((each) => listingOf(each, page, listed.has(each))),
    })),
    memberGroups: relations.memberGroups,
  };
}

function heldBy(entry: Entry, map: PageMap): [string, Entry[]][] {
  const children = map.childrenOf(entry);
  if (children.length + entry.listed.length === 0) return [];
  const kinds = listingsOf({ ...entry, children }).filter(({ section }) => !section);
  const topics = children.filter(isTopic);
  return [
    ...present({
      Guides: topics.filter(({ kind }) => kind === "guide"),
      Topics: topics.filter(({ kind }) => kind !== "guide"),
    }),
    ...kinds.map(({ title, entries }): [string, Entry[]] => [title, entries]),
    ...present({
      Members: children.filter(isPart),
      Namespaces: children.filter(({ role }) => role === "namespace"),
      Sections: children.filter((child) => child.role === "section" && !isPart(child) && !isTopic(child)),
    }),
  ];
}

function listingOf(entry: Entry, page: Page, isElsewhere: boolean): Listing {
  const documentation = page.documentationOf(entry);
  return {
    title: listedTitle(entry),
    href: page.targets.hrefOf(entry),
    brief: inlineProse(documentation.inBrief(false)),
    entry: isElsewhere || page.map.startsAPage(entry) ? undefined : entryOf(entry, page, documentation),
  };
}

function itemOf({ name, type, direction, text }: Item): OutlineItem {
  return { name, type: inlineProse(type), direction, description: blockProse(text) };
}

function bulleted(lines: readonly PhrasingContent[][]): BlockContent[] {
  if (lines.length === 0) return [];
  const item = (children: PhrasingContent[]): ListItem => ({
    type: "listItem",
    spread: false,
    children: [{ type: "paragraph", children }],
  });
  return [{ type: "list", ordered: false, spread: false, children: lines.map(item) }];
}

function present<T>(parts: Record<string, T[]>): [string, T[]][] {
  return Object.entries(parts).filter(([, list]) => list.length > 0);
}
