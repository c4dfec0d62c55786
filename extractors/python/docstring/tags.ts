/** The tags that are made from a docstring. They are many, so they take their parts as they are, without a copy. */
import { type Element, type Node, type Position, text } from "../../../src/plugin.js";
import { type Line, verbatim } from "./lines.js";

/** Reads the blocks that stand within another. */
export type BlockReader = (lines: readonly Line[]) => Element[];

export function tag(name: string, at: Position, attributes: Record<string, string>, children: Node[]): Element {
  // V8 is several times slower to make a literal that holds another.
  const data = { line: at.line, column: at.column };
  return { type: "element", name, attributes, children, data };
}

/** Text as the content of a tag. */
export function words(value: string): Node[] {
  return value === "" ? [] : [text(value)];
}

export function codeOf(lines: readonly Line[], at: Line, lang: string | undefined): Element {
  return tag("code", at, lang === undefined ? {} : { lang }, words(verbatim(lines)));
}

/** Blocks as the content of a tag. A lone paragraph needs no element around it. */
export function unwrapped(blocks: Element[]): Node[] {
  return blocks.length === 1 && blocks[0]?.name === "para" ? blocks[0].children : blocks;
}
