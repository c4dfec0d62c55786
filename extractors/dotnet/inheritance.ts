/** A type's bases, and the member that another overrides or implements, as the IDE finds it for `inheritdoc`. */
import { isKnownByIdsAlone } from "./id-library.js";
import { type ParsedId, lastNameOf, splitSignature, substitute } from "./ids.js";
import { overloadsFor } from "./overloads.js";
import type { Member, TypeSymbol } from "./symbols.js";
import type { Constructed, Universe } from "./universe.js";

/** The ID of the first member, among the types, that has the same signature once their type arguments are put in. */
export function matchingMember(member: ParsedId, types: readonly Constructed[]): string | undefined {
  for (let index = 0; index < types.length; index++) {
    const { symbol, args } = types[index] as Constructed;
    const candidates = overloadsFor(symbol.members(member.name), member.parameters, args);
    for (let place = 0; place < candidates.length; place++) {
      const candidate = candidates[place] as Member;
      if (isMatch(member, candidate, args)) return candidate.id;
    }
  }
  return undefined;
}

function isMatch({ kind, arity, parameters, result }: ParsedId, candidate: Member, args: readonly string[]): boolean {
  if (candidate.kind !== kind || candidate.arity !== arity || candidate.parameters.length !== parameters.length)
    return false;
  for (let index = 0; index < parameters.length; index++) {
    if (substitute(candidate.parameters[index] as string, args) !== parameters[index]) return false;
  }
  return (candidate.result && substitute(candidate.result, args)) === result;
}

export function isInterface({ symbol }: Constructed): boolean {
  return symbol.kind === "interface";
}

/** The base class of a type that names none, by its kind. */
export const DEFAULT_BASES: ReadonlyMap<string, string> = new Map([
  ["class", "System.Object"],
  ["struct", "System.ValueType"],
  ["enum", "System.Enum"],
  ["delegate", "System.MulticastDelegate"],
]);

/** Every type derives from one of these, which says nothing about it. */
export const IMPLICIT_BASES: ReadonlySet<string> = new Set([...DEFAULT_BASES.values(), "System.Delegate"]);

/** The IDs of some ancestors, less the implicit ones. Each type stands once, whatever its arguments. */
export function idsOf(ancestors: readonly Constructed[]): string[] {
  const definitions = ancestors.map(({ symbol }) => symbol.definition).filter((each) => !IMPLICIT_BASES.has(each));
  return [...new Set(definitions)].map((definition) => `T:${definition}`);
}

/**
 * An XML file tells of no bases, but a `Reader<T>` mostly derives from the `Reader` beside it. That is the last place to
 * look for a member that is surely overridden.
 */
export function presumedBasesOf(classes: readonly Constructed[]): Constructed[] {
  const last = classes.at(-1)?.symbol;
  const symbol = last && isKnownByIdsAlone(last) && last.library.find(last.definition.replace(/`\d+$/, ""));
  return symbol && symbol !== last ? [{ symbol, args: [] }] : [];
}

export interface UnknownBase {
  name: string;
  /** Whether it stands in the place of a base class, rather than of an interface. */
  isClass: boolean;
}

/** The ancestors at which the walk up a type's bases stops for lack of knowledge, nearest first. */
export function unknownBasesOf(type: TypeSymbol, universe: Universe): UnknownBase[] {
  return [type, ...universe.ancestorsOf(type).map(({ symbol }) => symbol)].flatMap((heir) =>
    heir.bases().flatMap((base, index) => {
      const symbol = universe.construct(base)?.symbol;
      if (symbol && !isKnownByIdsAlone(symbol)) return [];
      const name = lastNameOf(splitSignature(base).definition).replace(/`\d+$/, "");
      return { name, isClass: index === 0 && heir.kind !== "interface" };
    }),
  );
}
