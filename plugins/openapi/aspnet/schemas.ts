/** Schemas as System.Text.Json writes them with its web defaults, named as Microsoft's generator names them. */
import { type Element, elementsOf, isConstruct } from "../../../src/plugin.js";
import { commonMark } from "../commonmark.js";
import { BINARY, COMPONENTS, DICTIONARY, type Json, PRIMITIVES, SEQUENCE, WRAPPER } from "../schemas.js";
import { named, tagsOf } from "../tags.js";
import { ARRAY } from "../types.js";
import { argumentOf, limitsOf } from "./attributes.js";
import { type Attribute, type TypeRef, type WebTypes, lastPartOf } from "./types.js";

/** A property, as the code names it. */
export interface Member {
  name: string;
  type: TypeRef;
  attributes: Attribute[];
  default: string | undefined;
  text: string | undefined;
  isRequired: boolean;
}

/** Where the web's schemas are not those of tagged operations. */
const WEB_PRIMITIVES = new Map<string, Json>([
  ["System.Object", {}],
  ["System.Byte", { type: "integer", format: "uint8" }],
  ["System.Int16", { type: "integer", format: "int16" }],
  ["System.UInt16", { type: "integer", format: "uint16" }],
  ["System.UInt32", { type: "integer", format: "uint32" }],
  ["System.UInt64", { type: "integer", format: "uint64" }],
  ["System.Char", { type: "string", format: "char", minLength: 1, maxLength: 1 }],
  ["System.Guid", { type: "string", format: "uuid" }],
  ["System.Uri", { type: "string", format: "uri" }],
  ["System.TimeOnly", { type: "string", format: "time" }],
  ["System.DayOfWeek", { type: "integer" }],
]);
const TEXT = { type: "string", nullable: true };
const PROBLEM = { type: TEXT, title: TEXT, status: { type: "integer", format: "int32", nullable: true }, detail: TEXT, instance: TEXT };
const ERRORS = { type: "object", additionalProperties: { type: "array", items: { type: "string" } } };
/** A generic type can hold ever larger instances of itself. */
const MAX_NAME_LENGTH = 200;

export class WebSchemas {
  readonly components = new Map<string, Json>();
  readonly #keys = new Map<string, string>();

  constructor(private readonly types: WebTypes) {}

  schemaOf(type: TypeRef, attributes: readonly Attribute[] = []): Json {
    const schema = this.#plain(type);
    return beside(schema, { ...limitsOf(attributes, schema), ...(type.isNullable && { nullable: true }) });
  }

  /** Public properties and a record's parameters, the type's own first. */
  membersOf(type: TypeRef): Member[] {
    const members = new Map<string, Member>();
    for (const owner of this.#lineageOf(type)) {
      for (const member of this.types.partsOf(owner).flatMap((part) => this.#declaredIn(part, owner)))
        if (!members.has(member.name)) members.set(member.name, member);
    }
    return [...members.values()];
  }

  #declaredIn(part: Element, owner: TypeRef): Member[] {
    const constructs = part.children.filter(isConstruct);
    const constructors = constructs.filter(({ attributes }) => attributes.kind === "constructor" && attributes.access === "public");
    const parameters = [part, ...(constructors.length === 1 ? constructors : [])].flatMap((holder) =>
      elementsOf(holder, "arg").map((arg) => ({ holder, arg: arg.attributes })),
    );
    return constructs.flatMap((property): Member[] => {
      const { kind, access, name = "", modifiers = "", type: written = "" } = property.attributes;
      const type = this.types.resolveType(written, property, owner) ?? { definition: "System.Object", args: [] };
      const parameter = parameters.find(({ arg }) => arg.name?.toLowerCase() === name.toLowerCase());
      const attributes = [
        ...this.types.attributesOf(property),
        ...(parameter ? this.types.attributesOf(parameter.holder, parameter.arg.name) : []),
      ];
      const isData = (kind === "property" && access === "public") || has(attributes, "JsonInclude");
      if (!isData || /\bstatic\b/.test(modifiers)) return [];
      const isRequired =
        /\brequired\b/.test(modifiers) ||
        has(attributes, "Required") ||
        has(attributes, "JsonRequired") ||
        (parameter !== undefined && parameter.arg.default === undefined);
      return [{ name, type, attributes, default: parameter?.arg.default, text: summaryOf([property]), isRequired }];
    });
  }

  #lineageOf(type: TypeRef): TypeRef[] {
    const lineage = new Map<string, TypeRef>();
    for (let next: TypeRef | undefined = type; next && !lineage.has(next.definition); next = this.types.baseOf(next))
      lineage.set(next.definition, next);
    return [...lineage.values()];
  }

