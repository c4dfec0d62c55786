import { type Element, type Node, append, element, isBlank, text } from "../../../model/tree.js";

const MAY_HAVE_RULE = /\|[ \t]*:?--|--:?[ \t]*\|/;
const BAR = /(?<!\\)\|/;

/** Turns the Markdown tables that an author typed into `list` elements. Their cells may hold tags. */
export function withTypedTables(nodes: readonly Node[]): readonly Node[] {
  if (!nodes.some((node) => node.type === "text" && MAY_HAVE_RULE.test(node.value))) return nodes;
  const lines = split(nodes, /\n/);
  const result: Node[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? [];
    if (at > 0) append(result, text("\n"));
    if (!isRuleUnder(line, lines[at + 1])) {
      for (const node of line) append(result, node);
      continue;
    }
    const rows = [rowOf("listheader", line)];
    for (at++; hasBar(lines[at + 1]); at++) rows.push(rowOf("item", lines[at + 1] ?? []));
    result.push(element("list", { type: "table" }, rows));
  }
  return result;
}

function split(nodes: readonly Node[], separator: RegExp): Node[][] {
  const parts: Node[][] = [[]];
  for (const node of nodes) {
    (node.type === "text" ? node.value.split(separator).map(text) : [node]).forEach((piece, index) => {
      if (index > 0) parts.push([]);
      parts.at(-1)?.push(piece);
    });
  }
  return parts;
}

function hasBar(line: readonly Node[] = []): boolean {
  return line.some((node) => node.type === "text" && BAR.test(node.value));
}

function cellsOf(line: readonly Node[]): Node[][] {
  return split(line, BAR).filter((cell, index, all) => (index > 0 && index < all.length - 1) || !isBlank(cell));
}

function isRuleUnder(header: readonly Node[], line: readonly Node[] = []): boolean {
  if (!hasBar(header) || !hasBar(line)) return false;
  const cells = cellsOf(line);
  const isDashes = (cell: Node[]): boolean =>
    cell.every((node) => node.type === "text" && /^:?-+:?$/.test(node.value.trim()));
  return cells.length > 0 && cells.every(isDashes) && cells.length === cellsOf(header).length;
}

function rowOf(name: string, line: readonly Node[]): Element {
  const unescaped = (node: Node): Node => (node.type === "text" ? text(node.value.replaceAll("\\|", "|")) : node);
  return element(
    name,
    {},
    cellsOf(line).map((cell) => element("description", {}, cell.map(unescaped))),
  );
}
