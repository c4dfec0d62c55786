/** One side's API: the declarations that a caller can reach. */
import { type Declaration, DeclarationIndex, addTo, declarationsOf } from "../../model/declarations.js";
import { type Element, structureOf } from "../../model/tree.js";
import { holdsGuides, isConstruct } from "../../model/vocabulary.js";
import { defaultRules } from "../../stages/surface/defaults.js";
import { type Rules as SurfaceRules, guardedRules } from "../../stages/surface/rules.js";
import { DEFAULT_RULES, type Rules, checkedRules } from "./rules.js";
import type { Side } from "./side.js";

/** One declaration, however many parts it has. */
export interface Entry {
  id: string;
  key: string;
  /** As its linker knows it. For a member that a type has from a base that no caller can name, it is the base's. */
  declaration: Declaration;
  /** As the model has them, with the caller's signature and the handled comment. */
  parts: [Declaration, ...Declaration[]];
  /** The type that it is a member of. */
  parent: Entry | undefined;
  rules: Rules;
  shape: unknown;
}

export const isType = ({ declaration }: Entry): boolean => declaration.construct.name === "class";

export class Api {
  /** In document order, so a type comes before its members. */
  readonly entries: Entry[] = [];
  readonly assemblies: Element[];
  /** The IDs of what is declared, and out of a caller's reach. */
  readonly unreachable = new Set<string>();
  readonly #rules = new Map<string | undefined, Rules>();
  readonly #surfaceRulesOf: (declaration: Declaration) => SurfaceRules;
  readonly #modelIndex: DeclarationIndex;
  /** For each construct of the model, the declaration that the linkers know. */
  readonly #linked = new Map<Element, Declaration>();
  /** By construct of the model. */
  readonly #entries = new Map<Element, Entry>();
  readonly #members = new Map<Entry | undefined, Entry[]>();
  readonly #lookUps = new Map<Entry, Map<string | undefined, Entry[]>>();

  /** Without `usesRules` no language has a say, so that a side which was not linked can be compared. */
  constructor(
    readonly side: Side,
    usesRules: boolean,
  ) {
    const { model, links, session } = side;
    this.assemblies = structureOf(model, "assembly").filter((assembly) => !holdsGuides(assembly));
    const modelled = declarationsOf(model);
    this.#modelIndex = new DeclarationIndex(modelled);
    for (const [language, { rules, plugin }] of usesRules ? links.compatibilityRules : [])
      this.#rules.set(language, checkedRules(rules, plugin));
    const defaults = defaultRules(usesRules ? links.index : this.#modelIndex, (id) => id);
    this.#surfaceRulesOf = guardedRules(usesRules ? links.surfaceRules : new Map(), defaults, session.workspace.log);
    if (usesRules) this.#findLinked();

    const byKey = new Map(this.assemblies.map((assembly) => [assembly, new Map<string, Entry>()]));
    for (const part of modelled) {
      const known = byKey.get(part.assembly);
      if (known && declaresSomething(part)) this.#add(part, known);
    }
  }

  /** The members of a type, its own or else inherited, that go by a member key. */
  lookUp(type: Entry, key: string | undefined): readonly Entry[] {
    if (key === undefined) return [];
    let members = this.#lookUps.get(type);
    if (!members) this.#lookUps.set(type, (members = this.#membersByKey(type)));
    return members.get(key) ?? [];
  }

  /** This side's rules for the language of a declaration, which may be the other side's. */
  rulesFor({ file }: Declaration): Rules | undefined {
    return this.#rules.get(file.attributes.language);
  }

  memberKey(member: Entry, heir: Entry): string | undefined {
    return this.#surfaceRulesOf(heir.declaration).memberKey(member.declaration, heir.declaration);
  }

  #membersByKey(type: Entry): Map<string | undefined, Entry[]> {
    const { construct, assembly } = type.parts[0];
    const isInterface = construct.attributes.kind === "interface";
    const bases = this.#surfaceRulesOf(type.declaration)
      .ancestors(type.declaration)
      .filter(({ kind, givesMembers }) => givesMembers ?? (kind === "class" || isInterface))
      .flatMap(({ id }) =>
        this.#modelIndex.find(id, assembly).flatMap((part) => this.#entries.get(part.construct) ?? []),
      );
    const nearest = new Map<string | undefined, Entry[]>();
    for (const giver of new Set([type, ...bases])) {
      for (const member of this.#members.get(giver) ?? []) {
        const key = this.memberKey(member, type);
        if ((nearest.get(key)?.[0]?.parent ?? giver) === giver) addTo(nearest, key, member);
      }
    }
    return nearest;
  }

  /** The model has the linked tree's constructs in the same order, and after them the copies. */
  #findLinked(): void {
    const { linked, links } = this.side;
    const known = new Map(links.declarations.map((declaration) => [declaration.construct, declaration]));
    const pair = (originals: readonly Element[], made: readonly Element[]): void =>
      originals.forEach((original, place) => {
        const [declaration, counterpart] = [known.get(original), made[place]];
        if (!counterpart) return;
        if (declaration) this.#linked.set(counterpart, declaration);
        pair(original.children.filter(isConstruct), counterpart.children.filter(isConstruct));
      });
    const named = new Map(this.assemblies.map((assembly) => [assembly.attributes.name, assembly]));
    for (const assembly of structureOf(linked, "assembly")) {
      const made = named.get(assembly.attributes.name);
      if (made && !holdsGuides(assembly)) pair(structureOf(assembly, "file"), structureOf(made, "file"));
    }
  }

  #add(part: Declaration, known: Map<string, Entry>): void {
    const { id = "", "copy-of": originalId } = part.construct.attributes;
    if (!this.#isReachable(part)) return void this.unreachable.add(id);
    const [original] = originalId === undefined ? [part] : this.#modelIndex.find(originalId, part.assembly);
    // A base that is only hidden answers for its own members.
    if (!original || (original !== part && original.parent && this.#isReachable(original.parent))) return;
    const declaration = this.#linked.get(original.construct) ?? original;
    const rules = this.rulesFor(declaration) ?? DEFAULT_RULES;
    const shape = rules.shapeOf(declaration);
    if (shape === undefined) return;
    const key = original === part ? rules.keyOf(declaration) : id;
    let entry = known.get(key);
    if (entry) entry.parts.push(part);
    else {
      entry = { id, key, declaration, parts: [part], parent: this.#typeAround(part), rules, shape };
      known.set(key, entry);
      this.entries.push(entry);
      addTo(this.#members, entry.parent, entry);
    }
    this.#entries.set(part.construct, entry);
  }

  #typeAround({ parent }: Declaration): Entry | undefined {
    return parent?.parent && (this.#entries.get(parent.construct) ?? this.#typeAround(parent));
  }

  #isReachable({ construct: { attributes } }: Declaration): boolean {
    const views = (attributes["callable-view"] ?? attributes.view ?? "interface").split(",");
    return views.some((view) => this.side.session.settings.view.includes(view.trim()));
  }
}

/** Files that are no modules, sections and the holders of a namespace's comment give a caller nothing. */
function declaresSomething({ construct, parent }: Declaration): boolean {
  if (!parent) return construct.attributes.kind === "module";
  return construct.name !== "section" && construct.attributes.describes === undefined;
}
