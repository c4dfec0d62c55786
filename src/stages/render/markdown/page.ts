/** Fills the templates for the entries of one page. */
import type { RenderContext } from "../../../model/api.js";
import { Documentation } from "../outline/documentation.js";
import {
  categoriesOf,
  headingOf,
  inventoryOf,
  isWholeInTable,
  listedTitle,
  overloadSets,
  sectionsIn,
} from "../outline/labels.js";
import type { Entry, Outline } from "../outline/outline.js";
import { Targets } from "../outline/targets.js";
import type { Templates } from "../templates.js";
import { type DetailsView, detailsView, summaryCell } from "./details.js";
import type { Layout, Page } from "./layouts.js";
import type { PageText } from "./page-text.js";
import { anchorMarkdown, codeSpan, linkMarkdown, textMarkdown } from "./serialise.js";

export class PageWriter {
  readonly #targets: Targets;
  /** Kept from an entry's row in a table until its own section, which share the work. */
  readonly #pending = new Map<Entry, Documentation>();

  constructor(
    private readonly page: Page,
    layout: Layout,
    private readonly outline: Outline,
    private readonly templates: Templates,
    private readonly context: RenderContext,
    private readonly text: PageText,
  ) {
    this.#targets = new Targets(outline, (entry) => layout.placeOf(entry, page), page.path, context);
  }

  /** An entry and everything below it that is on this page. `level` is that of its heading. */
  write(entry: Entry, level: number): void {
    const categories = categoriesOf(entry);
    const members: Entry[] = [];
    const types: Entry[] = [];
    for (const { entries } of categories) {
      entries.forEach((each) => {
        if (this.page.anchors.has(each) && !isWholeInTable(each)) (each.role === "type" ? types : members).push(each);
      });
    }
    const groups = entry.role === "assembly" ? sectionsIn(entry) : [];
    const { anchor, h, heading } = this.#heading(entry, level);
    const view = {
      anchor,
      h,
      heading,
      details: this.#details(entry),
      categories: categories.map(({ title, section, entries }) => ({
        title: textMarkdown(title),
        anchor: section ? this.#anchor(section) : "",
        details: section ? this.#details(section) : false,
        hasValues: entries.some(
          ({ kind, construct }) => kind === "enumerator" && construct.attributes.value !== undefined,
        ),
        rows: entries.map((each) => this.#row(each)),
      })),
      contents: groups.map((group) => ({
        link: this.#link(group, this.#titleOf(group)),
        summary: summaryCell(group, this.#documentation(group), false) || textMarkdown(inventoryOf(group)),
      })),
      isEmpty: entry.role === "assembly" && entry.children.length === 0,
    };
    const template = entry.role === "assembly" || entry.role === "type" ? entry.role : "namespace";
    this.text.add(this.templates.fill(template, view));
    overloadSets(members).forEach((overloads) => this.text.add(this.#member(overloads, level + 1)));
    this.#pending.clear();
    // A nested type follows its outer type as an equal, or the headings would run out of levels.
    for (const type of types) this.write(type, entry.role === "type" ? level : level + 1);
    for (const group of groups) if (this.page.anchors.has(group)) this.write(group, level + 1);
  }

  #member(overloads: [Entry, ...Entry[]], level: number): string {
    const isOverloaded = overloads.length > 1;
    const { anchor, h, heading } = this.#heading(overloads[0], level);
    return this.templates.fill("member", {
      h,
      heading,
      anchor: isOverloaded ? "" : anchor,
      isOverloaded,
      overloads: overloads.map((entry) => ({
        anchor: isOverloaded ? this.#anchor(entry) : anchor,
        title: textMarkdown(listedTitle(entry)),
        details: this.#details(entry),
      })),
    });
  }

  #row(entry: Entry): Record<string, string> {
    const isWhole = isWholeInTable(entry);
    const { value = "" } = entry.construct.attributes;
    const documentation = this.#documentation(entry);
    if (!isWhole) this.#pending.set(entry, documentation);
    return {
      link: isWhole ? this.#anchor(entry) + codeSpan(entry.title, true) : this.#link(entry, listedTitle(entry)),
      value: value && codeSpan(value, true),
      summary: summaryCell(entry, documentation, isWhole),
    };
  }

  #heading(entry: Entry, level: number): { anchor: string; h: string; heading: string } {
    const heading = entry.role === "namespace" ? `${this.#titleOf(entry)} ${entry.kind}` : headingOf(entry);
    return { anchor: this.#anchor(entry), h: "#".repeat(Math.min(level, 5)), heading: textMarkdown(heading) };
  }

  #titleOf(group: Entry): string {
    const { rootNamespace } = this.context.options;
    if (group.role !== "namespace") return headingOf(group);
    return rootNamespace && group.title.startsWith(`${rootNamespace}.`)
      ? group.title.slice(rootNamespace.length + 1)
      : group.title;
  }

  #link(entry: Entry, title: string): string {
    return linkMarkdown(title, this.#targets.hrefOf(entry) ?? "");
  }

  #anchor(entry: Entry): string {
    return anchorMarkdown(this.page.anchors.get(entry)) + anchorMarkdown(this.page.furtherAnchors.get(entry));
  }

  #details(entry: Entry): DetailsView {
    return detailsView(entry, this.#pending.get(entry) ?? this.#documentation(entry));
  }

  #documentation(entry: Entry): Documentation {
    return new Documentation(entry, this.outline, this.#targets, this.context.options.codeLanguage);
  }
}
