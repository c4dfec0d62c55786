/** What a type has from others, and gives to them, as titles and addresses. */
import { addTo } from "../../../model/declarations.js";
import type { Element } from "../../../model/tree.js";
import type { Target } from "../prose/to-mdast.js";
import { type Ancestor, ancestorsOf } from "./ancestry.js";
import { enclosingType, qualifiedTitle } from "./labels.js";
import type { Entry, Outline } from "./outline.js";
import type { Targets } from "./targets.js";

/** A base class with those that it derives from directly. */
export interface Base extends Target {
  bases: Base[];
}

/** Members that are documented elsewhere. */
export interface MemberList {
  /** The base that they come from, or what declares them. */
  owner: Target;
  count: number;
  /** Empty if there are too many to list; the owner's page has them. */
  members: Target[];
}

export interface MemberGroup {
  kind: "inherited" | "extension" | "related";
  title: string;
  lists: MemberList[];
}

/** Beyond this many links a group is no help, and would outweigh the type's own members. */
const MOST_LINKS = 1000;

const ATTACHED = [
  ["extension", "Extension members"],
  ["related", "Related functions"],
] as const;

export class Relations {
  readonly #ancestors: readonly Ancestor[];

  constructor(
    private readonly entry: Entry,
    private readonly outline: Outline,
    private readonly targets: Targets,
  ) {
    this.#ancestors = entry.role === "type" ? ancestorsOf(entry, outline) : [];
  }

  /** Its direct base classes. An ancestor that several lead to stands under one of them. */
  get hierarchy(): Base[] {
    const direct: Base[] = [];
    const classes = this.#ancestors.filter(({ isInterface }) => !isInterface);
    const met = new Map<string | undefined, Base>();
    for (const ancestor of classes) {
      const base = { ...this.#target(ancestor), bases: [] };
      (met.get(ancestor.of)?.bases ?? direct).push(base);
      met.set(ancestor.id, base);
    }
    return direct;
  }

  /** Each line of descent that ends in the type, the farthest class first. */
  get lineages(): Target[][] {
    const lines: Target[][] = [];
    const line: Target[] = [];
    const pending = this.hierarchy.reverse().map((base) => ({ base, depth: 0 }));
    for (let next; (next = pending.pop());) {
      const { title, href, bases } = next.base;
      line.length = next.depth;
      line.push({ title, href });
      if (bases.length === 0) lines.push(line.toReversed());
      for (const base of bases.toReversed()) pending.push({ base, depth: line.length });
    }
    return lines;
  }

  get interfaces(): Target[] {
    return this.#ancestors.filter(({ isInterface }) => isInterface).map((ancestor) => this.#target(ancestor));
  }

  get derived(): Target[] {
    return this.outline.derivedFrom(this.entry).map((type) => this.#linkTo(type, qualifiedTitle(type)));
  }

  /** Inherited members by base, then attached ones by what declares them. No group is empty. */
  get memberGroups(): MemberGroup[] {
    if (this.entry.surface.length === 0) return [];
    const inherited = this.#ancestors
      .filter(({ members }) => members !== undefined)
      .map((ancestor): Draft => ({ owner: this.#target(ancestor), members: this.#shown(ancestor.members) }));
    const groups: MemberGroup[] = [
      { kind: "inherited", title: "Inherited members", lists: this.#lists(inherited) },
      ...ATTACHED.map(([kind, title]) => ({ kind, title, lists: this.#lists(this.#attached(kind)) })),
    ];
    return groups.filter(({ lists }) => lists.length > 0);
  }

  #attached(kind: string): Draft[] {
    const isOfKind = ({ name, attributes }: Element): boolean => name === "attached" && attributes.kind === kind;
    const byOwner = new Map<Entry | undefined, Member[]>();
    for (const { attributes } of this.entry.surface.filter(isOfKind)) {
      for (const member of this.#shown(attributes.members))
        addTo(byOwner, typeof member === "string" ? undefined : (enclosingType(member) ?? member.parent), member);
    }
    return [...byOwner].map(([owner, members]) => ({
      owner: owner ? this.#linkTo(owner, qualifiedTitle(owner)) : { title: "other libraries", href: undefined },
      members,
    }));
  }

  #lists(drafts: readonly Draft[]): MemberList[] {
    let room = MOST_LINKS;
    return drafts
      .filter(({ members }) => members.length > 0)
      .map(({ owner, members }) => {
        const isListed = members.length <= room || owner.href === undefined;
        if (isListed) room -= members.length;
        const links = isListed ? members.map((member) => this.targets.inList(member)) : [];
        return { owner, count: members.length, members: links };
      });
  }

  #shown(list: string | undefined): readonly Member[] {
    return list === undefined ? [] : this.outline.findShown(list, this.entry.assembly);
  }

  #target({ id, title }: Ancestor): Target {
    const target = this.targets.byId(id, this.entry);
    return title ? { title, href: target.href } : target;
  }

  #linkTo(entry: Entry, title: string): Target {
    return { title, href: this.targets.hrefOf(entry) };
  }
}

/** An ID stands for one that is outside the sources. */
type Member = Entry | string;

interface Draft {
  owner: Target;
  members: readonly Member[];
}
