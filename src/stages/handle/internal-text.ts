/** Text with `view="internal"` keeps that view, whatever a handler makes of its tag. */
import { type Element, type Node, element, isBlank } from "../../model/tree.js";

export const isInternal = ({ attributes }: Element): boolean => attributes.view === "internal";

export function markedInternal(node: Element): Element {
  return isInternal(node) ? node : { ...node, attributes: { ...node.attributes, view: "internal" } };
}

/** Bare words need an element to carry the view. */
export function asInternal(made: Element | Node[]): Element | Node[] {
  if (!Array.isArray(made)) return markedInternal(made);
  if (!isBlank(made.filter(({ type }) => type === "text"))) return element("para", { view: "internal" }, made);
  return made.map((node) => (node.type === "text" ? node : markedInternal(node)));
}
