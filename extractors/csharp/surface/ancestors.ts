/** A type's ancestors, and which of their members it inherits. */
import { type Ancestor, type Declaration, type Element, isConstruct } from "../../../src/plugin.js";
import { ancestorsOf, frameworkMembers, isInheritable, showsAncestors } from "../../dotnet/ancestry.js";
import { hasModifier } from "../../dotnet/constructs.js";
import { DeclaredType } from "../../dotnet/declared.js";
import { type ParsedId, parseId, substitute } from "../../dotnet/ids.js";
import type { Base, Lineages } from "../../dotnet/lineage.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import { type Binding, isStatic, universeOf } from "./binding.js";

/** A type as the holder of members, seen from one of its heirs or from itself. */
interface Holder {
  args: readonly string[];
  /** Whether a nearer type hides all the members of a name, as a property does methods and a method does a property. */
  isNameHidden(member: ParsedId): boolean;
}

export class Inheritance {
  /** The stage asks of one heir at a time. */
  #latest: { heir: DeclaredType; holders: Map<string, Holder> } | undefined;
  /** Those of the members that have been inherited, since a base mostly has several heirs. */
  readonly #parsedIds = new Map<Element, ParsedId>();
  readonly #newMembers = new Map<DeclaredType, Element[]>();

  constructor(
    private readonly binding: Binding,
    private readonly lineages: Lineages,
  ) {}

  ancestors({ construct }: Declaration): Ancestor[] {
    const type = this.binding.world.types.get(construct);
    return type && showsAncestors(type) && !isStatic(type) ? ancestorsOf(type, this.#lineageOf(type)) : [];
  }

  memberKey({ construct, parent }: Declaration, heir: Declaration): string | undefined {
    const { id, access = "", interface: implemented } = construct.attributes;
    const type = this.binding.world.types.get(heir.construct);
    if (!type || id === undefined || construct.name === "class" || construct.name === "section") return undefined;
    if (access === "private" || implemented !== undefined) return undefined;
    let parsed = parent === heir ? parseId(id) : this.#parsedIds.get(construct);
    if (!parsed) this.#parsedIds.set(construct, (parsed = parseId(id)));
    return this.#keyOf(parsed, access.includes("protected"), type);
  }

  outsideMembers(id: string, heir: Declaration): { id: string; key: string }[] {
    const type = this.binding.world.types.get(heir.construct);
    return type ? frameworkMembers(id, (member, isProtected) => this.#keyOf(member, isProtected, type)) : [];
  }

  #keyOf(member: ParsedId, isProtected: boolean, heir: DeclaredType): string | undefined {
    const { kind, container, name, arity, parameters, result = "" } = member;
    if (!isInheritable(member) || (isProtected && isSealed(heir))) return undefined;
    const holder = this.#holdersFor(heir).get(container);
    if (holder?.isNameHidden(member)) return undefined;
    if (kind !== "M" && parameters.length === 0) return name;
    const signature = substitute(`(${parameters.join()})${result}`, holder?.args ?? []);
    // An indexer's name is only what `IndexerName` calls it.
    return kind === "M" ? `${name} ${arity}${signature}` : signature;
  }

  #holdersFor(heir: DeclaredType): Map<string, Holder> {
    if (this.#latest?.heir === heir) return this.#latest.holders;
    const holders = new Map<string, Holder>();
    /** By name, the `new` member that is nearest to the heir. */
    const hiders = new Map<string, { place: number; isMethod: boolean }>();
    const givers = this.#lineageOf(heir).filter(({ isClass }) => isClass || heir.kind === "interface");
    [{ definition: heir.definition, args: [], symbol: heir }, ...givers].forEach(
      ({ definition, args, symbol }, place) => {
        const isNameHidden = ({ name, kind }: ParsedId): boolean => {
          const hider = hiders.get(name);
          return hider !== undefined && hider.place < place && hider.isMethod !== (kind === "M");
        };
        if (!holders.has(definition)) holders.set(definition, { args, isNameHidden });
        for (const { name: tag, attributes } of this.#newMembersOf(symbol)) {
          const { name = "" } = attributes;
          if (!hiders.has(name)) hiders.set(name, { place, isMethod: tag === "method" });
        }
      },
    );
    this.#latest = { heir, holders };
    return holders;
  }

  #newMembersOf(type: TypeSymbol | undefined): Element[] {
    if (!(type instanceof DeclaredType)) return [];
    let members = this.#newMembers.get(type);
    if (!members) this.#newMembers.set(type, (members = newMembersOf(type)));
    // An edited comment may state another view.
    return members.filter(({ attributes }) => attributes.view !== "internal");
  }

  #lineageOf(type: DeclaredType): readonly Base[] {
    return this.lineages.of(type, universeOf(type, this.binding));
  }
}

/** Nothing can derive from it, so nothing can call a protected member through it. */
function isSealed({ kind, parts }: DeclaredType): boolean {
  return kind === "struct" || parts.some(({ construct }) => hasModifier(construct, "sealed"));
}

function newMembersOf({ parts }: DeclaredType): Element[] {
  return parts.flatMap(({ construct }) =>
    construct.children.filter(isConstruct).filter((member) => hasModifier(member, "new")),
  );
}
