/** Members whose docstring is an argument, as in `size = property(_size, doc="…")` and Zope's `size = Attribute("…")`. */
import type { Line } from "../docstring/lines.js";
import { docstringOf } from "./comments.js";
import type { Scanner, Statement } from "./scanner.js";

const PROPERTY = /=\s*property\s*(?=\()/;
const ATTRIBUTE = /=\s*(?:(?:zope\.)?interface\.)?Attribute\s*(?=\()/;

export function propertyDocstring(scanner: Scanner, statement: Statement): readonly Line[] | undefined {
  return textArgument(scanner, statement, PROPERTY, "doc", 3);
}

/** Zope takes a lone argument for the docstring if it has a space, and else for the name. */
export function attributeDocstring(scanner: Scanner, statement: Statement): readonly Line[] | undefined {
  const second = textArgument(scanner, statement, ATTRIBUTE, "__doc__", 1);
  if (second) return second;
  const first = textArgument(scanner, statement, ATTRIBUTE, "__name__", 0);
  return first && (first.length > 1 || first[0]?.text.includes(" ")) ? first : undefined;
}

function textArgument(
  scanner: Scanner,
  statement: Statement,
  callee: RegExp,
  name: string,
  place: number,
): readonly Line[] | undefined {
  const { mask } = scanner;
  const call = callee.exec(mask.slice(statement.start, statement.end));
  if (!call) return undefined;
  const open = statement.start + call.index + call[0].length;
  const items = scanner.split(open + 1, scanner.afterBrackets(open, statement.end) - 1, ",");
  for (const [position, { start, end }] of items.entries()) {
    const code = mask.slice(start, end).trimEnd();
    const [lead = "", keyword] = /^\s*(?:(\w+)\s*=\s*)?/.exec(code) ?? [];
    if (keyword ? keyword === name : position === place)
      return docstringOf(scanner, { ...statement, start: start + lead.length, end: start + code.length });
  }
  return undefined;
}
