/** What a name or a type can stand for. All sorts are made with the same properties, which keeps the binder quick. */
import { joinSignature } from "../../dotnet/ids.js";
import { type TypeSymbol, isValueType } from "../../dotnet/symbols.js";

interface Common {
  /** For a namespace, its name. For a type parameter, `` `0 `` if it is a type's and ``` ``0 ``` if a method's. */
  signature: string;
  isValueType: boolean;
  args: readonly string[];
}

export interface TypeMeaning extends Common {
  is: "type";
  symbol: TypeSymbol;
}

interface OtherMeaning extends Common {
  /** `other` is a type parameter, or whatever has no symbol: an array, an unknown name. */
  is: "namespace" | "other";
  symbol: undefined;
}

export type Meaning = TypeMeaning | OtherMeaning;

export const NO_ARGUMENTS: readonly string[] = [];

export function typeMeaning(symbol: TypeSymbol, args: readonly string[]): TypeMeaning {
  return {
    is: "type",
    symbol,
    args,
    signature: joinSignature(symbol.definition, args),
    isValueType: isValueType(symbol),
  };
}

export function namespaceMeaning(name: string): Meaning {
  return { is: "namespace", symbol: undefined, args: NO_ARGUMENTS, signature: name, isValueType: false };
}

export function otherMeaning(signature: string, isValueType = false): Meaning {
  return { is: "other", symbol: undefined, args: NO_ARGUMENTS, signature, isValueType };
}

/** Gives a type its own arguments, after those of the types around it. */
export function withArguments(meaning: Meaning | undefined, own: readonly string[]): Meaning | undefined {
  if (own.length === 0 || meaning?.is !== "type") return meaning;
  return typeMeaning(meaning.symbol, meaning.args.length === 0 ? own : meaning.args.concat(own));
}

export function isSameMeaning(a: Meaning | undefined, b: Meaning | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  return a.symbol === b.symbol && a.is === b.is && a.isValueType === b.isValueType && a.signature === b.signature;
}
