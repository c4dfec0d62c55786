/** Wraps the constructs that stand between a section's tags. */
import { lastAtOrBefore } from "../../model/lines.js";
import { type Element, type Node, element } from "../../model/tree.js";
import { isConstruct } from "../../model/vocabulary.js";
import { lineOf } from "./code.js";

export interface Section {
  /** With its comment, and without members. */
  element: Element;
  parent: Section | undefined;
}

/** From each line on, the innermost open section. */
export type Timeline = [line: number, section: Section | undefined][];

export function wrapInSections(file: Element, sections: readonly Section[], timeline: Timeline): void {
  const lines = timeline.map(([line]) => line);
  const placed = new Set<Section>();

  /** Gives a function that puts a node at the end of a chain of sections within one container. */
  const placerFor = (children: Node[]): ((chain: readonly Section[], nodes: Node[]) => void) => {
    const made = new Map<Section, Element>();
    return (chain, nodes) => {
      let siblings = children;
      for (const section of chain) {
        // A section that reaches into several containers has its comment in the first.
        const wrapper =
          made.get(section) ?? (placed.has(section) ? element("section", section.element.attributes) : section.element);
        if (!made.has(section)) siblings.push(wrapper);
        made.set(section, wrapper);
        placed.add(section);
        siblings = wrapper.children;
      }
      siblings.push(...nodes);
    };
  };

  const wrap = (container: Element, outer: readonly Section[]): ReturnType<typeof placerFor> => {
    const written = container.children;
    const place = placerFor((container.children = []));
    for (const child of written) {
      const chain = isConstruct(child) ? chainOf(timeline[lastAtOrBefore(lines, lineOf(child))]?.[1]) : [];
      if (isConstruct(child)) wrap(child, [...outer, ...chain]);
      const isNamespace = isConstruct(child) && child.attributes.kind === "namespace";
      place(isNamespace ? [] : chain.filter((section) => !outer.includes(section)), [child]);
    }
    return place;
  };
  const placeInFile = wrap(file, []);
  for (const section of sections) if (!placed.has(section)) placeInFile(chainOf(section), []);
}

/** A section and those around it, outermost first. */
function chainOf(innermost: Section | undefined): Section[] {
  const chain: Section[] = [];
  for (let section = innermost; section; section = section.parent) chain.push(section);
  return chain.reverse();
}
