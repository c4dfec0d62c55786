import { type Node, append, text } from "../../model/tree.js";

const FENCE = /```|~~~/;
const FENCE_LINE = /^[ \t]*(`{3,}|~{3,})([^\n`~]*)$/gm;
/** These stand for what they name, or for what they select, even in a sample. */
const STILL_TAGS = new Set(["see", "paramref", "typeparamref", "include"]);
const CODE_TAGS = new Set(["c", "code", "pre", "verbatim"]);

/** Tags between the Markdown fences that an author typed belong to the sample, so no handler may see them. */
export function withFencedTagsAsText(nodes: Node[]): Node[] {
  if (!mayHaveFence(nodes)) return nodes;
  const fenced = fencedIndexes(nodes);
  const result: Node[] = [];
  nodes.forEach((node, index) => {
    if (fenced.has(index)) appendAsWritten(result, node);
    else if (node.type === "text" || CODE_TAGS.has(node.name)) result.push(node);
    else result.push({ ...node, children: withFencedTagsAsText(node.children) });
  });
  return result;
}

function mayHaveFence(nodes: readonly Node[]): boolean {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (node.type === "text" ? node.value.length > 2 && FENCE.test(node.value) : mayHaveFence(node.children))
      return true;
  }
  return false;
}

/** The places of the nodes that stand wholly within a fence that is closed. */
function fencedIndexes(nodes: readonly Node[]): Set<number> {
  const indexes = new Set<number>();
  let open: { fence: string; index: number } | undefined;
  for (const [index, node] of nodes.entries()) {
    if (node.type !== "text" || !FENCE.test(node.value)) continue;
    for (const [, fence = "", info = ""] of node.value.matchAll(FENCE_LINE)) {
      if (!open) open = { fence, index };
      else if (fence.startsWith(open.fence) && info.trim() === "") {
        for (let inside = open.index + 1; inside < index; inside++) indexes.add(inside);
        open = undefined;
      }
    }
  }
  return indexes;
}

function appendAsWritten(into: Node[], node: Node): void {
  if (node.type === "text" || STILL_TAGS.has(node.name)) return append(into, node);
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${value}"`);
  const start = `<${node.name}${attributes.join("")}`;
  if (node.children.length === 0) return append(into, text(`${start} />`));
  append(into, text(`${start}>`));
  for (const child of node.children) appendAsWritten(into, child);
  append(into, text(`</${node.name}>`));
}
