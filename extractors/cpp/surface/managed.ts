/** What a managed type inherits. Its members hide by signature, not by name. */
import type { Ancestor, Declaration } from "../../../src/plugin.js";
import type { DeclaredWorld } from "../../dotnet/declared.js";
import { displaySignature } from "../../dotnet/display.js";
import { frameworkType } from "../../dotnet/framework.js";
import { parseId, substitute } from "../../dotnet/ids.js";
import { type Base, Lineages } from "../../dotnet/lineage.js";

const NOT_INHERITED = new Set(["#ctor", "#cctor", "Finalize"]);

export class ManagedInheritance {
  readonly #lineages = new Lineages();

  constructor(private readonly world: DeclaredWorld) {}

  ancestors(heir: Declaration): Ancestor[] {
    const typeParameters = this.world.types.get(heir.construct)?.typeParameters();
    const ofType = typeParameters?.map(({ name }) => name) ?? [];
    return this.#lineageOf(heir).map(({ signature, definition, isClass, namedBy }) => ({
      id: `T:${definition}`,
      title: displaySignature(signature, { ofType }),
      kind: isClass ? "class" : "interface",
      of: namedBy && `T:${namedBy.definition}`,
    }));
  }

  memberKey({ construct }: Declaration, heir: Declaration): string | undefined {
    const { id, access } = construct.attributes;
    return id === undefined || access === "private" ? undefined : this.#keyOf(id, heir);
  }

  outsideMembers(ancestor: string, heir: Declaration): { id: string; key: string }[] {
    return (frameworkType(ancestor.slice(2))?.allMembers() ?? []).flatMap(({ id }) => {
      const key = this.#keyOf(id, heir);
      return key === undefined ? [] : { id, key };
    });
  }

  #keyOf(id: string, heir: Declaration): string | undefined {
    const { container, name, arity, parameters } = parseId(id);
    if (NOT_INHERITED.has(name)) return undefined;
    const list = parameters.join();
    const holder = list.includes("`") ? this.#lineageOf(heir).find((base) => base.definition === container) : undefined;
    return `${name} ${arity}(${substitute(list, holder?.args ?? [])})`;
  }

  #lineageOf({ construct, assembly }: Declaration): readonly Base[] {
    const [type, universe] = [this.world.types.get(construct), this.world.universes.get(assembly)];
    if (!type || !universe || type.kind === "enum" || type.kind === "delegate") return [];
    return this.#lineages.of(type, universe);
  }
}
