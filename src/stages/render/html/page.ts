/** Fills the templates for one page of the site. Every string in a view is finished HTML. */
import { viewsIn } from "../../../model/views.js";
import type { PageContext } from "../context.js";
import { isSet, isTopic, mainTitleOf } from "../outline/entry.js";
import { categoriesOf, inventoryOf, listingsOf, qualifiedTitle, sectionsIn } from "../outline/labels.js";
import type { Entry, Outline } from "../outline/outline.js";
import { hrefTo } from "../outline/places.js";
import { topicsIn } from "../outline/topics.js";
import type { Templates } from "../templates.js";
import { type Heading, headingsIn } from "./contents.js";
import { EntryViews } from "./entry-views.js";
import { breakable, escapeHtml, linkHtml } from "./escape.js";
import { memberListsOf } from "./member-lists.js";
import { proseHtml } from "./prose.js";
import { ABOUT, HOME, type PlacedPart, type SiteMap, addressOf } from "./site-map.js";

export interface Site {
  title: string;
  outline: Outline;
  map: SiteMap;
  templates: Templates;
  context: PageContext;
  /** An assembly's headers, as HTML for its page. */
  introductions: ReadonlyMap<Entry, string>;
}

export class PageWriter {
  readonly #views: EntryViews;

  constructor(
    private readonly site: Site,
    private readonly path: string,
  ) {
    this.#views = new EntryViews(site.outline, site.map, site.context, path);
  }

