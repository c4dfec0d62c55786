/** The core vocabulary of prose as an mdast tree, from which pages are serialised. */
import type { BlockContent, Heading, PhrasingContent } from "mdast";
import { type Attributes, type Element, type Node, element, isBlank, textOf } from "../../../model/tree.js";
import { isSafeUrl } from "../../../model/urls.js";
import { BLOCKS } from "../../../model/vocabulary.js";
import { Flow } from "./flow.js";
import { asPhrasing, listBlocks, partsOf } from "./lists.js";

/** What an ID leads to. */
export interface Target {
  title: string;
  /** Undefined if there is no page to link to. */
  href: string | undefined;
}

export interface ProseContext {
  /** `manner` is the attributes of the `ref`. */
  target(id: string, manner?: Attributes): Target;
  /** The name that a heading or an anchor has on the page. */
  anchor(spot: Element): string | undefined;
  /** The address of an image's copy, if it is embedded. */
  image(image: Element): string | undefined;
  /** Only a topic has real headings. Elsewhere they would break the page's outline. */
  hasHeadings: boolean;
  /** For code that names no language of its own. */
  language: string | undefined;
}

type Wrap = (content: PhrasingContent[]) => PhrasingContent[];

const inHtml =
  (tag: string): Wrap =>
  (content) => [{ type: "html", value: `<${tag}>` }, ...content, { type: "html", value: `</${tag}>` }];

const MARKS = new Map<string, Wrap>([
  ["b", (children) => [{ type: "strong", children }]],
  ["i", (children) => [{ type: "emphasis", children }]],
  ["u", inHtml("ins")],
  ["s", inHtml("del")],
  ["sub", inHtml("sub")],
  ["sup", inHtml("sup")],
]);

/** Those that stand apart from the text around them, and have no look of their own. */
const PARAGRAPHS = new Set([...BLOCKS, "para", "item", "listheader", "term", "description"]);
const ONE_WORD = /^\S+$/;
/** A return can be written as `&#13;`, and ends a line of Markdown too. */
const LINE_END = /\r\n?|\n/;

const LANGUAGE_NAMES = new Map([
  ["c#", "csharp"],
  ["cs", "csharp"],
  ["c++", "cpp"],
  ["f#", "fsharp"],
  ["vb.net", "vb"],
]);

export function toBlocks(nodes: readonly Node[], context: ProseContext, isInLink = false): BlockContent[] {
  const flow = new Flow(isInLink);
  addAll(nodes, flow, context);
  return flow.finish();
}

/** A link, or the title in code font where there is no page for it. */
export function targetNode({ title, href }: Target): PhrasingContent {
  return href === undefined
    ? { type: "inlineCode", value: title }
    : { type: "link", url: href, children: [{ type: "text", value: title }] };
}

