/** The tags that are made from a docstring. They are many, so they take their parts as they are, without a copy. */
import { type Element, type Node, type Position, text } from "../../../src/plugin.js";

export function tag(name: string, at: Position, attributes: Record<string, string>, children: Node[]): Element {
  // V8 is several times slower to make a literal that holds another.
  const data = { line: at.line, column: at.column };
  return { type: "element", name, attributes, children, data };
}

/** Text as the content of a tag. */
export function words(value: string): Node[] {
  return value === "" ? [] : [text(value)];
}
