/** Describes C# declarations in the terms that the .NET rules compare. */
import { type Declaration, type Element, addTo, structureOf } from "../../../src/plugin.js";
import type { Access, BaseShape, DotnetShape, MemberShape, TypeShape } from "../../dotnet/compatibility/shape.js";
import { hasModifier } from "../../dotnet/constructs.js";
import { DeclaredType } from "../../dotnet/declared.js";
import { isKnownByIdsAlone } from "../../dotnet/id-library.js";
import { substitute } from "../../dotnet/ids.js";
import { Lineages } from "../../dotnet/lineage.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import { type Binding, universeOf } from "../surface/binding.js";
import { callersAccessors } from "../surface/signature/modifiers.js";
import { Parts } from "../surface/signature/parts.js";
import {
  accessOf,
  defaultConstructorOf,
  isDerivable,
  isExposed,
  isMarked,
  membersOf,
  typesWithHeirs,
} from "./reach.js";
import { BoundSignatures, extensionBlockOf } from "./signatures.js";

const WITH_PARAMETERS = new Set(["method", "constructor", "operator", "indexer", "delegate"]);

export class Shapes {
  readonly #lineages = new Lineages();
  readonly #parts: Parts;
  readonly #signatures: BoundSignatures;
  readonly #withHeirs: ReadonlySet<TypeSymbol>;
  readonly #types = new Map<DeclaredType, TypeShape>();
  readonly #membersByName = new Map<DeclaredType, Map<string | undefined, Declaration[]>>();

  constructor(private readonly binding: Binding) {
    this.#parts = new Parts(binding.sites);
    this.#signatures = new BoundSignatures(binding, this.#parts);
    this.#withHeirs = typesWithHeirs(binding);
  }

  of(declaration: Declaration): DotnetShape | undefined {
    const { construct } = declaration;
    const access = accessOf(construct);
    if (!access || construct.name === "section" || construct.attributes.kind === "finalizer") return undefined;
    const type = this.binding.sites.of(declaration).inside?.symbol;
    if (!type || !this.#isReachable(type)) return undefined;
    if (construct.name !== "class")
      return access === "public" || this.#withHeirs.has(type) ? this.#member(declaration, type, access) : undefined;
    let shape = this.#types.get(type);
    if (!shape) this.#types.set(type, (shape = this.#type(declaration, type, access)));
    return shape;
  }

  #isReachable(type: DeclaredType): boolean {
    for (let at = type; at.outer; at = at.outer) {
      const isProtected = at.parts.some(({ construct }) => accessOf(construct) === "protected");
      if (isProtected && !this.#withHeirs.has(at.outer)) return false;
    }
    return true;
  }

  #type(declaration: Declaration, type: DeclaredType, access: Access): TypeShape {
    const { kind = "", base = "int" } = declaration.construct.attributes;
    const typeParameters = this.#signatures.typeParameters(declaration);
    const variances = type.typeParameters().slice(-typeParameters.length);
    return {
      ...this.#common(declaration),
      ...(type.kind === "enum" && { type: this.#signatures.typeUse(base, declaration) }),
      is: "type",
      kind: type.kind === "struct" && isMarked(type, "ref") ? "ref struct" : type.kind,
      access,
      typeParameters: typeParameters.map((each, index) => ({ ...each, variance: variances[index]?.variance })),
      bases: this.#basesOf(type),
      isDerivable: isDerivable(type),
      isStatic: isMarked(type, "static"),
      isReadonly: isMarked(type, "readonly"),
      isSealed: isMarked(type, "sealed"),
      isAbstract: isMarked(type, "abstract"),
      isRecord: kind.startsWith("record"),
      isFlags: this.#marksNamed("Flags", declaration).length > 0,
      defaultConstructor: defaultConstructorOf(type),
      hasOnlyPublicFields: type.kind === "struct" && !membersOf(type).some(mayBeHiddenState),
    };
  }

  #member(declaration: Declaration, holder: DeclaredType, access: Access): MemberShape {
    const { construct } = declaration;
    const { kind = "", name } = construct.attributes;
    const isOverride = hasModifier(construct, "override");
    const common = this.#common(declaration);
    return {
      ...common,
      is: "member",
      kind,
      access,
      holder: holder.definition,
      // An override takes its constraints from the base, and does not state them.
      typeParameters: isOverride ? undefined : this.#signatures.typeParameters(declaration),
      isStatic: hasModifier(construct, "static") || (kind === "method" && !!extensionBlockOf(declaration)),
      isReadonly: hasModifier(construct, "readonly") && !common.passing,
      isRequired: hasModifier(construct, "required"),
      isOverride,
      overridesAbstract: isOverride && this.#overridesAbstract(declaration, holder),
      ...dispatchOf(construct, holder),
      accessors: accessorsOf(construct, access),
      value: construct.name === "const" ? this.#signatures.value(declaration) : undefined,
      overloads: () =>
        this.#named(name, holder)
          .filter((each) => accessOf(each.construct) === "public")
          .map((each) => this.#signatures.parameters(each)),
    };
  }

  #common(declaration: Declaration): Pick<DotnetShape, "type" | "passing" | "parameters" | "isRefused" | "frameworks"> {
    const { kind = "" } = declaration.construct.attributes;
    return {
      ...this.#signatures.result(declaration),
      parameters: WITH_PARAMETERS.has(kind) ? this.#signatures.parameters(declaration) : undefined,
      isRefused: this.#marksNamed("Obsolete", declaration).some((mark) =>
        structureOf(mark, "argument").some(({ attributes }) => attributes.code === "true"),
      ),
      frameworks: frameworksOf(this.#parts.of(declaration)),
    };
  }

  #basesOf(type: DeclaredType): BaseShape[] {
    return this.#lineages
      .of(type, universeOf(type, this.binding))
      .filter(({ symbol }) => !(symbol instanceof DeclaredType) || isExposed(symbol))
      .map(({ signature, symbol, isClass }) => ({
        signature,
        isClass: isClass && type.kind !== "struct",
        isUnknown: !symbol || isKnownByIdsAlone(symbol),
      }));
  }

