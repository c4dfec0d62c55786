/** Turns Markdown into written tags. */
import type { Definition, Nodes, Paragraph, Resource } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { type Attributes, type Content, type Node, type Origin, element, writtenTag } from "../../../src/plugin.js";
import type { TextLine } from "../syntax/blocks.js";
import { originOf } from "./fields.js";

const PLAIN_TAGS = new Map(
  Object.entries({
    strong: "b",
    emphasis: "i",
    blockquote: "blockquote",
    listItem: "item",
    break: "br",
    thematicBreak: "hr",
    heading: "heading",
  }),
);
const TABLE_RULE = /^(?=.*\|)(?=.*-)[ |:-]+$/;
const MAX_DEPTH = 40;
/** Indentation past 160 columns. The parser takes cubic time over lists that nest ever deeper. */
const DEEP_INDENT = /^( {160}) +/gm;

export function markdownTags(lines: readonly TextLine[]): Node[] {
  const source = dedented(lines).join("\n").replace(DEEP_INDENT, "$1");
  const root = fromMarkdown(source);
  const definitions = definitionsIn(root);
  const sourceOf = ({ position }: Nodes): string => source.slice(position?.start.offset, position?.end.offset);

  function convert(node: Nodes, depth: number): Content {
    if (depth > MAX_DEPTH) return sourceOf(node);
    const data = originOf(lines[(node.position?.start.line ?? 1) - 1] ?? { text: "", line: 1 });
    const inside = (): Content => ("children" in node ? node.children.map((child) => convert(child, depth + 1)) : []);
    const tag = (name: string, attributes: Attributes = {}, content = inside()): Node =>
      writtenTag(name, { ...data }, attributes, content);
    // Pages have no tooltips. In a tag of its own, a title's full stop does not end the summary.
    const titled = (made: Node, target: Resource | undefined): Content =>
      target?.title ? [made, " ", tag("span", {}, `(${target.title})`)] : made;
    switch (node.type) {
      case "text":
      case "html":
        return node.value;
      case "paragraph":
        return table(node, tag, data) ?? tag("para");
      case "inlineCode":
        return tag("c", {}, node.value);
      case "code":
        return tag("code", { lang: node.lang ?? undefined }, `\n${node.value}\n`);
      case "list":
        return tag("list", node.ordered ? { type: "number", start: String(node.start ?? 1) } : { type: "bullet" });
      case "link":
      case "linkReference": {
        const target = node.type === "link" ? node : definitions.get(node.identifier);
        return titled(tag("a", { href: target?.url }), target);
      }
      case "image":
      case "imageReference": {
        const target = node.type === "image" ? node : definitions.get(node.identifier);
        return titled(tag("img", { src: target?.url, alt: node.alt ?? "" }), target);
      }
      case "definition":
        return definitions.get(node.identifier) === node ? [] : tag("para", {}, sourceOf(node));
      default: {
        const name = PLAIN_TAGS.get(node.type);
        return name === undefined ? inside() : tag(name);
      }
    }
  }

  /** CommonMark has no tables, so one arrives as a paragraph. */
  function table(
    paragraph: Paragraph,
    tag: (name: string, attributes: Attributes, content: Content) => Node,
    at: Origin,
  ): Node | undefined {
    const [head = "", rule = "", ...rows] = sourceOf(paragraph).split("\n");
    if (!TABLE_RULE.test(rule)) return undefined;
    const cell = (text: string): Content => {
      const value = text.trim().replaceAll("\\|", "|");
      const [first] = markdownTags([{ text: value, line: at.line }]);
      return first?.type === "element" && first.name === "para" ? first.children : value;
    };
    const row = (text: string, name: string): Node =>
      tag(
        "tr",
        {},
        text
          .trim()
          .replace(/^\||(?<!\\)\|$/g, "")
          .split(/(?<!\\)\|/)
          .map((each) => tag(name, {}, cell(each))),
      );
    return tag("table", {}, [row(head, "th"), rows.map((text) => row(text, "td"))]);
  }

  return element("root", {}, convert(root, 0)).children;
}

/** The definitions that some link or image refers to. Of several with one label, the first counts. */
function definitionsIn(root: Nodes): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  const used = new Set<string>();
  const visit = (node: Nodes, depth: number): void => {
    if (node.type === "linkReference" || node.type === "imageReference") used.add(node.identifier);
    else if (node.type === "definition" && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
    if ("children" in node && depth < MAX_DEPTH) for (const child of node.children) visit(child, depth + 1);
  };
  visit(root, 0);
  return new Map([...definitions].filter(([identifier]) => used.has(identifier)));
}

/** The first line follows a marker, so its column says nothing of the margin unless it starts a list. */
function dedented(lines: readonly TextLine[]): string[] {
  const startsList = /^ *(?:[-*+]|\d+[.)]) /.test(lines[0]?.text ?? "");
  const indents = lines.map(({ text }) => text.search(/\S/));
  const margin = indents.reduce((least, indent) => (indent < 0 ? least : Math.min(least, indent)), Infinity);
  const rest = indents.slice(1).reduce((least, indent) => (indent < 0 ? least : Math.min(least, indent)), Infinity);
  // Text that lines up a little right of the first line is not yet an indented code block.
  const cut = startsList || rest - margin >= 4 ? margin : rest;
  return lines.map(({ text }, index) => (index === 0 ? text.trimStart() : text.slice(cut)));
}
