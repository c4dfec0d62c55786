import type { Log } from "../../model/diagnostics/log.js";
import { compareNames, compareText } from "../../model/order.js";
import { type Element, element, structureOf } from "../../model/tree.js";
import { FORMAT_VERSION } from "../../model/vocabulary.js";

/** Puts assemblies under one root, in an order that does not depend on that of the inputs, and with distinct names. */
export function documentOf(assemblies: readonly Element[], referenced: readonly Element[], log: Log): Element {
  const nameOf = (assembly: Element): string => assembly.attributes.name ?? "";
  const firstFile = (assembly: Element): string => structureOf(assembly, "file")[0]?.attributes.name ?? "";
  // Of two with one name, a project keeps it before loose files.
  const isLoose = (assembly: Element): number => Number(assembly.attributes.project === undefined);
  const inOrder = (a: Element, b: Element): number =>
    compareNames(nameOf(a), nameOf(b)) || isLoose(a) - isLoose(b) || compareText(firstFile(a), firstFile(b));

  // Names become file names, and some file systems ignore letter case.
  const written = new Set(assemblies.map((assembly) => nameOf(assembly).toLowerCase()));
  const taken = new Set<string>();
  for (const assembly of assemblies.toSorted(inOrder)) {
    const name = nameOf(assembly);
    if (taken.has(name.toLowerCase())) {
      let number = 2;
      while ([taken, written].some((names) => names.has(`${name}-${number}`.toLowerCase()))) number++;
      assembly.attributes.name = `${name}-${number}`;
      const message = `another assembly is named ${name} too, so this file's is called ${nameOf(assembly)}`;
      log.add("duplicate-assembly", message, firstFile(assembly) ? { file: firstFile(assembly), line: 1 } : {});
    }
    taken.add(nameOf(assembly).toLowerCase());
  }
  // Saved files may each bring a copy of what they use, or of each other.
  const keyOf = (assembly: Element): string => `${nameOf(assembly)}/${assembly.attributes.project}`;
  const used = new Map(referenced.toSorted(inOrder).map((assembly) => [keyOf(assembly), assembly]));
  for (const assembly of assemblies) used.delete(keyOf(assembly));
  return element("doc", { version: String(FORMAT_VERSION) }, [assemblies.toSorted(inOrder), [...used.values()]]);
}
