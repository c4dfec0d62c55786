/** The views of entries as one page shows them: as links, as rows of a table and in full. */
import type { PageContext } from "../context.js";
import { Documentation } from "../outline/documentation.js";
import { type Category, isWholeInTable, listedTitle, overloadName, overloadSets } from "../outline/labels.js";
import type { Entry, Outline } from "../outline/outline.js";
import { Targets } from "../outline/targets.js";
import type { Heading } from "./contents.js";
import { detailsOf } from "./details.js";
import { breakable, escapeHtml, linkHtml } from "./escape.js";
import { proseHtml } from "./prose.js";
import type { SiteMap } from "./site-map.js";

const headingId = (title: string, index: number): string => `-${title.toLowerCase().replace(/\W+/g, "-") || index}`;

type Overloads = [Entry, ...Entry[]];

/** A member's title without its parameters, which its own article shows. */
function nameOf(entry: Entry): string {
  return listedTitle(entry.role === "member" ? { ...entry, title: overloadName(entry) } : entry);
}

export class EntryViews {
  readonly #targets: Targets;

  constructor(
    private readonly outline: Outline,
    private readonly map: SiteMap,
    private readonly context: PageContext,
    private readonly path: string,
  ) {
    this.#targets = new Targets(outline, map.placeOf, path, context);
  }

  hrefOf(entry: Entry): string | undefined {
    return this.#targets.hrefOf(entry);
  }

  /** The members that stand on other pages keep their anchors here, on links that lead there. */
  moved({ title, entries }: Category, index: number): object[] {
    const links = entries
      .filter((entry) => this.map.isMoved(entry))
      .map((entry) => ({
        id: this.#anchor(entry),
        href: escapeHtml(this.#targets.hrefOf(entry) ?? ""),
        title: escapeHtml(entry.title),
      }));
    const wholeId = links.length === entries.length && headingId(title, index);
    return links.length > 0 ? [{ wholeId, title: escapeHtml(title), count: links.length, links }] : [];
  }

  category({ title, section, entries }: Category, index: number): Heading & Record<string, unknown> {
    // The overloads of a name may be in different groups.
    const sets = overloadSets(entries).flatMap((set) =>
      [true, false].flatMap((isHere) => overloadSets(set.filter((entry) => this.#isHere(entry) === isHere))),
    );
    const articles = sets.filter(([first]) => first.role === "member" && this.#isHere(first) && !isWholeInTable(first));
    return {
      id: section ? this.#anchor(section) : headingId(title, index),
      title: escapeHtml(title),
      links: articles.map(([first]) => this.link(first, nameOf(first))),
      details: section ? this.details(section, 3) : false,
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
      details: this.details(member, isOverload ? 5 : 4),
    }));
  }

  #row(set: Overloads): object {
    const [entry] = set;
    const isWhole = isWholeInTable(entry) && this.#isHere(entry);
    const { value } = entry.construct.attributes;
    const described = set.find((each) => !each.isDeprecated && each.blocks.some(({ name }) => name === "brief"));
    return {
      id: isWhole ? this.#anchor(entry) : "",
      link: isWhole ? breakable(entry.title) : this.link(entry, nameOf(entry)),
      overloadCount: set.length > 1 && set.length,
      value: entry.kind === "enumerator" ? escapeHtml(value ?? "") : "",
      isDeprecated: set.every(({ isDeprecated }) => isDeprecated),
      summary: proseHtml(this.documentation(described ?? entry).inBrief(isWhole)),
    };
  }

  details(entry: Entry, level: number): object {
    return detailsOf(entry, this.documentation(entry), this.#targets, level);
  }

  link(entry: Entry, title: string): string {
    return linkHtml(this.#targets.hrefOf(entry), breakable(title));
  }

  /** A page may also list what is documented on another. */
  #isHere(entry: Entry): boolean {
    return this.map.placeOf(entry)?.path === this.path;
  }

  #anchor(entry: Entry): string {
    return escapeHtml(this.map.placeOf(entry)?.anchor ?? "");
  }

  documentation(entry: Entry): Documentation {
    return new Documentation(entry, this.outline, this.#targets, this.context.options.codeLanguage);
  }
}
