/** Turns types as written into signatures. */
import { anchorOfTypes } from "../../dotnet/display.js";
import { KEYWORD_TYPES, withArity } from "../../dotnet/ids.js";
import type { Universe } from "../../dotnet/universe.js";
import { type Query, inEnclosingTypes, inScope, queryFor, within } from "./lookup.js";
import {
  type Meaning,
  NO_ARGUMENTS,
  isSameMeaning,
  namespaceMeaning,
  otherMeaning,
  typeMeaning,
  withArguments,
} from "./meanings.js";
import type { Use } from "./mentions.js";
import { type Imported, type Meanings, Scope, type Site, outermostSite } from "./sites.js";
import { type NamePart, type NameSyntax, type TypeSyntax, argumentsIn, parseType } from "./type-syntax.js";

/** These are keywords only where no type has the name. */
const CONTEXTUAL_TYPES = new Map([
  ["dynamic", "System.Object"],
  ["nint", "System.IntPtr"],
  ["nuint", "System.UIntPtr"],
]);
const TUPLE_WIDTH = 7;

/** A simple name in a type with its meaning, and the one before it. */
interface Premise {
  query: Query;
  meaning: Meaning | undefined;
  earlier: Premise | undefined;
}

/** A type in a signature, and what binding it found out along the way. */
export class BoundType {
  /** Undefined if the type is malformed. */
  meaning: Meaning | undefined;
  signature = "";
  uses: Use[] | undefined;
  unknown: string[] | undefined;
  /** It means the same wherever its simple names do, unless `isLocal`. */
  premises: Premise | undefined;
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
    for (let premise = premises; premise; premise = premise.earlier) {
      if (!isSameMeaning(this.#simpleName(premise.query, site), premise.meaning)) return false;
    }
    return true;
  }

  /** `whole` is the type that the syntax is a part of. */
  bind(syntax: TypeSyntax, site: Site, whole?: BoundType): Meaning {
    if (syntax.form === "name") return this.#bindName(syntax, site, whole);
    // The compiler writes nothing for one.
    if (syntax.form === "function pointer") return otherMeaning("");
    if (syntax.form === "tuple") return otherMeaning(tupleOf(this.#signaturesOf(syntax.elements, site, whole)), true);

    const element = this.bind(syntax.element, site, whole);
    const { signature } = element;
    if (syntax.form === "array")
      return otherMeaning(`${signature}[${syntax.rank > 1 ? Array(syntax.rank).fill("0:").join() : ""}]`);
    if (syntax.form === "pointer") return otherMeaning(`${signature}*`);
    const isNullable = element.isValueType || (!site.hasAnnotations && isOfUnknownKind(element));
    return isNullable ? otherMeaning(`System.Nullable{${signature}}`, true) : element;
  }

  #signaturesOf(types: readonly TypeSyntax[], site: Site, whole: BoundType | undefined): readonly string[] {
    if (types.length === 0) return NO_ARGUMENTS;
    const signatures = new Array<string>(types.length);
    for (let index = 0; index < types.length; index++)
      signatures[index] = this.bind(types[index] as TypeSyntax, site, whole).signature;
    return signatures;
  }

  #bindName(syntax: NameSyntax, site: Site, whole: BoundType | undefined): Meaning {
    const args = this.#signaturesOf(argumentsIn(syntax), site, whole);
    const meaning = this.lookUp(syntax, args, site, true, whole);
    const last = syntax.parts[syntax.parts.length - 1] as NamePart;
    if (whole && meaning?.is === "type" && !KEYWORD_TYPES.has(last.name) && !CONTEXTUAL_TYPES.has(last.name)) {
      const name = withArity(last.name, last.args.length);
      const use = { name, pair: `${name}=T:${meaning.symbol.definition}` };
      if (whole.uses) whole.uses.push(use);
      else whole.uses = [use];
    }
    return meaning ?? this.#unknown(syntax, args, site, whole);
  }

  #unknown({ parts }: NameSyntax, args: readonly string[], site: Site, whole: BoundType | undefined): Meaning {
    if (whole) (whole.unknown ??= []).push(parts.map(({ name }) => name).join("."));
    let used = 0;
    const [head = "", ...rest] = parts.map(({ name, args: { length } }) =>
      length > 0 ? `${name}{${args.slice(used, (used += length)).join()}}` : name,
    );
    // An alias for something unknown still says more than its own name.
    const start = rest.length > 0 ? this.#premise(queryFor(site.universe, head, 0, true), site, whole) : undefined;
    return otherMeaning([start?.signature ?? head, ...rest].join("."));
  }

