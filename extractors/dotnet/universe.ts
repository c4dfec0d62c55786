/** The libraries that an assembly can name types from, and the walk up a type's bases. */
import { type Element, type LinkContext, structureOf } from "../../src/plugin.js";
import { framework } from "./framework.js";
import { guessKinds, libraryOfIds, membersByType } from "./id-library.js";
import { containerOf, lastNameOf, splitSignature, substitute } from "./ids.js";
import { packageLibrary } from "./nuget.js";
import type { Library, TypeSymbol } from "./symbols.js";

/** A type with arguments for its own type parameters and those of the types around it. */
export interface Constructed {
  symbol: TypeSymbol;
  args: readonly string[];
}

/** A type that was found. Of two, the one with the lower rank is the nearer. */
export interface Ranked {
  symbol: TypeSymbol;
  rank: number;
  /** False if the assembly seems unable to name it. */
  isReachable: boolean;
}

/** All that has one name. Few things share a name, so a search starts from these and not from the many places to look. */
export interface Namesakes {
  /** By the namespace or type that holds each. */
  types: ReadonlyMap<string, Ranked>;
  /** Whether any of them is nested in a type. */
  hasNested: boolean;
  /** Whether a namespace may have the name. */
  hasNamespace: boolean;
  /** Whether the name was ever sought in a namespace, so that one more type of the name may change an answer. */
  wasSought?: boolean;
}

export class Universe {
  readonly #libraries: readonly Library[];
  readonly #namesakes = new Map<string, Namesakes>();
  readonly #constructed = new Map<string, Constructed | null>();
  readonly #ancestors = new Map<TypeSymbol, Constructed[]>();

  /**
   * `visible` are in the order in which they win a tie, the assembly's own first. `others` are the rest of the run:
   * no project file says that they are in use, but loose files and DLL references cannot say so. `namespaceParts` has
   * each name that stands between the dots of any of their namespaces.
   */
  constructor(
    private readonly visible: readonly Library[],
    others: readonly Library[],
    private readonly namespaceParts: ReadonlySet<string>,
  ) {
    this.#libraries = [...visible, ...others];
  }

  /** `name` is a single one with its arity, such as ``List`1``. */
  namesakesOf(name: string): Namesakes {
    let namesakes = this.#namesakes.get(name);
    if (!namesakes) this.#namesakes.set(name, (namesakes = this.#search(name)));
    return namesakes;
  }

  #search(name: string): Namesakes {
    const types = new Map<string, Ranked>();
    let hasNested = false;
    for (let rank = 0; rank < this.#libraries.length; rank++) {
      const symbols = (this.#libraries[rank] as Library).typesNamed(name);
      for (let index = 0; index < symbols.length; index++) {
        const symbol = symbols[index] as TypeSymbol;
        const container = containerOf(symbol.definition);
        const isReachable = !symbol.isFallback && (rank === 0 || (rank < this.visible.length && symbol.isExported));
        const rival = types.get(container);
        if (!rival || (isReachable && !rival.isReachable))
          types.set(container, { symbol, rank: isReachable ? rank : this.visible.length, isReachable });
        hasNested ||= symbol.isNested;
      }
    }
    return { types, hasNested, hasNamespace: this.namespaceParts.has(name) };
  }

  /** Also a type that the assembly seems unable to reach. */
  find(definition: string): Ranked | undefined {
    const namesakes = this.namesakesOf(lastNameOf(definition));
    const found = namesakes.types.get(containerOf(definition));
    if (!found) namesakes.wasSought = true;
    return found;
  }

  /** Whether a new outermost type would leave every answer so far as it is. */
  isUnaffectedBy(definition: string): boolean {
    const { wasSought, hasNamespace, types } = this.namesakesOf(lastNameOf(definition));
    return !wasSought && !hasNamespace && !types.has(containerOf(definition));
  }

