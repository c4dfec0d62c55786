/** One annotated member as operations: more than one if its path has optional parameters. */
import { type Element, addTo, elementsOf, textOf } from "../../src/plugin.js";
import { commonMark } from "./commonmark.js";
import { type PayloadReader, descriptionOf, objectOf } from "./content.js";
import { DECLARED_TYPE } from "./declared.js";
import { addressOf, branchesOf, operationIdOf, placeholdersIn, verbOf } from "./routes.js";
import type { Json } from "./schemas.js";
import { type Security, requirementOf, securityOf } from "./security.js";
import { OperationFault, PARAMETER_TAGS, RESPONSE_TAGS, named, placesOf, plainText, typeTagsOf } from "./tags.js";

export interface Annotated {
  url: Element;
  verb: Element;
  /** Its own tags, then those that the configuration adds. */
  tags: Element[];
  isDeprecated: boolean;
}

export interface Operations {
  verb: string;
  byPath: Map<string, Json>;
  security: Security[];
}

interface Parameter {
  tag: Element;
  name: string;
  place: string;
}

const PLACES = ["path", "query", "header", "cookie", "body"];

export function operationsOf(
  { url, verb: verbTag, tags, isDeprecated }: Annotated,
  payloads: PayloadReader,
  mendsNames: boolean,
): Operations {
  const [{ path }, verb] = [addressOf(url), verbOf(verbTag)];
  const all = parametersIn(tags, textOf(url), mendsNames);
  const inPath = all.filter(({ place }) => place === "path");
  const undocumented = placeholdersIn(path).find((placeholder) => !inPath.some(({ name }) => name === placeholder));
  if (undocumented !== undefined)
    throw new OperationFault(`the path parameter {${undocumented}} is not documented under that name`, url);

  const parameters = all.filter(({ place }) => place !== "body").map((parameter) => parameterOf(parameter, payloads));
  const security = named(tags, "security").map(securityOf);
  const groups = [...new Set(named(tags, "group").map((group) => textOf(group).trim()))].filter(Boolean);
  const firstText = (name: string): string | undefined =>
    named(tags, name)
      .map(({ children }) => (name === "summary" ? plainText(children) : commonMark(children)))
      .find(Boolean);
  const rest = {
    requestBody: bodyOf(
      all.filter(({ place }) => place === "body").map(({ tag }) => tag),
      payloads,
    ),
    responses: responsesOf(named(tags, ...RESPONSE_TAGS), payloads),
    deprecated: isDeprecated || undefined,
    security: requirementOf(security),
  };

  const optional = new Set(
    inPath.filter(({ tag }) => tag.attributes.required?.trim().toLowerCase() === "false").map(({ name }) => name),
  );
  const operations = branchesOf(path, optional, url).map((branch): [string, Json] => {
    const own = parameters.filter(
      (parameter) => parameter.in !== "path" || placeholdersIn(branch).includes(parameter.name as string),
    );
    const head = {
      tags: groups.length > 0 ? groups : undefined,
      summary: firstText("summary"),
      description: firstText("remarks"),
    };
    return [
      branch,
      { ...head, operationId: operationIdOf(verb, branch), parameters: own.length > 0 ? own : undefined, ...rest },
    ];
  });
  return { verb, byPath: new Map(operations), security };
}

/** `pathParam` and `queryParam` replace a `param` of their name. Otherwise the first of a name and place counts. */
function parametersIn(tags: readonly Element[], url: string, mendsNames: boolean): Parameter[] {
  const replaced = new Set(named(tags, "pathParam", "queryParam").map(({ attributes }) => attributes.name));
  const parameters = new Map<string | Element, Parameter>();
  for (const tag of named(tags, "param", ...PARAMETER_TAGS.keys())) {
    if (tag.name === "param" && replaced.has(tag.attributes.name)) continue;
    const written = tag.attributes.name?.trim() ?? "";
    const name = mendsNames ? written.replace(/^(\w*)(\W.+)\2$/, "$1$2") : written;
    const [place, other] = placesOf(tag, url);
    if (place === undefined) continue;
    if (other !== undefined)
      throw new OperationFault(`${name} is in both the path and the query; say which with \`in\``, tag);
    if (!PLACES.includes(place))
      throw new OperationFault(`\`in\` must be one of ${PLACES.join(", ")}, not "${place}"`, tag);
    if (name === "" && place !== "body") throw new OperationFault(`this <${tag.name}> has no name`, tag);
    const key = place === "body" ? tag : `${place} ${name}`;
    if (!parameters.has(key)) parameters.set(key, { tag, name, place });
  }
  return [...parameters.values()];
}

function parameterOf({ tag, name, place }: Parameter, payloads: PayloadReader): Json {
  const { schema, examples } = payloads.read(tag, { type: "string" });
  const isRequired = place === "path" || tag.attributes.required?.trim().toLowerCase() === "true";
  return {
    name,
    in: place,
    description: descriptionOf(tag) || undefined,
    required: isRequired || undefined,
    schema,
    examples: objectOf(examples),
  };
}

function bodyOf(tags: readonly Element[], payloads: PayloadReader): Json | undefined {
  const untyped = tags.find((tag) => typeTagsOf(tag).length === 0 && tag.attributes[DECLARED_TYPE] === undefined);
  if (untyped) throw new OperationFault("a request body needs a type: give it a <see cref>", untyped);
  return tags.length === 0
    ? undefined
    : { description: tags.map(descriptionOf).find(Boolean), content: payloads.content(tags), required: true };
}

function responsesOf(tags: readonly Element[], payloads: PayloadReader): Json {
  const byStatus = new Map<string, Element[]>();
  for (const tag of tags) {
    const status = (tag.attributes.code?.trim() || "200").toUpperCase().replace("DEFAULT", "default");
    if (!/^([1-5](\d\d|XX)|default)$/.test(status))
      throw new OperationFault(`"${tag.attributes.code}" is not an HTTP status code`, tag);
    addTo(byStatus, status, tag);
  }
  const responses = [...byStatus].map(([status, group]): [string, Json] => {
    const headers = new Map(
      group.flatMap((tag) => elementsOf(tag, "header")).map((header) => headerOf(header, payloads)),
    );
    return [
      status,
      {
        description: group.map(descriptionOf).find(Boolean) ?? "",
        headers: objectOf(headers),
        content: payloads.content(group),
      },
    ];
  });
  // An operation must have a response.
  return (
    objectOf(new Map(responses)) ?? { default: { description: "Responses cannot be located for this operation." } }
  );
}

function headerOf(header: Element, payloads: PayloadReader): [string, Json] {
  const { name, description = descriptionOf(header) } = header.attributes;
  if (!name?.trim()) throw new OperationFault("this <header> has no name", header);
  return [
    name.trim(),
    { description: description || undefined, schema: payloads.read(header, { type: "string" }).schema },
  ];
}
