/** Where the summary of a comment ends, if no tag says so. */
import { type Node, element, isBlank, text } from "./tree.js";

const PARAGRAPH_ENDERS = new Set(["para", "heading", "code", "quote", "rule", "list", "tabs"]);
/** A full stop that ends neither an abbreviation nor an ellipsis, or a blank line. */
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs|cf)|\.)[.!?](?=\s)|[。！？]|(?<=\S)(?=[ \t]*\n[ \t]*\n)/i;

export function splitFirstSentence(nodes: readonly Node[]): [first: Node[], rest: Node[]] {
  for (const [index, node] of nodes.entries()) {
    const end = node.type === "text" ? SENTENCE_END.exec(node.value) : null;
    if (node.type === "text" && end) {
      const at = end.index + end[0].length;
      const [head, tail] = [text(node.value.slice(0, at)), text(node.value.slice(at))];
      return [
        [...nodes.slice(0, index), head],
        [tail, ...nodes.slice(index + 1)],
      ];
    }
    if (node.type === "element" && PARAGRAPH_ENDERS.has(node.name) && node.attributes.inline === undefined) {
      const [before, after] = [nodes.slice(0, index), nodes.slice(index + 1)];
      if (node.name !== "para" || node.attributes.view === "internal" || !isBlank(before))
        return [before, [node, ...after]];
      const [first, rest] = splitFirstSentence(node.children);
      return [first, isBlank(rest) ? after : [element("para", {}, rest), ...after]];
    }
  }
  return [[...nodes], []];
}
