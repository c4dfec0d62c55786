/** A section around a definition holds for the declaration that the definition is merged into. */
import {
  type Declaration,
  type Element,
  type Node,
  commentOf,
  copyOf,
  element,
  isConstruct,
} from "../../../src/plugin.js";

const nameInId = ({ attributes }: Element): string => attributes.name || (attributes.title ?? "");

/** The sections around a declaration within its container, outermost first. */
function sectionsAround({ parent }: Declaration): Declaration[] {
  const sections: Declaration[] = [];
  for (let outer = parent; outer?.construct.name === "section"; outer = outer.parent) sections.unshift(outer);
  return sections;
}

/** `definitions` are by the entries that took them over, and are gone from the tree. An entry's own section wins. */
export function followSections(definitions: ReadonlyMap<Declaration, Declaration>): void {
  const movesByContainer = new Map<Declaration, Map<Node, Declaration[]>>();
  for (const [entry, definition] of definitions) {
    if (!entry.parent || entry.parent.construct.name === "section") continue;
    const moves = movesByContainer.get(entry.parent) ?? new Map<Node, Declaration[]>();
    movesByContainer.set(entry.parent, moves.set(entry.construct, sectionsAround(definition)));
  }
  for (const [container, moves] of movesByContainer) {
    const { children } = container.construct;
    const made = new Map<Declaration, Element>();
    container.construct.children = [];
    for (const child of children) {
      let holder = container.construct;
      for (const section of moves.get(child) ?? []) {
        const counterpart = made.get(section) ?? counterpartOf(section, container);
        if (!made.has(section)) holder.children.push(counterpart);
        made.set(section, (holder = counterpart));
      }
      holder.children.push(child);
    }
  }
}

/** Outside classes it shares the section's ID, and so its comment. In a class it takes that from a section left empty. */
function counterpartOf(section: Declaration, container: Declaration): Element {
  const original = section.construct;
  const names = [...sectionsAround(section), section].map(({ construct }) => nameInId(construct));
  const id = `S:${[...namesOf(container), ...names].join(".")}`;
  const counterpart = element("section", { ...original.attributes, id });
  if (!container.parent || holdsDeclarations(original) || commentOf(original).length === 0) return counterpart;
  const file = section.file === container.file ? undefined : section.file.attributes.name;
  counterpart.children = commentOf(original).map((node) => copyOf(node, file));
  original.children = original.children.filter(isConstruct);
  original.attributes.id = `S:${names.join(".")}`;
  // The run's list of declarations must lead to the comment, for its references to be bound.
  section.construct = counterpart;
  return counterpart;
}

/** As they stand in the ID of a section within it. */
function namesOf(container: Declaration): string[] {
  const names: string[] = [];
  let namespace: string | undefined;
  for (let outer = container; outer.parent; outer = outer.parent) {
    names.unshift(nameInId(outer.construct));
    namespace = outer.construct.attributes.namespace ?? namespace;
  }
  return namespace ? [namespace, ...names] : names;
}

function holdsDeclarations({ children }: Element): boolean {
  return children.some((child) => isConstruct(child) && (child.name !== "section" || holdsDeclarations(child)));
}
