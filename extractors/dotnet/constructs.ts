/** How the .NET languages all make a construct, and what their linkers ask of one. */
import type { Attributes, Element, Node } from "../../src/plugin.js";

/** Unlike `element`, it takes its parts as they are. V8 is also slow to make a literal that holds another. */
export function elementOf(name: string, attributes: Attributes, children: Node[] = []): Element {
  return { type: "element", name, attributes, children };
}

export function hasModifier({ attributes: { modifiers } }: Element, modifier: string): boolean {
  return modifiers !== undefined && modifiers.includes(modifier) && modifiers.split(" ").includes(modifier);
}

export function setIfAny(construct: Element, name: string, value: string | undefined): void {
  if (value) construct.attributes[name] = value;
}

export function hasComment({ children }: Element): boolean {
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Node;
    if (child.type === "text" || child.data) return true;
  }
  return false;
}

/** Whether `inheritdoc` stands at any depth of the comment. */
export function asksToInherit({ children }: Element): boolean {
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Node;
    if (child.type === "element" && child.data && (child.name === "inheritdoc" || asksToInherit(child))) return true;
  }
  return false;
}
