/** The names that C++ sources declare, and C++'s rules for finding one. */
import { type Declaration, type Element, structureOf } from "../../../src/plugin.js";
import { MOST_IMPORTS } from "../limits.js";
import { NONE } from "../lists.js";
import { Entity, Path, type Site, isType } from "./entities.js";
import { isSpecialization, possibleType, selectType } from "./specializations.js";
import { basesOf, lastNameIn, namesIn, partsOf } from "./spelling.js";

export const CONSTRUCTOR = "#ctor";
const MAX_ANCESTORS = 100;

/** The construct around a declaration. Sections are no part of its name. */
function ownerOf({ parent }: Declaration): Declaration | undefined {
  let owner = parent;
  while (owner?.construct.name === "section") owner = owner.parent;
  return owner?.parent ? owner : undefined;
}

export class Scopes {
  readonly global = new Path();
  /** Those that others refer to, or whose place depends on what was declared before. The rest are quickly made again. */
  readonly #entities = new Map<Declaration, Entity>();
  readonly #namespaces = new Map<string, Path>();
  readonly #typeNames = new Set<string>();
  readonly #namespaceNames = new Set<string>();
  readonly #specializedNames = new Set<string>();
  /** The names that may lead from within a class to a type. */
  readonly #nestedNames = new Set<string>();
  /** The using-directives of each file and each assembly. */
  readonly #imports = new Map<Element, Set<string>>();
  readonly #sites = new Map<Element, Map<Path, Site>>();
  readonly #bases = new Map<Entity, readonly Entity[]>();
  readonly #ancestors = new Map<Entity, readonly Entity[]>();
  readonly #preferred = new WeakMap<
    readonly Entity[],
    { assembly: Element; among: number; chosen: readonly Entity[] }
  >();
  /** How many base lists are being looked up, one for the sake of another. */
  #depth = 0;

  /** Takes the types at once, since the qualifiers of all else are found among them. */
  constructor(declarations: readonly Declaration[]) {
    this.global.isNamespace = true;
    const types = declarations.filter(({ construct, parent, assembly }) => {
      const isClass = construct.name === "class";
      if (!isClass && parent?.construct.name === "class") return false;
      const { namespace, kind, name = "" } = construct.attributes;
      if (namespace) this.#namespace(namespace);
      if (kind === "namespace") this.#namespace(name);
      if (!parent) {
        this.#noteImports(construct, assembly);
        for (const { attributes: used } of structureOf(construct, "used-name"))
          this.#namespace(used.namespace ?? "").use(used.name ?? "");
      }
      return isClass;
    });
    types.forEach((type) => this.add(this.entityOf(type)));
  }

