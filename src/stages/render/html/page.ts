/** Fills the templates for one page of the site. Every string in a view is finished HTML. */
import type { BlockContent, PhrasingContent } from "mdast";
import type { PageContext } from "../context.js";
import { Documentation, type Item } from "../outline/documentation.js";
import {
  type Category,
  categoriesOf,
  inventoryOf,
  isWholeInTable,
  listedTitle,
  qualifiedTitle,
  sectionsIn,
} from "../outline/labels.js";
import type { Entry, Outline } from "../outline/outline.js";
import { Targets } from "../outline/targets.js";
import type { Target } from "../prose/to-mdast.js";
import type { Templates } from "../templates.js";
import { escapeHtml, linkHtml } from "./escape.js";
import { inheritancePicture, inheritedMembers } from "./hierarchy.js";
import { signatureHtml } from "./highlight.js";
import { proseHtml } from "./prose.js";
import { HOME, type SiteMap, addressOf } from "./site-map.js";

export interface Site {
  title: string;
  outline: Outline;
  map: SiteMap;
  templates: Templates;
  context: PageContext;
  /** An assembly's headers, as HTML for its page. */
  introductions: ReadonlyMap<Entry, string>;
}

const targetHtml = ({ title, href }: Target): string => linkHtml(href, escapeHtml(title));

