/** Schemas as System.Text.Json writes types, named as Microsoft's generator names them. */
import type { Element } from "../../../src/plugin.js";
import type { Json } from "../schemas.js";
import { annotated, beside, exampleOf, summaryOf } from "./annotations.js";
import type { Components } from "./components.js";
import type { Input } from "./endpoint.js";
import { enumSchemaOf, nameUnder } from "./json-names.js";
import { attributeNamed, classNameOf, isDeclared } from "./marks.js";
import { type Member, membersOf } from "./members.js";
import type { JsonSettings } from "./settings.js";
import type { Attribute, TypeRef, WebTypes } from "./types.js";

const TEXT = { type: "string", nullable: true };
const PROBLEM = {
  type: TEXT,
  title: TEXT,
  status: { type: "integer", format: "int32", nullable: true },
  detail: TEXT,
  instance: TEXT,
};
const ERRORS = { type: "object", additionalProperties: { type: "array", items: { type: "string" } } };
const FRAMEWORK: [RegExp, Json][] = [
  [/^Boolean$/, { type: "boolean" }],
  [/^Byte$/, { type: "integer", format: "uint8" }],
  [/^SByte$/, { type: "integer" }],
  [/^Single$/, { type: "number", format: "float" }],
  [/^(Double|Decimal)$/, { type: "number", format: "double" }],
  [/^DateTime(Offset)?$/, { type: "string", format: "date-time" }],
  [/^DateOnly$/, { type: "string", format: "date" }],
  [/^Guid$/, { type: "string", format: "uuid" }],
  [/^TimeOnly$/, { type: "string", format: "time" }],
  [/^Uri$/, { type: "string", format: "uri" }],
  [/^Char$/, { type: "string", format: "char", minLength: 1, maxLength: 1 }],
  [/^(String|TimeSpan|Version)$/, { type: "string" }],
  [/^(IFormFile|Stream|File\w*Result)$/, { type: "string", format: "binary" }],
  [/^IFormFileCollection$/, { type: "array", items: { type: "string", format: "binary" } }],
  [/^(DayOfWeek|DateTimeKind|HttpStatusCode|LogLevel)$/, { type: "integer" }],
  [/^ExpandoObject$/, { type: "object" }],
];
/** A generic type can have a property of an ever larger instance of itself. */
const MAX_TYPE_DEPTH = 6;

const nameOf = (type: TypeRef): string =>
  classNameOf(type).replace(/\W/g, "_") + (type.args.length > 0 ? `Of${type.args.map(nameOf).join("And")}` : "");
const depthOf = ({ args }: TypeRef): number => 1 + Math.max(0, ...args.map(depthOf));
const writesNames = (converter: Attribute): boolean =>
  converter.type?.definition.includes("StringEnumConverter") ?? false;

function isIgnored({ attributes }: Member): boolean {
  const mark = attributeNamed(attributes, "JsonIgnore", "JsonExtensionData");
  return mark !== undefined && !mark.args.some(({ code }) => /When|Never/.test(code));
}

interface Property {
  name: string;
  schema: Json;
  isRequired: boolean;
}

export class WebSchemas {
  constructor(
    private readonly types: WebTypes,
    private readonly settings: JsonSettings,
    private readonly components: Components,
  ) {}

  /** Any value fits the schema of an unknown type. */
  schemaOf(type: TypeRef): Json {
    return this.schemaOfInput({ name: "", type, attributes: [] });
  }

  schemaOfInput(input: Input): Json {
    const { type, attributes } = input;
    const converter = attributeNamed(attributes, "JsonConverter");
    const schema = converter ? this.#converted(type, converter) : this.#plain(type);
    const isNullable = type.isNullable && (schema.type ?? schema.$ref) !== undefined;
    // In OpenAPI 3.0, a list of values must have the null too.
    const values = isNullable && Array.isArray(schema.enum) ? [...(schema.enum as unknown[]), null] : undefined;
    return annotated(beside(schema, { nullable: isNullable || undefined, enum: values }), input);
  }

