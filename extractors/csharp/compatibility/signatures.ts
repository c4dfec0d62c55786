/** Binds the types and works out the values in a declaration's signature. */
import { type Declaration, type Element, element, structureOf } from "../../../src/plugin.js";
import type { ParameterShape, TypeParameterShape, TypeUse, Value } from "../../dotnet/compatibility/shape.js";
import { hasModifier } from "../../dotnet/constructs.js";
import { lastNameOf } from "../../dotnet/ids.js";
import { isValueType } from "../../dotnet/symbols.js";
import { SPECIAL_CONSTRAINTS } from "../binding/extension-ids.js";
import type { Meaning } from "../binding/meanings.js";
import { constraintsOf } from "../binding/sites.js";
import type { Binding } from "../surface/binding.js";
import { Constants } from "../surface/constants/constants.js";
import { spell } from "../surface/constants/literals.js";
import { isNumeric } from "../surface/constants/values.js";
import type { Parts } from "../surface/signature/parts.js";

const PASSING = /\b(?:ref readonly|ref|out|in)\b/;
const BY_REFERENCE = /^ref (?:readonly )?/;
const DEFAULT_VALUE = /^(?:default\b|null\b|new\b)/;
const DECIMAL = /^-?[\d_.]+m$/i;

export class BoundSignatures {
  readonly #constants: Constants;

  constructor(
    private readonly binding: Binding,
    private readonly parts: Parts,
  ) {
    this.#constants = new Constants(binding.sites, binding.binder);
  }

  typeUse(written: string, at: Declaration): TypeUse {
    const { signature, unknown } = this.binding.binder.bindText(written, this.binding.sites.of(at));
    // IDs leave a function pointer out.
    if (signature === "") return { signature: written.replace(/\s/g, "") };
    const block = extensionBlockOf(at);
    return { signature: block ? asImplemented(signature, block) : signature, isUnknown: unknown !== undefined };
  }

  result(declaration: Declaration): { type?: TypeUse; passing?: string | undefined } {
    const { construct } = declaration;
    const { type } = construct.attributes;
    if (type === undefined) return {};
    const ofModifiers = hasModifier(construct, "ref")
      ? /ref readonly|ref/.exec(construct.attributes.modifiers ?? "")
      : null;
    const passing = (BY_REFERENCE.exec(type) ?? ofModifiers)?.[0].trim();
    return { type: this.typeUse(type.replace(BY_REFERENCE, ""), declaration), passing };
  }

  /** A member of an extension block has those of the static method that implements it. */
  parameters(declaration: Declaration): ParameterShape[] {
    // A partial member's names and defaults are those of the part without a body.
    const leading =
      this.parts.of(declaration).find(({ construct }) => construct.attributes.body !== "true") ?? declaration;
    const marks = this.parts.parameterMarksOf(declaration);
    const own = structureOf(leading.construct, "arg").map((arg) => {
      const isOptional = marks
        .get(arg.attributes.name ?? "")
        ?.some((mark) => mark.element.attributes.name === "Optional");
      const parameter = this.#parameter(arg, leading);
      return isOptional ? { ...parameter, byDefault: { text: "[Optional]", form: "unknown" as const } } : parameter;
    });
    const block = hasModifier(declaration.construct, "static") ? undefined : extensionBlockOf(declaration);
    const receivers = block ? structureOf(block.construct, "arg") : [];
    return [...receivers.map((arg) => ({ ...this.#parameter(arg, declaration), isReceiver: true })), ...own];
  }

  typeParameters(declaration: Declaration): TypeParameterShape[] {
    const block = extensionBlockOf(declaration);
    const ofPart = (part: Declaration): TypeParameterShape[] =>
      [...(block ? structureOf(block.construct, "typearg") : []), ...structureOf(part.construct, "typearg")].map(
        (typearg) => ({
          name: typearg.attributes.name ?? "",
          constraints: constraintsOf(typearg).flatMap((constraint) => this.#constraint(constraint, part)),
        }),
      );
    // The parts that have constraints all have the same.
    const all = this.parts.of(declaration).map(ofPart);
    return all.find((each) => each.some(({ constraints }) => constraints.length > 0)) ?? ofPart(declaration);
  }

  /** The value of a `const` construct. */
  value(declaration: Declaration): Value {
    const { type = "", value: written = "", name = "" } = declaration.construct.attributes;
    const value = this.#constants.of(declaration);
    if (!value) return { text: written || name, form: "unknown" };
    if (value.type !== "opaque") return { text: spell(value), form: "literal" };
    if (DECIMAL.test(value.value))
      return { text: value.value.replace(/_/g, "").replace(/(?:\.0*|(\.\d*[1-9])0*)?m$/i, "$1m"), form: "literal" };
    const { symbol } = this.#meaningOf(type.replace(/\?$/, ""), declaration) ?? {};
    if (symbol?.kind !== "enum") return { text: value.value, form: "unknown" };
    return { text: `${lastNameOf(symbol.definition)}.${lastNameOf(value.value)}`, form: "name" };
  }

  #parameter({ attributes }: Element, at: Declaration): ParameterShape {
    const { name = "", type = "", modifiers = "", default: code } = attributes;
    return {
      name,
      type: this.typeUse(type, at),
      passing: PASSING.exec(modifiers)?.[0],
      isParams: modifiers.includes("params"),
      isReceiver: modifiers.includes("this"),
      byDefault: code === undefined ? undefined : this.#default(code, type, at),
    };
  }

  /** A default is worked out as a constant of the parameter's type would be. */
  #default(code: string, type: string, parent: Declaration): Value {
    const constant = (ofType: string, value: string): Declaration => ({
      ...parent,
      parent,
      construct: element("const", { kind: "constant", type: ofType, value }),
    });
    if (!DEFAULT_VALUE.test(code)) return this.value(constant(type, code));
    const { symbol } = this.#meaningOf(type, parent) ?? {};
    if (type.endsWith("?") || (symbol && !isValueType(symbol))) return { text: "null", form: "literal" };
    const zero = constant(type, "default");
    const value = this.#constants.of(zero);
    if (value && (isNumeric(value) || value.type === "bool" || value.type === "opaque")) return this.value(zero);
    return { text: symbol ? "default" : "null", form: "literal" };
  }

  /** Those that are only about null cause warnings at most. */
  #constraint(written: string, at: Declaration): TypeUse[] {
    if (written === "notnull" || written === "default") return [];
    return [SPECIAL_CONSTRAINTS.has(written) ? { signature: written.replace("?", "") } : this.typeUse(written, at)];
  }

  #meaningOf(written: string, at: Declaration): Meaning | undefined {
    return this.binding.binder.bindText(written, this.binding.sites.of(at)).meaning;
  }
}

export function extensionBlockOf({ parent }: Declaration): Declaration | undefined {
  return parent?.construct.attributes.kind === "extension" ? parent : undefined;
}

/** The implementing method has the block's type parameters, and then its own. */
function asImplemented(signature: string, block: Declaration): string {
  const arity = structureOf(block.construct, "typearg").length;
  return signature.replace(
    /(``?)(\d+)/g,
    (_, ticks: string, index: string) => `\`\`${Number(index) + (ticks === "`" ? 0 : arity)}`,
  );
}
