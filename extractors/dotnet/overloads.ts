/** Narrows down a name's members, which spares each of many overloads a search through all the others. */
import { addTo } from "../../src/plugin.js";
import { substitute } from "./ids.js";
import type { Member } from "./symbols.js";

const FEW_OVERLOADS = 8;
/** For how many lists of type arguments an index is kept at once. */
const KEPT_INDEXES = 16;
const PARAMETER_OF_TYPE = /(?<!`)`\d/;

/** The places of members in their list, by their parameters. */
type Places = Map<string, number[]>;

class Overloads {
  readonly samples: Member[] = [];
  readonly #fixed: Places = new Map();
  /** The places of those whose parameters depend on the type's arguments, and an index of them for each list of these. */
  readonly #dependent: number[] = [];
  readonly #byArguments = new Map<string, Places>();

  constructor(private readonly members: readonly Member[]) {
    const sorts = new Set<string>();
    members.forEach((member, place) => {
      const list = member.parameters.join();
      if (PARAMETER_OF_TYPE.test(list)) this.#dependent.push(place);
      else addTo(this.#fixed, withoutNullableParameters(list), place);
      const sort = `${member.kind}${member.arity}${list === "" ? "" : "()"}`;
      if (!sorts.has(sort)) this.samples.push(member);
      sorts.add(sort);
    });
  }

  taking(parameters: readonly string[], args: readonly string[]): Member[] {
    const list = withoutNullableParameters(parameters.join());
    const places = (this.#fixed.get(list) ?? []).concat(this.#dependentWith(args).get(list) ?? []);
    return places.sort((a, b) => a - b).map((place) => this.members[place] as Member);
  }

  #dependentWith(args: readonly string[]): Places {
    const known = this.#byArguments.get(args.join());
    if (known) return known;
    const places: Places = new Map();
    for (const place of this.#dependent) {
      const list = substitute((this.members[place] as Member).parameters.join(), args);
      addTo(places, withoutNullableParameters(list), place);
    }
    if (this.#byArguments.size === KEPT_INDEXES) this.#byArguments.clear();
    this.#byArguments.set(args.join(), places);
    return places;
  }
}

const indexes = new WeakMap<readonly Member[], Overloads>();

function indexOf(members: readonly Member[]): Overloads {
  let index = indexes.get(members);
  if (!index) indexes.set(members, (index = new Overloads(members)));
  return index;
}

/** At least those of the members that take these parameters once their type has these arguments, in their order. */
export function overloadsFor(
  members: readonly Member[],
  parameters: readonly string[],
  args: readonly string[],
): readonly Member[] {
  return members.length < FEW_OVERLOADS ? members : indexOf(members).taking(parameters, args);
}

/** At least the first of the members for each kind and arity, with parameters and without, in their order. */
export function samplesOf(members: readonly Member[]): readonly Member[] {
  return members.length < FEW_OVERLOADS ? members : indexOf(members).samples;
}

/** A cref's own type parameters have no constraints, so its `T?` may stand for either meaning. */
export function withoutNullableParameters(signature: string): string {
  return signature.includes("Nullable{") ? signature.replace(/System\.Nullable\{([`#][^{}]*)\}/g, "$1") : signature;
}