  /** Only its code can tell what any other converter writes. */
  #converted(type: TypeRef, converter: Attribute): Json {
    if (!writesNames(converter)) return {};
    const [part] = this.types.partsOf(type);
    return part ? enumSchemaOf(part, {}, this.types) : { type: "string" };
  }

  #plain(type: TypeRef): Json {
    const [name, [first, second]] = [classNameOf(type), type.args];
    const [part] = this.types.partsOf(type);
    if (part) return depthOf(type) > MAX_TYPE_DEPTH ? {} : this.#component([type], () => this.#declared(type, part));
    if (name.endsWith("ProblemDetails")) {
      const properties = name.includes("Validation") ? { ...PROBLEM, errors: ERRORS } : PROBLEM;
      return this.components.referenceTo(name, name, () => ({ type: "object", properties }));
    }
    if (/^U?Int(16|32|64)$/.test(name)) return { type: "integer", format: name.toLowerCase() };
    if (second && name.endsWith("Dictionary")) return { type: "object", additionalProperties: this.schemaOf(second) };
    if (name === "Array" && first?.definition === "System.Byte") return { type: "string", format: "byte" };
    if (first && /(Enumerable|List|Collection|Set|Array|Queryable|Queue|Stack)$/.test(name))
      return { type: "array", items: this.schemaOf(first) };
    return FRAMEWORK.find(([names]) => names.test(name))?.[1] ?? {};
  }

  /** A type, or a base and one of its variants. */
  #component(path: readonly TypeRef[], make: () => Json, name = path.map(nameOf).join("")): { $ref: string } {
    const spell = ({ definition, args }: TypeRef): unknown => [
      definition,
      args.map((each) => [spell(each), each.isNullable && !this.types.isReference(each)]),
    ];
    return this.components.referenceTo(JSON.stringify([path.map(spell), this.settings]), name, make);
  }

  #declared(type: TypeRef, part: Element): Json {
    const parts = this.types.partsOf(type);
    const attributes = parts.flatMap((each) => this.types.attributesOf(each));
    const description = summaryOf(parts);
    const schema = { ...(description && { description }), ...this.#shapeOf(type, part, attributes) };
    return annotated(schema, { attributes, example: exampleOf(parts) });
  }

  #shapeOf(type: TypeRef, part: Element, attributes: readonly Attribute[]): Json {
    // The options' converters come before a type's own.
    const isEnum = part.attributes.kind === "enum";
    const shared = this.settings.enumConverters.find(({ only }) => only === undefined || only === classNameOf(type));
    const own = attributeNamed(attributes, "JsonConverter");
    if (own && !(isEnum && shared)) return this.#converted(type, own);
    if (isEnum) return enumSchemaOf(part, shared, this.types);
    if (attributeNamed(attributes, "JsonDerivedType")) return this.#union(type, part, attributes);
    const root = this.types.lineageOf(type).at(-1);
    const isCollection = root && root.args.length > 0 && this.types.partsOf(root).length === 0;
    const inherited = isCollection ? this.#plain(root) : {};
    return inherited.type ? inherited : this.#object(type);
  }

  #union(base: TypeRef, part: Element, attributes: readonly Attribute[]): Json {
    const options = attributeNamed(attributes, "JsonPolymorphic")?.args ?? [];
    const propertyName = options.find(({ name }) => name === "TypeDiscriminatorPropertyName")?.text ?? "$type";
    const listed = attributes.flatMap(({ name, type, args }) =>
      name === "JsonDerivedType" && type ? [{ type, tag: args[1]?.value }] : [],
    );
    const isAbstract = part.attributes.kind === "interface" || part.attributes.modifiers?.includes("abstract");
    const isBase = ({ definition }: TypeRef): boolean => definition === base.definition;
    const all =
      isAbstract || listed.some(({ type }) => isBase(type)) ? listed : [...listed, { type: base, tag: undefined }];
    const isTagged = all.every(({ tag }) => tag !== undefined);
    const variants = all.map(({ type, tag }) => {
      const schema = { type: typeof tag === "number" ? "integer" : "string", enum: [tag] };
      const make = (): Json => ({
        description: summaryOf(this.types.partsOf(type)),
        ...this.#object(type, tag === undefined ? undefined : { name: propertyName, schema, isRequired: !isTagged }),
      });
      return { tag, ...this.#component([base, type], make, nameOf(base) + (isBase(type) ? "Base" : nameOf(type))) };
    });
    const mapping = Object.fromEntries(variants.map(({ tag, $ref }) => [String(tag), $ref]));
    return {
      type: "object",
      anyOf: variants.map(({ $ref }) => ({ $ref })),
      ...(isTagged && { required: [propertyName], discriminator: { propertyName, mapping } }),
    };
  }

  #object(type: TypeRef, discriminator?: Property): Json {
    const members = membersOf(type, this.types).filter((member) => !isIgnored(member));
    const properties = [...(discriminator ? [discriminator] : []), ...members.map((each) => this.#property(each))];
    const required = new Set(properties.filter(({ isRequired }) => isRequired).map(({ name }) => name));
    return {
      type: "object",
      required: required.size > 0 ? [...required] : undefined,
      properties: Object.fromEntries(properties.map(({ name, schema }) => [name, schema])),
    };
  }

  #property(member: Member): Property {
    const { name, type, attributes, text, isComputed, isRequired } = member;
    // Microsoft's generator lets these be null too, unless they refer to a component.
    const mayBeNull = type.isOblivious === true || (isComputed && this.types.isReference(type));
    const isNullable = type.isNullable || (mayBeNull && !isDeclared(type, this.types));
    return {
      name:
        attributeNamed(attributes, "JsonPropertyName")?.args[0]?.text ?? nameUnder(this.settings.propertyPolicy, name),
      schema: beside(this.schemaOfInput({ ...member, type: { ...type, isNullable } }), { description: text }),
      isRequired,
    };
  }
}
