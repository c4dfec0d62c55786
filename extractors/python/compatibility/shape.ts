/** What a caller of Python code depends on. */

export interface Value {
  written: string;
  /** Equal for two spellings of one value. */
  meaning: string;
}

export interface Parameter {
  name: string;
  kind: "positional-only" | "ordinary" | "keyword-only" | "*" | "**";
  type: Value | undefined;
  default: Value | undefined;
}

export interface Signature {
  parameters: Parameter[];
  returns: Value | undefined;
}

interface Named {
  name: string;
  /** The dotted path of its entry. */
  path: string;
  /** The paths that export it. A class's members have none of their own. */
  exports: readonly string[];
  /** Finds what a dotted path gives on this shape's side. */
  find: (path: string) => Shape | undefined;
}

export interface FunctionShape {
  kind: "function";
  /** Absent where only overloads are declared. */
  implementation: Signature | undefined;
  overloads: Signature[];
  isAsync: boolean;
  isAbstract: boolean;
  needsInstance: boolean;
}

export interface AttributeShape {
  kind: "attribute" | "property";
  type: Value | undefined;
  value: Value | undefined;
  canSet: boolean;
  canDelete: boolean;
  isAbstract: boolean;
}

export interface ClassShape {
  kind: "class";
  /** Those that a caller can name. Each has all its public paths, or its full name if it is outside the sources. */
  ancestors: { names: readonly string[]; isOutside: boolean }[];
  isFrozen: boolean;
  /** Its own and its inherited members. */
  members: () => ReadonlyMap<string, { isPublic: boolean }>;
  member: (name: string) => Shape | undefined;
}

export interface ModuleShape {
  kind: "module";
  /** The paths that it exports and that no declaration stands for. */
  borrowed: readonly string[];
  hasGetattr: boolean;
}

/** An import from outside the sources. */
export interface OutsideShape {
  kind: "outside";
  source: string;
}

export type Details = FunctionShape | AttributeShape | ClassShape | ModuleShape | OutsideShape;
export type Shape = Named & Details;
