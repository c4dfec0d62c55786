/** Which members of its bases a native class has. A name hides all that bases declare under it, unless by `using`. */
import { type Element, isConstruct } from "../../../src/plugin.js";
import { lastNameIn } from "../binding/spelling.js";
import type { Forebear } from "./lineage.js";

function membersOf({ children }: Element): Element[] {
  return children.filter(isConstruct).flatMap((child) => (child.name === "section" ? membersOf(child) : child));
}

const nameOf = ({ attributes }: Element): string => lastNameIn(attributes.name ?? "");

/** Each class has its own assignment, and a friend is no member. */
function isInheritable({ name, attributes }: Element): boolean {
  if (name === "ctor" || attributes.kind === "destructor" || attributes.modifiers?.includes("friend")) return false;
  return !/^operator ?=$/.test(attributes.name ?? "");
}

/** The heir's own members, and those of its ancestors that no class on the way hides. */
export function reachableMembers(heir: Forebear): Set<Element> {
  const reachable = new Set<Element>();
  const hidden = new Set<string>();
  const visit = ({ type, bases }: Forebear): void => {
    if (!type) return;
    const members = membersOf(type.construct).filter((member) => isInheritable(member) && !hidden.has(nameOf(member)));
    for (const member of members) reachable.add(member);
    if (bases.length === 0) return;
    const broughtBack = new Set(type.construct.attributes.using?.split(" "));
    const hiding = members.map(nameOf).filter((name) => !broughtBack.has(name));
    for (const name of hiding) hidden.add(name);
    bases.forEach(visit);
    for (const name of hiding) hidden.delete(name);
  };
  visit(heir);
  return reachable;
}
