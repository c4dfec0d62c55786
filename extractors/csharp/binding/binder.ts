/** Turns types as written into signatures. */
import { anchorOfTypes } from "../../dotnet/display.js";
import { KEYWORD_TYPES, withArity } from "../../dotnet/ids.js";
import type { Universe } from "../../dotnet/universe.js";
import { type Query, inEnclosingTypes, inNamespace, inScope, inType, queryFor } from "./lookup.js";
import {
  type Meaning,
  NO_ARGUMENTS,
  isSameMeaning,
  namespaceMeaning,
  otherMeaning,
  typeMeaning,
  withArguments,
} from "./meanings.js";
import { type Imported, Scope, type Site, outermostSite } from "./sites.js";
import { type NamePart, type NameSyntax, type TypeSyntax, parseType } from "./type-syntax.js";

/** These are keywords only where no type has the name. */
const CONTEXTUAL_TYPES = new Map([
  ["dynamic", "System.Object"],
  ["nint", "System.IntPtr"],
  ["nuint", "System.UIntPtr"],
]);
const TUPLE_WIDTH = 7;

/** A named type that a signature mentions. */
export interface Use {
  /** Its last name and arity, as written. */
  name: string;
  /** That and its ID, as the `uses` attribute pairs them. */
  pair: string;
}

/** A type in a signature, and what binding it found out along the way. */
export class BoundType {
  /** Undefined if the type is malformed. */
  meaning: Meaning | undefined;
  signature = "";
  readonly uses: Use[] = [];
  readonly unknown: string[] = [];
  /** The simple names in it with their meanings. It means the same wherever they do, unless `isLocal`. */
  readonly premises: { query: Query; meaning: Meaning | undefined }[] = [];
  isLocal = false;
  #anchor: string | undefined;

  constructor(
    readonly syntax: TypeSyntax | undefined,
    readonly universe: Universe,
    readonly hasAnnotations: boolean,
  ) {}

  /** Its share of a member's anchor. */
  get anchor(): string {
    return (this.#anchor ??= anchorOfTypes(this.signature));
  }
}

export class Binder {
  readonly #latest = new Map<string, BoundType>();

  /** The same few types fill a whole library, so the latest binding of a text serves again wherever it holds. */
  bindText(text: string, site: Site): BoundType {
    const latest = this.#latest.get(text);
    if (latest && this.#holdsAt(latest, site)) return latest;
    const bound = new BoundType(latest ? latest.syntax : parseType(text), site.universe, site.hasAnnotations);
    bound.meaning = bound.syntax && this.bind(bound.syntax, site, bound);
    bound.signature = bound.meaning?.signature ?? text.replace(/\s/g, "");
    this.#latest.set(text, bound);
    return bound;
  }

  #holdsAt({ universe, hasAnnotations, isLocal, premises }: BoundType, site: Site): boolean {
    if (isLocal || universe !== site.universe || hasAnnotations !== site.hasAnnotations) return false;
    for (let index = 0; index < premises.length; index++) {
      const { query, meaning } = premises[index] as BoundType["premises"][number];
      if (!isSameMeaning(this.#simpleName(query, site), meaning)) return false;
    }
    return true;
  }

  /** `whole` is the type that the syntax is a part of. */
  bind(syntax: TypeSyntax, site: Site, whole?: BoundType): Meaning {
    if (syntax.form === "name") return this.#bindName(syntax, site, whole);
    // The compiler writes nothing for one.
    if (syntax.form === "function pointer") return otherMeaning("");
    if (syntax.form === "tuple")
      return otherMeaning(
        tupleOf(
          this.#signaturesOf(
            syntax.elements.map(({ type }) => type),
            site,
            whole,
          ),
        ),
        true,
      );

    const element = this.bind(syntax.element, site, whole);
    const { signature } = element;
    if (syntax.form === "array")
      return otherMeaning(`${signature}[${syntax.rank > 1 ? Array(syntax.rank).fill("0:").join() : ""}]`);
    if (syntax.form === "pointer") return otherMeaning(`${signature}*`);
    const isNullable = element.isValueType || (!site.hasAnnotations && isOfUnknownKind(element));
    return isNullable ? otherMeaning(`System.Nullable{${signature}}`, true) : element;
  }

  #signaturesOf(types: readonly TypeSyntax[], site: Site, whole: BoundType | undefined): readonly string[] {
    return types.length === 0 ? NO_ARGUMENTS : types.map((type) => this.bind(type, site, whole).signature);
  }

  #bindName(syntax: NameSyntax, site: Site, whole: BoundType | undefined): Meaning {
    const { parts } = syntax;
    const args = parts.map((part) => this.#signaturesOf(part.args, site, whole));
    const meaning = this.lookUp(syntax, args, site, true, whole);
    const last = parts[parts.length - 1] as NamePart;
    if (whole && meaning?.is === "type" && !KEYWORD_TYPES.has(last.name) && !CONTEXTUAL_TYPES.has(last.name)) {
      const name = withArity(last.name, last.args.length);
      whole.uses.push({ name, pair: `${name}=T:${meaning.symbol.definition}` });
    }
    if (meaning) return meaning;
    whole?.unknown.push(parts.map(({ name }) => name).join("."));
    const [head = "", ...rest] = parts.map(({ name }, index) =>
      args[index]?.length ? `${name}{${args[index].join()}}` : name,
    );
    // An alias for something unknown still says more than its own name.
    const start = rest.length > 0 ? this.#premise(queryFor(site.universe, head, 0, true), site, whole) : undefined;
    return otherMeaning([start?.signature ?? head, ...rest].join("."));
  }