  /** The landing page of a site that has not just one assembly. */
  home(): string {
    const { title, map, templates } = this.site;
    const cards = map.assemblies.map((assembly) => this.#card(assembly));
    const introduction = this.#frontText();
    const content = templates.fill("home", {
      heading: escapeHtml(title),
      introduction,
      hasReferenceHeading: cards.length > 0 && (introduction !== "" || map.guides.length > 0),
      guides: map.guides.length > 0 && { cards: this.#guideCards(map.guides) },
      cards,
      emptyHint: emptyHint(map.assemblies),
    });
    return this.#page(title, [], content, []);
  }

  entry(entry: Entry): string {
    const { map, introductions, templates } = this.site;
    const parts = map.parts.get(entry) ?? [];
    const listed = new Set(entry.listed);
    const staying = listingsOf(entry)
      .map((category) => ({
        ...category,
        entries: category.entries.filter((each) => listed.has(each) || !map.isMoved(each)),
      }))
      .filter(({ section, entries }) => section !== undefined || entries.length > 0);
    const hosted = parts.filter(({ path }) => path === this.path).flatMap(({ section }) => categoriesOf(section));
    const categories = [...staying, ...hosted].map((category, index) => this.#views.category(category, index));
    const documentation = this.#views.documentation(entry);
    const isHome = this.path === HOME;
    const headerPage = map.headerPages.get(entry);
    const introduction = documentation.hasHeadings
      ? ""
      : (introductions.get(entry) ?? (isHome ? this.#frontText() : ""));
    const sections = sectionsOn(entry);
    const guides = [
      ...this.#guideCards([...(isHome ? map.guides : []), ...sections.filter(isGuideOrPage)]),
      ...(headerPage === undefined ? [] : [this.#pageCard(headerPage, ABOUT, "")]),
    ];
    const cards = [
      ...sections.filter((section) => !isGuideOrPage(section)).map((section) => this.#card(section)),
      ...parts
        .filter(({ path }) => path !== this.path)
        .map(({ path, section }) => this.#pageCard(path, section.title, inventoryOf(section))),
    ];
    const isManual = entry.role === "assembly" && (guides.length > 0 || documentation.hasHeadings);
    const hasReference = cards.length + categories.length > 0;
    const moved = categoriesOf(entry).flatMap((category, index) => this.#views.moved(category, index));
    const groups = documentation.relations.memberGroups.map((group) => ({
      id: `-${group.kind}`,
      title: escapeHtml(group.title),
      links: [],
      lists: memberListsOf(group),
    }));
    const content = templates.fill("entry", {
      hasOwnHeading: introduction.includes("<h1"),
      introduction,
      isManual,
      hasReference,
      guides: guides.length > 0 && { cards: guides },
      kind: documentation.hasHeadings ? "" : escapeHtml(entry.kind),
      heading: breakable(mainTitleOf(entry) || qualifiedTitle(entry)),
      isDeprecated: entry.isDeprecated,
      details: this.#views.details(entry, 2),
      emptyHint: entry.role === "assembly" && emptyHint([entry]),
      cards,
      categories,
      groups,
      // Users' own templates know the first group by this name.
      inherited: groups.find(({ id }) => id === "-inherited")?.lists ?? [],
      moved,
      turn: this.#turn(entry),
    });
    const headings = [
      ...(documentation.hasHeadings ? headingsIn(documentation.summary) : []),
      ...(isManual && guides.length > 0 ? [{ id: "-guides", title: "Guides", links: [] }] : []),
      ...(isManual && hasReference ? [{ id: "-reference", title: "API reference", links: [] }] : []),
      // What belongs to no group or namespace would crowd out a manual's front page.
      ...(isManual ? categories.map((category) => ({ ...category, links: [] })) : categories),
      ...groups,
      ...(moved.length > 0 ? [{ id: "-index", title: "Index", links: [] }] : []),
    ];
    return this.#page(qualifiedTitle(entry), this.#trailTo(entry), content, headings);
  }

  /** The headers of an assembly that has a main page. */
  headers(assembly: Entry): string {
    const introduction = this.site.introductions.get(assembly) ?? "";
    const view = { heading: ABOUT, hasOwnHeading: introduction.includes("<h1"), introduction, isManual: true };
    return this.#page(ABOUT, [assembly], this.site.templates.fill("entry", view), []);
  }

  part({ section, parent }: PlacedPart): string {
    const { title } = section;
    const categories = categoriesOf(section).map((category, index) => this.#views.category(category, index));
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
      breadcrumbs: crumbs.map((outer) => this.#views.link(outer, outer.title)),
      contents: isWorthListing ? headings : [],
      // An author's heading may have the usual name.
      mainId: content.includes(' id="content"') ? "-content" : "content",
      hasMath: content.includes("<math"),
      content,
    });
  }

  #trailTo(entry: Entry): Entry[] {
    const trail: Entry[] = [];
    const { map } = this.site;
    for (let outer: Entry | undefined = entry; outer; outer = map.groupOf(outer) ?? outer.parent)
      if (map.pages.has(outer)) trail.unshift(outer);
    return trail;
  }

  /** For a home page without a text of its own: that of the guide `index`, or of the only main page. */
  #frontText(): string {
    const { readingOrder, assemblies } = this.site.map;
    const mains = assemblies.filter((assembly) => mainTitleOf(assembly) !== undefined);
    const front =
      readingOrder.find(({ construct }) => construct.attributes.path === "index") ??
      (mains.length === 1 ? mains[0] : undefined);
    return front ? proseHtml(this.#views.documentation(front).summary) : "";
  }

  /** The links to the topics before and after one. */
  #turn(entry: Entry): object[] {
    const { readingOrder } = this.site.map;
    const at = isGuideOrPage(entry) ? readingOrder.indexOf(entry) : -1;
    const link = (to: Entry | undefined, rel: string, label: string): object[] =>
      to ? [{ rel, label, href: escapeHtml(this.#views.hrefOf(to) ?? ""), title: escapeHtml(to.title) }] : [];
    return at < 0
      ? []
      : [...link(readingOrder[at - 1], "prev", "Previous"), ...link(readingOrder[at + 1], "next", "Next")];
  }

  /** A title without a text links to the guides below it. */
  #guideCards(guides: readonly Entry[]): object[] {
    const linksBelow = (guide: Entry): string[] =>
      topicsIn(guide).flatMap((child) =>
        this.#views.hrefOf(child) === undefined ? linksBelow(child) : [this.#views.link(child, child.title)],
      );
    return guides.map((guide) =>
      guide.blocks.length === 0
        ? { ...this.#card(guide), summary: linksBelow(guide).join(" · "), inventory: "" }
        : this.#card(guide),
    );
  }

  #card(entry: Entry): object {
    const groups = entry.role === "assembly" ? sectionsOn(entry) : topicsIn(entry);
    const names =
      groups
        .slice(0, 3)
        .map(({ title }) => title)
        .join(", ") + (groups.length > 3 ? ` and ${groups.length - 3} more` : "");
    const hosted = this.site.map.parts.get(entry)?.flatMap(({ section }) => section.children) ?? [];
    const summary = proseHtml(this.#views.documentation(entry).inBrief(false));
    return {
      link: this.#views.link(entry, qualifiedTitle(entry)),
      summary,
      inventory: escapeHtml(names || inventoryOf(entry) || inventoryOf({ ...entry, children: hosted })),
    };
  }

  #pageCard(path: string, title: string, inventory: string): object {
    return {
      link: linkHtml(hrefTo({ path, anchor: undefined }, this.path), breakable(title)),
      summary: "",
      inventory: escapeHtml(inventory),
    };
  }
}

/** The namespaces and sections that an entry's page shows as cards. */
function sectionsOn(entry: Entry): Entry[] {
  if (entry.role === "type") return [];
  if (entry.role === "assembly") return sectionsIn(entry).filter(({ parent }) => !parent || !isTopic(parent));
  return [...entry.children, ...entry.listed].filter(
    (child) => (child.role === "section" && !isSet(child)) || child.role === "namespace",
  );
}

const isGuideOrPage = (entry: Entry): boolean => isTopic(entry) && entry.kind !== "group";

/** The flag that would fill assemblies that all show nothing. */
function emptyHint(assemblies: readonly Entry[]): string {
  if (assemblies.some(({ children }) => children.length > 0)) return "";
  const views = viewsIn(assemblies.map(({ assembly }) => assembly));
  return views.length > 0 ? escapeHtml(`--view ${views.join(",")}`) : "";
}
