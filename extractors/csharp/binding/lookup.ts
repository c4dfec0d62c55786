/** Looks up the names of namespaces and types by C#'s rules. */
import { qualify, substitute, withArity } from "../../dotnet/ids.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import type { Constructed, Namesakes, Ranked, Universe } from "../../dotnet/universe.js";
import { type Meaning, NO_ARGUMENTS, namespaceMeaning, typeMeaning } from "./meanings.js";
import { type Imported, type Scope, type Site } from "./sites.js";

/** One name without dots. A type that it finds has only the arguments of the types around it, not yet its own. */
export interface Query {
  name: string;
  arity: number;
  namesakes: Namesakes;
  /** Whether types that seem out of the assembly's reach count too. */
  isLenient: boolean;
}

export function queryFor(universe: Universe, name: string, arity: number, isLenient: boolean): Query {
  return { name, arity, namesakes: universe.namesakesOf(withArity(name, arity)), isLenient };
}

function typeInNamespace(namespace: string, { namesakes, isLenient }: Query): Ranked | undefined {
  const found = namesakes.types.get(namespace);
  return found && (found.isReachable || isLenient) && !found.symbol.isNested ? found : undefined;
}

function inNamespace(universe: Universe, namespace: string, query: Query): Meaning | undefined {
  query.namesakes.wasSought = true;
  const found = typeInNamespace(namespace, query);
  if (found) return typeMeaning(found.symbol, NO_ARGUMENTS);
  if (!query.namesakes.hasNamespace) return undefined;
  const full = qualify(namespace, query.name);
  return universe.hasNamespace(full, query.isLenient) ? namespaceMeaning(full) : undefined;
}

function nestedType({ definition, library }: TypeSymbol, { name, arity, namesakes }: Query): TypeSymbol | undefined {
  if (!namesakes.types.has(definition)) return undefined;
  const type = library.find(qualify(definition, withArity(name, arity)));
  return type?.isNested ? type : undefined;
}

export function inType(
  universe: Universe,
  type: Constructed,
  query: Query,
  withInherited: boolean,
): Meaning | undefined {
  if (!query.namesakes.hasNested) return undefined;
  const own = nestedType(type.symbol, query);
  if (own || !withInherited) return own && typeMeaning(own, type.args);
  return inheritedType(type, universe.ancestorsOf(type.symbol), query);
}

function inheritedType(type: Constructed, ancestors: readonly Constructed[], query: Query): Meaning | undefined {
  for (let index = 0; index < ancestors.length; index++) {
    const base = ancestors[index] as Constructed;
    // A class does not inherit the nested types of its interfaces.
    if (base.symbol.kind === "interface" && type.symbol.kind !== "interface") break;
    const symbol = nestedType(base.symbol, query);
    if (symbol && !symbol.isPrivate)
      return typeMeaning(
        symbol,
        base.args.map((arg) => substitute(arg, type.args)),
      );
  }
  return undefined;
}

/** A name after a dot. */
export function within(universe: Universe, holder: Meaning, query: Query, withInherited: boolean): Meaning | undefined {
  if (holder.is === "type") return inType(universe, holder, query, withInherited);
  return holder.is === "namespace" ? inNamespace(universe, holder.signature, query) : undefined;
}

export function asTypeParameter(parameters: ReadonlyMap<string, Meaning>, query: Query): Meaning | undefined {
  return parameters.size > 0 && query.arity === 0 ? parameters.get(query.name) : undefined;
}

/** A simple name among the type parameters and nested types around a site. */
export function inEnclosingTypes(site: Site, query: Query): Meaning | undefined {
  let found = asTypeParameter(site.typeParameters, query);
  for (let inside = site.inside; inside && !found; inside = inside.outer)
    found = asTypeParameter(inside.typeParameters, query) ?? inType(site.universe, inside, query, true);
  return found;
}

/** A simple name at one level of namespace: its members, then its aliases, then what its usings bring in. */
export function inScope(
  universe: Universe,
  scope: Scope,
  imported: Imported | undefined,
  query: Query,
): Meaning | undefined {
  const direct = inNamespace(universe, scope.namespace, query);
  if (direct || !imported) return direct;
  const aliased = query.arity === 0 ? imported.aliases.get(query.name)?.meaning : undefined;
  if (aliased || query.namesakes.types.size === 0) return aliased;
  // Code that compiles is not ambiguous. Two finds mean that the index has a type which the project's framework lacks.
  const { namespaces, statics } = imported;
  const isAlone = query.namesakes.types.size === 1;
  let best: Ranked | undefined;
  for (let index = 0; index < namespaces.length && !(best && isAlone); index++) {
    const found = typeInNamespace(namespaces[index] as string, query);
    if (found && (!best || found.rank < best.rank)) best = found;
  }
  let found: Meaning | undefined = best && typeMeaning(best.symbol, NO_ARGUMENTS);
  for (let index = 0; index < statics.length && !found; index++)
    found = inType(universe, statics[index] as Constructed, query, false);
  return found;
}