  /** One of its libraries has this type now. */
  notice(definition: string): void {
    const name = lastNameOf(definition);
    Object.assign(this.namesakesOf(name), this.#search(name));
  }

  hasNamespace(name: string, isLenient: boolean): boolean {
    return (isLenient ? this.#libraries : this.visible).some(({ namespaces }) => namespaces.has(name));
  }

  construct(signature: string): Constructed | undefined {
    let type = this.#constructed.get(signature);
    if (type === undefined) {
      const { definition, args } = splitSignature(signature);
      const symbol = this.find(definition)?.symbol;
      this.#constructed.set(signature, (type = symbol ? { symbol, args } : null));
    }
    return type ?? undefined;
  }

  /** A type's base classes, nearest first, and then its interfaces, in terms of its own type parameters. */
  ancestorsOf(symbol: TypeSymbol): readonly Constructed[] {
    const known = this.#ancestors.get(symbol);
    if (known) return known;
    const found = new Map<string, Constructed>();
    this.#addAncestors({ symbol, args: [] }, new Set(), found);

    const direct = new Set(symbol.bases());
    const classes: Constructed[] = [];
    const interfaces: Constructed[] = [];
    // A type's own interfaces go before those that it has from its base class.
    const inheritedInterfaces: Constructed[] = [];
    // While a base list is being bound, the answer lacks it and must not be kept.
    let isFinal = !symbol.isBindingBases;
    found.forEach((ancestor, signature) => {
      if (ancestor.symbol.kind !== "interface") classes.push(ancestor);
      else (direct.has(signature) ? interfaces : inheritedInterfaces).push(ancestor);
      isFinal &&= !ancestor.symbol.isBindingBases;
    });
    const all = classes.concat(interfaces, inheritedInterfaces);
    if (isFinal) this.#ancestors.set(symbol, all);
    return all;
  }

  /** `path` has the types on the way here, since broken code can derive from itself. */
  #addAncestors({ symbol, args }: Constructed, path: Set<TypeSymbol>, found: Map<string, Constructed>): void {
    const bases = symbol.bases();
    if (bases.length === 0) return;
    path.add(symbol);
    for (let index = 0; index < bases.length && found.size <= MAX_ANCESTORS; index++) {
      const signature = substitute(bases[index] as string, args);
      const base = found.has(signature) ? undefined : this.construct(signature);
      if (!base || path.has(base.symbol)) continue;
      found.set(signature, base);
      this.#addAncestors(base, path, found);
    }
    path.delete(symbol);
  }
}

/** Generic interfaces can be nested so that their number doubles with each level. */
const MAX_ANCESTORS = 1000;

/** The universe of each assembly, given the library that its declarations make. */
export function universesOf(
  libraries: ReadonlyMap<Element, Library>,
  { references }: LinkContext,
): Map<Element, Universe> {
  const referenced = membersByType(references);
  const given = libraryOfIds(referenced, guessKinds(referenced));
  const { core, web } = framework();
  const declared = [...libraries.values()];
  const packages = new Map([...libraries.keys()].map((assembly) => [assembly, packageLibrary(assembly)]));
  const namespaceParts = new Set<string>();
  for (const { namespaces } of [...declared, core, web, given, ...packages.values()])
    namespaces.forEach((namespace) => namespaceParts.add(lastNameOf(namespace)));
  const universes = new Map<Element, Universe>();
  for (const [assembly, ofPackages] of packages) {
    const used = withDependencies(assembly, [...libraries.keys()]).flatMap((each) => libraries.get(each) ?? []);
    const others = declared.filter((library) => !used.includes(library));
    // Where the index has a package's type too, it knows more of it than the package's XML does.
    universes.set(assembly, new Universe([...used, core, web, given, ofPackages], others, namespaceParts));
  }
  return universes;
}

export function withDependencies(assembly: Element, all: readonly Element[]): Element[] {
  const found = new Set([assembly]);
  for (const each of found) {
    for (const { attributes } of structureOf(each, "dependency")) {
      const dependency = all.find((candidate) => candidate.attributes.project === attributes.project);
      if (dependency) found.add(dependency);
    }
  }
  return [...found];
}
