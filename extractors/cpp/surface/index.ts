/** How a caller sees C, C++ and C++/CLI. */
import {
  type Ancestor,
  type Declaration,
  type Element,
  type SurfaceRules,
  addTo,
  elementsOf,
  textOf,
} from "../../../src/plugin.js";
import type { DeclaredWorld } from "../../dotnet/declared.js";
import type { Entity } from "../binding/entities.js";
import type { Scopes } from "../binding/scopes.js";
import { isWhollyInternal } from "../comments/hiding.js";
import { reachableMembers } from "./inherited.js";
import { type Forebear, lineageOf } from "./lineage.js";
import { ManagedInheritance } from "./managed.js";

type Related = { kind: "related"; member: Declaration };

interface Heir {
  construct: Element;
  lineage: Forebear[];
  members?: Set<Element>;
}

export class CppSurface implements SurfaceRules {
  /** The latest to be asked about, as all questions on one class come together. */
  #heir: Heir | undefined;
  readonly #managed: ManagedInheritance | undefined;
  #related: Map<Element, Related[]> | undefined;

  constructor(
    private readonly entities: readonly Entity[],
    private readonly scopes: Scopes,
    world: DeclaredWorld | undefined,
  ) {
    this.#managed = world && new ManagedInheritance(world);
  }

  ancestors(type: Declaration): readonly Ancestor[] {
    if (isManaged(type)) return this.#managed?.ancestors(type) ?? [];
    return this.#heirOf(type).lineage.flatMap(({ ancestor }) => ancestor ?? []);
  }

  memberKey(member: Declaration, type: Declaration): string | undefined {
    if (isManaged(type)) return this.#managed?.memberKey(member, type);
    const heir = this.#heirOf(type);
    heir.members ??= reachableMembers(heir.lineage[0] as Forebear);
    if (!heir.members.has(member.construct)) return undefined;
    const { name, looseSignature } = this.scopes.entityOf(member);
    return name + looseSignature;
  }

  outsideMembers(id: string, type: Declaration): readonly { id: string; key: string }[] {
    return isManaged(type) ? (this.#managed?.outsideMembers(id, type) ?? []) : [];
  }

  attached({ construct }: Declaration): readonly Related[] {
    return (this.#related ??= this.#findRelated()).get(construct) ?? [];
  }

  isHidden({ construct, parent }: Declaration): boolean {
    return parent !== undefined && construct.name !== "section" && isWhollyInternal(construct);
  }

  value({ construct }: Declaration): string | undefined {
    return construct.attributes.number;
  }

  facts(declaration: Declaration): readonly { label: string; text: string }[] {
    const { construct, parent, file, assembly } = declaration;
    if (!parent || construct.name === "section") return [];
    let outermost = declaration;
    for (let outer: Declaration | undefined = parent; outer; outer = outer.parent)
      if (outer.construct.name === "class") outermost = outer;
    if (construct.name !== "class" && outermost !== declaration) return [];
    const facts = isManaged(declaration)
      ? { Namespace: construct.attributes.namespace, Assembly: assembly.attributes.project && assembly.attributes.name }
      : { Header: construct.attributes.header ?? outermost.construct.attributes.header ?? file.attributes.header };
    return Object.entries(facts).flatMap(([label, text]) => (text ? { label, text } : []));
  }

  #heirOf(type: Declaration): Heir {
    const { construct } = type;
    if (this.#heir?.construct !== construct)
      this.#heir = { construct, lineage: lineageOf(this.scopes.entityOf(type), this.scopes) };
    return this.#heir;
  }

  #findRelated(): Map<Element, Related[]> {
    const related = new Map<Element, Related[]>();
    for (const entity of this.entities) {
      for (const name of relatedNamesOf(entity.construct)) {
        const type = this.scopes.findType(name, entity, this.scopes.siteOf(entity));
        if (!type || type === entity.owner || type === entity) continue;
        addTo(related, type.construct, { kind: "related", member: entity.declaration });
      }
    }
    return related;
  }
}

const isManaged = ({ construct }: Declaration): boolean => construct.attributes.managed === "true";

function relatedNamesOf(construct: Element): Set<string> {
  const notes = elementsOf(construct, "note").filter(({ attributes }) => attributes.title === "Related to");
  return new Set(notes.flatMap((note) => /[\w:]+/.exec(textOf(note))?.[0] ?? []));
}
