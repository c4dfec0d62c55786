/** All that a type derives from, with the type arguments that reach each ancestor. */
import { isKnownByIdsAlone } from "./id-library.js";
import { joinSignature, splitSignature, substitute } from "./ids.js";
import type { TypeSymbol } from "./symbols.js";
import type { Constructed, Universe } from "./universe.js";

export interface Base {
  /** In terms of the heir's type parameters. */
  signature: string;
  definition: string;
  args: readonly string[];
  /** Undefined for a type that nothing tells of but a base list. */
  symbol: TypeSymbol | undefined;
  isClass: boolean;
  /** The nearest ancestor that names it; undefined if the heir does. */
  namedBy: TypeSymbol | undefined;
}

/** Base classes, nearest first, and then interfaces. */
function lineageOf(heir: TypeSymbol, universe: Universe): Base[] {
  const found = new Map<string, Base>();
  const addBases = ({ symbol: owner, args: ownerArgs }: Constructed): void =>
    owner.bases().forEach((written, index) => {
      const signature = substitute(written, ownerArgs);
      const symbol = universe.construct(signature)?.symbol;
      // Broken code can derive from itself.
      if (found.has(signature) || symbol === heir) return;
      const isKnown = symbol && !isKnownByIdsAlone(symbol);
      const isClass = isKnown ? symbol.kind !== "interface" : index === 0 && owner.kind !== "interface";
      const namedBy = owner === heir ? undefined : owner;
      found.set(signature, { signature, ...splitSignature(signature), symbol, isClass, namedBy });
    });
  addBases({ symbol: heir, args: [] });
  universe.ancestorsOf(heir).forEach(addBases);
  const all = [...found.values()];
  return [
    ...all.filter(({ isClass }) => isClass),
    ...basesLast(
      all.filter(({ isClass }) => !isClass),
      universe,
    ),
  ];
}

/** An interface hides the members of its bases, wherever a base list puts it. */
function basesLast(interfaces: Base[], universe: Universe): Base[] {
  const depthOf = ({ symbol }: Base): number => (symbol ? universe.ancestorsOf(symbol).length : 0);
  return interfaces.sort((a, b) => depthOf(b) - depthOf(a));
}

/** A type's signature as it is seen from inside itself. */
export function openSignatureOf(type: TypeSymbol): string {
  return joinSignature(type.definition, type.typeParameters?.().map((_, index) => `\`${index}`) ?? []);
}

/** Keeps each lineage. Not to be used before every type has its bases. */
export class Lineages {
  readonly #known = new Map<Universe, Map<TypeSymbol, readonly Base[]>>();

  of(type: TypeSymbol, universe: Universe): readonly Base[] {
    let known = this.#known.get(universe);
    if (!known) this.#known.set(universe, (known = new Map<TypeSymbol, readonly Base[]>()));
    let lineage = known.get(type);
    if (!lineage) known.set(type, (lineage = lineageOf(type, universe)));
    return lineage;
  }

  /** The signatures of all that a type converts to by identity, by reference or by boxing, variance aside. */
  supertypesOf(signature: string, universe: Universe): string[] {
    const type = ARRAY_OR_POINTER.test(signature) ? undefined : universe.construct(signature);
    const bases = type ? this.of(type.symbol, universe).map((base) => substitute(base.signature, type.args)) : [];
    const ofArray = signature.endsWith("[]")
      ? this.supertypesOf(`System.Collections.Generic.IList{${signature.slice(0, -2)}}`, universe)
      : [];
    return [...new Set([signature, ...bases, ...ofArray, "System.Object"])];
  }
}

export const ARRAY_OR_POINTER = /(?:\[[0:,]*\]|\*)$/;
