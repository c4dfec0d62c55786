/** One side of a diff: its import paths, and the shape that each gives. */
import { type Declaration, type Element, addTo } from "../../../src/plugin.js";
import { type Lookup, isClass } from "../binding/lookup.js";
import type { Modules } from "../binding/modules.js";
import { type Entity, type Meaning, Module, isVariable } from "../binding/namespace.js";
import { exports, isPublicMember } from "../binding/publish.js";
import { dotted } from "../names.js";
import { attributeShape, declarationText, functionShape } from "./definitions.js";
import type { ClassShape, Details, Shape } from "./shape.js";

const FROZEN = /^@(?:[\w.]+\.)?frozen\b|^@.*\bfrozen ?= ?True\b/m;
/** It only declares type variables, which a class may do in its own brackets instead. */
const GENERIC = /^typing(?:_extensions)?\.Generic$/;

export function pathIn(id: string | undefined): string {
  return (id ?? "").replace(/^\w:|~\d+$/g, "");
}

export class PublicApi {
  readonly #exports = new Map<Entity, string[]>();
  readonly #borrowed = new Map<Entity, string[]>();
  /** The exported variables that are second names of a definition. */
  readonly #secondNames = new Map<Entity, Entity[]>();
  readonly #modulesByName = new Map<string, Module>();
  readonly #shapes = new Map<Entity, Shape>();

  constructor(
    private readonly modules: Modules,
    private readonly lookup: Lookup,
    private readonly aliases: ReadonlyMap<Entity, Entity>,
  ) {
    for (const module of modules.all) {
      if (!this.#modulesByName.has(module.name)) this.#modulesByName.set(module.name, module);
      if (module.isPublic) module.names.stored.forEach(({ meaning }, name) => this.#addName(module, name, meaning));
    }
    aliases.forEach((target, alias) => addTo(this.#secondNames, target, alias));
  }

  entityOf({ construct, parent }: Declaration): Entity | undefined {
    const entity = this.modules.entities.get(construct);
    if (entity || !parent) return entity;
    // A private base's member is shown as a copy in its heir.
    const heir = this.entityOf(parent);
    return heir && this.#memberOf(heir, construct.attributes.name ?? "");
  }

  shapeOf(entity: Entity): Shape {
    let shape = this.#shapes.get(entity);
    if (!shape) {
      const named = { name: entity.name, path: pathIn(entity.id), exports: this.#exportsOf(entity), find: this.find };
      this.#shapes.set(entity, (shape = { ...named, ...this.#detailsOf(entity) }));
    }
    return shape;
  }

  /** A plain import keeps a path working, unless the module's `__all__` disowns the name. */
  readonly find = (path: string): Shape | undefined => {
    const module = this.#modulesByName.get(path);
    const dot = path.lastIndexOf(".");
    const [above, name] = [path.slice(0, Math.max(dot, 0)), path.slice(dot + 1)];
    const holder = this.#modulesByName.get(above);
    if (!holder && !module) {
      const owner = above === "" ? undefined : this.find(above);
      return owner?.kind === "class" ? owner.member(name) : undefined;
    }
    const isDisowned = holder?.all !== undefined && !holder.isOpen && !holder.all.has(name);
    const meaning = (isDisowned ? undefined : holder?.names.get(name)) ?? module;
    if (typeof meaning !== "string") return meaning && this.shapeOf(meaning);
    // An import of what its own package no longer defines fails.
    if (meaning.split(".")[0] === path.split(".")[0]) return undefined;
    return { kind: "outside", source: meaning, name, path, exports: [], find: this.find };
  };

  #addName(module: Module, name: string, meaning: Meaning): void {
    const path = dotted(module.name, name);
    if (typeof meaning === "string" || meaning instanceof Module || meaning.module.assembly !== module.assembly) {
      const isSubmodule = meaning instanceof Module && meaning.name === path;
      const isListed = module.all?.has(name) === true || (module.reexported.has(name) && module.offers(name));
      if (!isSubmodule && isListed) addTo(this.#borrowed, module, path);
    } else if (exports(module, name, meaning)) addTo(this.#exports, meaning, path);
  }

  /** A definition whose only public name is an assigned one has taken over that variable's ID. */
  #exportsOf(entity: Entity): string[] {
    const replaced = this.#secondNames.get(entity)?.filter(({ id }) => id === entity.id) ?? [];
    return [entity, ...replaced].flatMap((each) => this.#exports.get(each) ?? []);
  }

  #detailsOf(named: Entity): Details {
    if (named instanceof Module)
      return { kind: "module", borrowed: this.#borrowed.get(named) ?? [], hasGetattr: named.names.has("__getattr__") };
    const entity = (named.parts.every(isVariable) ? this.aliases.get(named) : undefined) ?? named;
    const main = mainPartOf(entity);
    if (isClass(entity)) return this.#classShape(entity, main);
    if (!["fn", "method", "ctor"].includes(main.name)) return attributeShape(entity, main, this.lookup);
    return functionShape(entity, main, this.lookup);
  }

  #classShape(entity: Entity, main: Element): ClassShape {
    const lineage = this.lookup.ancestorsOf(entity);
    const ancestors = lineage.flatMap((base) => {
      if (typeof base === "string") return GENERIC.test(base) ? [] : { names: [base], isOutside: true };
      const names = this.#publicNamesOf(base);
      return names.length > 0 ? { names, isOutside: false } : [];
    });
    return {
      kind: "class",
      ancestors,
      isFrozen: main.attributes.fields !== undefined && FROZEN.test(declarationText(main)),
      members: () => {
        const owners = [entity, ...lineage.filter((base) => typeof base !== "string")].reverse();
        return new Map(
          owners.flatMap(({ members }) =>
            Array.from(members, ([name, member]) => [name, { isPublic: isPublicMember(member) }] as const),
          ),
        );
      },
      member: (name) => {
        const member = this.#memberOf(entity, name);
        return member && this.shapeOf(member);
      },
    };
  }

  #publicNamesOf(type: Entity): string[] {
    const names = [type, ...(this.#secondNames.get(type) ?? [])].flatMap((each) => this.#exports.get(each) ?? []);
    return mainPartOf(type).attributes.view === "internal" ? names : [pathIn(type.id), ...names];
  }

  #memberOf(type: Entity, name: string): Entity | undefined {
    return type.members.get(name) ?? this.lookup.inherited(type, name);
  }
}

function mainPartOf({ parts }: Entity): Element {
  return ((parts.find(({ construct }) => !construct.attributes.overload) ?? parts[0]) as Declaration).construct;
}