  #overridesAbstract(member: Declaration, holder: DeclaredType): boolean {
    const parametersOf = (each: Declaration, args: readonly string[]): string =>
      this.#signatures
        .parameters(each)
        .map(({ type }) => substitute(type.signature, args))
        .join();
    const own = parametersOf(member, []);
    return this.#lineages.of(holder, universeOf(holder, this.binding)).some(({ symbol, args, isClass }) => {
      const namesakes =
        isClass && symbol instanceof DeclaredType ? this.#named(member.construct.attributes.name, symbol) : [];
      return namesakes.some((each) => hasModifier(each.construct, "abstract") && parametersOf(each, args) === own);
    });
  }

  #marksNamed(name: string, declaration: Declaration): Element[] {
    return this.#parts
      .marksOf(declaration)
      .map(({ element }) => element)
      .filter(({ attributes }) => attributes.name === name);
  }

  #named(name: string | undefined, type: DeclaredType): readonly Declaration[] {
    let byName = this.#membersByName.get(type);
    if (!byName) {
      this.#membersByName.set(type, (byName = new Map<string | undefined, Declaration[]>()));
      for (const member of membersOf(type)) addTo(byName, member.construct.attributes.name, member);
    }
    return byName.get(name) ?? [];
  }
}

function dispatchOf(member: Element, holder: DeclaredType): Pick<MemberShape, "dispatch" | "isDispatchAssumed"> {
  const has = (modifier: string): boolean => hasModifier(member, modifier);
  if (has("abstract")) return { dispatch: "abstract" };
  if (has("sealed")) return { dispatch: "fixed" };
  if (has("virtual") || has("override")) return { dispatch: "virtual" };
  if (holder.kind !== "interface" || has("static") || member.name === "const") return { dispatch: "fixed" };
  const { body } = member.attributes;
  return { dispatch: body === "true" ? "virtual" : "abstract", isDispatchAssumed: body === undefined };
}

function accessorsOf(member: Element, access: Access): Map<string, Access> | undefined {
  if (member.attributes.accessors === undefined) return undefined;
  // What is hidden from the pages still has outside callers.
  const accessors = callersAccessors({ ...member, attributes: { ...member.attributes, view: "interface" } });
  return new Map(
    accessors.map((accessor) => [
      accessor.slice(accessor.lastIndexOf(" ") + 1),
      accessor.includes("protected") ? "protected" : access,
    ]),
  );
}

/** A property or an event may have a field behind it. */
function mayBeHiddenState({ construct }: Declaration): boolean {
  if (construct.attributes.implied) return true;
  if (construct.name !== "field" || hasModifier(construct, "static")) return false;
  return (
    construct.attributes.kind !== "field" || accessOf(construct) !== "public" || hasModifier(construct, "readonly")
  );
}

function frameworksOf(parts: readonly Declaration[]): DotnetShape["frameworks"] {
  const all = structureOf((parts[0] as Declaration).assembly, "variant").map(({ attributes }) => attributes.name ?? "");
  const present = parts.flatMap((part) => {
    for (let at: Declaration | undefined = part; at; at = at.parent)
      if (at.construct.attributes.frameworks !== undefined) return at.construct.attributes.frameworks.split(" ");
    return all;
  });
  return { present, absent: all.filter((name) => !present.includes(name)) };
}
