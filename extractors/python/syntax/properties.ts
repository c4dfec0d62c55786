/** Properties that are made by a call, as in `size = property(_size, doc="…")`. */
import type { Line } from "../docstring/lines.js";
import { docstringOf } from "./comments.js";
import type { Scanner, Statement } from "./scanner.js";

const CALL = /=\s*property\s*(?=\()/;
const DOC_POSITION = 3;

/** The text of the call's `doc` argument. */
export function propertyDocstring(scanner: Scanner, statement: Statement): readonly Line[] | undefined {
  const { mask } = scanner;
  const call = CALL.exec(mask.slice(statement.start, statement.end));
  if (!call) return undefined;
  const open = statement.start + call.index + call[0].length;
  const items = scanner.split(open + 1, scanner.afterBrackets(open, statement.end) - 1, ",");
  for (const [position, { start, end }] of items.entries()) {
    const code = mask.slice(start, end).trimEnd();
    const [lead = "", keyword] = /^\s*(?:(\w+)\s*=\s*)?/.exec(code) ?? [];
    if (keyword ? keyword === "doc" : position === DOC_POSITION)
      return docstringOf(scanner, { ...statement, start: start + lead.length, end: start + code.length });
  }
  return undefined;
}
