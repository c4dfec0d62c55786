/** What attributes, defaults and comments add to a schema. */
import { type Element, textOf } from "../../../src/plugin.js";
import { commonMark } from "../commonmark.js";
import type { Json } from "../schemas.js";
import { named, tagsOf } from "../tags.js";
import { evaluate } from "./constants.js";
import type { Input } from "./endpoint.js";
import { attributeNamed } from "./marks.js";
import type { Attribute } from "./types.js";

const firstTag = (parts: readonly Element[], name: string): Element | undefined =>
  named(parts.flatMap(tagsOf), name)[0];

export function summaryOf(parts: readonly Element[]): string | undefined {
  return commonMark(firstTag(parts, "summary")?.children ?? []) || undefined;
}

export function exampleOf(parts: readonly Element[]): string | undefined {
  return textOf(firstTag(parts, "example")?.children ?? []).trim() || undefined;
}

/** OpenAPI 3.0 ignores whatever stands beside a reference. */
export function beside(schema: Json, more: Json): Json {
  const entries = Object.entries(more).filter(([, value]) => value !== undefined);
  return { ...(schema.$ref && entries.length > 0 ? { allOf: [schema] } : schema), ...Object.fromEntries(entries) };
}

export function annotated(schema: Json, { attributes, default: written, example }: Omit<Input, "name" | "type">): Json {
  const value = attributeNamed(attributes, "DefaultValue")?.args[0]?.value ?? evaluate(written ?? "");
  const fits = typeof value === (schema.type === "integer" ? "number" : schema.type);
  const limits = attributes.flatMap((each) => Object.entries(keywordsOf(each, schema)));
  return beside(fits ? { default: value, ...schema } : schema, {
    ...Object.fromEntries(limits.filter(([, limit]) => limit !== undefined)),
    example: example && valueIn(example, schema),
  });
}

/** A string's example needs no quotes. What is not JSON stays as it is written. */
function valueIn(example: string, { type, nullable }: Json): unknown {
  try {
    const value: unknown = JSON.parse(example);
    return type !== "string" || typeof value === "string" || (value === null && nullable) ? value : example;
  } catch {
    return example;
  }
}

function keywordsOf({ name, args, type }: Attribute, schema: Json): Json {
  const [min, max] = schema.type === "array" ? ["minItems", "maxItems"] : ["minLength", "maxLength"];
  const option = (key: string): unknown => args.find((each) => each.name === key)?.value;
  // `Range(typeof(decimal), "0", "9.5")` has its bounds as strings.
  const [first, second] = args
    .slice(type ? 1 : 0)
    .map(({ value }) => (typeof value !== "boolean" && Number.isFinite(Number(value)) ? Number(value) : undefined));
  switch (name) {
    case "Range":
      return {
        minimum: first,
        maximum: second,
        exclusiveMinimum: first === undefined ? undefined : option("MinimumIsExclusive"),
        exclusiveMaximum: second === undefined ? undefined : option("MaximumIsExclusive"),
      };
    case "MinLength":
      return { [min]: first };
    case "MaxLength":
      return { [max]: first === -1 ? undefined : first };
    case "Length":
      return { [min]: first, [max]: second };
    case "StringLength":
      return { minLength: option("MinimumLength"), maxLength: first };
    case "RegularExpression":
      return { pattern: args[0]?.text };
    case "Description":
      return { description: args[0]?.text };
    case "Url":
      return { format: "uri" };
    case "Base64String":
      return { format: "byte" };
    default:
      return {};
  }
}
