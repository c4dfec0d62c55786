/** The modules of a run, by name, and the entity that each declaration is. */
import { type Declaration, type Element, addTo, structureOf } from "../../../src/plugin.js";
import { dotted, isIdentifier } from "../names.js";
import { type Entity, Module } from "./namespace.js";

/** Shared by all that have none, as most entities do. */
const NO_MEMBERS = new Map<string, Entity>();

export class Modules {
  readonly all: Module[] = [];
  readonly entities = new Map<Element, Entity>();
  readonly #byName = new Map<string, Module[]>();
  readonly #shortNames = new Set<string>();
  readonly #around = new Map<Module, Module[]>();
  readonly #packages = new Map<Element, string | undefined>();
  readonly #roots = new Map<Element, string[]>();

  constructor(declarations: readonly Declaration[]) {
    declarations.forEach((declaration) => {
      const { construct, parent } = declaration;
      if (!parent) this.#addFile(declaration);
      else if (construct.name !== "section") this.#addConstruct(declaration, parent);
    });
  }

  find(name: string, from: Module): Module | undefined {
    const all = this.#byName.get(name);
    if (!all || all.length === 1) return all?.[0];
    return all.find(({ assembly }) => assembly === from.assembly) ?? all[0];
  }

  submodule(parent: Module, name: string): Module | undefined {
    // Few names end that of a module, and it is slow to put a path together.
    return name === "" || this.#shortNames.has(name) ? this.find(dotted(parent.name, name), parent) : undefined;
  }

  /** The packages above a module, nearest first. */
  packagesAround(module: Module): Module[] {
    let packages = this.#around.get(module);
    if (!packages) {
      this.#around.set(module, (packages = []));
      for (let path = module.name, dot; (dot = path.lastIndexOf(".")) > 0;) {
        const above = this.find((path = path.slice(0, dot)), module);
        if (above) packages.push(above);
      }
    }
    return packages;
  }

  /** The entity that a declaration is, or for a section the one around it. */
  around(declaration: Declaration): Entity | undefined {
    return this.entities.get(declaration.construct) ?? (declaration.parent && this.around(declaration.parent));
  }

  #addFile(declaration: Declaration): void {
    const { file, assembly } = declaration;
    const path = file.attributes.module ?? "";
    const root = this.#packageOf(assembly);
    const relative = path.replace(/(^|\.)__init__$/, "");
    const name = dotted(root, root ? relative : this.#fromRoot(relative, assembly)) || (assembly.attributes.name ?? "");
    let module = this.#byName.get(name)?.find((known) => known.assembly === assembly);
    if (!module) {
      this.all.push((module = new Module(name, assembly)));
      addTo(this.#byName, name, module);
      this.#shortNames.add(name.slice(name.lastIndexOf(".") + 1));
    }
    module.parts.push(declaration);
    module.isPackage ||= relative !== path;
    for (const { attributes } of structureOf(file, "scope")) {
      module.all ??= new Set();
      module.isOpen ||= attributes.open === "true";
      for (const exported of attributes.exports?.split(" ") ?? []) module.all.add(exported);
    }
    this.entities.set(file, module);
  }

  /** A path less the folder that imports start from. */
  #fromRoot(path: string, assembly: Element): string {
    let roots = this.#roots.get(assembly);
    if (!roots) {
      const stated = structureOf(assembly, "scope").flatMap(({ attributes }) => attributes.root ?? []);
      this.#roots.set(assembly, (roots = [...stated, "src"].sort((a, b) => b.length - a.length)));
    }
    const root = roots.find((each) => path.startsWith(`${each}.`));
    return root === undefined ? path : path.slice(root.length + 1);
  }

  #packageOf(assembly: Element): string | undefined {
    if (!this.#packages.has(assembly)) {
      const { name = "" } = assembly.attributes;
      const declared = structureOf(assembly, "scope").find(({ attributes }) => attributes.package)?.attributes.package;
      const hasInit = structureOf(assembly, "file").some(({ attributes }) => attributes.module === "__init__");
      this.#packages.set(assembly, declared ?? (hasInit && isIdentifier(name) ? name : undefined));
    }
    return this.#packages.get(assembly);
  }

  #addConstruct(declaration: Declaration, parent: Declaration): void {
    const owner = this.around(parent);
    if (!owner) return;
    const { name = "" } = declaration.construct.attributes;
    let entity = owner.members.get(name);
    if (entity) entity.parts.push(declaration);
    else {
      const parts = [declaration];
      entity = { name, parts, members: NO_MEMBERS, module: owner.module, owner, id: undefined };
      if (owner.members === NO_MEMBERS) owner.members = new Map();
      owner.members.set(name, entity);
    }
    this.entities.set(declaration.construct, entity);
  }
}
