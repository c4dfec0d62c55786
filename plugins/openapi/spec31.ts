/** A document in 3.0's form as OpenAPI 3.1, whose schemas are JSON Schema. */
import type { OpenApiOptions } from "./configuration.js";
import type { Json } from "./schemas.js";

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const valuesOf = (map: unknown): Json[] =>
  typeof map === "object" && map !== null ? Object.values(map).filter(isObject) : [];

export function inSpec(spec: OpenApiOptions["spec"], original: Json): Json {
  if (spec !== "3.1") return original;
  // Operations can share objects, and each must be converted once.
  const document = JSON.parse(JSON.stringify(original)) as Json;
  for (const operation of valuesOf(document.paths).flatMap(valuesOf)) {
    const responses = valuesOf(operation.responses);
    const holders = [
      ...valuesOf(operation.parameters),
      ...responses.flatMap(({ headers }) => valuesOf(headers)),
      ...[operation.requestBody, ...responses].filter(isObject).flatMap(({ content }) => valuesOf(content)),
    ];
    for (const holder of holders) holder.schema = converted(holder.schema);
  }
  if (isObject(document.components)) document.components.schemas = eachConverted(document.components.schemas);
  return { ...document, openapi: "3.1.1" };
}

function eachConverted(schemas: unknown): unknown {
  if (Array.isArray(schemas)) return schemas.map(converted);
  if (!isObject(schemas)) return schemas;
  return Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, converted(schema)]));
}

function converted(old: unknown): unknown {
  if (!isObject(old)) return old;
  const { nullable, example, ...schema } = old;
  for (const key of ["items", "additionalProperties", "not"]) if (key in schema) schema[key] = converted(schema[key]);
  for (const key of ["properties", "allOf", "anyOf", "oneOf"])
    if (key in schema) schema[key] = eachConverted(schema[key]);
  if (example !== undefined) schema.examples = [example];
  for (const [exclusive, bound] of Object.entries({ exclusiveMinimum: "minimum", exclusiveMaximum: "maximum" })) {
    if (schema[exclusive] === true) [schema[exclusive], schema[bound]] = [schema[bound], undefined];
    else if (schema[exclusive] === false) schema[exclusive] = undefined;
  }
  return nullable === true ? orNull(unwrapped(schema)) : unwrapped(schema);
}

/** 3.0 needs `allOf` around a reference that has anything beside it. */
function unwrapped(schema: Json): Json {
  const { allOf, ...rest } = schema;
  const [only, second] = valuesOf(allOf);
  return only?.$ref && !second ? { ...only, ...rest } : schema;
}

function orNull(schema: Json): Json {
  const NULL = { type: "null" };
  const { $ref, allOf, anyOf, oneOf, discriminator, ...rest } = schema;
  if (Array.isArray(rest.enum) && !rest.enum.includes(null)) rest.enum = [...(rest.enum as unknown[]), null];
  // This is how 3.0 spells the null among alternatives.
  if (rest.type === undefined && Array.isArray(rest.enum) && rest.enum.length === 1) return NULL;
  if (rest.type !== undefined) rest.type = [rest.type, "null"];
  if (($ref ?? allOf ?? anyOf ?? oneOf) === undefined) return { ...rest, discriminator };
  return { anyOf: [{ $ref, allOf, anyOf, oneOf, discriminator }, NULL], ...rest };
}
