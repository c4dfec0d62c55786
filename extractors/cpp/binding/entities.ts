/** What the link step knows of each declaration, and the tree of names in which declarations stand. */
import { type Declaration, type Element, isCallable } from "../../../src/plugin.js";
import { qualify } from "../../dotnet/ids.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import { NONE, extended } from "../lists.js";
import { looseType, namesIn, qualifiersOf } from "./spelling.js";

const MAX_USINGS = 10;

/** A qualified name without template arguments. There is one object for each, so that no look-up joins strings. */
export class Path {
  /** With dots between its parts; empty for the global scope. */
  readonly text: string;
  entities: readonly Entity[] = NONE;
  isNamespace = false;
  #inner: Map<string, Path> | undefined;
  /** The name in the using-declaration that this path stands for. */
  #used: readonly string[] | undefined;

  constructor(
    readonly outer?: Path,
    readonly name = "",
  ) {
    this.text = outer ? qualify(outer.text, name) : name;
  }

  /** Undefined if nothing is known of that name. */
  find(name: string): Path | undefined {
    return this.#inner?.get(name);
  }

  findAlong(names: readonly string[]): Path | undefined {
    let path = this.find(names[0] ?? "");
    for (let index = 1; path && index < names.length; index++) path = path.find(names[index] as string);
    return path;
  }

  /** What is declared under a name within this one. */
  at(name: string): readonly Entity[] {
    return this.#inner?.get(name)?.entities ?? NONE;
  }

  /** Takes in a using-declaration. */
  use(written: string): void {
    const names = namesIn(written);
    this.to(names.at(-1) ?? "").#used ??= names;
  }

  /** What a using-declaration brings in under a name, perhaps by way of others. */
  usedAs(name: string): readonly Entity[] {
    let path = this.find(name);
    for (let steps = 0; path && path.entities.length === 0 && steps < MAX_USINGS; steps++) path = path.#origin();
    return path?.entities ?? NONE;
  }

  #origin(): Path | undefined {
    for (let scope = this.outer; scope && this.#used; scope = scope.outer) {
      const found = scope.findAlong(this.#used);
      if (found && found !== this) return found;
    }
    return undefined;
  }

  /** Makes the path if there is none. */
  to(name: string): Path {
    const inner = (this.#inner ??= new Map<string, Path>());
    let path = inner.get(name);
    if (!path) inner.set(name, (path = new Path(this, name)));
    return path;
  }

  along(names: readonly string[]): Path {
    return names.reduce<Path>((path, name) => path.to(name), this);
  }

  add(entity: Entity): void {
    this.entities = extended(this.entities.length > 0 ? (this.entities as Entity[]) : undefined, entity);
  }
}

/** A scope with the using-directives in force. A name means the same to all there, so the answers are kept with it. */
export interface Site {
  scope: Path;
  /** Where a name is looked for, in order. */
  searchPath: readonly Path[];
  types: Map<string, Entity | null>;
  managedTypes: Map<string, TypeSymbol | null>;
  uses: Map<string, Use>;
}

/** One item of `uses`. Its text is empty for a type that is not known. */
export interface Use {
  text: string;
  /** The latest declaration to have it, so that none gets it twice. */
  user: Entity | undefined;
}

export class Entity {
  readonly construct: Element;
  readonly isType: boolean;
  /** Copies of attributes that every pass asks for. Those have so many shapes that reading them is slow. */
  readonly kind: string | undefined;
  readonly isQualified: boolean;
  readonly path: Path;
  readonly parameterTypes: readonly string[];
  readonly typeParameters: readonly string[];
  /** Those of the classes around it, outermost first, and of itself if it is a class. */
  readonly classTypeParameters: readonly string[];
  /** Kept here by `Scopes`. */
  namespaceSite: Site | undefined;
  #looseSignature: string | undefined;

  /** `owner` is the construct around it, and `container` the class or namespace that it belongs to. */
  constructor(
    readonly declaration: Declaration,
    readonly owner: Entity | undefined,
    readonly container: Path,
    readonly name: string,
  ) {
    const { construct } = declaration;
    this.construct = construct;
    this.isType = construct.name === "class";
    this.kind = construct.attributes.kind;
    this.isQualified = Boolean(construct.attributes.qualifier);
    this.path = container.to(name);
    let types: string[] | undefined;
    let typeParameters: string[] | undefined;
    const { children } = construct;
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (child?.type !== "element" || child.data) continue;
      if (child.name === "arg") types = extended(types, child.attributes.type ?? child.attributes.name ?? "");
      else if (child.name === "typearg") typeParameters = extended(typeParameters, child.attributes.name ?? "");
    }
    this.parameterTypes = !types || (types.length === 1 && types[0] === "void") ? NONE : types;
    this.typeParameters = typeParameters ?? NONE;
    const around = owner?.classTypeParameters ?? NONE;
    this.classTypeParameters = this.isType && typeParameters ? around.concat(typeParameters) : around;
  }

  /** Equal for two declarations that may be of one function. */
  get looseSignature(): string {
    if (!isCallable(this.construct)) return "";
    const loosen = (type: string): string => looseType(type, this.typeParameters);
    return (this.#looseSignature ??= `(${this.parameterTypes.map(loosen).join()})${qualifiersOf(this.construct)}`);
  }
}

export const isType = (entity: Entity): boolean => entity.isType;
