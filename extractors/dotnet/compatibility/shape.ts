/** What a caller depends on in a declaration of any .NET language. A fact that is left out is not compared. */

/** As seen from another assembly, where `protected internal` is `protected`. */
export type Access = "public" | "protected";

export interface TypeUse {
  /** As IDs write it among parameters, with no `@`. */
  signature: string;
  /** Whether a name in it could not be bound. */
  isUnknown?: boolean | undefined;
}

export interface Value {
  text: string;
  /** Only two literals, or two names of an outside enum's members, are known to differ when their texts do. */
  form: "literal" | "name" | "unknown";
}

export interface ParameterShape {
  name: string;
  type: TypeUse;
  /** `ref`, `out`, `in` or `ref readonly`. */
  passing?: string | undefined;
  isParams?: boolean | undefined;
  /** The `this` of an extension method. */
  isReceiver?: boolean | undefined;
  byDefault?: Value | undefined;
}

export interface TypeParameterShape {
  name: string;
  variance?: "in" | "out" | undefined;
  /** Types, and C#'s words such as `class` and `new()` as signatures. */
  constraints: readonly TypeUse[];
}

interface CommonShape {
  access: Access;
  isStatic?: boolean | undefined;
  isReadonly?: boolean | undefined;
  /** Whether it is obsolete in the way that makes using it an error. */
  isRefused?: boolean | undefined;
  typeParameters?: readonly TypeParameterShape[] | undefined;
  /** Of a method, constructor, indexer or delegate. */
  parameters?: readonly ParameterShape[] | undefined;
  /** A result, the type of a field, property or event, or an enum's underlying type. */
  type?: TypeUse | undefined;
  /** `ref` or `ref readonly`, for a result. */
  passing?: string | undefined;
  /** Its project's target frameworks, by whether they have it. */
  frameworks?: { present: readonly string[]; absent: readonly string[] } | undefined;
}

export interface BaseShape extends TypeUse {
  isClass: boolean;
}

export interface TypeShape extends CommonShape {
  is: "type";
  /** `class`, `struct`, `ref struct`, `interface`, `enum` or `delegate`. */
  kind: string;
  /** Direct or not, without those that callers cannot name. */
  bases: readonly BaseShape[];
  /** Whether another assembly can derive from it or implement it. */
  isDerivable: boolean;
  isSealed?: boolean | undefined;
  isAbstract?: boolean | undefined;
  isRecord?: boolean | undefined;
  isFlags?: boolean | undefined;
  /** Its constructor without parameters, if callers have one. */
  defaultConstructor?: { access: Access; isImplicit: boolean } | undefined;
  /** Whether it is a struct that callers can initialise field by field. */
  hasOnlyPublicFields?: boolean | undefined;
}

export interface MemberShape extends CommonShape {
  is: "member";
  /** `method`, `constructor`, `operator`, `property`, `indexer`, `event`, `field`, `constant` or `enumerator`. */
  kind: string;
  /** The ID of the type that declares it, without the prefix. */
  holder?: string | undefined;
  /** An override is `virtual` unless it is sealed or abstract; an interface's member without a body is `abstract`. */
  dispatch?: "fixed" | "virtual" | "abstract" | undefined;
  /** Whether the tree does not say if an interface's member has a body. It then counts as abstract where it is new. */
  isDispatchAssumed?: boolean | undefined;
  isOverride?: boolean | undefined;
  /** Whether it overrides an abstract member of the sources, which falls to derived classes if it goes. */
  overridesAbstract?: boolean | undefined;
  isRequired?: boolean | undefined;
  /** Those that callers can reach, by name: `get`, `set` or `init`. */
  accessors?: ReadonlyMap<string, Access> | undefined;
  value?: Value | undefined;
  /** The parameters of each method of its name in its type. */
  overloads?: (() => readonly (readonly ParameterShape[])[]) | undefined;
}

export type DotnetShape = TypeShape | MemberShape;
