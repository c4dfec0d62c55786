/** Fills the templates for one page of the site. Every string in a view is finished HTML. */
import { viewsIn } from "../../../model/views.js";
import type { PageContext } from "../context.js";
import { Documentation } from "../outline/documentation.js";
import {
  type Category,
  categoriesOf,
  inventoryOf,
  isWholeInTable,
  listedTitle,
  overloadName,
  overloadSets,
  qualifiedTitle,
  sectionsIn,
} from "../outline/labels.js";
import type { Entry, Outline } from "../outline/outline.js";
import { hrefTo } from "../outline/places.js";
import { Targets } from "../outline/targets.js";
import type { Templates } from "../templates.js";
import { detailsOf } from "./details.js";
import { breakable, escapeHtml, linkHtml } from "./escape.js";
import { memberListsOf } from "./member-lists.js";
import { proseHtml } from "./prose.js";
import { HOME, type PlacedPart, type SiteMap, addressOf } from "./site-map.js";

export interface Site {
  title: string;
  outline: Outline;
  map: SiteMap;
  templates: Templates;
  context: PageContext;
  /** An assembly's headers, as HTML for its page. */
  introductions: ReadonlyMap<Entry, string>;
}

/** A part of a page, as "On this page" lists it. The IDs of a page's own parts start with a hyphen, as no anchor does. */
interface Heading {
  id: string;
  title: string;
  links: string[];
}

const headingId = (title: string, index: number): string => `-${title.toLowerCase().replace(/\W+/g, "-") || index}`;

type Overloads = [Entry, ...Entry[]];

/** A member's title without its parameters, which its own article shows. */
function nameOf(entry: Entry): string {
  return listedTitle(entry.role === "member" ? { ...entry, title: overloadName(entry) } : entry);
}

export class PageWriter {
  readonly #targets: Targets;

  constructor(
    private readonly site: Site,
    private readonly path: string,
  ) {
    this.#targets = new Targets(site.outline, site.map.placeOf, path, site.context);
  }