function codeBlock(code: string, language: string | undefined, byDefault?: string): BlockContent {
  const value = code.includes("\r") ? code.split(LINE_END).join("\n") : code;
  if (language === undefined) return { type: "code", lang: byDefault || null, value };
  const name = language.trim().toLowerCase();
  return { type: "code", lang: (LANGUAGE_NAMES.get(name) ?? name).replace(/[^\w#+.-]/g, "") || null, value };
}

function addAll(nodes: readonly Node[], flow: Flow, context: ProseContext): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (node.type === "text") flow.text(node.value);
    else if (node.attributes.inline && isInSentence(nodes[index - 1], nodes[index + 1])) addCode(node, flow);
    else add(node, flow, context);
  }
}

/** A one-line `code` is a span if a sentence runs on around it, and a block if one merely leads up to it. */
function isInSentence(before: Node | undefined, after: Node | undefined): boolean {
  const textBefore = before?.type === "text" ? before.value.slice(before.value.lastIndexOf("\n") + 1).trim() : "";
  const textAfter = after?.type === "text" ? (after.value.split("\n", 1)[0] ?? "").trim() : "";
  return textAfter !== "" || /[^.:]$/.test(textBefore);
}

function addCode(node: Element, flow: Flow): void {
  const written = textOf(node);
  if (ONE_WORD.test(written)) return flow.inline({ type: "inlineCode", value: written });
  const value = written
    .trim()
    .split(LINE_END)
    .map((line) => line.trim())
    .join(" ");
  if (/^\s/.test(written)) flow.space();
  if (value !== "") flow.inline({ type: "inlineCode", value });
  if (/\s/.test(written.slice(-1))) flow.space();
}

function add(node: Element, flow: Flow, context: ProseContext): void {
  const { name, attributes, children } = node;
  if (node.data) return addAll(children, flow, context);
  switch (name) {
    case "c":
      return addCode(node, flow);
    case "br":
      return flow.lineBreak();
    case "ref":
      return addReference(node, flow, context);
    case "image": {
      const { alt = "" } = attributes;
      const src = context.image(node) ?? attributes.src ?? "";
      return isSafeUrl(src) ? flow.inline({ type: "image", url: src, alt }) : flow.text(alt);
    }
    case "code":
      return isBlank(children) ? undefined : flow.block(codeBlock(textOf(node), attributes.language, context.language));
    case "rule":
      return flow.block({ type: "thematicBreak" });
    case "list":
      return addList(node, flow, context);
    case "quote":
      return flow.block({ type: "blockquote", children: toBlocks(children, context, flow.isInLink) });
    case "note":
      return flow.block({
        type: "blockquote",
        ...(attributes.type !== undefined && { data: { alert: attributes.type } }),
        children: toBlocks([element("heading", {}, attributes.title ?? "Note"), ...children], context, flow.isInLink),
      });
    case "example":
      return addAll(
        [element("heading", {}, attributes.title ?? "Example"), element("para", {}, children)],
        flow,
        context,
      );
    case "heading":
      return addHeading(node, flow, context);
    case "anchor": {
      const anchor = context.anchor(node);
      return anchor === undefined ? undefined : flow.inline({ type: "anchor", name: anchor });
    }
    case "math": {
      const value = textOf(node).trim();
      if (value === "") return;
      return attributes.display ? flow.block({ type: "math", value }) : flow.inline({ type: "inlineMath", value });
    }
    case "tabs":
      return flow.block({
        type: "tabs",
        children: partsOf(node, "tab").map((tab) => ({
          type: "tab",
          title: tab.attributes.title ?? "",
          children: toBlocks(tab.children, context, flow.isInLink),
        })),
      });
    case "tab":
      return add(element("tabs", {}, node), flow, context);
    case "inherited": {
      const source =
        attributes.target === undefined ? element("c", {}, attributes.name ?? "") : element("ref", attributes);
      return addAll(element("para", {}, [" Inherited from ", source, ". "]).children, flow, context);
    }
    default: {
      const mark = MARKS.get(name);
      if (mark) return addWrapped(children, mark, flow.isInLink, flow, context);
      const isBlock = PARAGRAPHS.has(name);
      if (isBlock) flow.endParagraph();
      addAll(children, flow, context);
      if (isBlock) flow.endParagraph();
    }
  }
}

function addHeading(heading: Element, flow: Flow, context: ProseContext): void {
  const { attributes, children } = heading;
  if (!context.hasHeadings || !/^[1-6]$/.test(attributes.level ?? ""))
    return add(element("para", {}, [element("anchor", attributes), element("b", {}, children)]), flow, context);
  flow.block({
    type: "heading",
    depth: Math.min(Number(attributes.level) + 1, 6) as Heading["depth"],
    data: { anchor: context.anchor(heading) },
    children: asPhrasing(toBlocks(children, context, flow.isInLink)),
  });
}

function addList(list: Element, flow: Flow, context: ProseContext): void {
  for (const block of listBlocks(list, (nodes) => toBlocks(nodes, context, flow.isInLink))) flow.block(block);
}

function addReference({ attributes, children }: Element, flow: Flow, context: ProseContext): void {
  const { target, href } = attributes;
  const found = target === undefined ? { title: href ?? "", href } : context.target(target, attributes);
  const url = flow.isInLink || (target === undefined && !isSafeUrl(href ?? "")) ? undefined : found.href;
  if (isBlank(children)) {
    if (found.title !== "") flow.inline(targetNode({ title: found.title, href: url }));
  } else if (url === undefined) addAll(children, flow, context);
  else addWrapped(children, (content) => [{ type: "link", url, children: content }], true, flow, context);
}

/** Markdown's marks cannot hold blocks or start with a space, so the mark goes around each paragraph's words. */
function addWrapped(children: readonly Node[], wrap: Wrap, isInLink: boolean, flow: Flow, context: ProseContext): void {
  const inner = new Flow(isInLink);
  addAll(children, inner, context);
  if (inner.startsWithSpace) flow.space();
  inner.finish().forEach((block, index) => {
    if (block.type !== "paragraph") return flow.block(block);
    if (index > 0) flow.endParagraph();
    for (const node of wrap(block.children)) flow.inline(node);
  });
  if (inner.endsWithSpace) flow.space();
}