  /** The meaning of a name whose parts have the given type arguments; undefined if it has none. */
  lookUp(
    syntax: NameSyntax,
    args: readonly (readonly string[])[],
    site: Site,
    withInherited = true,
    whole?: BoundType,
  ): Meaning | undefined {
    return (
      this.#attempt(syntax, args, site, withInherited, false, whole) ??
      this.#attempt(syntax, args, site, withInherited, true, whole)
    );
  }

  #attempt(
    { alias, parts, mayBeKeyword }: NameSyntax,
    args: readonly (readonly string[])[],
    site: Site,
    withInherited: boolean,
    isLenient: boolean,
    whole: BoundType | undefined,
  ): Meaning | undefined {
    const { universe } = site;
    let meaning = alias === undefined ? undefined : this.aliased(alias, site);
    if (whole && alias !== undefined && alias !== "global") whole.isLocal = true;
    for (let index = 0; index < parts.length; index++) {
      const { name } = parts[index] as NamePart;
      const own = args[index] ?? NO_ARGUMENTS;
      const query = queryFor(universe, name, own.length, isLenient);
      if (!meaning) {
        meaning =
          (mayBeKeyword ? keywordType(KEYWORD_TYPES, name, universe) : undefined) ??
          withArguments(this.#premise(query, site, whole), own) ??
          (mayBeKeyword ? keywordType(CONTEXTUAL_TYPES, name, universe) : undefined);
      } else if (meaning.is === "type") {
        // What a type inherits is not all known while base lists are being bound.
        if (whole) whole.isLocal = true;
        meaning = withArguments(inType(universe, meaning, query, withInherited), own);
      } else {
        meaning =
          meaning.is === "other" ? undefined : withArguments(inNamespace(universe, meaning.signature, query), own);
      }
      if (!meaning) return undefined;
    }
    return meaning;
  }

  /** `global::`, a using alias, or an extern alias, which is taken for the global namespace. */
  aliased(alias: string, site: Site): Meaning {
    for (let scope: Scope | undefined = site.scope; scope && alias !== "global"; scope = scope.parent) {
      const meaning = this.importsOf(scope, site)?.aliases.get(alias);
      if (meaning) return meaning;
    }
    return namespaceMeaning("");
  }

  /** Undefined for a scope without usings. */
  importsOf(scope: Scope, { universe, hasAnnotations }: Site): Imported | undefined {
    if (scope.imported || scope.imports.length === 0) return scope.imported;
    // A using does not see the others at its own level.
    const site = outermostSite(universe, new Scope(scope.namespace, scope.parent), hasAnnotations);
    const imported: Imported = { aliases: new Map(), namespaces: [], statics: [] };
    scope.imports.forEach(({ name = "", alias, static: isStatic }) => {
      const { meaning } = this.bindText(name, site);
      if (meaning && alias !== undefined) imported.aliases.set(alias, meaning);
      else if (meaning?.is === "namespace") imported.namespaces.push(meaning.signature);
      else if (meaning?.is === "type" && isStatic) imported.statics.push(meaning);
    });
    return (scope.imported = imported);
  }

  #premise(query: Query, site: Site, whole: BoundType | undefined): Meaning | undefined {
    const meaning = this.#simpleName(query, site);
    whole?.premises.push({ query, meaning });
    return meaning;
  }

  #simpleName(query: Query, site: Site): Meaning | undefined {
    const enclosed = inEnclosingTypes(site, query);
    if (enclosed) return enclosed;
    const remembered = query.isLenient ? undefined : site.scope.meanings.get(query.namesakes);
    if (remembered) return remembered;
    let found: Meaning | undefined;
    for (let scope: Scope | undefined = site.scope; scope && !found; scope = scope.parent)
      found = inScope(site.universe, scope, this.importsOf(scope, site), query);
    if (found && !query.isLenient) site.scope.meanings.set(query.namesakes, found);
    return found;
  }
}

function keywordType(table: ReadonlyMap<string, string>, name: string, universe: Universe): Meaning | undefined {
  const definition = table.get(name);
  const type = definition === undefined ? undefined : universe.construct(definition);
  return type && typeMeaning(type.symbol, NO_ARGUMENTS);
}

function isOfUnknownKind({ symbol, signature }: Meaning): boolean {
  return symbol ? symbol.kind === "unknown" : /^[^`].*[^\]]$/.test(signature);
}

function tupleOf(elements: readonly string[]): string {
  const rest = elements.length > TUPLE_WIDTH ? [tupleOf(elements.slice(TUPLE_WIDTH))] : [];
  return `System.ValueTuple{${[...elements.slice(0, TUPLE_WIDTH), ...rest].join(",")}}`;
}
