/** Where in the code a name stands: the namespaces, usings, types and type parameters around it. */
import { type Attributes, type Declaration, type Element, type Node, structureOf } from "../../../src/plugin.js";
import { hasModifier } from "../../dotnet/constructs.js";
import type { DeclaredType, DeclaredWorld } from "../../dotnet/declared.js";
import { splitOutside } from "../../dotnet/ids.js";
import type { Constructed, Namesakes, Universe } from "../../dotnet/universe.js";
import { implicitUsings } from "../implicit-usings.js";
import { type Meaning, NO_ARGUMENTS, otherMeaning } from "./meanings.js";
import type { Use } from "./mentions.js";

const FEW_CHILDREN = 32;

/** What a using alias stands for. */
export interface AliasTarget {
  meaning: Meaning;
  written: string;
  /** Where the names in `written` are looked up. */
  site: Site;
  uses: readonly Use[] | undefined;
}

/** What a scope's usings bring in. */
export interface Imported {
  aliases: Map<string, AliasTarget>;
  namespaces: string[];
  statics: Constructed[];
}

/** Null for a name that means nothing. */
export type Meanings = Map<Namesakes, Meaning | null>;

const NO_IMPORTS: readonly Attributes[] = [];

/** One level of namespace, with the usings that are written at that level. */
export class Scope {
  /** The binder keeps here what the usings mean, and the simple names that it has looked up from here. */
  imported: Imported | undefined;
  meanings: Meanings | undefined;
  lenientMeanings: Meanings | undefined;
  /** The scopes within it, by all that is written of them. Files that start alike share theirs, and what was found there. */
  inner: Map<string, Scope> | undefined;
  /** Those of its using aliases, and of the scopes around it. */
  readonly aliasNames: readonly string[];

  constructor(
    readonly namespace: string,
    readonly parent: Scope | undefined,
    readonly imports = NO_IMPORTS,
  ) {
    this.aliasNames = imports.flatMap(({ alias }) => alias ?? []).concat(parent?.aliasNames ?? []);
  }
}

/** A type as it is seen from inside itself, where its type parameters are its arguments. */
export interface Inside extends Constructed {
  symbol: DeclaredType;
  /** Its own, without those of the types around it. */
  typeParameters: ReadonlyMap<string, Meaning>;
  outer: Inside | undefined;
}

export interface Site {
  universe: Universe;
  scope: Scope;
  /** The innermost type whose members are in scope. */
  inside: Inside | undefined;
  /** Those that are not a type's: a method's, an extension block's, a cref's own. */
  typeParameters: ReadonlyMap<string, Meaning>;
  /** Whether `?` on a reference type is allowed here. */
  hasAnnotations: boolean;
}

const NO_PARAMETERS: ReadonlyMap<string, Meaning> = new Map();

export function outermostSite(universe: Universe, scope: Scope, hasAnnotations: boolean): Site {
  return { universe, scope, inside: undefined, typeParameters: NO_PARAMETERS, hasAnnotations };
}

function siteWithin(
  { universe, scope, hasAnnotations }: Site,
  inside: Site["inside"],
  typeParameters: Site["typeParameters"],
): Site {
  return { universe, scope, inside, typeParameters, hasAnnotations };
}

export function constraintsOf({ attributes }: Element): string[] {
  return attributes.constraint === undefined ? [] : splitOutside(attributes.constraint, ",").map((each) => each.trim());
}

function hasValueConstraint(typearg: Element): boolean {
  return constraintsOf(typearg).some((constraint) => constraint === "struct" || constraint === "unmanaged");
}

/** What an assembly says for all its files. */
interface Surroundings {
  universe: Universe;
  nullable: string | undefined;
  imports: readonly Attributes[];
  /** Like `Scope.inner`, for the tops of the files. */
  tops: Map<string, Scope>;
}

export class Sites {
  /** By type, section and generic method. Any other member has the site of what holds it. */
  readonly #sites = new Map<Element, Site>();
  readonly #insides = new Map<DeclaredType, Inside>();
  /** By file, the site of each `scope`. */
  readonly #outermost = new Map<Element, Site[]>();
  readonly #surroundings = new Map<Element, Surroundings>();

  constructor(private readonly world: DeclaredWorld) {}

  /** The site of a declaration's signature and comment. For a type, its own members are in scope. */
  of(declaration: Declaration): Site {
    const { construct, parent } = declaration;
    const known = this.#sites.get(construct);
    if (known) return known;
    const outer =
      parent?.parent && construct.attributes.scope === undefined ? this.of(parent) : this.#topLevel(declaration);
    const type = construct.name === "class" ? this.world.types.get(construct) : undefined;
    const site = type
      ? siteWithin(outer, this.insideOf(type), outer.typeParameters)
      : withTypeParameters(outer, construct);
    // Most members have their type's site, which is found again quickly unless their comment is long.
    if (site !== outer || construct.name === "section" || construct.children.length > FEW_CHILDREN)
      this.#sites.set(construct, site);
    return site;
  }

  /** A base list sees the type's parameters, but not its members. */
  ofBaseList(part: Declaration, type: DeclaredType): Site {
    const { outer, typeParameters } = this.insideOf(type);
    return siteWithin(this.of(part), outer, typeParameters);
  }

