/** What the link step needs to know of a module: its imports and its `__all__`. */
import { type Attributes, type Element, element } from "../../../src/plugin.js";
import { contentOf } from "./comments.js";
import { structure } from "./constructs.js";
import type { Scanner, Statement } from "./scanner.js";

export function importsOf(code: string): Element[] {
  const match = /^(?:from\b ?([^ ]+|\.+ [^ ]+) ?)?\bimport\b(.*)/.exec(code);
  if (!match) return [];
  const from = match[1]?.replace(" ", "");
  const imports: Element[] = [];
  const listed = (match[2] ?? "").replace(/[()]/g, "");
  listed.split(",").forEach((part) => {
    const written = part.trim();
    if (written === "") return;
    const as = written.indexOf(" as ");
    const attributes: Attributes = from === undefined ? {} : { from };
    attributes.name = as < 0 ? written : written.slice(0, as);
    if (as >= 0) attributes.alias = written.slice(as + " as ".length);
    imports.push(structure("import", attributes, []));
  });
  return imports;
}

/** A name that stands for a whole list: not one that is called, subscripted or an item. */
const JOINED = /(?<=^\(?|[+*])[A-Za-z_][\w.]*(?=[+,)\]]|$)/g;
const COPY = /\b(?:list|tuple|sorted)\(([\w.]+)\)|(?<![\w.])([\w.]+)(?:\.copy\(\)|\[:\])/g;

/**
 * A statement that sets or extends `__all__`. Another list that it takes in is given as `*name`.
 * It is `open` if it takes in names that only running it would tell.
 */
export function exportsOf(scanner: Scanner, statement: Statement): Element | undefined {
  const code = scanner.mask.slice(statement.start, statement.end);
  const start = /^__all__\s*(?:(?::[^=]*|\+)?=|\.(?:extend|append)\b)/.exec(code);
  if (!start) return undefined;
  const names = scanner.stringsIn(statement).map((literal) => contentOf(scanner, literal));
  const value = code
    .slice(start[0].length)
    .replace(/u?"x*"/g, '""')
    .replace(/[\s\\]+/g, "")
    .replace(COPY, "$1$2");
  const isOpen = /\w/.test(value.replace(JOINED, ""));
  for (const name of value.match(JOINED) ?? []) if (name !== "__all__") names.push(`*${name}`);
  return element("scope", { exports: names.join(" "), open: isOpen ? "true" : undefined });
}
