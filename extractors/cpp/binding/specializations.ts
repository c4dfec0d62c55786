/** Which of a template's specializations a list of arguments selects. */
import type { Entity } from "./entities.js";
import { basesOf, compact, lastNameIn, templateArguments } from "./spelling.js";

/** What the parameters of a template stand for. */
export type Arguments = ReadonlyMap<string, string>;

const MAX_TOKENS = 200;
const MAX_SPECIALIZATIONS = 1000;
const TOKEN = /\w+|\.\.\.|&&|\S/g;

const patterns = new WeakMap<Entity, readonly string[]>();

/** Namespaces are left out, since each place qualifies a name as far as it needs to. */
function tokensOf(list: readonly string[]): string[] {
  const plain = list.join().replace(/\b(?:typename|struct|class) |\b\w+::/g, "");
  return plain.match(TOKEN) ?? [];
}

export function writtenArguments({ construct }: Entity): readonly string[] {
  const { name = "", title = name } = construct.attributes;
  return templateArguments(title);
}

/** The tokens of a specialization's arguments. A primary template has none. */
function patternOf(type: Entity): readonly string[] {
  let pattern = patterns.get(type);
  if (pattern) return pattern;
  const written = writtenArguments(type);
  const bare = (list: readonly string[]): string => compact(list.join()).replaceAll("...", "").replace(/,+$/, "");
  pattern = bare(written) === bare(type.typeParameters) ? [] : tokensOf(written);
  patterns.set(type, pattern);
  return pattern;
}

export const isSpecialization = (type: Entity): boolean => patternOf(type).length > 0;

/** Where a template parameter's value ends: at `next` or at the end of its argument, outside brackets. */
function endOfValue(tokens: readonly string[], start: number, next: string | undefined, isPack: boolean): number {
  let end = start;
  for (let depth = 0; end < tokens.length; end++) {
    const token = tokens[end] as string;
    if (depth === 0 && !isPack && (token === "," || (token === next && end > start))) break;
    if ("<([".includes(token)) depth++;
    else if (">)]".includes(token) && depth-- === 0) break;
  }
  return end;
}

/** Whether a specialization's parameters can be given values that spell the tokens. */
function accepts(type: Entity, tokens: readonly string[]): boolean {
  const pattern = patternOf(type);
  const values = new Map<string, string>();
  let at = 0;
  for (let index = 0; index < pattern.length; index++) {
    const token = pattern[index] as string;
    if (!type.typeParameters.includes(token)) {
      if (token !== tokens[at++]) return false;
      continue;
    }
    const isPack = pattern[index + 1] === "...";
    if (isPack) index++;
    const end = endOfValue(tokens, at, pattern[index + 1], isPack);
    const value = tokens.slice(at, end).join(" ");
    if ((value === "" && !isPack) || (values.get(token) ?? value) !== value) return false;
    values.set(token, value);
    at = end;
  }
  return at === tokens.length;
}

/**
 * The type that `part`, such as `tile<3, T>`, means among namesakes: the most specialized that accepts its arguments,
 * or else the primary template. Undefined if the sources have only other specializations.
 */
export function selectType(namesakes: readonly Entity[], part: string): Entity | undefined {
  const types = namesakes.slice(0, MAX_SPECIALIZATIONS).filter(({ isType }) => isType);
  const primary = types.find((type) => !isSpecialization(type));
  const tokens = tokensOf(templateArguments(part));
  if (tokens.length === 0 || tokens.length > MAX_TOKENS) return primary;
  const fitting = types.filter((type) => isSpecialization(type) && accepts(type, tokens));
  const narrowest = fitting.reduce<Entity | undefined>(
    (best, type) => (best && accepts(type, patternOf(best)) ? best : type),
    undefined,
  );
  return narrowest && fitting.every((type) => accepts(type, patternOf(narrowest))) ? narrowest : primary;
}

/**
 * For a base whose arguments depend on the `parameters` of the derived template: the first specialization that the other
 * arguments do not rule out.
 */
export function possibleType(
  namesakes: readonly Entity[],
  part: string,
  parameters: readonly string[],
): Entity | undefined {
  const written = templateArguments(part).map((each) => tokensOf([each]));
  const mentions = (tokens: readonly string[], names: readonly string[]): boolean =>
    tokens.some((token) => names.includes(token));
  if (!mentions(written.flat(), parameters)) return undefined;
  return namesakes.slice(0, MAX_SPECIALIZATIONS).find(({ construct, typeParameters }) =>
    templateArguments(construct.attributes.title ?? "").every((each, index) => {
      const [pattern, given] = [tokensOf([each]), written[index]];
      return (
        !given || mentions(given, parameters) || mentions(pattern, typeParameters) || pattern.join() === given.join()
      );
    }),
  );
}

const typesLike = ({ path }: Entity): Entity[] =>
  path.entities.slice(0, MAX_SPECIALIZATIONS).filter(({ isType }) => isType);

export const hasSpecializations = (template: Entity): boolean => typesLike(template).some(isSpecialization);

/** The specialization that the arguments select, with what its parameters stand for. */
export function specializationFor(
  template: Entity,
  given: readonly string[],
): { type: Entity; args: Arguments } | undefined {
  const type = selectType(template.path.entities, `${template.name}<${given.join()}>`);
  if (!type || !isSpecialization(type)) return undefined;
  const args = new Map<string, string>();
  const deduce = (patterns: readonly string[], values: readonly string[]): void =>
    patterns.forEach((written, at) => {
      const [pattern, value = ""] = [written.trim(), values[at]?.trim()];
      if (type.typeParameters.includes(pattern)) args.set(pattern, value);
      else if (value.endsWith(">")) deduce(templateArguments(pattern), templateArguments(value));
    });
  deduce(writtenArguments(type), given);
  return { type, args };
}

/** The class to go by when no specialization is selected: the primary template, or the one that all others derive from. */
export function generalCaseOf(type: Entity): Entity | undefined {
  if (!isSpecialization(type)) return type;
  const all = typesLike(type);
  const roots = all.filter(({ construct }) => !basesOf(construct).some((base) => lastNameIn(base) === type.name));
  return all.find((each) => !isSpecialization(each)) ?? (roots.length === 1 ? roots[0] : undefined);
}
