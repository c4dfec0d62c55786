/** The OpenAPI operation of an endpoint. */
import { STATUS_CODES } from "node:http";
import type { Element } from "../../../src/plugin.js";
import { commonMark } from "../commonmark.js";
import type { Json } from "../schemas.js";
import { named, tagsOf } from "../tags.js";
import { beside } from "./annotations.js";
import { isFile } from "./binding.js";
import type { Endpoint, Parameter } from "./endpoint.js";
import { type Route, limitsOfConstraints, typeOfConstraints } from "./routes.js";
import type { WebSchemas } from "./schemas.js";

/** OpenAPI describes these by other means, and has readers ignore such parameters. */
const RESERVED_HEADER = /^(accept|content-type|authorization)$/i;
/** Those of MVC's default input formatter. */
const MVC_TYPES = ["application/json", "text/json", "application/*+json"];

const textOfTag = (tag: Element | undefined): string | undefined => (tag && commonMark(tag.children)) || undefined;

export function operationOf(endpoint: Endpoint, route: Route, schemas: WebSchemas): Json {
  const comment = endpoint.handler ? tagsOf(endpoint.handler) : [];
  const described = endpoint.parameters.map((parameter) => ({
    ...parameter,
    text: parameter.text ?? textOfTag(named(comment, "param").find((tag) => tag.attributes.name === parameter.name)),
  }));
  const parameters = parametersOf(described, route, schemas);
  return {
    tags: endpoint.tags.length > 0 ? [...new Set(endpoint.tags)] : undefined,
    summary: endpoint.summary ?? textOfTag(named(comment, "summary")[0]),
    description: endpoint.description ?? textOfTag(named(comment, "remarks")[0]),
    operationId: endpoint.name,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: bodyOf(endpoint, described, schemas),
    responses: responsesOf(endpoint, comment, schemas),
    deprecated: endpoint.deprecated || undefined,
  };
}

function schemaOf(parameter: Parameter, schemas: WebSchemas): Json {
  // An absent parameter is not a null one.
  return schemas.schemaOfInput({ ...parameter, type: { ...parameter.type, isNullable: false } });
}

function parametersOf(all: readonly Parameter[], route: Route, schemas: WebSchemas): Json[] {
  const byPlace = new Map<string, Json>();
  const add = (name: string, place: string, rest: Json): void => {
    const key = `${place} ${name.toLowerCase()}`;
    if (!byPlace.has(key)) byPlace.set(key, { name, in: place, ...rest });
  };
  for (const parameter of all) {
    const { source, key, text: description } = parameter;
    if (source === "path") {
      const slot = route.parameters.find(({ name }) => name.toLowerCase() === key.toLowerCase());
      if (!slot) continue;
      const schema = schemaOf(parameter, schemas);
      const limits = schema.$ref ? {} : limitsOfConstraints(slot.constraints);
      add(slot.name, source, { description, required: true, schema: { ...limits, ...schema } });
    } else if (source === "query" || (source === "header" && !RESERVED_HEADER.test(key))) {
      add(key, source, {
        description,
        required: parameter.isRequired || undefined,
        schema: schemaOf(parameter, schemas),
      });
    }
  }
  for (const { name, constraints } of route.parameters)
    add(name, "path", {
      required: true,
      schema: { ...typeOfConstraints(constraints), ...limitsOfConstraints(constraints) },
    });
  return [...byPlace.values()];
}

function contentOf(contentTypes: readonly string[], schema: Json | undefined): Json | undefined {
  return contentTypes.length > 0 ? Object.fromEntries(contentTypes.map((type) => [type, { schema }])) : undefined;
}

function bodyOf({ kind, accepts }: Endpoint, parameters: readonly Parameter[], schemas: WebSchemas): Json | undefined {
  const body = parameters.find(({ source }) => source === "body");
  if (body) {
    const usual = kind === "controller" ? MVC_TYPES : ["application/json"];
    // MVC's formatter for JSON also takes its suffixed types.
    const suffixed = kind === "controller" && accepts?.includes("application/json") ? ["application/*+json"] : [];
    return {
      description: body.text,
      content: contentOf(accepts?.length ? [...accepts, ...suffixed] : usual, schemaOf(body, schemas)),
      required: body.isRequired || undefined,
    };
  }
  const fields = parameters.filter(({ source }) => source === "form");
  if (fields.length === 0) return undefined;
  const properties = fields.map((field): [string, Json] => [
    field.key,
    beside(schemaOf(field, schemas), { description: field.text }),
  ]);
  const required = [...new Set(fields.filter(({ isRequired }) => isRequired).map(({ key }) => key))];
  const usual = fields.some(({ type }) => isFile(type))
    ? ["multipart/form-data"]
    : [...(kind === "minimal" ? ["multipart/form-data"] : []), "application/x-www-form-urlencoded"];
  const schema = {
    type: "object",
    required: required.length > 0 ? required : undefined,
    properties: Object.fromEntries(properties),
  };
  return { content: contentOf(accepts?.length ? accepts : usual, schema), required: true };
}

function responsesOf({ responses }: Endpoint, comment: readonly Element[], schemas: WebSchemas): Json {
  const byStatus = new Map(responses.map((response) => [response.status, response]));
  const texts = new Map<string, string | undefined>();
  for (const tag of named(comment, "response")) {
    const status = tag.attributes.code?.trim() ?? "";
    if (!/^([1-5](\d\d|XX)|default)$/.test(status)) continue;
    texts.set(status, [texts.get(status), textOfTag(tag)].filter(Boolean).join("\n\n") || undefined);
    if (!byStatus.has(status)) byStatus.set(status, { status, contentTypes: [] });
  }
  if (byStatus.size === 0) byStatus.set("200", { status: "200", contentTypes: [] });
  const success = [...byStatus.keys()].find((status) => status.startsWith("2"));
  return Object.fromEntries(
    [...byStatus.values()].map(({ status, type, contentTypes, text }) => {
      const returns = status === success ? textOfTag(named(comment, "returns")[0]) : undefined;
      const description = texts.get(status) ?? text ?? returns ?? STATUS_CODES[status] ?? "Any other response";
      return [status, { description, content: contentOf(contentTypes, type && schemas.schemaOf(type)) }];
    }),
  );
}