  #namespace(written: string): Path {
    let namespace = this.#namespaces.get(written);
    if (namespace) return namespace;
    this.#namespaces.set(written, (namespace = this.global.along(namesIn(written))));
    for (let path = namespace; path.outer && !path.isNamespace; path = path.outer) {
      path.isNamespace = true;
      this.#namespaceNames.add(path.name);
    }
    return namespace;
  }

  #noteImports(file: Element, assembly: Element): void {
    const imports = structureOf(file, "import");
    if (imports.length === 0) return;
    const ofFile = new Set(imports.map(({ attributes }) => attributes.name ?? ""));
    const ofAssembly = this.#imports.get(assembly) ?? new Set();
    for (const name of ofFile) if (ofAssembly.size < MOST_IMPORTS) ofAssembly.add(name);
    this.#imports.set(file, ofFile).set(assembly, ofAssembly);
  }

  entityOf(declaration: Declaration): Entity {
    const { construct } = declaration;
    const isKept = construct.name === "class" || construct.attributes.qualifier !== undefined;
    const known = isKept ? this.#entities.get(declaration) : undefined;
    if (known) return known;
    const around = ownerOf(declaration);
    const owner = around && this.entityOf(around);
    const entity = new Entity(declaration, owner, owner?.path ?? this.#containerOf(declaration), nameOf(construct));
    if (isKept) this.#entities.set(declaration, entity);
    return entity;
  }

  #containerOf(declaration: Declaration): Path {
    const { namespace = "", qualifier } = declaration.construct.attributes;
    const scope = this.#namespace(namespace);
    if (!qualifier) return scope;
    const names = namesIn(qualifier);
    const starts = this.#siteAt(qualifier.startsWith("::") ? this.global : scope, declaration).searchPath;
    const isDeclared = (path: Path | undefined): boolean =>
      path !== undefined && (path.isNamespace || path.entities.length > 0);
    const start =
      starts.find((each) => isDeclared(each.findAlong(names))) ??
      starts.find((each) => isDeclared(each.find(names[0] ?? "")));
    return (start ?? scope).along(names);
  }

  add(entity: Entity): void {
    const { owner, name } = entity;
    entity.path.add(entity);
    if (entity.isType) {
      this.#typeNames.add(name);
      if (isSpecialization(entity)) this.#specializedNames.add(name);
      for (let { path } = entity; path.outer && !path.outer.isNamespace; path = path.outer)
        this.#nestedNames.add(path.name);
    }
    // The enumerators of a plain enum are also names of the scope around it.
    if (owner && entity.kind === "enumerator" && !owner.construct.attributes.managed)
      owner.container.to(name).add(entity);
  }

  remove(entity: Entity): void {
    entity.path.entities = entity.path.entities.filter((each) => each !== entity);
  }

  /** Where the names in a declaration and its comment are looked up. */
  siteOf(entity: Entity): Site {
    return this.#siteAt(this.#scopeOf(entity), entity.declaration);
  }

  /** Where a type's name that starts with a word is looked up. For most, whole namespaces can share the answer. */
  siteFor(first: string, from: Entity): Site {
    if (this.#nestedNames.has(first)) return this.siteOf(from);
    const holder = from.owner ?? from;
    return (holder.namespaceSite ??= this.#siteAt(namespaceAround(this.#scopeOf(holder)), holder.declaration));
  }

  #scopeOf({ construct, kind, isType, path, container }: Entity): Path {
    return kind === "namespace" ? this.#namespace(construct.attributes.name ?? "") : isType ? path : container;
  }

  #siteAt(scope: Path, from: Declaration): Site {
    const holder = this.#imports.has(from.file) ? from.file : from.assembly;
    let sites = this.#sites.get(holder);
    if (!sites) this.#sites.set(holder, (sites = new Map<Path, Site>()));
    let site = sites.get(scope);
    if (!site) {
      const searchPath = this.#searchPath(scope, from);
      sites.set(scope, (site = { scope, searchPath, types: new Map(), managedTypes: new Map(), uses: new Map() }));
    }
    return site;
  }

  /**
   * The enclosing scopes and then the namespaces in use: the file's own first, then those of its assembly, whose
   * headers it may include. A using-directive may name its namespace from within another.
   */
  #searchPath(scope: Path, from: Declaration): Path[] {
    const { file, assembly } = from;
    const namespace = namespaceAround(scope);
    const end = scope === namespace ? undefined : namespace;
    const enclosing: Path[] = [];
    for (let outer: Path | undefined = scope; outer && outer !== end; outer = outer.outer) enclosing.push(outer);
    if (end) return enclosing.concat(this.#siteAt(end, from).searchPath);
    const ofAssembly = this.#imports.get(assembly);
    if (!ofAssembly) return enclosing;
    const paths = new Set(enclosing);
    const addImport = (written: string): void => {
      const names = namesIn(written);
      paths.add(this.global.along(names));
      enclosing.forEach((outer) => {
        const within = outer.findAlong(names);
        if (within?.isNamespace) paths.add(within);
      });
    };
    this.#imports.get(file)?.forEach(addImport);
    ofAssembly.forEach(addImport);
    return [...paths];
  }

  /** All that the nearest scope declares under a name, that of the asker's assembly first. */
  find(names: readonly string[], from: Entity, isGlobal = false): readonly Entity[] {
    const site = isGlobal ? this.#siteAt(this.global, from.declaration) : this.siteOf(from);
    return this.#find(names, site, from, false);
  }

  #find(names: readonly string[], { searchPath }: Site, from: Entity, typesOnly: boolean): readonly Entity[] {
    const last = names.length - 1;
    for (let index = 0; index < searchPath.length; index++) {
      let container = searchPath[index];
      for (let part = 0; container && part < last; part++) {
        const name = names[part] as string;
        container = this.#member(container, name).find(isType)?.path ?? container.find(name);
      }
      const all = container ? this.#member(container, names[last] ?? "") : NONE;
      const found = typesOnly && all.length > 0 ? all.filter(isType) : all;
      if (found.length > 0) return this.#preferring(from.declaration.assembly, found);
    }
    return NONE;
  }

  #member(container: Path, name: string): readonly Entity[] {
    const own = container.at(name);
    const type = own.length > 0 || container.entities.length === 0 ? undefined : container.entities.find(isType);
    const ancestors = type ? this.ancestorsOf(type) : NONE;
    for (let index = 0; index < ancestors.length; index++) {
      const inherited = (ancestors[index] as Entity).path.at(name);
      if (inherited.length > 0) return inherited;
    }
    return own.length > 0 ? own : container.usedAs(name);
  }

  /** Those of an assembly, if it has any. The answer is kept, as each of many overloads may ask. */
  #preferring(assembly: Element, found: readonly Entity[]): readonly Entity[] {
    if (found.length === 1) return found;
    const known = this.#preferred.get(found);
    if (known?.assembly === assembly && known.among === found.length) return known.chosen;
    const own = found.filter((each) => each.declaration.assembly === assembly);
    const chosen = own.length > 0 ? own : found;
    this.#preferred.set(found, { assembly, among: found.length, chosen });
    return chosen;
  }

  findType(written: string, from: Entity, site: Site): Entity | undefined {
    let type = site.types.get(written);
    if (type === undefined) {
      const names = namesIn(written);
      const start = written.startsWith("::") ? this.#siteAt(this.global, from.declaration) : site;
      // Names from other libraries are common, and would be looked for in every scope.
      type = this.#typeNames.has(names.at(-1) ?? "") ? this.#selectType(written, start, from) : undefined;
      site.types.set(written, type ?? null);
    }
    return type ?? undefined;
  }

  #selectType(written: string, site: Site, from: Entity): Entity | undefined {
    const namesakes = this.#find(namesIn(written), site, from, true);
    const last = partsOf(written).at(-1) ?? "";
    return selectType(namesakes, last) ?? (last.includes("<") ? undefined : namesakes[0]);
  }

  /** Whether any type or namespace has this name, in whichever scope. */
  isScopeName(name: string): boolean {
    return this.#typeNames.has(name) || this.#namespaceNames.has(name);
  }

  /** Whether any type of this name has a specialization. */
  isSpecialized(name: string): boolean {
    return this.#specializedNames.has(name);
  }

  /** The type that a name means in the base list of a class, or in an alias. */
  findBase(written: string, type: Entity): Entity | undefined {
    const site = this.#siteAt(type.container, type.declaration);
    const sure = this.findType(written, type, site);
    if (sure || !written.includes("<")) return sure;
    const namesakes = this.#find(namesIn(written), site, type, true);
    return possibleType(namesakes, partsOf(written).at(-1) ?? "", type.classTypeParameters);
  }

  /** The bases that the sources declare, nearest first. An alias has what it stands for. */
  ancestorsOf(type: Entity): readonly Entity[] {
    const known = this.#ancestors.get(type);
    if (known) return known;
    const found = new Set([type]);
    found.forEach((each) => found.size < MAX_ANCESTORS && this.#basesOf(each).forEach((base) => found.add(base)));
    const ancestors = [...found].slice(1);
    if (this.#depth === 0) this.#ancestors.set(type, ancestors);
    return ancestors;
  }

  #basesOf(type: Entity): readonly Entity[] {
    const { kind, base, type: aliased = "" } = type.construct.attributes;
    if (kind !== "alias" && base === undefined) return NONE;
    const known = this.#bases.get(type);
    if (known || this.#depth > MAX_ANCESTORS) return known ?? NONE;
    // Looking up a base may ask for this type's bases again.
    this.#bases.set(type, NONE);
    this.#depth++;
    const written = kind === "alias" ? [aliased.replace(/^(struct|class|typename) /, "")] : basesOf(type.construct);
    const bases = written.map((each) => this.findBase(each, type)).filter((each) => each !== undefined);
    this.#depth--;
    this.#bases.set(type, bases);
    return bases;
  }
}

function namespaceAround(scope: Path): Path {
  let path = scope;
  while (path.outer && !path.isNamespace) path = path.outer;
  return path;
}

function nameOf({ name: tag, attributes }: Element): string {
  if (tag === "ctor") return CONSTRUCTOR;
  const name = lastNameIn(attributes.name ?? "");
  const { qualifier } = attributes;
  const isDefinedConstructor = qualifier && tag === "fn" && !attributes.type && lastNameIn(qualifier) === name;
  return isDefinedConstructor ? CONSTRUCTOR : name;
}