  /** The meaning of a name, given the type arguments of all its parts; undefined if it has none. */
  lookUp(
    syntax: NameSyntax,
    args: readonly string[],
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
    args: readonly string[],
    site: Site,
    withInherited: boolean,
    isLenient: boolean,
    whole: BoundType | undefined,
  ): Meaning | undefined {
    const { universe } = site;
    let meaning = alias === undefined ? undefined : this.aliased(alias, site);
    if (whole && alias !== undefined && alias !== "global") whole.isLocal = true;
    for (let index = 0, used = 0; index < parts.length; index++) {
      const {
        name,
        args: { length: arity },
      } = parts[index] as NamePart;
      const own = arity === args.length ? args : args.slice(used, (used += arity));
      if (!meaning) {
        meaning =
          (mayBeKeyword ? keywordType(KEYWORD_TYPES, name, universe) : undefined) ??
          withArguments(this.#premise(queryFor(universe, name, arity, isLenient), site, whole), own) ??
          (mayBeKeyword ? keywordType(CONTEXTUAL_TYPES, name, universe) : undefined);
      } else {
        // What a type inherits is not all known while base lists are being bound.
        if (whole && meaning.is === "type") whole.isLocal = true;
        meaning = withArguments(
          within(universe, meaning, queryFor(universe, name, arity, isLenient), withInherited),
          own,
        );
      }
      if (!meaning) return undefined;
    }
    return meaning;
  }

  /** `global::`, a using alias, or an extern alias, which is taken for the global namespace. */
  aliased(alias: string, site: Site): Meaning {
    for (let scope: Scope | undefined = site.scope; scope && alias !== "global"; scope = scope.parent) {
      const meaning = this.importsOf(scope, site)?.aliases.get(alias)?.meaning;
      if (meaning) return meaning;
    }
    return namespaceMeaning("");
  }

  /** Undefined for a scope without usings. */
  importsOf(scope: Scope, site: Site): Imported | undefined {
    return scope.imports.length === 0 ? undefined : (scope.imported ??= this.#bindImports(scope, site));
  }

  #bindImports(scope: Scope, { universe, hasAnnotations }: Site): Imported {
    // A using does not see the others at its own level.
    const site = outermostSite(universe, new Scope(scope.namespace, scope.parent), hasAnnotations);
    const imported: Imported = { aliases: new Map(), namespaces: [], statics: [] };
    scope.imports.forEach(({ name = "", alias, static: isStatic }) => {
      const { meaning, uses } = this.bindText(name, site);
      if (meaning && alias !== undefined) imported.aliases.set(alias, { meaning, written: name, site, uses });
      else if (meaning?.is === "namespace") imported.namespaces.push(meaning.signature);
      else if (meaning?.is === "type" && isStatic) imported.statics.push(meaning);
    });
    return imported;
  }

  #premise(query: Query, site: Site, whole: BoundType | undefined): Meaning | undefined {
    const meaning = this.#simpleName(query, site);
    if (whole) whole.premises = { query, meaning, earlier: whole.premises };
    return meaning;
  }

  #simpleName(query: Query, site: Site): Meaning | undefined {
    const enclosed = inEnclosingTypes(site, query);
    if (enclosed) return enclosed;
    const { scope } = site;
    const remembered = query.isLenient
      ? (scope.lenientMeanings ??= new Map() as Meanings)
      : (scope.meanings ??= new Map() as Meanings);
    let found = remembered.get(query.namesakes);
    if (found === undefined) {
      for (let level: Scope | undefined = scope; level && !found; level = level.parent)
        found = inScope(site.universe, level, this.importsOf(level, site), query);
      remembered.set(query.namesakes, found ?? null);
    }
    return found ?? undefined;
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
