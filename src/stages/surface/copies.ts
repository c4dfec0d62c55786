/** Moves the documentation of a pageless base's members to its heir, and the links to them. */
import type { Declaration } from "../../model/declarations.js";
import { type Element, type Node, element } from "../../model/tree.js";
import { type Copy, idOf } from "./inheritance.js";

/** `original` is the member as its own type has it in the model. */
export function copyOnHeir(original: Element, { id, member, base }: Copy, heir: Declaration): Element {
  const { view, linenum } = heir.construct.attributes;
  const attributes = {
    ...original.attributes,
    id,
    anchor: anchorOnHeir(member, base, heir),
    aliases: undefined,
    "former-anchor": undefined,
    namespace: undefined,
    view,
    "stated-view": undefined,
    // A line means something only in the file that holds the construct.
    linenum: member.file === heir.file ? original.attributes.linenum : linenum,
    "copy-of": idOf(member),
  };
  return element(original.name, attributes, original.children);
}

function anchorOnHeir(
  ...declarations: [member: Declaration, base: Declaration, heir: Declaration]
): string | undefined {
  const [own, ofBase, ofHeir] = declarations.map(({ construct }) => construct.attributes.anchor);
  if (ofBase === undefined || ofHeir === undefined || !own?.startsWith(ofBase)) return undefined;
  return ofHeir + own.slice(ofBase.length);
}

/** The nodes with other targets for their references. What does not change is shared. */
export function redirected(nodes: Node[], targetFor: (id: string) => string | undefined): Node[] {
  const result = nodes.map((node) => {
    if (node.type === "text") return node;
    const target = node.attributes.target === undefined ? undefined : targetFor(node.attributes.target);
    const children = redirected(node.children, targetFor);
    if (target !== undefined) return { ...node, attributes: { ...node.attributes, target }, children };
    return children === node.children ? node : { ...node, children };
  });
  return result.every((node, index) => node === nodes[index]) ? nodes : result;
}
