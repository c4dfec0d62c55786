/**
 * A linker may wrap running text in a `see` that is marked `automatic`. Its `sign` is what the author put before the
 * text to ask for a link or to prevent one, and a reader does not see.
 */
import { type Node, append, text } from "./tree.js";

/** A copy of a comment as its author wrote it. */
export function withoutAutomaticLinks(nodes: readonly Node[]): Node[] {
  const written: Node[] = [];
  for (const node of nodes) {
    if (node.type === "text") append(written, node);
    else if (node.name !== "see" || !node.attributes.automatic)
      written.push({ ...node, children: withoutAutomaticLinks(node.children) });
    else for (const child of signed(node.attributes.sign ?? "", node.children)) append(written, child);
  }
  return written;
}

function signed(sign: string, [first, ...rest]: readonly Node[]): Node[] {
  if (first?.type !== "element") return [text(sign + (first?.value ?? "")), ...rest];
  return [{ ...first, children: signed(sign, first.children) }, ...rest];
}
