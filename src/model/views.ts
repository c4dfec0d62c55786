import { compareText } from "./order.js";
import { type Element, structureOf } from "./tree.js";
import { isConstruct, viewsOf } from "./vocabulary.js";

/** The views that the declarations of some assemblies have, in order. */
export function viewsIn(assemblies: readonly Element[]): string[] {
  const views = new Set<string>();
  const pending = assemblies.flatMap((assembly) => structureOf(assembly, "file"));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { view, describes, kind } = next.attributes;
    // What merely holds or describes declarations has the default view without showing anything.
    const isHolder = next.name === "file" || kind === "namespace" || describes !== undefined;
    if (!isHolder || (view !== undefined && view !== "interface")) for (const name of viewsOf(next)) views.add(name);
    for (const child of next.children) if (isConstruct(child)) pending.push(child);
  }
  return [...views].sort(compareText);
}
