/** Which Markdown pages are one assembly's alone. */
import { type Element, structureOf } from "../../model/tree.js";

/** By the assembly's name. One that shares a file with another is left out. */
export function ownPathsIn(model: Element): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  const sharing = new Set<string>();
  for (const output of structureOf(model, "output")) {
    const names = new Set(structureOf(output, "part").map(({ attributes }) => attributes.assembly ?? ""));
    for (const name of names) {
      if (names.size > 1) sharing.add(name);
      paths.set(name, [...(paths.get(name) ?? []), output.attributes.path ?? ""]);
    }
  }
  for (const name of sharing) paths.delete(name);
  return paths;
}
