/** The tags that are made from a docstring. They are many, so they take their parts as they are, without a copy. */
import type { Element, Node, Position } from "../../../src/plugin.js";

export function tag(name: string, at: Position, attributes: Record<string, string>, children: Node[]): Element {
  return { type: "element", name, attributes, children, data: { line: at.line, column: at.column } };
}

/** Text as the content of a tag. */
export function words(value: string): Node[] {
  return value === "" ? [] : [{ type: "text", value }];
}
