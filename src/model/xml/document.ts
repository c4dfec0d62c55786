import { createRequire } from "node:module";
import type * as Saxes from "saxes";
import { ParseError } from "../diagnostics/errors.js";
import { LIMITS } from "../limits.js";
import { LineMap } from "../lines.js";
import { type Element, append, text } from "../tree.js";

/** A saved tree holds nested tags within nested declarations, and includes within those. */
const MAX_DEPTH = 4 * LIMITS.nesting;

/**
 * Parses a whole XML file strictly and gives its root. Every element carries its position. Entities that a DTD
 * declares are never expanded. Throws a ParseError.
 */
export function parseDocument(source: string): Element {
  const { SaxesParser } = createRequire(import.meta.url)("saxes") as typeof Saxes;
  const parser = new SaxesParser({ position: false, xmlns: false });
  const lines = new LineMap(source);
  const holder: Element = { type: "element", name: "", attributes: {}, children: [] };
  const open = [holder];
  const fail = (message: string): never => {
    const { line, column } = lines.positionAt(Math.max(0, parser.position - 1));
    throw new ParseError(message, line, column);
  };
  const addText = (value: string): void => {
    if (open.length > 1) append((open.at(-1) ?? holder).children, text(value));
  };

  parser.on("error", (error) => fail(error.message.replace(/\.$/, "")));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) fail(`elements are nested more than ${MAX_DEPTH} deep`);
    const data = lines.positionAt(source.lastIndexOf("<", parser.position - 1));
    const opened: Element = { type: "element", name, attributes: { ...attributes }, children: [], data };
    open.at(-1)?.children.push(opened);
    open.push(opened);
  });
  parser.on("closetag", () => open.pop());
  parser.write(source).close();
  return holder.children[0] as Element;
}
