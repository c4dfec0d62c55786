/** The extension methods and the members of extension blocks that apply to a type. */
import { type Declaration, type Element, addTo, structureOf } from "../../../src/plugin.js";
import { hasModifier } from "../../dotnet/constructs.js";
import { DeclaredType } from "../../dotnet/declared.js";
import { splitSignature } from "../../dotnet/ids.js";
import { type Lineages, openSignatureOf } from "../../dotnet/lineage.js";
import type { Universe } from "../../dotnet/universe.js";
import { SPECIAL_CONSTRAINTS } from "../binding/extension-ids.js";
import { constraintsOf } from "../binding/sites.js";
import { type Binding, isStatic, universeOf } from "./binding.js";
import { type Receiver, ReceiverMatcher, isVariable, patternOf } from "./receivers.js";

interface Extension {
  member: Declaration;
  receiver: Receiver;
  /** Whether it is called on the type rather than on an instance. */
  isOfType: boolean;
  place: number;
}

/** Assemblies may each declare a type of one name, so a declared type is its own key. */
type TypeKey = DeclaredType | string;

export class Extensions {
  /** By a type that each receiver has to be or derive from. */
  #index: Map<TypeKey, Extension[]> | undefined;
  /** Extensions share few receivers, so each is tried once for a type. */
  readonly #receivers = new Map<string, Receiver>();

  constructor(
    private readonly binding: Binding,
    private readonly lineages: Lineages,
  ) {}

  /** In the order of their declaration. */
  of({ construct, assembly }: Declaration): Declaration[] {
    const index = (this.#index ??= this.#indexed());
    const type = this.binding.world.types.get(construct);
    if (!type || index.size === 0) return [];
    const universe = universeOf(type, this.binding);
    const signature = openSignatureOf(type);
    const matcher = new ReceiverMatcher(universe, this.lineages);
    const keys = new Set(this.lineages.supertypesOf(signature, universe).map((each) => keyOf(each, universe)));
    const hasInstances = !isStatic(type);
    const verdicts = new Map<Receiver, boolean>();
    const accepts = (receiver: Receiver): boolean => {
      if (!verdicts.has(receiver)) verdicts.set(receiver, matcher.accepts(receiver, signature));
      return verdicts.get(receiver) === true;
    };
    return [...keys]
      .flatMap((key) => (hasInstances || key === type ? (index.get(key) ?? []) : []))
      .filter(({ member }) => member.assembly === assembly || member.construct.attributes.view !== "internal")
      .filter(({ receiver, isOfType }) => (hasInstances || isOfType) && accepts(receiver))
      .sort((a, b) => a.place - b.place)
      .map(({ member }) => member);
  }

  #indexed(): Map<TypeKey, Extension[]> {
    const index = new Map<TypeKey, Extension[]>();
    const seen = new Map<Element, Set<string | undefined>>();
    this.binding.declarations.forEach((member, place) => {
      const { construct, assembly } = member;
      const head = headOf(member);
      if (!head || construct.attributes.access === "private" || assembly.attributes.documented === "false") return;
      // The two parts of a partial method are one extension.
      const ids = seen.get(assembly) ?? new Set();
      if (ids.has(construct.attributes.id)) return;
      seen.set(assembly, ids.add(construct.attributes.id));
      const receiver = this.#receiverOf(head);
      const isOfType = head !== member && hasModifier(construct, "static");
      addTo(index, keyOf(boundOf(receiver), this.binding.sites.of(head).universe), {
        member,
        receiver,
        isOfType,
        place,
      });
    });
    return index;
  }

  #receiverOf(head: Declaration): Receiver {
    const { sites, binder } = this.binding;
    const site = sites.of(head);
    const bind = (text: string): string =>
      SPECIAL_CONSTRAINTS.has(text) ? text : patternOf(binder.bindText(text, site).signature);
    const typeargs = structureOf(head.construct, "typearg");
    const pattern = bind(structureOf(head.construct, "arg")[0]?.attributes.type ?? "");
    const constraints = typeargs.map((typearg, index) => [`!${index}`, constraintsOf(typearg).map(bind)] as const);
    const key = JSON.stringify([pattern, constraints]);
    const receiver = this.#receivers.get(key) ?? { pattern, constraints: new Map(constraints) };
    this.#receivers.set(key, receiver);
    return receiver;
  }
}

/** What declares the receiver of an extension: the method itself, or its block. Undefined for any other member. */
export function headOf(member: Declaration): Declaration | undefined {
  const { construct, parent } = member;
  if (parent?.construct.attributes.kind === "extension") return parent;
  if (construct.name !== "method" || !hasModifier(construct, "static")) return undefined;
  const [first] = structureOf(construct, "arg");
  return first && hasModifier(first, "this") ? member : undefined;
}

function boundOf({ pattern, constraints }: Receiver): string {
  if (!isVariable(pattern)) return pattern;
  return (
    constraints.get(pattern)?.find((each) => !SPECIAL_CONSTRAINTS.has(each) && !isVariable(each)) ?? "System.Object"
  );
}

function keyOf(signature: string, universe: Universe): TypeKey {
  const symbol = universe.construct(signature)?.symbol;
  return symbol instanceof DeclaredType ? symbol : splitSignature(signature).definition;
}
