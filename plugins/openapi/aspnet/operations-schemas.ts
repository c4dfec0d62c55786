/** Schemas as System.Text.Json writes types with its defaults for the web. */
import { type Element, elementsOf, isConstruct } from "../../../src/plugin.js";
import { commonMark } from "../commonmark.js";
import type { Json } from "../schemas.js";
import { named, tagsOf } from "../tags.js";
import type { Attribute, TypeRef, WebTypes } from "./binding-types.js";
import type { Input } from "./endpoint.js";
import { classNameOf, isDeclared, marksNamed, marksOf } from "./marks.js";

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
  [/^(U?Int(16|32)|S?Byte)$/, { type: "integer", format: "int32" }],
  [/^U?Int64$/, { type: "integer", format: "int64" }],
  [/^Single$/, { type: "number", format: "float" }],
  [/^(Double|Decimal)$/, { type: "number", format: "double" }],
  [/^DateTime(Offset)?$/, { type: "string", format: "date-time" }],
  [/^DateOnly$/, { type: "string", format: "date" }],
  [/^Guid$/, { type: "string", format: "uuid" }],
  [/^(String|Char|Uri|TimeSpan|TimeOnly|Version)$/, { type: "string" }],
  [/^(IFormFile|Stream|File\w*Result)$/, { type: "string", format: "binary" }],
  [/^IFormFileCollection$/, { type: "array", items: { type: "string", format: "binary" } }],
  [/^(DayOfWeek|DateTimeKind|HttpStatusCode|LogLevel)$/, { type: "integer" }],
  [/^ExpandoObject$/, { type: "object" }],
];
/** A generic type can have a property of an ever larger instance of itself. */
const MAX_NAME_LENGTH = 200;

const nameOf = (type: TypeRef): string =>
  classNameOf(type) + (type.args.length > 0 ? `Of${type.args.map(nameOf).join("And")}` : "");
const summaryOf = (declaration: Element | undefined): string | undefined =>
  (declaration && commonMark(named(tagsOf(declaration), "summary")[0]?.children ?? [])) || undefined;

export class WebSchemas {
  readonly components = new Map<string, Json>();
  readonly #keys = new Map<string, string>();

  constructor(private readonly types: WebTypes) {}

  /** Any value fits the schema of an unknown type. */
  schemaOf(type: TypeRef, attributes: readonly Attribute[] = []): Json {
    const schema = this.#plain(type);
    if (schema.type === undefined) return schema;
    return { ...schema, ...limitsOf(attributes, schema.type === "array"), ...(type.isNullable && { nullable: true }) };
  }

  /** Its public properties, inherited ones included. */
  membersOf(type: TypeRef): Input[] {
    const members = new Map<string, Input>();
    const seen = new Set<string>();
    for (
      let owner: TypeRef | undefined = type;
      owner && !seen.has(owner.definition);
      owner = this.types.baseOf(owner)
    ) {
      seen.add(owner.definition);
      for (const member of this.types.partsOf(owner).flatMap(({ children }) => children.filter(isConstruct))) {
        const { kind, access, modifiers = "", name = "", type: written = "" } = member.attributes;
        if (kind !== "property" || access !== "public" || modifiers.includes("static") || members.has(name)) continue;
        const own = this.types.resolveType(written, member, owner);
        if (own)
          members.set(name, { name, type: own, attributes: this.types.attributesOf(member), text: summaryOf(member) });
      }
    }
    return [...members.values()];
  }

