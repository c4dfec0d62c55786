/** Completes each `__all__` that takes in those of other modules. */
import { addTo, structureOf } from "../../../src/plugin.js";
import { dotted } from "../names.js";
import { absolute } from "./imports.js";
import type { Modules } from "./modules.js";
import type { Module } from "./namespace.js";

export function joinExports(modules: Modules): void {
  const takers = new Map<Module, Module[]>();
  for (const module of modules.all) {
    const joined = [...(module.all ?? [])].filter((name) => name.startsWith("*"));
    if (joined.length === 0) continue;
    const paths = importedPaths(module);
    for (const written of joined) {
      module.all?.delete(written);
      const [head = "", ...rest] = written.slice(1).split(".");
      // Importing from a submodule also binds its name in the package.
      const path = [paths.get(head) ?? dotted(module.name, head), ...rest].join(".");
      const source = path.endsWith(".__all__") ? modules.find(path.slice(0, -".__all__".length), module) : undefined;
      if (source?.all) addTo(takers, source, module);
      else module.isOpen = true;
    }
  }
  // A set's loop also visits what is added again, so chains and cycles both settle.
  const changed = new Set(takers.keys());
  for (const source of changed) {
    changed.delete(source);
    for (const taker of takers.get(source) ?? []) {
      const all = (taker.all ??= new Set());
      const { size } = all;
      source.all?.forEach((name) => all.add(name));
      if (all.size > size || (source.isOpen && !taker.isOpen)) changed.add(taker);
      taker.isOpen ||= source.isOpen;
    }
  }
}

/** The full name of what each imported name stands for. */
function importedPaths(module: Module): Map<string, string> {
  const paths = new Map<string, string>();
  for (const { attributes } of module.parts.flatMap(({ file }) => structureOf(file, "import"))) {
    const { from, name = "", alias } = attributes;
    const [head = ""] = name.split(".");
    if (from === undefined) paths.set(alias ?? head, alias ? name : head);
    else paths.set(alias ?? name, dotted(absolute(from, module), name));
  }
  return paths;
}