/** Long names may break where their parts meet. */
const breakable = (title: string): string => escapeHtml(title).replace(/(\.|::|\(|&lt;|_(?=\w))/g, "$1<wbr>");

function addsTo(signature: string, { name, type, text }: Item): boolean {
  const squeezed = (code: string): string => code.replace(/\s/g, "");
  const typeName = squeezed(type.map(wordsIn).join(""));
  return text.length > 0 || !signature.includes(name) || !squeezed(signature).includes(typeName);
}

function wordsIn(node: PhrasingContent): string {
  return "value" in node ? node.value : "children" in node ? node.children.map(wordsIn).join("") : "";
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
    const cards = this.site.map.assemblies.map((assembly) => this.#card(assembly));
    return this.#page(undefined, this.site.templates.fill("home", { heading: escapeHtml(this.site.title), cards }), []);
  }

  entry(entry: Entry): string {
    const documentation = this.#documentation(entry);
    const categories = categoriesOf(entry).map((category, index) => this.#category(category, index));
    const introduction = this.site.introductions.get(entry) ?? "";
    const groups =
      entry.role === "assembly"
        ? sectionsIn(entry)
        : entry.role === "type"
          ? []
          : entry.children.filter(({ role }) => role === "section");
    const inherited = entry.role === "type" ? inheritedMembers(entry, this.site.outline) : [];
    const content = this.site.templates.fill("entry", {
      hasOwnHeading: introduction.includes("<h1"),
      introduction,
      kind: escapeHtml(entry.kind),
      heading: breakable(qualifiedTitle(entry)),
      isDeprecated: entry.isDeprecated,
      details: this.#details(entry, 2),
      picture: inheritancePicture(
        documentation.bases,
        entry.title,
        entry.kind === "interface" ? [] : documentation.derived,
      ),
      cards: groups.map((group) => this.#card(group)),
      categories,
      inherited: inherited.map(({ base, members }) => ({
        base: escapeHtml(qualifiedTitle(base)),
        count: members.length,
        links: members.map((member) => this.#link(member, member.title)),
      })),
    });
    const contents = categories.map(({ id, title }) => ({ id, title }));
    return this.#page(
      entry,
      content,
      inherited.length > 0 ? [...contents, { id: "-inherited", title: "Inherited members" }] : contents,
    );
  }

  #page(entry: Entry | undefined, content: string, contents: { id: string; title: string }[]): string {
    const { title, map, templates } = this.site;
    const trail: Entry[] = [];
    for (let outer = entry?.parent; outer; outer = outer.parent) if (map.pages.has(outer)) trail.unshift(outer);
    const address = (each: Entry): string => addressOf(map.pages.get(each) ?? HOME);
    return templates.fill("page", {
      title: escapeHtml(entry && this.path !== HOME ? `${qualifiedTitle(entry)} · ${title}` : title),
      site: escapeHtml(title),
      root: "../".repeat(this.path.split("/").length - 1),
      trail: escapeHtml(JSON.stringify([...trail, ...(entry ? [entry] : [])].map(address))),
      breadcrumbs: trail.map((outer) => this.#link(outer, outer.title)),
      contents: contents.length > 1 ? contents : [],
      content,
    });
  }

  #card(entry: Entry): object {
    const groups = entry.role === "assembly" ? sectionsIn(entry) : [];
    const names =
      groups
        .slice(0, 3)
        .map(({ title }) => title)
        .join(", ") + (groups.length > 3 ? ` and ${groups.length - 3} more` : "");
    const summary = proseHtml(this.#documentation(entry).inBrief(false));
    return {
      link: this.#link(entry, qualifiedTitle(entry)),
      summary,
      inventory: escapeHtml(names || inventoryOf(entry)),
    };
  }

  /** The IDs of a page's own parts start with a hyphen, as no entry's anchor does. */
  #category(
    { title, section, entries }: Category,
    index: number,
  ): { id: string; title: string } & Record<string, unknown> {
    const members = entries.filter((entry) => entry.role === "member" && !isWholeInTable(entry));
    return {
      id: section ? this.#anchor(section) : `-${title.toLowerCase().replace(/\W+/g, "-") || index}`,
      title: escapeHtml(title),
      details: section ? this.#details(section, 3) : false,
      // A table would only repeat a lone member.
      rows: (members.length === 1 && entries.length === 1 ? [] : entries).map((entry) => this.#row(entry)),
      members: members.map((member) => ({
        id: this.#anchor(member),
        href: escapeHtml(this.#targets.hrefOf(member) ?? ""),
        title: breakable(listedTitle(member)),
        isDeprecated: member.isDeprecated,
        details: this.#details(member, 4),
      })),
    };
  }

  #row(entry: Entry): object {
    const isWhole = isWholeInTable(entry);
    const { value } = entry.construct.attributes;
    return {
      id: isWhole ? this.#anchor(entry) : "",
      link: isWhole ? breakable(entry.title) : this.#link(entry, listedTitle(entry)),
      value: entry.kind === "enumerator" ? escapeHtml(value ?? "") : "",
      isDeprecated: entry.isDeprecated,
      summary: proseHtml(this.#documentation(entry).inBrief(isWhole)),
    };
  }

  /** `level` is that of the headings within. */
  #details(entry: Entry, level: number): object {
    const documentation = this.#documentation(entry);
    const { signature, language, source } = documentation;
    const item = ({ name, type, direction, text }: Item): object => ({
      name: escapeHtml(name),
      type: proseHtml(type),
      direction: escapeHtml(direction),
      text: proseHtml(text),
    });
    const lists = {
      "Type parameters": documentation.typeParameters,
      Parameters: documentation.parameters,
      Returns: documentation.returns,
      Value: documentation.value,
      Exceptions: documentation.exceptions,
    };
    const texts: Record<string, BlockContent[]> = {
      Remarks: documentation.remarks,
      "": documentation.notes,
      Examples: documentation.examples,
    };
    const facts = {
      ...Object.fromEntries(documentation.facts.map(([label, text]) => [label, [`<code>${escapeHtml(text)}</code>`]])),
      Implements: documentation.interfaces.map(targetHtml),
      [entry.kind === "interface" ? "Implemented by" : "Derived"]: documentation.derived.map(targetHtml),
      Requires: documentation.requires.map(proseHtml),
      Source: source ? [targetHtml(source)] : [],
    };
    const present = <T>(parts: Record<string, T[]>): [string, T[]][] =>
      Object.entries(parts).filter(([, list]) => list.length > 0);
    return {
      level,
      deprecated: entry.isDeprecated && { text: proseHtml(documentation.deprecation) },
      summary: proseHtml(documentation.summary),
      signature:
        signature &&
        signatureHtml(
          this.#targets.inCode(signature, entry),
          language,
          entry.construct.attributes.name ?? "",
          lists.Parameters.map(({ name }) => name),
        ),
      facts: present(facts).map(([label, links]) => ({ label, links, count: links.length, isLong: links.length > 12 })),
      // The signature links its types already, so a list without words would only repeat it.
      lists: present(lists)
        .filter(
          ([label, items]) =>
            label === "Exceptions" || signature === "" || items.some((each) => addsTo(signature, each)),
        )
        .map(([label, items]) => ({ label, items: items.map(item) })),
      texts: present(texts).map(([label, blocks]) => ({ label, text: proseHtml(blocks) })),
      seeAlso: documentation.seeAlso.map(proseHtml),
    };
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
