/** Works out which members a type gets from each of its ancestors. */
import type { Declaration, DeclarationIndex } from "../../model/declarations.js";
import type { Ancestor } from "../../model/surface-api.js";
import type { Hiding } from "./hiding.js";
import type { LinkedTree } from "./linked-tree.js";
import type { Rules } from "./rules.js";

/** A member of a base without a page, as its heir documents it. */
export interface Copy {
  id: string;
  member: Declaration;
  base: Declaration;
}

export interface Heritage {
  /** In look-up order, each with the IDs of the members to list under it. */
  ancestors: Map<Ancestor, Set<string>>;
  copies: Copy[];
  /** For each member of a base without a page, the ID of its copy in this type or in an ancestor. */
  redirects: Map<string, string>;
}

/** An ancestor that gives members. It has no parts if it is outside the sources. */
interface Giver {
  ancestor: Ancestor;
  parts: readonly Declaration[];
  isShown: boolean;
}

export const idOf = ({ construct }: Declaration): string => construct.attributes.id ?? "";

const isDocumented = ({ assembly }: Declaration): boolean => assembly.attributes.documented !== "false";

export class Inheritance {
  readonly #heritages = new Map<Declaration, Heritage>();
  readonly #members = new Map<Declaration, readonly Declaration[]>();

  constructor(
    private readonly index: DeclarationIndex,
    private readonly tree: LinkedTree,
    private readonly rulesOf: (declaration: Declaration) => Rules,
    private readonly hiding: Hiding,
  ) {}

  /** Takes a type's first part. One that is not shown gets ancestors, but no members. */
  of(type: Declaration): Heritage {
    let heritage = this.#heritages.get(type);
    if (heritage) return heritage;
    const ancestors = this.rulesOf(type).ancestors(type);
    heritage = { ancestors: new Map(ancestors.map((each) => [each, new Set()])), copies: [], redirects: new Map() };
    // Kept before it is filled, since broken code may derive in a circle.
    this.#heritages.set(type, heritage);
    const parts = ancestors.length > 0 ? this.index.find(idOf(type), type.assembly) : [];
    if (parts.some((part) => this.hiding.isShown(part))) this.#inherit(type, parts, heritage);
    return heritage;
  }

  /** Forgets the types that have one of these IDs or such an ancestor, and gives them. */
  forget(ids: ReadonlySet<string>): Declaration[] {
    const types = [...this.#heritages]
      .filter(([type, { ancestors }]) => ids.has(idOf(type)) || [...ancestors.keys()].some(({ id }) => ids.has(id)))
      .map(([type]) => type);
    for (const type of types) this.#heritages.delete(type);
    return types;
  }

  #inherit(heir: Declaration, ownParts: readonly Declaration[], heritage: Heritage): void {
    const rules = this.rulesOf(heir);
    const takenKeys = new Set<string | undefined>([undefined]);
    const overridden = new Set<string | undefined>();
    const givers = this.#giversTo(heir, [...heritage.ancestors.keys()]);
    if (givers.length === 0) return;
    const own = this.#membersOf(ownParts);
    for (const member of own) {
      takenKeys.add(rules.memberKey(member, heir));
      overridden.add(member.construct.attributes.inherits);
    }
    const copiedAbove = this.#copiesAmong(givers);
    let takenIds: Set<string> | undefined;

    const addPageless = (member: Declaration, base: Declaration): void => {
      takenIds ??= new Set(own.map(idOf));
      const above = copiedAbove.get(idOf(member));
      const id = above?.id ?? heritage.redirects.get(idOf(member)) ?? unusedId(idOnHeir(member, base, heir), takenIds);
      heritage.redirects.set(idOf(member), id);
      if (above) heritage.ancestors.get(above.ancestor)?.add(id);
      else heritage.copies.push({ id, member, base });
    };

    for (const { ancestor, parts, isShown } of givers) {
      const listed = heritage.ancestors.get(ancestor) as Set<string>;
      const [base] = parts;
      if (!base) {
        const outside = rules.outsideMembers(ancestor.id, heir);
        for (const { id, key } of outside) if (!takenKeys.has(key) && !overridden.has(id)) listed.add(id);
        for (const { key } of outside) takenKeys.add(key);
        continue;
      }
      const members = this.#membersOf(parts);
      // Overloads within one ancestor may share a key, and do not hide each other.
      const keys = members.map((member) => rules.memberKey(member, heir));
      members.forEach((member, place) => {
        if (takenKeys.has(keys[place]) || overridden.has(idOf(member))) return;
        if (!(isShown ? this.hiding.isShown(member) : this.hiding.isShownOnHeir(member, base, heir))) return;
        if (isShown || !isDocumented(base)) listed.add(idOf(member));
        else addPageless(member, base);
      });
      for (const key of keys) takenKeys.add(key);
      for (const { construct } of members) overridden.add(construct.attributes.inherits);
    }
  }

  #giversTo(heir: Declaration, ancestors: readonly Ancestor[]): Giver[] {
    const isInterface = heir.construct.attributes.kind === "interface";
    return ancestors
      .filter(({ kind, givesMembers }) => givesMembers ?? (kind === "class" || isInterface))
      .map((ancestor) => {
        const parts = this.index.find(ancestor.id, heir.assembly);
        return { ancestor, parts, isShown: parts.some((part) => this.hiding.isShown(part)) };
      });
  }

  /** What an ancestor with a page documents in full already, its heirs need only list. */
  #copiesAmong(givers: readonly Giver[]): Map<string, { id: string; ancestor: Ancestor }> {
    const copies = new Map<string, { id: string; ancestor: Ancestor }>();
    if (givers.every(({ parts, isShown }) => isShown || parts.length === 0)) return copies;
    // The farthest comes first, so that each finds those above it worked out and the recursion stays shallow.
    for (const { ancestor, parts, isShown } of givers.toReversed()) {
      const [base] = parts;
      if (!base || !isShown || !isDocumented(base)) continue;
      for (const { id, member } of this.of(base).copies) copies.set(idOf(member), { id, ancestor });
    }
    return copies;
  }

  /** Nested types are not among them. */
  #membersOf(parts: readonly Declaration[]): readonly Declaration[] {
    const first = parts[0] as Declaration;
    const within = (container: Declaration): Declaration[] =>
      this.tree.within(container).flatMap((child) => {
        const { name } = child.construct;
        return name === "section" ? within(child) : name === "class" ? [] : [child];
      });
    let members = this.#members.get(first);
    if (!members) this.#members.set(first, (members = parts.flatMap(within)));
    return members;
  }
}

function idOnHeir(member: Declaration, base: Declaration, heir: Declaration): string {
  const [id, basePath] = [idOf(member), idOf(base).slice(2)];
  const rest = id.startsWith(basePath, 2) ? id.slice(2 + basePath.length) : `.${member.construct.attributes.name}`;
  return id.slice(0, 2) + idOf(heir).slice(2) + rest;
}

function unusedId(wanted: string, taken: Set<string>): string {
  let id = wanted;
  for (let count = 2; taken.has(id); count++) id = `${wanted}~${count}`;
  taken.add(id);
  return id;
}
