/**
 * The model says little that the linked tree does not, and memory that lives to the end of a run is what costs most. So
 * the model takes over what it can. No built-in handler changes a node or a list that it has passed on.
 */
import { type Attributes, type Content, type Element, type Node, element, isFlat, toNodes } from "../../model/tree.js";

const NO_ATTRIBUTES: Attributes = Object.freeze({});

/** Like `element`, but it copies neither the attributes nor the children unless it has to. */
export function sharingElement(name: string, attributes = NO_ATTRIBUTES, content: Content = []): Element {
  const children = isFlat(content) ? content : toNodes(content);
  return { type: "element", name, attributes: definedOf(attributes), children };
}

function definedOf(attributes: Attributes): Attributes {
  let given = 0;
  let defined = 0;
  for (const key in attributes) {
    given++;
    if (attributes[key] !== undefined) defined++;
  }
  if (defined === 0) return NO_ATTRIBUTES;
  return defined === given ? attributes : element("", attributes).attributes;
}

/** Whether handling would leave these children as they are. */
export function needNoHandling(children: readonly Node[]): boolean {
  const only = children.length === 1 ? (children[0] as Node) : undefined;
  return only ? only.type === "text" && only.value !== "" : children.length === 0;
}
