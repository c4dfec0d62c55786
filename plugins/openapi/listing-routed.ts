/** ASP.NET Core's operations, as the page of endpoints shows them. */
import { type Content, type Element, type TopicContext, element, isConstruct, structureOf } from "../../src/plugin.js";
import { routedApiOf } from "./aspnet/operations-assembly.js";
import { type TypeRef, WebTypes } from "./aspnet/types.js";
import type { Json } from "./schemas.js";
import { type Listed, proseFrom } from "./endpoints-page.js";
import { ARRAY } from "./types.js";

export async function routedIn({ linked, assembly }: TopicContext): Promise<Listed[]> {
  const files = structureOf(linked, "assembly").flatMap((each) => structureOf(each, "file"));
  const declared = new Set(files.flatMap(typeIdsIn));
  const shown = (type: TypeRef | undefined): Content => (type ? typeOf(type, declared) : "");
  // The document's renderer reports what is left out.
  const { operations } = await routedApiOf(assembly, new WebTypes(linked), () => undefined);
  return operations.map(({ verb, path, operation, endpoint }) => ({
    verb,
    path,
    groups: endpoint.tags,
    summary: proseFrom(typeof operation.summary === "string" ? operation.summary : ""),
    isDeprecated: endpoint.deprecated,
    handler: endpoint.handler,
    parameters: endpoint.parameters.map(({ key, source, type }) => ({
      name: source === "body" ? undefined : key,
      place: source,
      type: shown(type),
    })),
    responses: Object.keys(operation.responses as Json).map((status) => ({
      status,
      type: shown(endpoint.responses.findLast((response) => response.status === status)?.type),
    })),
  }));
}

function typeIdsIn(parent: Element): string[] {
  return parent.children
    .filter(isConstruct)
    .flatMap((child) => (child.name === "class" ? [child.attributes.id ?? "", ...typeIdsIn(child)] : []));
}

function typeOf({ definition, args }: TypeRef, declared: ReadonlySet<string>): Content {
  const inner = args.map((each, index) => [index > 0 ? ", " : "", typeOf(each, declared)]);
  if (args.length === 1 && (definition === ARRAY || definition === "System.Array")) return [inner, "[]"];
  const name = definition.slice(definition.lastIndexOf(".") + 1).replace(/`\d+/g, "");
  const target = `T:${definition}`;
  return [declared.has(target) ? element("ref", { target }, name) : name, args.length > 0 ? ["<", inner, ">"] : ""];
}
