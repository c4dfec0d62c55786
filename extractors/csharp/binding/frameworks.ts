/** Finishes the merging of a project's frameworks, where only IDs can tell that two members are one. */
import { type Declaration, type Element, addTo, structureOf } from "../../../src/plugin.js";
import { hasComment } from "../../dotnet/constructs.js";

/** Frameworks may spell one signature differently, as with `string?` and `string`. The first with a comment stays. */
export function joinRespelledMembers(declarations: readonly Declaration[]): void {
  const limited = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const { id, frameworks } = declaration.construct.attributes;
    if (frameworks !== undefined && id !== undefined && !id.startsWith("T:"))
      addTo(limited, `${declaration.assembly.attributes.name} ${id}`, declaration);
  }
  for (const all of limited.values()) {
    const first = all.find(({ construct }) => hasComment(construct)) ?? all[0];
    if (!first) continue;
    const own = frameworksOf(first.construct);
    const twins = all.filter(({ construct }) => !frameworksOf(construct).some((name) => own.includes(name)));
    if (twins.length === 0) continue;
    const joined = new Set([...own, ...twins.flatMap(({ construct }) => frameworksOf(construct))]);
    const around = frameworksAround(first);
    if (around.every((name) => joined.has(name))) delete first.construct.attributes.frameworks;
    else first.construct.attributes.frameworks = around.filter((name) => joined.has(name)).join(" ");
    for (const { construct, parent } of twins)
      if (parent) parent.construct.children = parent.construct.children.filter((child) => child !== construct);
  }
}

function frameworksOf({ attributes }: Element): string[] {
  return attributes.frameworks?.split(" ") ?? [];
}

function frameworksAround({ parent, assembly }: Declaration): string[] {
  while (parent && parent.construct.attributes.frameworks === undefined) parent = parent.parent;
  if (parent) return frameworksOf(parent.construct);
  return structureOf(assembly, "variant").map(({ attributes }) => attributes.name ?? "");
}
