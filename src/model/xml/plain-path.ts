/**
 * Evaluates the XPaths that nearly every `include` has, such as `doc/member[@name='A']/*`. The XPath library would
 * search the whole file for each member of a class.
 */
import { addTo } from "../declarations.js";
import { type Element, elementsOf } from "../tree.js";

const STEP = /\/(\*|[A-Za-z_][\w.-]*)(?:\[@([A-Za-z_][\w.-]*) *= *(?:'([^']*)'|"([^"]*)")\])?/gy;

/** Each element's children, by their name or by one of their attributes. */
const indexes = new WeakMap<Element, Map<string | undefined, Map<string | undefined, Element[]>>>();

/** Undefined if the path is anything but steps to children, each with at most one test of an attribute. */
export function selectByPlainPath(root: Element, expression: string): Element[] | undefined {
  const path = expression.startsWith("/") ? expression : `/${expression}`;
  const steps = [...path.matchAll(STEP)];
  if (steps.map(([step]) => step).join("") !== path) return undefined;
  let found: Element[] = [{ type: "element", name: "", attributes: {}, children: [root] }];
  for (const [, name, attribute, single, double] of steps) {
    found = found.flatMap((parent) => {
      if (attribute === undefined) return name === "*" ? elementsOf(parent) : childrenWith(parent, undefined, name);
      return childrenWith(parent, attribute, single ?? double).filter((child) => name === "*" || child.name === name);
    });
  }
  return found;
}

/** The children whose attribute has a value; without an attribute, those of that name. */
function childrenWith(parent: Element, attribute: string | undefined, value: string | undefined): Element[] {
  const known = indexes.get(parent) ?? new Map<string | undefined, Map<string | undefined, Element[]>>();
  let index = known.get(attribute);
  if (!index) {
    index = new Map();
    for (const child of elementsOf(parent))
      addTo(index, attribute === undefined ? child.name : child.attributes[attribute], child);
    indexes.set(parent, known.set(attribute, index));
  }
  return index.get(value) ?? [];
}
