/** Whether a type can stand as the receiver of an extension: type inference, as far as the receiver alone allows. */
import { hasModifier } from "../../dotnet/constructs.js";
import { DeclaredType } from "../../dotnet/declared.js";
import { splitSignature } from "../../dotnet/ids.js";
import { ARRAY_OR_POINTER, type Lineages } from "../../dotnet/lineage.js";
import { type TypeParameter, isValueType } from "../../dotnet/symbols.js";
import type { Universe } from "../../dotnet/universe.js";

/** In a *pattern*, the extension's type parameters are `!0`, `!1` and so on, apart from those of the type. */
export interface Receiver {
  pattern: string;
  /** By type parameter: patterns, and keywords such as `struct`. */
  constraints: ReadonlyMap<string, readonly string[]>;
}

/** What each type parameter is inferred to be. */
type Inferred = Map<string, string>;

/** Variance can lead from a type to ever larger ones. */
const MAX_DEPTH = 16;
const TYPE_PARAMETER = /^`\d+$/;
const VARIABLE = /^!\d+$/;

export function patternOf(signature: string): string {
  return signature.replace(/``?(?=\d)/g, "!");
}

export function isVariable(pattern: string): boolean {
  return VARIABLE.test(pattern);
}

export class ReceiverMatcher {
  constructor(
    private readonly universe: Universe,
    private readonly lineages: Lineages,
  ) {}

  accepts({ pattern, constraints }: Receiver, type: string): boolean {
    const inferred: Inferred = new Map();
    // What extends `Box<int>` belongs on the page of `Box<T>`, which is the only one that it has.
    const isSameType = splitSignature(pattern).definition === splitSignature(type).definition;
    if (isSameType && !ARRAY_OR_POINTER.test(pattern)) return true;
    if (!this.#converts(type, pattern, inferred, 0)) return false;
    // A constraint may infer further parameters, which this loop then reaches.
    for (const [variable, argument] of inferred) {
      if (!(constraints.get(variable) ?? []).every((each) => this.#satisfies(argument, each, inferred))) return false;
    }
    return true;
  }

  #satisfies(type: string, constraint: string, inferred: Inferred): boolean {
    // It is for the caller to choose an argument that does.
    if (TYPE_PARAMETER.test(type)) return true;
    switch (constraint) {
      case "class":
      case "class?":
        return !this.#isValueType(type);
      case "struct":
      case "unmanaged":
        return this.#isValueType(type) && !type.startsWith("System.Nullable{");
      case "new()":
        return this.#isValueType(type) || this.#mayBeCreated(type);
      case "notnull":
      case "allows ref struct":
        return true;
      default:
        return this.#converts(type, inferred.get(constraint) ?? constraint, inferred, 0);
    }
  }

  #converts(type: string, pattern: string, inferred: Inferred, depth: number): boolean {
    return this.lineages.supertypesOf(type, this.universe).some((supertype) => {
      const attempt = new Map(inferred);
      if (!this.#matches(supertype, pattern, attempt, depth, true)) return false;
      attempt.forEach((argument, variable) => inferred.set(variable, argument));
      return true;
    });
  }

  #matches(type: string, pattern: string, inferred: Inferred, depth: number, mayVary: boolean): boolean {
    if (isVariable(pattern)) {
      if (!inferred.has(pattern)) inferred.set(pattern, type);
      return inferred.get(pattern) === type;
    }
    if (type === pattern) return true;
    const [suffix = ""] = ARRAY_OR_POINTER.exec(pattern) ?? [];
    if (depth > MAX_DEPTH || suffix !== (ARRAY_OR_POINTER.exec(type)?.[0] ?? "")) return false;
    if (suffix !== "")
      return this.#matches(type.slice(0, -suffix.length), pattern.slice(0, -suffix.length), inferred, depth + 1, false);
    const given = splitSignature(type);
    const wanted = splitSignature(pattern);
    if (given.definition !== wanted.definition) return false;
    const parameters = mayVary ? this.universe.find(given.definition)?.symbol.typeParameters?.() : undefined;
    return given.args.every((arg, index) =>
      this.#fits(arg, wanted.args[index] ?? "", parameters?.[index]?.variance, inferred, depth + 1),
    );
  }

  #fits(arg: string, pattern: string, variance: TypeParameter["variance"], inferred: Inferred, depth: number): boolean {
    if (variance === "out" && !this.#isValueType(arg)) return this.#converts(arg, pattern, inferred, depth);
    if (variance === "in" && !pattern.includes("!") && !this.#isValueType(pattern))
      return this.#converts(pattern, arg, inferred, depth);
    return this.#matches(arg, pattern, inferred, depth, false);
  }

  #isValueType(type: string): boolean {
    const symbol = ARRAY_OR_POINTER.test(type) ? undefined : this.universe.construct(type)?.symbol;
    return symbol !== undefined && isValueType(symbol);
  }

  #mayBeCreated(type: string): boolean {
    const symbol = this.universe.construct(type)?.symbol;
    if (symbol instanceof DeclaredType && symbol.parts.some(({ construct }) => hasModifier(construct, "abstract")))
      return false;
    return symbol?.members("#ctor").some(({ parameters }) => parameters.length === 0) ?? true;
  }
}
