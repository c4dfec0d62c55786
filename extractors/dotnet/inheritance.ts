/** Finds the member that another overrides or implements, as the IDE does for `inheritdoc`. */
import { type ParsedId, substitute } from "./ids.js";
import { overloadsFor } from "./overloads.js";
import type { Constructed } from "./universe.js";

/** The ID of the first member, among the types, that has the same signature once their type arguments are put in. */
export function matchingMember(member: ParsedId, types: readonly Constructed[]): string | undefined {
  const { kind, name, arity, parameters, result } = member;
  for (let index = 0; index < types.length; index++) {
    const { symbol, args } = types[index] as Constructed;
    const members = symbol.members(name);
    if (members.length === 0) continue;
    const match = overloadsFor(members, parameters, args).find(
      (candidate) =>
        candidate.kind === kind &&
        candidate.arity === arity &&
        candidate.parameters.length === parameters.length &&
        candidate.parameters.every((parameter, place) => substitute(parameter, args) === parameters[place]) &&
        (candidate.result && substitute(candidate.result, args)) === result,
    );
    if (match) return match.id;
  }
  return undefined;
}

export function isInterface({ symbol }: Constructed): boolean {
  return symbol.kind === "interface";
}