  #plain(type: TypeRef): Json {
    const [name, [first, second]] = [classNameOf(type), type.args];
    if (isDeclared(type, this.types)) return this.#component(type, () => this.#declared(type));
    if (name.endsWith("ProblemDetails"))
      return this.#component(type, () => ({
        type: "object",
        properties: name.includes("Validation") ? { ...PROBLEM, errors: ERRORS } : PROBLEM,
      }));
    if (second && name.endsWith("Dictionary")) return { type: "object", additionalProperties: this.schemaOf(second) };
    if (name === "Array" && first?.definition === "System.Byte") return { type: "string", format: "byte" };
    if (first && /(Enumerable|List|Collection|Set|Array|Queryable)$/.test(name))
      return { type: "array", items: this.schemaOf(first) };
    return FRAMEWORK.find(([names]) => names.test(name))?.[1] ?? {};
  }

  #component(type: TypeRef, make: () => Json): Json {
    const name = nameOf(type).replace(/\W/g, "_");
    if (name.length > MAX_NAME_LENGTH) return {};
    const identity = `${name} ${type.definition} ${type.args.map(({ definition }) => definition).join()}`;
    let key = this.#keys.get(identity);
    if (key === undefined) {
      key = name;
      for (let number = 2; this.components.has(key); number++) key = `${name}${number}`;
      this.#keys.set(identity, key);
      this.components.set(key, {});
      this.components.set(key, make());
    }
    return { $ref: `#/components/schemas/${key}` };
  }

  #declared(type: TypeRef): Json {
    const [part] = this.types.partsOf(type);
    const description = summaryOf(part);
    if (part?.attributes.kind === "enum") {
      const isNamed = this.types
        .attributesOf(part)
        .some((each) => each.type?.definition.includes("StringEnumConverter"));
      const names = part.children.filter(isConstruct).map(({ attributes }) => attributes.name);
      return isNamed ? { type: "string", enum: names, description } : { type: "integer", description };
    }
    const required: string[] = [];
    const demanded = demandedBy(this.types.partsOf(type));
    const properties = this.membersOf(type).flatMap((member): [string, Json][] => {
      const marks = marksOf(member.attributes);
      if (
        member.attributes.some(
          ({ name, args }) => name === "JsonIgnore" && !args.some(({ code }) => /When|Never/.test(code)),
        )
      )
        return [];
      const name =
        marksNamed(marks, "JsonPropertyName")[0]?.texts[0] ??
        member.name.replace(/^\p{Lu}(\p{Lu}(?!\p{Ll}))*/u, (start) => start.toLowerCase());
      if (demanded.has(member.name.toLowerCase()) || marksNamed(marks, "Required", "JsonRequired").length > 0)
        required.push(name);
      const schema = this.schemaOf(member.type, member.attributes);
      return [[name, schema.$ref ? schema : { ...schema, description: member.text }]];
    });
    return {
      type: "object",
      description,
      required: required.length > 0 ? required : undefined,
      properties: Object.fromEntries(properties),
    };
  }
}

function limitsOf(attributes: readonly Attribute[], isArray: boolean): Json {
  const [least, most] = isArray ? ["minItems", "maxItems"] : ["minLength", "maxLength"];
  const keywords = new Map(
    Object.entries({ Range: ["minimum", "maximum"], MinLength: [least], MaxLength: [most], StringLength: [most] }),
  );
  const limits = attributes.flatMap(({ name, args }) =>
    (keywords.get(name) ?? []).map((keyword, index): [string, number] => [keyword, Number(args[index]?.code)]),
  );
  return Object.fromEntries(limits.filter(([, value]) => Number.isFinite(value)));
}

/** In lower case: the `required` members, and the parameters without a default of the only constructor. */
function demandedBy(parts: readonly Element[]): Set<string | undefined> {
  const members = parts.flatMap(({ children }) => children.filter(isConstruct));
  const constructors = members.filter(
    ({ attributes }) => attributes.kind === "constructor" && attributes.access === "public",
  );
  const parameters = [...parts, ...(constructors.length === 1 ? constructors : [])].flatMap((each) =>
    elementsOf(each, "arg"),
  );
  const demanded = [
    ...parameters.filter(({ attributes }) => attributes.default === undefined),
    ...members.filter(({ attributes }) => attributes.modifiers?.includes("required")),
  ];
  return new Set(demanded.map(({ attributes }) => attributes.name?.toLowerCase()));
}
