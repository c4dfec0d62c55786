/** Words such as `@name` within a line, which are commands only if a plugin or the configuration says so. */
import { type Element, type Node, text } from "../../model/tree.js";

const BLANK_LINE = /\n[ \t]*\n/;
const PARAGRAPH_ENDERS = /^(?:para|list|code|heading|summary|remarks|(?:type)?param|returns|note|seealso)$/;

const isCommand = (node: Node): node is Element => node.type === "element" && node.name === "inline-command";

/** A command that is claimed becomes a tag around the rest of its paragraph. Any other becomes its text. */
export function withInlineCommands(nodes: readonly Node[], isClaimed: (name: string) => boolean): readonly Node[] {
  if (!nodes.some(isCommand)) return nodes;
  const result: Node[] = [];
  let into = result;
  for (const node of nodes) {
    const name = isCommand(node) ? (node.attributes.name ?? "") : undefined;
    if (node.type === "text") {
      const end = into === result ? -1 : node.value.search(BLANK_LINE);
      into.push(end < 0 ? node : text(node.value.slice(0, end)));
      if (end >= 0) (into = result).push(text(node.value.slice(end)));
    } else if (name === undefined) {
      if (PARAGRAPH_ENDERS.test(node.name)) into = result;
      into.push(node);
    } else if (isClaimed(name)) {
      result.push({ ...node, name, attributes: {}, children: (into = []) });
    } else into.push(...node.children);
  }
  return result;
}
