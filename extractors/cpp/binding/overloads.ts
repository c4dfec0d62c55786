/** Which of a function's overloads a parameter list means. */
import { addTo, structureOf } from "../../../src/plugin.js";
import type { Entity } from "./entities.js";
import { looseType, qualifiersOf } from "./spelling.js";

export interface Call {
  /** Undefined if it has no list. */
  parameters: string[] | undefined;
  isConst: boolean;
}

const MAX_OVERLOADS = 64;
const BUILT_IN = /^(?:const )?(?:bool|char|short|int|long|float|double|unsigned|signed|void)\b/;
const overloadIndexes = new WeakMap<readonly Entity[], Map<string, Entity[]>>();

/** Of very many namesakes, the first ones and those that the parameters spell, so that no cref has to try them all. */
export function likelyAmong(namesakes: readonly Entity[], { parameters }: Call): readonly Entity[] {
  if (namesakes.length <= MAX_OVERLOADS) return namesakes;
  let index = overloadIndexes.get(namesakes);
  if (!index) {
    overloadIndexes.set(namesakes, (index = new Map<string, Entity[]>()));
    for (const each of namesakes.slice(MAX_OVERLOADS))
      addTo(index, each.isType ? "" : each.parameterTypes.map(bareType).join(), each);
  }
  const spellings = [[], parameters ?? [], parameters?.map(withoutName) ?? []].map((list) => list.map(bareType).join());
  const spelt = [...new Set(spellings)].flatMap((spelling) => index.get(spelling)?.slice(0, MAX_OVERLOADS) ?? []);
  return [...namesakes.slice(0, MAX_OVERLOADS), ...spelt];
}

const withoutName = (parameter: string): string => parameter.replace(/(?<=[\s*&^%])\w+$/, "");
const bareType = (type: string): string => looseType(type.replaceAll(".", "::")).replace(/const-|[*&^%]/g, "");

const isShown = ({ construct }: Entity): boolean => construct.attributes.view !== "internal";

/** Those whose parameters the list spells, by their types or else by their names. */
export function overloadsSpelt(overloads: readonly Entity[], parameters: readonly string[]): Entity[] {
  const ofLength = overloads.filter(({ parameterTypes }) => parameterTypes.length === parameters.length);
  for (const form of [looseType, bareType]) {
    const fitting = ofLength.filter(({ parameterTypes }) =>
      parameterTypes.every((type, index) => {
        const written = parameters[index] ?? "";
        return [written, withoutName(written)].some((each) => form(each) === form(type));
      }),
    );
    if (fitting.length > 0) return fitting;
  }
  return ofLength.filter(({ construct }) =>
    structureOf(construct, "arg").every(({ attributes }, index) => attributes.name === parameters[index]?.trim()),
  );
}

/** The one that can take a list of values. Its `const` twin does not count as another. */
function onlyCallable(overloads: readonly Entity[], parameters: readonly string[]): Entity[] {
  if (overloads.length === 1) return [...overloads];
  if (parameters.some((written) => BUILT_IN.test(written.trim()))) return [];
  const callable = overloads.filter(({ construct, parameterTypes }) => {
    const firstLeftOut = structureOf(construct, "arg")[parameters.length];
    return parameterTypes.length === parameters.length || firstLeftOut?.attributes.default !== undefined;
  });
  return new Set(callable.map(({ parameterTypes }) => parameterTypes.join())).size === 1 ? callable : [];
}

/** Where the list spells none, `mayGuess` settles for the first that has as many parameters. */
export function chooseOverload(
  overloads: readonly Entity[],
  { parameters, isConst }: Call,
  mayGuess: boolean,
): Entity | undefined {
  const first = overloads.find(isShown) ?? overloads[0];
  if (!parameters) return first;
  let best = overloadsSpelt(overloads, parameters);
  // `f()` is also how any function is mentioned.
  if (parameters.length === 0 && !best.some(isShown) && (best.length === 0 || !mayGuess)) return first;
  if (best.length === 0)
    best = mayGuess
      ? overloads.filter(({ parameterTypes }) => parameterTypes.length === parameters.length)
      : onlyCallable(overloads, parameters);
  return best.find(({ construct }) => qualifiersOf(construct).includes("const") === isConst) ?? best[0];
}
