/** What a managed type inherits. Its members hide by signature, not by name. */
import type { Ancestor, Declaration } from "../../../src/plugin.js";
import { ancestorsOf, frameworkMembers, isInheritable, showsAncestors } from "../../dotnet/ancestry.js";
import type { DeclaredWorld } from "../../dotnet/declared.js";
import { type ParsedId, parseId, substitute } from "../../dotnet/ids.js";
import { type Base, Lineages } from "../../dotnet/lineage.js";

export class ManagedInheritance {
  readonly #lineages = new Lineages();

  constructor(private readonly world: DeclaredWorld) {}

  ancestors(heir: Declaration): Ancestor[] {
    const type = this.world.types.get(heir.construct);
    return type ? ancestorsOf(type, this.#lineageOf(heir)) : [];
  }

  memberKey({ construct }: Declaration, heir: Declaration): string | undefined {
    const { id, access } = construct.attributes;
    return id === undefined || access === "private" ? undefined : this.#keyOf(parseId(id), heir);
  }

  outsideMembers(ancestor: string, heir: Declaration): { id: string; key: string }[] {
    return frameworkMembers(ancestor, (member) => this.#keyOf(member, heir));
  }

  #keyOf(member: ParsedId, heir: Declaration): string | undefined {
    if (!isInheritable(member)) return undefined;
    const { container, name, arity, parameters } = member;
    const list = parameters.join();
    const holder = list.includes("`") ? this.#lineageOf(heir).find((base) => base.definition === container) : undefined;
    return `${name} ${arity}(${substitute(list, holder?.args ?? [])})`;
  }

  #lineageOf({ construct, assembly }: Declaration): readonly Base[] {
    const [type, universe] = [this.world.types.get(construct), this.world.universes.get(assembly)];
    if (!type || !universe || !showsAncestors(type)) return [];
    return this.#lineages.of(type, universe);
  }
}
