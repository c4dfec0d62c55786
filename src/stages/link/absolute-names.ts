/** Names that mean the same in every language and scope: those of topics, headings and anchors, and UIDs. */
import type { Declaration, DeclarationIndex } from "../../model/declarations.js";
import { type Element, eachTag } from "../../model/tree.js";
import { spotIdOf } from "../../model/vocabulary.js";

/** A UID is an ID without one of these. */
const PREFIXES = ["T:", "M:", "P:", "F:", "E:", "N:", "S:"];

/** The IDs of the headings and anchors in the constructs' comments. */
export function spotsIn(constructs: readonly Element[]): string[] {
  const ids: string[] = [];
  const add = (tag: Element): void => {
    const id = spotIdOf(tag);
    if (id !== undefined) ids.push(id);
  };
  for (const { children } of constructs) eachTag(children, add);
  return ids;
}

export class AbsoluteNames {
  #spots: ReadonlySet<string> | undefined;
  #overloads: Map<string, string> | undefined;

  constructor(
    private readonly declarations: readonly Declaration[],
    private readonly index: DeclarationIndex,
  ) {}

  /** The topic, heading or anchor that has the name, with or without `S:`. */
  topic(name: string, from: Declaration): string | undefined {
    const id = name.startsWith("S:") ? name : `S:${name}`;
    if (this.index.has(id) || this.isSpot(id)) return id;
    // A heading of a guide that is named by an alias.
    const [, alias, fragment] = /^(.+)(#.+)$/.exec(id) ?? [];
    const [topic] = alias === undefined ? [] : this.index.find(alias, from.assembly);
    const spot = topic && `${topic.construct.attributes.id}${fragment}`;
    return spot !== undefined && this.isSpot(spot) ? spot : undefined;
  }

  isSpot(id: string): boolean {
    if (!id.startsWith("S:")) return false;
    return (this.#spots ??= new Set(spotsIn(this.declarations.map(({ construct }) => construct)))).has(id);
  }

  /** The declaration that has the UID. With `*` at its end, that is the first overload. */
  declared(uid: string): string | undefined {
    if (uid.endsWith("*")) return this.#firstOverloads().get(withoutSignature(uid.slice(0, -1)));
    return [uid, ...PREFIXES.map((prefix) => prefix + uid)].find((id) => this.index.has(id));
  }

  #firstOverloads(): ReadonlyMap<string, string> {
    if (this.#overloads) return this.#overloads;
    const all = this.declarations.map(({ construct }) => construct.attributes);
    this.#overloads = new Map();
    for (const { id } of [...all.filter(({ view }) => view !== "internal"), ...all]) {
      const name = withoutSignature(id?.slice(2) ?? "");
      if (id !== undefined && !this.#overloads.has(name)) this.#overloads.set(name, id);
    }
    return this.#overloads;
  }
}

const withoutSignature = (uid: string): string => uid.replace(/(``\d+)?(\(.*)?$/, "");
