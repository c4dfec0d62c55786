/** Finds what each declaration of the old side has become. */
import { addTo } from "../../model/declarations.js";
import type { DiffContext, Finding } from "../../model/diff-api.js";
import { idsIn } from "../../model/links.js";
import type { Element } from "../../model/tree.js";
import { type Api, type Entry, isType } from "./api.js";

export const assemblyOf = ({ parts }: Entry): Element => parts[0].assembly;

/** What is sought for an old entry, and all that a new one answers to. */
type Naming = [sought: (old: Entry) => string, offered: (now: Entry) => readonly string[]];

const BY_KEY: Naming = [({ key }) => key, ({ key }) => [key]];
const BY_ALIAS: Naming = [({ id }) => id, ({ parts }) => idsIn(parts[0].construct.attributes.aliases)];

export class Pairing {
  /** From old to new. A member that has moved to a base leads to the base's, which may have another partner. */
  readonly successors = new Map<Entry, Entry>();
  /** From new to old. */
  readonly predecessors = new Map<Entry, Entry>();
  /** From old to new. */
  readonly assemblies: ReadonlyMap<Element, Element>;

  constructor(
    private readonly old: Api,
    private readonly now: Api,
  ) {
    this.assemblies = pairAssemblies(old.assemblies, now.assemblies);
    // Types come first, so that their members can be sought in what they have become.
    for (const isWanted of [isType, (entry: Entry) => !isType(entry)]) {
      const [olds, news] = [old.entries.filter(isWanted), now.entries.filter(isWanted)];
      this.#pairBy(BY_KEY, olds, news, (a, b) => this.assemblies.get(assemblyOf(a)) === assemblyOf(b));
      for (const naming of [BY_KEY, BY_ALIAS]) this.#pairBy(naming, olds, news, (a, b) => this.#mayHaveMoved(a, b));
      for (const entry of olds) if (!this.successors.has(entry)) this.#seekInType(entry);
      this.#pairFamilies(olds, news);
    }
  }

  /** What the language makes of a pair. Shapes of two languages cannot be compared. */
  findings(old: Entry, now: Entry): readonly Finding[] {
    if (languageOf(old) !== languageOf(now)) return [];
    return now.rules.compare(old.shape, now.shape, this.contextOf(old, undefined));
  }

  /** For a member, its type and what that was or has become. */
  contextOf(old: Entry | undefined, now: Entry | undefined): DiffContext<unknown> {
    const oldParent = old?.parent ?? (now?.parent && this.predecessors.get(now.parent));
    const newParent = now?.parent ?? (old?.parent && this.successors.get(old.parent));
    const language = languageOf((old ?? now) as Entry);
    const shapeOf = (type: Entry | undefined): unknown =>
      type && languageOf(type) === language ? type.shape : undefined;
    return { oldParent: shapeOf(oldParent), newParent: shapeOf(newParent) };
  }

  /** Whether a type had a member already, if only by inheritance. */
  wasInherited(member: Entry): boolean {
    const type = member.parent && this.predecessors.get(member.parent);
    return !!type && this.old.lookUp(type, this.now.memberKey(member, member.parent as Entry)).length > 0;
  }

  #pair(old: Entry, now: Entry): void {
    this.successors.set(old, now);
    this.predecessors.set(now, old);
  }

  #pairBy([sought, offered]: Naming, olds: Entry[], news: Entry[], fits: (old: Entry, now: Entry) => boolean): void {
    const free = new Map<string, Entry[]>();
    for (const now of news) if (!this.predecessors.has(now)) for (const key of offered(now)) addTo(free, key, now);
    for (const old of olds) {
      if (this.successors.has(old)) continue;
      const partner = free.get(sought(old))?.find((now) => !this.predecessors.has(now) && fits(old, now));
      if (partner) this.#pair(old, partner);
    }
  }

  /** A member goes where its type goes. */
  #mayHaveMoved(old: Entry, now: Entry): boolean {
    return old.parent ? this.successors.get(old.parent) === now.parent && !!now.parent : !now.parent;
  }

  /** A member may have moved to a base, or belong to a type that now has another ID. */
  #seekInType(old: Entry): void {
    const type = old.parent && this.successors.get(old.parent);
    if (!type) return;
    const candidates = this.now
      .lookUp(type, this.old.memberKey(old, old.parent as Entry))
      .filter((now) => now.parent !== type || !this.predecessors.has(now));
    const found =
      candidates.find((now) => this.findings(old, now).length === 0) ??
      (candidates.length === 1 ? candidates[0] : undefined);
    if (found?.parent === type) this.#pair(old, found);
    else if (found && old.rules.removed(old.shape, this.contextOf(old, undefined)) !== "none")
      this.successors.set(old, found);
  }

  #pairFamilies(olds: Entry[], news: Entry[]): void {
    const lost = familiesOf(olds.filter((old) => !this.successors.has(old)));
    const gained = familiesOf(news.filter((now) => !this.predecessors.has(now)));
    for (const [home, families] of lost) {
      const newHome = "parts" in home ? this.successors.get(home) : this.assemblies.get(home);
      for (const [family, [old, ...others]] of families) {
        const [now, ...rivals] = (newHome && gained.get(newHome)?.get(family)) ?? [];
        if (old && now && others.length + rivals.length === 0) this.#pair(old, now);
      }
    }
  }
}

const languageOf = ({ declaration }: Entry): string | undefined => declaration.file.attributes.language;

/** By the type or assembly that holds them, then by family. */
function familiesOf(entries: readonly Entry[]): Map<Entry | Element, Map<string, Entry[]>> {
  const homes = new Map<Entry | Element, Map<string, Entry[]>>();
  for (const entry of entries) {
    const family = entry.rules.familyOf(entry.declaration);
    if (family === undefined) continue;
    const home = entry.parent ?? assemblyOf(entry);
    const families = homes.get(home) ?? new Map<string, Entry[]>();
    addTo(families, family, entry);
    homes.set(home, families);
  }
  return homes;
}

/** By name. One that is left over on each side pairs too, since loose files take the name of their folder. */
function pairAssemblies(olds: readonly Element[], news: readonly Element[]): Map<Element, Element> {
  const free = new Map(news.map((assembly) => [assembly.attributes.name, assembly]));
  const pairs = new Map<Element, Element>();
  for (const old of olds) {
    const now = free.get(old.attributes.name);
    if (now) pairs.set(old, now);
    free.delete(old.attributes.name);
  }
  const [old, ...others] = olds.filter((assembly) => !pairs.has(assembly));
  const [now, ...rivals] = free.values();
  if (old && now && others.length + rivals.length === 0) pairs.set(old, now);
  return pairs;
}
