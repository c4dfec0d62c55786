/** Schemas for .NET types, and the components that one document's schemas refer to. */
import type { Element } from "../../src/plugin.js";
import type { Contracts } from "./contracts.js";
import { OperationFault } from "./tags.js";
import { ARRAY, type Type, spell } from "./types.js";

export type Json = Record<string, unknown>;

const table = (schemas: [names: string, schema: Json][]): Map<string, Json> =>
  new Map(
    schemas.flatMap(([names, schema]) => names.split(" ").map((name): [string, Json] => [`System.${name}`, schema])),
  );

export const PRIMITIVES = table([
  ["Boolean", { type: "boolean" }],
  ["Int32 UInt32 Int16 UInt16 SByte", { type: "integer", format: "int32" }],
  ["Int64 UInt64 IntPtr UIntPtr", { type: "integer", format: "int64" }],
  ["Int128 UInt128 Numerics.BigInteger", { type: "integer" }],
  ["Single Half", { type: "number", format: "float" }],
  ["Double Decimal", { type: "number", format: "double" }],
  ["Byte", { type: "string", format: "byte" }],
  ["DateTime DateTimeOffset", { type: "string", format: "date-time" }],
  ["DateOnly", { type: "string", format: "date" }],
  ["Guid", { type: "string", format: "uuid", example: "00000000-0000-0000-0000-000000000000" }],
  ["Char", { type: "string", minLength: 1, maxLength: 1 }],
  ["String Uri TimeSpan TimeOnly Version Type", { type: "string" }],
  ["DayOfWeek", { type: "string", enum: "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ") }],
  ["Net.HttpStatusCode", { type: "integer", format: "int32" }],
  ["Object", { type: "object" }],
]);
export const BINARY = /^(System\.IO\.(\w+\.)?\w*Stream|Microsoft\.AspNetCore\.Http\.IFormFile)$/;
export const DICTIONARY = /^System\.Collections\.(\w+\.)?(\w*Dictionary|SortedList)`2$/;
export const SEQUENCE =
  /^System\.(Collections\.(?!.*(Comparer|Enumerator))[\w.]+|Linq\.I\w+|ArraySegment|(ReadOnly)?Memory)`1$/;
const UNTYPED_SEQUENCE = /^System\.(Array|Collections\.(IEnumerable|ICollection|IList|ArrayList))$/;
/** What is sent is their type argument. */
export const WRAPPER = /^(System\.Threading\.Tasks\.(Value)?Task|Microsoft\.AspNetCore\.Mvc\.ActionResult)`1$/;
const FRAMEWORK = /^(System|Microsoft\.(AspNetCore|Extensions)|Newtonsoft\.Json)\.|^J(Object|Token)$/;
export const COMPONENTS = "#/components/schemas/";
/** A generic type can have a property of an ever larger instance of itself. */
const MAX_KEY_LENGTH = 1000;

export class Schemas {
  /** By key. */
  readonly components = new Map<string, Json>();
  readonly #keys = new Map<string, string>();

  constructor(private readonly contracts: Contracts) {}

  /** `tag` is blamed if the type, or one that it holds, is unknown. */
  of(type: Type, tag: Element): Json {
    const [first, second] = type.args;
    const primitive = PRIMITIVES.get(type.definition);
    if (primitive) return { ...primitive };
    if (first && WRAPPER.test(type.definition)) return this.of(first, tag);
    if (first && type.definition === "System.Nullable`1") {
      const schema = this.of(first, tag);
      return schema.$ref ? schema : { ...schema, nullable: true };
    }
    if (first && type.definition === ARRAY)
      return first.definition === "System.Byte" ? this.of(first, tag) : { type: "array", items: this.of(first, tag) };
    if (first && second && type.definition === "System.Collections.Generic.KeyValuePair`2") {
      return { type: "object", properties: { Key: this.of(first, tag), Value: this.of(second, tag) } };
    }

    const [declared] = this.contracts.partsOf(type);
    if (declared?.attributes.kind === "enum") {
      const names = this.contracts.enumeratorsOf(type);
      return { type: "string", ...(names.length > 0 && { enum: names }) };
    }
    const lineage = this.contracts.lineageOf(type);
    const like = (pattern: RegExp): Type | undefined => lineage.find(({ definition }) => pattern.test(definition));
    if (like(BINARY)) return { type: "string", format: "binary" };
    const [value, item] = [like(DICTIONARY)?.args[1], like(SEQUENCE)?.args[0]];
    if (value ?? item)
      return this.#collection(type, () =>
        value
          ? { type: "object", additionalProperties: this.of(value, tag) }
          : { type: "array", items: this.of(item as Type, tag) },
      );
    if (like(UNTYPED_SEQUENCE)) return { type: "array", items: {} };
    if (declared) return this.#component(type, () => this.#object(type, tag));
    if (FRAMEWORK.test(type.definition)) return { type: "object" };
    throw new OperationFault(`the type ${spell(type)} is not in the sources`, tag);
  }

  /** The component that a schema refers to, else the schema itself. */
  resolve(schema: Json): Json {
    return (typeof schema.$ref === "string" && this.components.get(schema.$ref.slice(COMPONENTS.length))) || schema;
  }

  /** Runs `make`, and forgets the components that it added if it throws. */
  attempt<T>(make: () => T): T {
    const size = this.#keys.size;
    try {
      return make();
    } catch (error) {
      for (const [identity, key] of [...this.#keys].slice(size)) {
        this.#keys.delete(identity);
        this.components.delete(key);
      }
      throw error;
    }
  }

  readonly #openCollections = new Set<string>();

  /** Inline, unless the collection holds itself. */
  #collection(type: Type, make: () => Json): Json {
    const identity = JSON.stringify(type);
    if (this.#openCollections.has(identity) || identity.length > MAX_KEY_LENGTH) return this.#component(type, make);
    this.#openCollections.add(identity);
    try {
      return make();
    } finally {
      this.#openCollections.delete(identity);
    }
  }

  #component(type: Type, make: () => Json): Json {
    const identity = JSON.stringify(type);
    let key = this.#keys.get(identity);
    if (key === undefined) {
      const wanted = spell(type)
        .replaceAll(",", "-")
        .replace(/[^A-Za-z0-9._-]/g, "_");
      if (wanted.length > MAX_KEY_LENGTH) return { type: "object" };
      key = wanted;
      for (let number = 2; this.components.has(key); number++) key = `${wanted}_${number}`;
      // It is there before its content, so that a cycle ends at it.
      const component = {};
      this.#keys.set(identity, key);
      this.components.set(key, component);
      Object.assign(component, make());
    }
    return { $ref: COMPONENTS + key };
  }

  #object(type: Type, tag: Element): Json {
    const properties = new Map<string, Json>();
    const all = this.contracts.propertiesOf(type);
    for (const { name, type: propertyType, description } of all) {
      if (properties.has(name))
        throw new OperationFault(`${spell(type)} has two properties named "${name}" in JSON`, tag);
      const schema = this.of(propertyType, tag);
      // OpenAPI 3.0 ignores whatever stands beside a reference.
      properties.set(
        name,
        description === "" ? schema : { ...(schema.$ref ? { allOf: [schema] } : schema), description },
      );
    }
    const required = all.filter(({ isRequired }) => isRequired).map(({ name }) => name);
    return {
      type: "object",
      description: this.contracts.descriptionOf(type) || undefined,
      ...(required.length > 0 && { required }),
      ...(properties.size > 0 && { properties: Object.fromEntries(properties) }),
    };
  }
}