  /** The landing page of a site with several assemblies. */
  home(): string {
    const { title, map, templates } = this.site;
    const cards = map.assemblies.map((assembly) => this.#card(assembly));
    const content = templates.fill("home", { heading: escapeHtml(title), cards, emptyHint: emptyHint(map.assemblies) });
    return this.#page(title, [], content, []);
  }

  entry(entry: Entry): string {
    const { map, introductions, templates } = this.site;
    const parts = map.parts.get(entry) ?? [];
    const all = categoriesOf(entry);
    const staying = all
      .map((category) => ({ ...category, entries: category.entries.filter((each) => !map.isMoved(each)) }))
      .filter(({ section, entries }) => section !== undefined || entries.length > 0);
    const hosted = parts.filter(({ path }) => path === this.path).flatMap(({ section }) => categoriesOf(section));
    const categories = [...staying, ...hosted].map((category, index) => this.#category(category, index));
    const introduction = introductions.get(entry) ?? "";
    const moved = all.flatMap((category, index) => this.#moved(category, index));
    const groups = this.#documentation(entry).relations.memberGroups.map((group) => ({
      id: `-${group.kind}`,
      title: escapeHtml(group.title),
      links: [],
      lists: memberListsOf(group),
    }));
    const content = templates.fill("entry", {
      hasOwnHeading: introduction.includes("<h1"),
      introduction,
      kind: escapeHtml(entry.kind),
      heading: breakable(qualifiedTitle(entry)),
      isDeprecated: entry.isDeprecated,
      details: this.#details(entry, 2),
      emptyHint: entry.role === "assembly" && emptyHint([entry]),
      cards: [
        ...groupsIn(entry).map((group) => this.#card(group)),
        ...parts.filter(({ path }) => path !== this.path).map((part) => this.#partCard(part)),
      ],
      categories,
      groups,
      // Users' own templates know the first group by this name.
      inherited: groups.find(({ id }) => id === "-inherited")?.lists ?? [],
      moved,
    });
    const headings = [
      ...categories,
      ...groups,
      ...(moved.length > 0 ? [{ id: "-index", title: "Index", links: [] }] : []),
    ];
    return this.#page(qualifiedTitle(entry), this.#trailTo(entry), content, headings);
  }

  part({ section, parent }: PlacedPart): string {
    const { title } = section;
    const categories = categoriesOf(section).map((category, index) => this.#category(category, index));
    const content = this.site.templates.fill("entry", { heading: breakable(title), categories });
    return this.#page(`${title} · ${qualifiedTitle(parent)}`, this.#trailTo(parent), content, categories);
  }

  /** `trail` leads to the page's entry, or to the one that it is a part of. */
  #page(heading: string, trail: readonly Entry[], content: string, headings: readonly Heading[]): string {
    const { title, map, templates } = this.site;
    // An assembly is often named after its namespace, and the nearer of two namesakes is the more useful.
    const crumbs = trail.filter(
      (outer, index) => map.pages.get(outer) !== this.path && outer.title !== trail[index + 1]?.title,
    );
    const isWorthListing = headings.length > 1 || headings.some(({ links }) => links.length > 1);
    return templates.fill("page", {
      title: escapeHtml(this.path === HOME ? title : `${heading} · ${title}`),
      site: escapeHtml(title),
      root: "../".repeat(this.path.split("/").length - 1),
      trail: escapeHtml(JSON.stringify(trail.map((each) => addressOf(map.pages.get(each) ?? HOME)))),
      breadcrumbs: crumbs.map((outer) => this.#link(outer, outer.title)),
      contents: isWorthListing ? headings : [],
      hasMath: content.includes("<math"),
      content,
    });
  }

  #trailTo(entry: Entry): Entry[] {
    const trail: Entry[] = [];
    for (let outer: Entry | undefined = entry; outer; outer = outer.parent)
      if (this.site.map.pages.has(outer)) trail.unshift(outer);
    return trail;
  }

  #card(entry: Entry): object {
    const groups = entry.role === "assembly" ? sectionsIn(entry) : [];
    const names =
      groups
        .slice(0, 3)
        .map(({ title }) => title)
        .join(", ") + (groups.length > 3 ? ` and ${groups.length - 3} more` : "");
    const hosted = this.site.map.parts.get(entry)?.flatMap(({ section }) => section.children) ?? [];
    const summary = proseHtml(this.#documentation(entry).inBrief(false));
    return {
      link: this.#link(entry, qualifiedTitle(entry)),
      summary,
      inventory: escapeHtml(names || inventoryOf(entry) || inventoryOf({ ...entry, children: hosted })),
    };
  }

  #partCard({ path, section }: PlacedPart): object {
    return {
      link: linkHtml(hrefTo({ path, anchor: undefined }, this.path), breakable(section.title)),
      summary: "",
      inventory: escapeHtml(inventoryOf(section)),
    };
  }

  /** The members that stand on other pages keep their anchors here, on links that lead there. */
  #moved({ title, entries }: Category, index: number): object[] {
    const links = entries
      .filter((entry) => this.site.map.isMoved(entry))
      .map((entry) => ({
        id: this.#anchor(entry),
        href: escapeHtml(this.#targets.hrefOf(entry) ?? ""),
        title: escapeHtml(entry.title),
      }));
    const wholeId = links.length === entries.length && headingId(title, index);
    return links.length > 0 ? [{ wholeId, title: escapeHtml(title), count: links.length, links }] : [];
  }

  #category({ title, section, entries }: Category, index: number): Heading & Record<string, unknown> {
    const sets = overloadSets(entries);
    const articles = sets.filter(([first]) => first.role === "member" && !isWholeInTable(first));
    return {
      id: section ? this.#anchor(section) : headingId(title, index),
      title: escapeHtml(title),
      links: articles.map(([first]) => this.#link(first, nameOf(first))),
      details: section ? this.#details(section, 3) : false,
      // A table would only repeat a lone member.
      rows: (articles.length === 1 && sets.length === 1 ? [] : sets).map((set) => this.#row(set)),
      members: articles.flatMap((set) => this.#articles(set)),
    };
  }

  #articles(set: Overloads): object[] {
    const isOverload = set.length > 1;
    return set.map((member, index) => ({
      overloads: isOverload && index === 0 && { name: breakable(nameOf(member)), count: set.length },
      isOverload,
      titleLevel: isOverload ? 4 : 3,
      id: this.#anchor(member),
      href: escapeHtml(this.#targets.hrefOf(member) ?? ""),
      title: breakable(listedTitle(member)),
      isDeprecated: member.isDeprecated,
      details: this.#details(member, isOverload ? 5 : 4),
    }));
  }

  #row(set: Overloads): object {
    const [entry] = set;
    const isWhole = isWholeInTable(entry);
    const { value } = entry.construct.attributes;
    const described = set.find((each) => !each.isDeprecated && each.blocks.some(({ name }) => name === "brief"));
    return {
      id: isWhole ? this.#anchor(entry) : "",
      link: isWhole ? breakable(entry.title) : this.#link(entry, nameOf(entry)),
      overloadCount: set.length > 1 && set.length,
      value: entry.kind === "enumerator" ? escapeHtml(value ?? "") : "",
      isDeprecated: set.every(({ isDeprecated }) => isDeprecated),
      summary: proseHtml(this.#documentation(described ?? entry).inBrief(isWhole)),
    };
  }

  #details(entry: Entry, level: number): object {
    return detailsOf(entry, this.#documentation(entry), this.#targets, level);
  }

  #link(entry: Entry, title: string): string {
    return linkHtml(this.#targets.hrefOf(entry), breakable(title));
  }

  #anchor(entry: Entry): string {
    return escapeHtml(this.site.map.placeOf(entry)?.anchor ?? "");
  }

  #documentation(entry: Entry): Documentation {
    return new Documentation(entry, this.site.outline, this.#targets, this.site.context.options.codeLanguage);
  }
}

/** The namespaces and sections that an entry's page shows as cards. */
function groupsIn(entry: Entry): Entry[] {
  if (entry.role === "assembly") return sectionsIn(entry);
  return entry.role === "type" ? [] : entry.children.filter(({ role }) => role === "section");
}

/** The flag that would fill assemblies that all show nothing. */
function emptyHint(assemblies: readonly Entry[]): string {
  if (assemblies.some(({ children }) => children.length > 0)) return "";
  const views = viewsIn(assemblies.map(({ assembly }) => assembly));
  return views.length > 0 ? escapeHtml(`--view ${views.join(",")}`) : "";
}
