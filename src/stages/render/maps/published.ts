/** Where each entry stands in this run's output, for the files with which others link to it. */
import type { PageContext } from "../context.js";
import { SiteMap } from "../html/site-map.js";
import { layoutOf } from "../markdown/layouts.js";
import { spotsBelow } from "../outline/embedded.js";
import { enclosingType, namespaceOf } from "../outline/labels.js";
import { type Entry, Outline } from "../outline/outline.js";
import { type Place, hrefTo, spotAnchorOf } from "../outline/places.js";

export interface Published {
  outline: Outline;
  /** The entries that have a place, each before those within it, with their addresses from the output folder. */
  hrefs: ReadonlyMap<Entry, string>;
  /** The headings and anchors to which their authors gave names. */
  spots: { name: string; title: string; href: string }[];
}

/** On the site if the run writes one, and otherwise in the Markdown. */
export function publishedEntries({ model, options }: PageContext): Published {
  const outline = new Outline(model, options.view);
  const map: { placeOf(entry: Entry): Place | undefined } = options.formats?.includes("html")
    ? new SiteMap(outline)
    : layoutOf(outline, model, options);
  const hrefs = new Map<Entry, string>();
  const add = (entry: Entry): void => {
    const place = map.placeOf(entry);
    if (place) hrefs.set(entry, hrefTo(place, undefined));
    entry.children.forEach(add);
  };
  const roots = [...outline.guides, ...outline.assemblies];
  roots.forEach(add);
  const spots = roots
    .flatMap((root) => [...spotsBelow(root)])
    .flatMap(([id, { owner, title, element }]) => {
      const place = map.placeOf(owner);
      // A guide's headings are named after the guide, and reached through it.
      if (!place || id.includes("#")) return [];
      const href = hrefTo({ path: place.path, anchor: spotAnchorOf(element, place) }, undefined);
      return { name: id.slice(2), title, href };
    });
  return { outline, hrefs, spots };
}

/** `--base-url` with the slash without which an address that is relative to it would lose its last folder. */
export function baseUrlOf({ options }: PageContext): string | undefined {
  return options.baseUrl?.replace(/\/?$/, "/");
}

export function projectTitle({ options }: PageContext, { assemblies }: Outline): string {
  return options.title ?? (assemblies.length === 1 ? assemblies[0]?.title : undefined) ?? "API reference";
}

/** A namespace has no file of its own, so it is in the language of what it holds. */
export function languageOf(entry: Entry): string | undefined {
  const [first] = entry.children;
  return entry.file?.attributes.language ?? (first && languageOf(first));
}

/** The names that lead to a declaration from the top, without parameters of either kind. */
export function namesOf(entry: Entry): string[] {
  const type = enclosingType(entry);
  const outer = type ? namesOf(type) : (namespaceOf(entry)?.split(/::|\./) ?? []);
  return entry.role === "namespace" ? outer : [...outer, entry.construct.attributes.name || entry.title];
}
