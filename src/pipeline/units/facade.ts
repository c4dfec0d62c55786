/** An assembly of the model as the others' pages see it: what can be linked to and who derives from what, without prose. */
import type { Element, Node } from "../../model/tree.js";
import { isConstruct, spotIdOf } from "../../model/vocabulary.js";

export function facadeOf(assembly: Element): Element {
  // The parts of one thing are merged, so all keep their text if one must.
  const whole = new Set<string | undefined>();
  const note = (construct: Element): void => {
    for (const child of construct.children) {
      if (isConstruct(child)) note(child);
      else if (isWantedOutside(child)) whole.add(construct.attributes.id);
    }
  };
  const reduce = (construct: Element): Element => {
    const { name, attributes } = construct;
    // Whether a namespace or a section is shown depends on its having a text.
    const keepsText =
      name === "file" || name === "section" || attributes.describes !== undefined || whole.has(attributes.id);
    const children: Node[] = [];
    for (const child of construct.children) {
      if (isConstruct(child)) children.push(reduce(child));
      else if (keepsText) children.push(child);
      else if (child.type === "element" && child.name === "ancestor")
        children.push({ ...child, attributes: { ...child.attributes, members: undefined } });
    }
    return { type: "element", name, attributes: { ...attributes, linenum: undefined, uses: undefined }, children };
  };
  const children = assembly.children.map((child) => {
    if (child.type === "text" || child.name !== "file") return child;
    note(child);
    return reduce(child);
  });
  return { ...assembly, children };
}

/** A heading or an anchor may be linked to, and all pages share one folder of images. */
function isWantedOutside(node: Node): boolean {
  if (node.type === "text") return false;
  return node.name === "image" || spotIdOf(node) !== undefined || node.children.some(isWantedOutside);
}
