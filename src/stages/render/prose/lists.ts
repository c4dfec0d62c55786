/** Lists and tables of the core vocabulary as mdast. */
import type { BlockContent, List, ListItem, PhrasingContent, TableCell, TableRow } from "mdast";
import { type Element, type Node, element, isBlank } from "../../../model/tree.js";
import { unfolded } from "./nodes.js";

type Convert = (nodes: readonly Node[]) => BlockContent[];

const isNamed = (node: Node, ...names: string[]): node is Element =>
  node.type === "element" && names.includes(node.name);

/** The children that have one of the names. What stands between them is wrapped as the first name, so that it stays. */
export function partsOf(parent: Element, ...names: [string, ...string[]]): Element[] {
  const parts: Element[] = [];
  let stray: Node[] = [];
  for (const child of [...parent.children, undefined]) {
    if (child && !isNamed(child, ...names)) {
      stray.push(child);
      continue;
    }
    if (!isBlank(stray)) parts.push(element(names[0], {}, stray));
    if (child) parts.push(child);
    stray = [];
  }
  return parts;
}

export function listBlocks(list: Element, convert: Convert): BlockContent[] {
  const rows = partsOf(list, "item", "listheader");
  if (list.attributes.type === "table") return tableOf(rows, convert);
  const headers = rows.filter(({ name }) => name === "listheader").flatMap((header) => convert(itemContent(header)));
  const children = rows
    .filter(({ name }) => name === "item")
    .map((item): ListItem => {
      const blocks = convert(itemContent(item));
      return {
        type: "listItem",
        spread: blocks.slice(1).some(({ type }) => type !== "list") || blocks[0]?.type === "table",
        children: blocks,
      };
    });
  const start = /^\d{1,8}$/.test(list.attributes.start ?? "") ? Number(list.attributes.start) : 1;
  const result: List = {
    type: "list",
    ordered: list.attributes.type === "number",
    start,
    spread: children.some(({ spread }) => spread),
    children,
  };
  return children.length > 0 ? [...headers, result] : headers;
}

/** A term is set in bold if something explains it. */
function itemContent(item: Element): Node[] {
  const parts = partsOf(item, "description", "term").filter(({ children }) => !isBlank(children));
  return element(
    "item",
    {},
    parts.map(({ name, children }, index) => {
      const isLast = index === parts.length - 1;
      return name === "term" && !isLast ? [element("b", {}, children), " – "] : [children, isLast ? "" : "\n\n"];
    }),
  ).children;
}

function tableOf(rows: readonly Element[], convert: Convert): BlockContent[] {
  const cellsOf = (row: Element): TableCell[] =>
    partsOf(row, "description", "term").map((cell) => ({
      type: "tableCell",
      children: asPhrasing(convert(cell.children)),
    }));
  // Markdown has no table without a header row.
  const all = [...(rows[0]?.name === "listheader" ? [] : [[]]), ...rows.map(cellsOf)];
  const width = all.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  const padded = (cells: TableCell[]): TableCell[] =>
    Array.from({ length: width }, (_, index) => cells[index] ?? { type: "tableCell", children: [] });
  return width === 0
    ? []
    : [{ type: "table", children: all.map((cells): TableRow => ({ type: "tableRow", children: padded(cells) })) }];
}

const html = (value: string): PhrasingContent => ({ type: "html", value });

/** A browser would fold the spaces that start a code span. */
const withFixedIndent = (line: string): string =>
  line.replace(/^[ \t]+/, (indent) => indent.replaceAll("\t", "    ").replaceAll(" ", "\u00a0"));

/** Blocks on one line, for a table's cell. What Markdown cannot say there is said in HTML. */
export function asPhrasing(blocks: readonly BlockContent[]): PhrasingContent[] {
  const within = (tag: string, content: PhrasingContent[]): PhrasingContent[] => [
    html(`<${tag}>`),
    ...content,
    html(`</${tag}>`),
  ];
  const lines = (parts: PhrasingContent[][]): PhrasingContent[] =>
    parts.flatMap((part, index) => (index > 0 ? [{ type: "break" }, ...part] : part));
  return lines(
    blocks.map((block): PhrasingContent[] => {
      switch (block.type) {
        case "paragraph":
        case "heading":
          return block.children;
        case "code":
          return lines(
            block.value
              .split("\n")
              .map((value) => (value.trim() === "" ? [] : [{ type: "inlineCode", value: withFixedIndent(value) }])),
          );
        case "list":
          return within(
            block.ordered ? "ol" : "ul",
            block.children.flatMap((item) => within("li", asPhrasing(item.children as BlockContent[]))),
          );
        case "table":
          return within(
            "table",
            within(
              "tbody",
              block.children.flatMap((row) =>
                within(
                  "tr",
                  row.children.flatMap((cell) => within("td", cell.children)),
                ),
              ),
            ),
          );
        case "blockquote":
          return asPhrasing(block.children as BlockContent[]);
        case "math":
          return [{ type: "inlineMath", value: block.value }];
        case "tabs":
          return asPhrasing(unfolded(block));
        default:
          return [];
      }
    }),
  );
}
