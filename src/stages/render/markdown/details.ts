/** What the `details` template shows of one entry. Every string is finished Markdown. */
import type { PhrasingContent } from "mdast";
import type { Documentation, Item } from "../outline/documentation.js";
import type { Entry } from "../outline/outline.js";
import { type Target, targetNode } from "../prose/to-mdast.js";
import { blockMarkdown, indentRest, nestedMarkdown, quoteRest, topicMarkdown } from "./blocks.js";
import { SEPARATOR } from "./portable.js";
import { cellMarkdown, codeSpan, fenceMarkdown, inlineMarkdown, textMarkdown } from "./serialise.js";

/** One item of a list of parameters, results or exceptions. */
interface ItemView {
  name: string;
  type: string;
  direction: string;
  /** Whether it has a name or a type. */
  isLabelled: boolean;
  /** Whether its text goes on below its first line, which must then start four columns in as well. */
  hasBlocks: boolean;
  /** Indented to stay within the item. */
  text: string;
}

/** Mustache looks a missing key up in the enclosing view, so each is always there. */
export interface DetailsView {
  deprecated: { text: string } | false;
  summary: string;
  signature: string;
  facts: { label: string; text: string }[];
  typeParameters: ItemView[];
  parameters: ItemView[];
  returns: ItemView[];
  value: ItemView[];
  exceptions: ItemView[];
  remarks: string;
  examples: string;
  notes: string;
  seeAlso: string[];
}

/** Python-Markdown joins two quotes that only a blank line parts. */
function withQuotesApart(view: DetailsView): DetailsView {
  const { deprecated, summary, signature, remarks, notes, facts } = view;
  const lists = [facts, view.typeParameters, view.parameters, view.returns, view.value, view.exceptions];
  const after = (before: string, text: string): string =>
    text.startsWith(">") && before.startsWith(">", before.lastIndexOf("\n") + 1) ? `${SEPARATOR}\n\n${text}` : text;
  const top = deprecated ? ">" : "";
  const beforeNotes = remarks || (lists.some(({ length }) => length > 0) ? "" : signature || summary || top);
  return { ...view, summary: after(top, summary), notes: after(beforeNotes, notes) };
}

/** For a table of members. */
export function summaryCell(entry: Entry, documentation: Documentation, isWhole: boolean): string {
  return `${entry.isDeprecated ? "**Deprecated.** " : ""}${cellMarkdown(documentation.inBrief(isWhole))}`.trim();
}

/** `level` is that of the entry's heading. */
export function detailsView(entry: Entry, documentation: Documentation, level = 1): DetailsView {
  const { signature, language } = documentation;
  const view: DetailsView = {
    deprecated: entry.isDeprecated && {
      text: quoteRest(nestedMarkdown(documentation.deprecation)),
    },
    summary: documentation.hasHeadings
      ? topicMarkdown(documentation.summary, level)
      : blockMarkdown(documentation.summary),
    signature: signature && fenceMarkdown(signature, language),
    facts: factsOf(entry, documentation),
    typeParameters: documentation.typeParameters.map(itemView),
    parameters: documentation.parameters.map(itemView),
    returns: documentation.returns.map(itemView),
    value: documentation.value.map(itemView),
    exceptions: documentation.exceptions.map(itemView),
    remarks: blockMarkdown(documentation.remarks),
    examples: blockMarkdown(documentation.examples),
    notes: blockMarkdown(documentation.notes),
    seeAlso: documentation.seeAlso.map(inlineMarkdown),
  };
  return view.notes !== "" || view.deprecated ? withQuotesApart(view) : view;
}

/** The same few types stand all over a page, and `Targets` gives each as the same nodes. */
const knownTypes = new WeakMap<PhrasingContent[], string>();

function typeMarkdown(type: PhrasingContent[]): string {
  let markdown = knownTypes.get(type);
  if (markdown === undefined) knownTypes.set(type, (markdown = inlineMarkdown(type)));
  return markdown;
}

function itemView({ name, type, direction, text: blocks }: Item): ItemView {
  const text = nestedMarkdown(blocks);
  const hasBlocks = blocks.length > 1 || (blocks.length === 1 && blocks[0]?.type !== "paragraph");
  return {
    name: name && codeSpan(name, false),
    type: typeMarkdown(type),
    direction: direction && textMarkdown(direction),
    isLabelled: name !== "" || type.length > 0,
    hasBlocks,
    // Without a blank line, Python-Markdown takes the next item for more of this one's last block.
    text: hasBlocks ? `${indentRest(text)}\n` : text,
  };
}

const UNRELATED = { lineages: [], interfaces: [], derived: [] };

function factsOf(entry: Entry, documentation: Documentation): DetailsView["facts"] {
  const { requires, source, facts: stated } = documentation;
  const { lineages, interfaces, derived } = entry.role === "member" ? UNRELATED : documentation.relations;
  if (!source && lineages.length + interfaces.length + derived.length + requires.length + stated.length === 0)
    return [];
  const links = (targets: Target[], separator = ", "): string =>
    targets.map((target) => inlineMarkdown([targetNode(target)])).join(separator);
  const facts = [
    ...stated.map(([label, text]) => ({ label, text: codeSpan(text, false) })),
    {
      label: "Inheritance",
      text: lineages.map((line) => `${links(line, " → ")} → ${textMarkdown(entry.title)}`).join("<br />"),
    },
    { label: "Implements", text: links(interfaces) },
    { label: "Derived", text: links(derived) },
    { label: "Requires", text: requires.map((line) => inlineMarkdown(line)).join(", ") },
    { label: "Source", text: links(source ? [source] : []) },
  ];
  return facts.filter(({ text }) => text !== "");
}