  #plain(type: TypeRef): Json {
    const { definition, args: [first] } = type;
    const primitive = WEB_PRIMITIVES.get(definition) ?? PRIMITIVES.get(definition);
    if (primitive) return { ...primitive };
    if (first && WRAPPER.test(definition)) return this.schemaOf(first);
    if (first && definition === "System.Nullable`1") return this.schemaOf({ ...first, isNullable: true });
    if (definition === ARRAY && first?.definition === "System.Byte") return { type: "string", format: "byte" };
    const collection = this.#collection(type);
    if (collection) return collection;
    if (this.types.partsOf(type).length > 0) return this.#component(type, () => this.#declared(type));
    if (BINARY.test(definition)) return { type: "string", format: "binary" };
    if (definition.endsWith(".IFormFileCollection")) return { type: "array", items: { type: "string", format: "binary" } };
    if (!/^Microsoft\.AspNetCore\..*ProblemDetails$/.test(definition)) return {};
    const properties = { ...PROBLEM, ...(definition.includes("Validation") && { errors: ERRORS }) };
    return this.#component(type, () => ({ type: "object", properties }));
  }

  #collection({ definition, args: [first, second] }: TypeRef): Json | undefined {
    if (second && DICTIONARY.test(definition)) return { type: "object", additionalProperties: this.schemaOf(second) };
    return first && (definition === ARRAY || SEQUENCE.test(definition)) ? { type: "array", items: this.schemaOf(first) } : undefined;
  }

  #component(type: TypeRef, make: () => Json): Json {
    const identity = JSON.stringify(type, ["definition", "args"]);
    let key = this.#keys.get(identity);
    if (key === undefined) {
      const wanted = nameOf(type);
      if (wanted.length > MAX_NAME_LENGTH) return {};
      key = wanted;
      for (let number = 2; this.components.has(key); number++) key = `${wanted}${number}`;
      // It is there before its content, so that a cycle ends at it.
      const component = {};
      this.#keys.set(identity, key);
      this.components.set(key, component);
      Object.assign(component, make());
    }
    return { $ref: COMPONENTS + key };
  }

  #declared(type: TypeRef): Json {
    const parts = this.types.partsOf(type);
    const attributes = parts.flatMap((part) => this.types.attributesOf(part));
    const schema =
      parts[0]?.attributes.kind === "enum"
        ? this.#enumeration(parts, attributes)
        : (this.#collection(this.#lineageOf(type).at(-1) ?? type) ?? this.#object(type));
    return beside(schema, { description: summaryOf(parts) });
  }

  #enumeration(parts: readonly Element[], attributes: readonly Attribute[]): Json {
    if (!argumentOf(attributes, "JsonConverter")?.code.includes("StringEnumConverter")) return { type: "integer" };
    if (has(attributes, "Flags")) return { type: "string" };
    const names = parts
      .flatMap((part) => part.children.filter(isConstruct))
      .map((each) => argumentOf(this.types.attributesOf(each), "JsonStringEnumMemberName")?.value ?? each.attributes.name);
    return { type: "string", ...(names.length > 0 && { enum: names }) };
  }

  #object(type: TypeRef): Json {
    const members = this.membersOf(type).filter(({ attributes }) => !isIgnored(attributes));
    const required = members.filter(({ isRequired }) => isRequired).map(jsonNameOf);
    const properties = members.map((member): [string, Json] => [
      jsonNameOf(member),
      beside(this.schemaOf(member.type, member.attributes), { description: member.text }),
    ]);
    return {
      type: "object",
      ...(required.length > 0 && { required: [...new Set(required)] }),
      ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
    };
  }
}

const has = (attributes: readonly Attribute[], name: string): boolean => attributes.some((each) => each.name === name);

function isIgnored(attributes: readonly Attribute[]): boolean {
  const condition = argumentOf(attributes, "JsonIgnore")?.code ?? "Always";
  return has(attributes, "JsonExtensionData") || (has(attributes, "JsonIgnore") && condition.endsWith("Always"));
}

/** Camel case lowers a whole leading run of capitals, but for one that starts the next word. */
function jsonNameOf({ name, attributes }: Member): string {
  const stated = argumentOf(attributes, "JsonPropertyName")?.value;
  if (typeof stated === "string") return stated;
  return name.replace(/^\p{Lu}+(?=\p{Lu}\P{Lu})|^\p{Lu}+/u, (capitals) => capitals.toLowerCase());
}

function nameOf({ definition, args }: TypeRef): string {
  const name = definition === ARRAY ? "Array" : lastPartOf(definition).replace(/`\d+/, "");
  return name.replace(/\W/g, "_") + (args.length > 0 ? `Of${args.map(nameOf).join("And")}` : "");
}

function summaryOf(parts: readonly Element[]): string | undefined {
  return commonMark(parts.flatMap((part) => named(tagsOf(part), "summary"))) || undefined;
}

/** OpenAPI 3.0 ignores whatever stands beside a reference. */
function beside(schema: Json, more: Json): Json {
  const entries = Object.entries(more).filter(([, value]) => value !== undefined);
  return { ...(schema.$ref && entries.length > 0 ? { allOf: [schema] } : schema), ...Object.fromEntries(entries) };
}