  /** A type's own type parameters are numbered after those of the types around it. Any part may hold the constraints. */
  insideOf(type: DeclaredType): Inside {
    const known = this.#insides.get(type);
    if (known) return known;
    const outer = type.outer && this.insideOf(type.outer);
    const args = outer?.args ?? NO_ARGUMENTS;
    const inside: Inside = { symbol: type, args, typeParameters: NO_PARAMETERS, outer };
    if (type.definition.includes("`")) {
      const parameters = new Map<string, Meaning>();
      for (const { construct } of type.parts) {
        structureOf(construct, "typearg").forEach((typearg, index) => {
          const name = typearg.attributes.name ?? "";
          const isValueType = hasValueConstraint(typearg) || parameters.get(name)?.isValueType;
          parameters.set(name, otherMeaning(`\`${args.length + index}`, isValueType));
        });
      }
      inside.typeParameters = parameters;
      inside.args = args.concat([...parameters.values()].map(({ signature }) => signature));
    }
    this.#insides.set(type, inside);
    return inside;
  }

  #topLevel({ construct, file, assembly }: Declaration): Site {
    const surroundings = this.#surroundingsOf(assembly);
    let sites = this.#outermost.get(file);
    if (!sites) this.#outermost.set(file, (sites = sitesIn(file, surroundings)));
    return (
      sites[Number(construct.attributes.scope ?? 0)] ??
      outermostSite(surroundings.universe, new Scope("", undefined), surroundings.nullable !== "disable")
    );
  }

  /** Files without a project get the implicit usings, as those of a new project would. */
  #surroundingsOf(assembly: Element): Surroundings {
    const known = this.#surroundings.get(assembly);
    if (known) return known;
    const imports: Attributes[] = [];
    for (const file of structureOf(assembly, "file")) {
      structureOf(file, "scope").forEach((scope) =>
        importsIn(scope).forEach((each) => each.global && imports.push(each)),
      );
    }
    const [ofProject] = structureOf(assembly, "scope");
    const surroundings: Surroundings = {
      universe: this.world.universes.get(assembly) as Universe,
      nullable: ofProject?.attributes.nullable,
      imports: imports.concat(ofProject ? importsIn(ofProject) : implicitUsings().map((name) => ({ name }))),
      tops: new Map(),
    };
    this.#surroundings.set(assembly, surroundings);
    return surroundings;
  }
}

function sitesIn(file: Element, surroundings: Surroundings): Site[] {
  const elements = structureOf(file, "scope");
  const hasAnnotations = (elements[0]?.attributes.nullable || surroundings.nullable) !== "disable";
  const sites: Site[] = [];
  elements.forEach((element) => {
    const { namespace = "", parent: parentIndex } = element.attributes;
    const parent = parentIndex === undefined ? undefined : sites[Number(parentIndex)]?.scope;
    const imports = importsIn(element).filter((each) => !each.global);
    const usings = imports.map(({ name, alias = "", static: isStatic = "" }) => `${isStatic} ${alias}=${name}`);
    const written = `${hasAnnotations} ${namespace};${usings.join(";")}`;
    const siblings = parent ? (parent.inner ??= new Map<string, Scope>()) : surroundings.tops;
    let scope = siblings.get(written);
    if (!scope)
      siblings.set(
        written,
        (scope = scopeOf(namespace, parent, parent ? imports : imports.concat(surroundings.imports))),
      );
    sites.push(outermostSite(surroundings.universe, scope, hasAnnotations));
  });
  return sites;
}

/** `namespace A.B` opens A too, without usings. */
function scopeOf(namespace: string, outer: Scope | undefined, imports: readonly Attributes[]): Scope {
  let parent = outer;
  for (let dot = outer?.namespace.length ?? 0; (dot = namespace.indexOf(".", dot + 1)) >= 0;)
    parent = new Scope(namespace.slice(0, dot), parent);
  return new Scope(namespace, parent, imports);
}

function importsIn(scope: Element): Attributes[] {
  return structureOf(scope, "import").map(({ attributes }) => attributes);
}

function withTypeParameters(outer: Site, construct: Element): Site {
  const { children } = construct;
  let parameters: Map<string, Meaning> | undefined;
  for (let at = 0, index = 0; at < children.length; at++) {
    const child = children[at] as Node;
    if (child.type === "text" || child.name !== "typearg" || child.data) continue;
    const { name = "", constraint } = child.attributes;
    const isValueType = constraint === undefined ? inheritsConstraints(construct) : hasValueConstraint(child);
    parameters ??= new Map(outer.typeParameters.size > 0 ? outer.typeParameters : undefined);
    parameters.set(name, otherMeaning(`${construct.name === "section" ? "`" : "``"}${index++}`, isValueType));
  }
  return parameters ? siteWithin(outer, outer.inside, parameters) : outer;
}

/** Such a method's `T?` means Nullable<T> unless it says otherwise. */
function inheritsConstraints(method: Element): boolean {
  return method.attributes.interface !== undefined || hasModifier(method, "override");
}
