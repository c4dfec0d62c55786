/** Fills the templates for the entries of one page. */
import type { RenderContext } from "../../../model/api.js";
import { Documentation } from "../outline/documentation.js";
import {
  type Category,
  categoriesOf,
  headingOf,
  inventoryOf,
  isWholeInTable,
  listedTitle,
  overloadSets,
  sectionsIn,
} from "../outline/labels.js";
import type { Entry, Outline } from "../outline/outline.js";
import { isPart, partHeading } from "../outline/split.js";
import { Targets } from "../outline/targets.js";
import type { Templates } from "../templates.js";
import { type DetailsView, detailsView, summaryCell } from "./details.js";
import type { Layout, Page } from "./layouts.js";
import { MemberGroups } from "./member-groups.js";
import type { PageText } from "./page-text.js";
import { anchorMarkdown, codeSpan, linkMarkdown, textMarkdown } from "./serialise.js";

/** The most that a split page spends on keeping the anchors of the members that left it. */
const ROOM_FOR_ANCHORS = 250_000;

export class PageWriter {
  readonly #memberGroups: MemberGroups;
  readonly #targets: Targets;
  /** Kept from an entry's row in a table until its own section, which share the work. */
  readonly #pending = new Map<Entry, Documentation>();

  constructor(
    private readonly page: Page,
    private readonly layout: Layout,
    private readonly outline: Outline,
    private readonly templates: Templates,
    private readonly context: RenderContext,
    private readonly text: PageText,
  ) {
    this.#targets = new Targets(outline, (entry) => layout.placeOf(entry, page), page.path, context);
    this.#memberGroups = new MemberGroups(this.#targets);
  }

  /** An entry and everything below it that is on this page. `level` is that of its heading. */
  write(entry: Entry, level: number): void {
    const parts = this.layout.partsOf(entry);
    const children = parts.length === 0 ? entry.children : entry.children.filter(({ role }) => role !== "member");
    const categories = categoriesOf({ ...entry, children });
    const documentation = this.#documentation(entry);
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
      details: detailsView(entry, documentation),
      categories: [
        ...(parts.length > 0 ? [this.#parts(parts)] : []),
        ...categories.map((each) => this.#category(each)),
      ],
      memberGroups: this.#memberGroups.viewOf(entry, documentation.relations.memberGroups),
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

  #category({ title, section, entries }: Category): object {
    return {
      title: textMarkdown(title),
      anchor: section ? this.#anchor(section) : "",
      details: section ? this.#details(section) : false,
      hasValues: entries.some(
        ({ kind, construct }) => kind === "enumerator" && construct.attributes.value !== undefined,
      ),
      rows: entries.map((each) => this.#row(each)),
    };
  }

  /** As a category, which every template shows. A link to a member's former place lands on the row of its part. */
  #parts(parts: readonly Entry[]): object {
    let room = ROOM_FOR_ANCHORS;
    const rows = parts.map((part) => {
      const anchors = part.children.map((member) => this.#anchor(member)).join("");
      room -= anchors.length;
      const link = (room >= 0 ? anchors : "") + this.#link(part, part.title);
      return { link, value: "", summary: textMarkdown(inventoryOf(part)) };
    });
    return { title: "Members", anchor: "", details: false, hasValues: false, rows };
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
    const own = entry.role === "namespace" ? `${this.#titleOf(entry)} ${entry.kind}` : headingOf(entry);
    const heading = isPart(entry) ? partHeading(entry) : own;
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
