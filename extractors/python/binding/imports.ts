/** Follows imports. Names flow from module to module through a queue, so cycles and long chains end by themselves. */
import { type Report, addTo, structureOf } from "../../../src/plugin.js";
import { dotted } from "../names.js";
import type { Modules } from "./modules.js";
import { type Binding, type Entity, type Meaning, Module } from "./namespace.js";
import { StarImports } from "./stars.js";
import { isOnlyInStub, mergeStub } from "./stubs.js";

interface NamedImport {
  into: Module;
  alias: string;
  /** The full name of what is imported. */
  path: string;
}

/** In a long chain of star imports, each module holds the names of all before it. Without a bound that is quadratic. */
const MOST_STAR_NAMES = 1_000_000;

export function followImports(modules: Modules, report: Report): void {
  const named = new Map<Module, Map<string, NamedImport[]>>();
  const stars = new Map<Module, Module[]>();
  const imports: NamedImport[] = [];
  /** Names that a module imports one by one, which no star import may take. */
  const reserved = new Map(modules.all.map((module) => [module, new Set<string>()]));

  for (const into of modules.all) {
    for (const { attributes } of into.parts.flatMap(({ file }) => structureOf(file, "import"))) {
      const { from, name = "", alias = from === undefined ? (name.split(".")[0] ?? "") : name } = attributes;
      const path = from === undefined ? "" : absolute(from, into);
      const source = modules.find(path, into);
      if (name === "*") {
        if (source) addTo(stars, source, into);
        continue;
      }
      const entry = { into, alias, path: from === undefined && !attributes.alias ? alias : dotted(path, name) };
      imports.push(entry);
      reserved.get(into)?.add(alias);
      if (attributes.alias === name) into.reexported.add(name);
      if (!source) continue;
      const byName = named.get(source) ?? new Map<string, NamedImport[]>();
      named.set(source, byName);
      addTo(byName, name, entry);
    }
  }

  const starImports = new StarImports(modules.all, stars, (module) => named.get(module)?.keys() ?? []);
  /** Names that modules have got. Those from `passed` on they have yet to pass on. */
  const queue: Binding[] = [];
  let passed = 0;
  let starNames = 0;

  const bind = (module: Module, name: string, meaning: Meaning): void => {
    if (module.names.stored.has(name)) return;
    const binding = { module, name, meaning, order: queue.length };
    module.names.stored.set(name, binding);
    queue.push(binding);
  };
  const drain = (): void => {
    for (; passed < queue.length; passed++) {
      const { module, name, meaning, order } = queue[passed] as Binding;
      named
        .get(module)
        ?.get(name)
        ?.forEach(({ into, alias }) => bind(into, alias, meaning));
      if (starNames > MOST_STAR_NAMES || !stars.has(module) || !module.offers(name)) continue;
      const receivers = starImports.receivers(module, name, (each) => !reserved.get(each)?.has(name));
      for (const into of receivers)
        if ((into.names.sharedBinding(name)?.order ?? order) >= order) bind(into, name, meaning);
      starNames += receivers.length;
      if (starNames > MOST_STAR_NAMES) reportLimit(receivers[0] as Module, report);
    }
  };

  // A bare variable beside an import of the same name is the fallback for when that import fails.
  const isFallback = (module: Module, name: string): boolean =>
    reserved.get(module)?.has(name) === true &&
    module.members.get(name)?.parts[0]?.construct.attributes.value === "None";
  const stubbed: Entity[] = [];
  for (const module of modules.all)
    module.members.forEach((entity, name) => {
      if (isOnlyInStub(entity)) stubbed.push(entity);
      else if (!isFallback(module, name)) bind(module, name, entity);
    });
  drain();
  for (const stub of stubbed) {
    const { module, name } = stub;
    const source = module.names.get(name);
    if (typeof source === "object" && !(source instanceof Module) && source.module.assembly === module.assembly) {
      mergeStub(stub, source, modules);
      module.members.delete(name);
      module.reexported.add(name);
      bind(module, name, source);
    } else {
      module.names.stored.delete(name);
      bind(module, name, stub);
    }
  }
  drain();
  // What no module defines is a submodule, and failing that it lies outside the sources.
  for (const { into, alias, path } of imports) {
    const module = modules.find(path, into);
    if (module) bind(into, alias, module);
  }
  drain();
  for (const { into, alias, path } of imports) bind(into, alias, path);
  drain();
}

function reportLimit({ parts }: Module, report: Report): void {
  const message = `star imports pass on more than ${MOST_STAR_NAMES} names; the rest are not followed, here or in other modules`;
  report("warning", "limit-exceeded", message, { file: parts[0]?.file.attributes.name, line: 1 });
}

export function absolute(from: string, module: Module): string {
  const name = from.replace(/^\.+/, "");
  const dots = from.length - name.length;
  if (dots === 0) return name;
  const parts = module.name.split(".");
  return dotted(
    parts
      .slice(0, Math.max(0, parts.length - dots + (module.isPackage ? 1 : 0)))
      .filter(Boolean)
      .join("."),
    name,
  );
}
