/** Fills the templates for the entries of one page. */
import type { RenderContext } from "../../../model/api.js";
import { Documentation } from "../outline/documentation.js";
import { isTopic } from "../outline/entry.js";
import {
  type Category,
  headingOf,
  inventoryOf,
  isWholeInTable,
  listedTitle,
  listingsOf,
  overloadSets,
  qualifiedTitle,
  sectionsIn,
} from "../outline/labels.js";
import type { Entry, Outline } from "../outline/outline.js";
import { anchorOf } from "../outline/places.js";
import { isPart, partHeading } from "../outline/split.js";
import { Targets } from "../outline/targets.js";
import { topicsIn } from "../outline/topics.js";
import type { Templates } from "../templates.js";
import { indentRest } from "./blocks.js";
import { type DetailsView, detailsView, summaryCell } from "./details.js";
import type { Layout, Page } from "./layouts.js";
import { MemberGroups } from "./member-groups.js";
import type { PageText } from "./page-text.js";
import { anchorMarkdown, codeSpan, linkMarkdown, textMarkdown } from "./serialise.js";

/** The most that a split page spends on keeping the anchors of the members that left it. */
const ROOM_FOR_ANCHORS = 250_000;

/** In the table of contents, a topic stands further in than the one that holds it. */
const indentOf = ({ parent }: Entry): string => (parent && isTopic(parent) ? `&emsp;${indentOf(parent)}` : "");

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
    const categories = listingsOf({ ...entry, children });
    const listed = new Set(entry.listed);
    const documentation = this.#documentation(entry);
    const members: Entry[] = [];
    const types: Entry[] = [];
    for (const { entries } of categories) {
      entries.forEach((each) => {
        if (listed.has(each)) return;
        if (this.page.anchors.has(each) && !isWholeInTable(each)) (each.role === "type" ? types : members).push(each);
      });
    }
    const groups = entry.role === "assembly" ? sectionsIn(entry) : [];
    const { anchor, h, heading } = this.#heading(entry, level);
    const view = {
      anchor,
      h,
      heading,
      details: detailsView(entry, documentation, Math.min(level, 5)),
      categories: [
        ...this.#subtopics(entry),
        ...(parts.length > 0 ? [this.#parts(parts)] : []),
        ...categories.map((each) => this.#category(each, entry, listed)),
      ],
      memberGroups: this.#memberGroups.viewOf(entry, documentation.relations.memberGroups),
      contents: groups.map((group) => ({
        link: indentOf(group) + this.#link(group, this.#titleOf(group)),
        summary: this.#summaryOf(group),
      })),
      isEmpty: entry.role === "assembly" && entry.children.length === 0 && !documentation.hasHeadings,
    };
    const template = entry.role === "assembly" || entry.role === "type" ? entry.role : "namespace";
    this.text.add(this.templates.fill(template, view));
    overloadSets(members).forEach((overloads) => this.text.add(this.#member(overloads, level + 1)));
    this.#pending.clear();
    // A nested type follows its outer type as an equal, or the headings would run out of levels.
    for (const type of types) this.write(type, entry.role === "type" ? level : level + 1);
    for (const group of groups) if (this.page.anchors.has(group)) this.write(group, level + 1);
  }

  /** The guides as a nested list, and then the assemblies that are on other pages. */
  writeIndex(assemblies: readonly Entry[]): void {
    const listOf = (entries: readonly Entry[]): string =>
      entries
        .map((entry) => {
          const inner = isTopic(entry) ? listOf(topicsIn(entry)) : "";
          return indentRest(`-   ${this.#link(entry, entry.title)}${inner && `\n${inner}`}`);
        })
        .join("\n");
    this.text.add(
      this.templates.fill("guides", { guides: listOf(this.outline.guides), assemblies: listOf(assemblies) }),
    );
  }

  #subtopics(entry: Entry): object[] {
    const rows = (isTopic(entry) ? topicsIn(entry) : []).map((topic) => ({
      link: this.#link(topic, topic.title),
      value: "",
      summary: this.#summaryOf(topic),
    }));
    return rows.length === 0 ? [] : [{ title: "Topics", anchor: "", details: false, hasValues: false, rows }];
  }

  #summaryOf(group: Entry): string {
    return summaryCell(group, this.#documentation(group), false) || textMarkdown(inventoryOf(group));
  }

  #category({ title, section, entries }: Category, holder: Entry, listed: ReadonlySet<Entry>): object {
    return {
      title: textMarkdown(title),
      anchor: section ? this.#anchor(section) : "",
      details: section ? this.#details(section) : false,
      hasValues: entries.some(
        ({ kind, construct }) => kind === "enumerator" && construct.attributes.value !== undefined,
      ),
      rows: entries.map((each) => (listed.has(each) ? this.#listedRow(each, holder) : this.#row(each))),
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

  /** A link to the place that a group's member would have in its namespace lands on its row there. */
  #listedRow(entry: Entry, holder: Entry): Record<string, string> {
    const hasLeft = holder.role === "namespace" && !this.page.anchors.has(entry);
    return {
      link: anchorMarkdown(hasLeft ? anchorOf(entry) : undefined) + this.#link(entry, qualifiedTitle(entry)),
      value: "",
      summary: summaryCell(entry, this.#documentation(entry), false),
    };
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
    const href = this.#targets.hrefOf(entry);
    return href === undefined ? textMarkdown(title) : linkMarkdown(title, href);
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
