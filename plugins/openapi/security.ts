/** Security schemes, and the requirement that a comment's `security` tags make together. */
import { type Element, elementsOf } from "../../src/plugin.js";
import type { Json } from "./schemas.js";
import { commonMark } from "./commonmark.js";
import { OperationFault, childText } from "./tags.js";

export interface Security {
  key: string;
  scheme: Json;
  scopes: string[];
}

/** The addresses that each kind of flow must have. */
const FLOWS = new Map([
  ["implicit", ["authorizationUrl"]],
  ["password", ["tokenUrl"]],
  ["clientCredentials", ["tokenUrl"]],
  ["authorizationCode", ["authorizationUrl", "tokenUrl"]],
]);

const descriptionOf = (tag: Element): string => commonMark(elementsOf(tag, "description"));

function needed(tag: Element, name: string): string {
  const text = childText(tag, name);
  if (text === undefined) throw new OperationFault(`this <${tag.name}> needs <${name}>`, tag);
  return text;
}

function urlIn(tag: Element, name: string): string {
  const url = needed(tag, name);
  if (!URL.canParse(url)) throw new OperationFault(`the ${name} "${url}" is not an absolute URL`, tag);
  return new URL(url).href;
}

function nameOf(tag: Element): string {
  const name = tag.attributes.name?.trim();
  if (!name) throw new OperationFault(`this <${tag.name}> has no name`, tag);
  return name;
}

export function securityOf(tag: Element): Security {
  const name = nameOf(tag);
  const holders = [tag, ...elementsOf(tag, "flow")];
  const { type, ...settings } = schemeOf(tag, name);
  const hasScopes = type === "oauth2" || type === "openIdConnect";
  return {
    key: name.replace(/[^A-Za-z0-9._-]/g, "_"),
    scheme: { type, description: descriptionOf(tag) || undefined, ...settings },
    scopes: hasScopes ? holders.flatMap((holder) => elementsOf(holder, "scope")).map(nameOf) : [],
  };
}

function schemeOf(tag: Element, name: string): Json {
  const { type = "" } = tag.attributes;
  switch (type.trim().toLowerCase()) {
    case "apikey": {
      const place = childText(tag, "in")?.toLowerCase() ?? "header";
      if (!["query", "header", "cookie"].includes(place))
        throw new OperationFault(`an API key cannot be in "${place}"`, tag);
      return { type: "apiKey", name, in: place };
    }
    case "http": {
      const scheme = needed(tag, "scheme").toLowerCase();
      return { type: "http", scheme, bearerFormat: scheme === "bearer" ? childText(tag, "bearerFormat") : undefined };
    }
    case "openidconnect":
      return { type: "openIdConnect", openIdConnectUrl: urlIn(tag, "openIdConnectUrl") };
    case "oauth2":
      if (elementsOf(tag, "flow").length === 0) throw new OperationFault("this <security> needs <flow>", tag);
      return { type: "oauth2", flows: Object.fromEntries(elementsOf(tag, "flow").map(flowOf)) };
    default:
      throw new OperationFault(`the security type must be apiKey, http, oauth2 or openIdConnect, not "${type}"`, tag);
  }
}

function flowOf(flow: Element): [string, Json] {
  const { type = "" } = flow.attributes;
  const [name, urls] = [...FLOWS].find(([each]) => each.toLowerCase() === type.trim().toLowerCase()) ?? [];
  if (name === undefined || !urls)
    throw new OperationFault(`the flow type must be one of ${[...FLOWS.keys()].join(", ")}, not "${type}"`, flow);
  const present = childText(flow, "refreshUrl") === undefined ? urls : [...urls, "refreshUrl"];
  const scopes = Object.fromEntries(elementsOf(flow, "scope").map((scope) => [nameOf(scope), descriptionOf(scope)]));
  return [name, { ...Object.fromEntries(present.map((url) => [url, urlIn(flow, url)])), scopes }];
}

/** All the schemes are needed together, each with every scope that it declares. */
export function requirementOf(all: readonly Security[]): Json[] | undefined {
  const scopesOf = (key: string): string[] => [
    ...new Set(all.filter((each) => each.key === key).flatMap(({ scopes }) => scopes)),
  ];
  return all.length === 0 ? undefined : [Object.fromEntries(all.map(({ key }) => [key, scopesOf(key)]))];
}
