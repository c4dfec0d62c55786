/** C#'s rules for the surface stage. */
import type { Declaration, SurfaceRules } from "../../../src/plugin.js";
import { containerOf } from "../../dotnet/ids.js";
import { Lineages } from "../../dotnet/lineage.js";
import { Inheritance } from "./ancestors.js";
import type { Binding } from "./binding.js";
import { Extensions } from "./extensions.js";

export function surfaceRules(binding: Binding): SurfaceRules {
  const lineages = new Lineages();
  const inheritance = new Inheritance(binding, lineages);
  const extensions = new Extensions(binding, lineages);
  return {
    ancestors: (type) => inheritance.ancestors(type),
    memberKey: (member, heir) => inheritance.memberKey(member, heir),
    outsideMembers: (id, heir) => inheritance.outsideMembers(id, heir),
    attached: (type) => extensions.of(type).map((member) => ({ kind: "extension", member })),
    facts: (declaration) => factsOf(declaration, binding),
  };
}

/** What a caller needs to reach a type. */
function factsOf({ construct, assembly }: Declaration, { world }: Binding): { label: string; text: string }[] {
  let outermost = world.types.get(construct);
  if (!outermost || construct.attributes.describes !== undefined) return [];
  while (outermost.outer) outermost = outermost.outer;
  // Loose files have no assembly but the one named after their folder.
  const { name = "", project } = assembly.attributes;
  return [
    { label: "Namespace", text: containerOf(outermost.definition) },
    { label: "Assembly", text: project === undefined ? "" : name },
  ].filter(({ text }) => text !== "");
}
