/** What parameters, bodies and responses have in common: a schema, examples and a description. */
import { CORE_SCHEMA, loadAll } from "js-yaml";
import { type Element, addTo, elementsOf, textOf } from "../../src/plugin.js";
import { commonMark } from "./commonmark.js";
import type { Contracts } from "./contracts.js";
import { DECLARED_TYPE } from "./declared.js";
import type { Json, Schemas } from "./schemas.js";
import { OperationFault, childText, idOf, proseOf } from "./tags.js";
import { parseSignature, typeNamedBy } from "./types.js";

export interface Payload {
  schema: Json | undefined;
  examples: Map<string, Json>;
}

export const descriptionOf = (tag: Element): string => commonMark(proseOf(tag));

export class PayloadReader {
  /** Put on the components only once their operation has turned out to be sound. */
  readonly componentExamples: [component: Json, example: unknown][] = [];

  constructor(
    private readonly schemas: Schemas,
    private readonly contracts: Contracts,
  ) {}

  /** `byDefault` is the schema of a value sent as text whose type is not known. The first example also goes on the schema. */
  read(tag: Element, byDefault?: Json): Payload {
    const type = typeNamedBy(tag);
    const schema = type ? this.schemas.of(type, tag) : this.#declared(tag, byDefault);
    const examples = new Map<string, Json>();
    let unnamed = 0;
    for (const example of elementsOf(tag, "example")) {
      const read = this.#example(example);
      if (read) examples.set(example.attributes.name?.trim() || `example${++unnamed}`, read);
    }
    const [first] = examples.values();
    if (first?.value !== undefined && schema?.$ref)
      this.componentExamples.push([this.schemas.resolve(schema), first.value]);
    else if (first?.value !== undefined && schema) schema.example = first.value;
    return { schema, examples };
  }

  #declared(tag: Element, asText: Json | undefined): Json | undefined {
    const signature = tag.attributes[DECLARED_TYPE];
    if (signature === undefined) return asText;
    try {
      return this.schemas.attempt(() => {
        const schema = this.schemas.of(parseSignature(signature, []), tag);
        // A class in a path, a query or a header is parsed from text, and its properties say nothing of that.
        if (asText && this.schemas.resolve(schema).type === "object") throw new OperationFault("it is no text", tag);
        return schema;
      });
    } catch (error) {
      if (asText && error instanceof OperationFault) return asText;
      throw error;
    }
  }

  /** By media type. Several types for one make `anyOf`, and of two examples with one name the earlier stays. */
  content(tags: readonly Element[]): Json | undefined {
    const byMediaType = new Map<string, Payload[]>();
    for (const tag of tags) {
      const payload = this.read(tag);
      if (payload.schema) addTo(byMediaType, tag.attributes.type?.trim() || "application/json", payload);
    }
    const entries = [...byMediaType].map(([mediaType, payloads]): [string, Json] => {
      const schemas = payloads.map(({ schema }) => schema);
      const examples = new Map<string, Json>();
      for (const [name, example] of payloads.flatMap((payload) => [...payload.examples]))
        examples.set(name, examples.get(name) ?? example);
      return [
        mediaType,
        { schema: schemas.length > 1 ? { anyOf: schemas } : schemas[0], examples: objectOf(examples) },
      ];
    });
    return objectOf(new Map(entries));
  }

  /** Its parts may be child elements or, in the older form, attributes. One with neither is prose. */
  #example(example: Element): Json | undefined {
    const { attributes } = example;
    const [valueTag] = elementsOf(example, "value");
    const url = childText(example, "url") ?? attributes.url;
    const summary = childText(example, "summary") ?? attributes.summary;
    const text = valueTag ? this.#valueText(valueTag) : attributes.value;
    if (text !== undefined && url !== undefined)
      throw new OperationFault("an example has either a value or a url, not both", example);
    if (text?.trim() === "") throw new OperationFault("this example's value is empty", example);
    if ((text ?? url ?? summary) === undefined) return undefined;
    return { summary, value: text === undefined ? undefined : parsed(text), externalValue: url };
  }

  #valueText(value: Element): string {
    const field = elementsOf(value, "see").find(({ attributes }) => attributes.cref !== undefined);
    const text = field ? this.contracts.valueOf(idOf(field)) : textOf(value);
    if (text === undefined)
      throw new OperationFault(
        `"${field?.attributes.cref}" is not a field with a literal value in the sources`,
        field ?? value,
      );
    return text;
  }
}

export function objectOf<T>(map: ReadonlyMap<string, T>): Record<string, T> | undefined {
  return map.size > 0 ? Object.fromEntries(map) : undefined;
}

/** JSON or YAML if it is that, else the text itself. */
function parsed(text: string): unknown {
  // Aliases could make a small text expand without end, and YAML would take what follows `#` for a comment.
  const mayBeYaml = !/(^|\s)[&*#]/.test(text);
  for (const parse of [
    JSON.parse,
    ...(mayBeYaml ? [(yaml: string) => loadAll(yaml, { schema: CORE_SCHEMA })[0]] : []),
  ]) {
    try {
      return (parse(text) as unknown) ?? text.trim();
    } catch {
      continue;
    }
  }
  return text.trim();
}
