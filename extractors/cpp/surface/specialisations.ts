/** Which specialisation of a template a list of arguments selects, as far as their spelling tells. */
import type { Entity } from "../binding/entities.js";
import { specialisationOf } from "../binding/native.js";
import { basesOf, compact, lastNameIn, templateArguments } from "../binding/spelling.js";

export type Arguments = ReadonlyMap<string, string>;

/** Each base would otherwise be compared with all of a trait's thousands of specialisations. */
const MOST_SPECIALISATIONS = 200;
const TEMPLATE_ID = /^[\w:]+ ?<.*>$/s;

export function specialisationsOf({ path }: Entity): Entity[] {
  return path.entities.slice(0, MOST_SPECIALISATIONS).filter((each) => each.isType && specialisationOf(each) !== "");
}

/** The full specialisation that fits, else the only partial one that does, with what its parameters stand for. */
export function specialisationFor(
  template: Entity,
  given: readonly string[],
): { type: Entity; args: Arguments } | undefined {
  const fitting = specialisationsOf(template).flatMap((type) => {
    const args = new Map<string, string>();
    const patterns = templateArguments(type.construct.attributes.title ?? "");
    return allFit(patterns, given, type.typeParameters, args) ? { type, args } : [];
  });
  return fitting.length === 1 ? fitting[0] : fitting.find(({ type }) => type.typeParameters.length === 0);
}

/** The class to go by when no specialisation is selected: the primary template, or the one that all others derive from. */
export function generalCaseOf(type: Entity): Entity | undefined {
  if (specialisationOf(type) === "") return type;
  const all = type.path.entities.slice(0, MOST_SPECIALISATIONS).filter((each) => each.isType);
  const roots = all.filter(({ construct }) => !basesOf(construct).some((base) => lastNameIn(base) === type.name));
  return all.find((each) => specialisationOf(each) === "") ?? (roots.length === 1 ? roots[0] : undefined);
}

/** Adds to `args` what the patterns' parameters stand for. */
function allFit(
  patterns: readonly string[],
  given: readonly string[],
  parameters: readonly string[],
  args: Map<string, string>,
): boolean {
  const fits = (pattern: string, argument: string): boolean => {
    if (parameters.includes(pattern)) {
      if (!args.has(pattern)) args.set(pattern, argument);
      return compact(args.get(pattern) ?? "") === compact(argument);
    }
    if (!TEMPLATE_ID.test(pattern) || !TEMPLATE_ID.test(argument)) return compact(pattern) === compact(argument);
    if (lastNameIn(pattern) !== lastNameIn(argument)) return false;
    return allFit(templateArguments(pattern), templateArguments(argument), parameters, args);
  };
  return patterns.length === given.length && patterns.every((each, at) => fits(each.trim(), given[at]?.trim() ?? ""));
}
