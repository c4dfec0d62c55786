/** What validation attributes add to a schema. */
import type { Json } from "../schemas.js";
import type { Argument, Attribute } from "./types.js";

/** The first argument of the attribute with a name. */
export function argumentOf(attributes: readonly Attribute[], name: string): Argument | undefined {
  return attributes.find((each) => each.name === name)?.args[0];
}

export function limitsOf(attributes: readonly Attribute[], schema: Json): Json {
  const [min, max] = schema.type === "array" ? ["minItems", "maxItems"] : ["minLength", "maxLength"];
  const stated = ({ name, args }: Attribute): Json => {
    const [first, second] = args.map(({ value }) => (typeof value === "number" ? value : undefined));
    const text = args[0]?.value;
    if (name === "Range") return { minimum: first, maximum: second };
    if (name === "MinLength") return { [min]: first };
    if (name === "MaxLength") return { [max]: first };
    if (name === "Length") return { [min]: first, [max]: second };
    if (name === "StringLength")
      return { minLength: args.find((each) => each.name === "MinimumLength")?.value, maxLength: first };
    if (name === "RegularExpression") return { pattern: text };
    if (name === "Description") return { description: text };
    return name === "Url" ? { format: "uri" } : {};
  };
  return Object.fromEntries(attributes.flatMap((each) => Object.entries(stated(each))));
}
