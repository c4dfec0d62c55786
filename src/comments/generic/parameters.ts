/** Fills in from the code what an `<arg>` leaves out. */
import { type Element, type Node, structureOf } from "../../model/tree.js";

/** Tags without a name take, in order, the parameters that no other tag names. */
export function fillInParameters(comment: readonly Node[], construct: Element): void {
  const tags = comment.flatMap((node) => (node.type === "element" && node.name === "arg" ? [node.attributes] : []));
  const named = new Set(tags.map(({ name }) => name));
  const left = structureOf(construct, "arg")
    .flatMap(({ attributes: { name } }) => (name && !named.has(name) ? [name] : []))
    .reverse();
  for (const attributes of tags) {
    if (attributes.type === "_") delete attributes.type;
    if (left.length > 0 && (attributes.name ?? "_") === "_") attributes.name = left.pop();
  }
}
