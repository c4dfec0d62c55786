/** Finds the operations for the page of endpoints. */
import { type Element, type Topic, type TopicContext, isConstruct, structureOf, textOf } from "../../src/plugin.js";
import { commonMark } from "./commonmark.js";
import { type Listed, endpointsPage, proseFrom } from "./endpoints-page.js";
import { operationOf, parameterTypeOf, typeOf } from "./pages.js";
import { addressOf, verbOf } from "./routes.js";
import { OperationFault, PARAMETER_TAGS, RESPONSE_TAGS, named, placesOf } from "./tags.js";

const ROUTE_MARK = /^(Route|AcceptVerbs|Http(Get|Put|Post|Delete|Patch|Head|Options))$/;

/** An assembly without endpoints costs one walk, and loads none of the code that reads routes. */
export async function writeEndpoints(context: TopicContext): Promise<Topic | undefined> {
  const operations: Listed[] = [];
  let mayHaveRoutes = false;
  const visit = (parent: Element): void => {
    for (const child of parent.children) {
      if (child.type === "text") continue;
      if (isConstruct(child)) {
        operations.push(...tagged(child));
        visit(child);
      }
      mayHaveRoutes ||= suggestsRoutes(child);
    }
  };
  structureOf(context.assembly, "file").forEach(visit);
  const routed = mayHaveRoutes ? await (await import("./listing-routed.js")).routedIn(context) : [];
  return endpointsPage([...operations, ...routed]);
}

/** A controller may have all its routes from a base in another assembly. */
function suggestsRoutes({ name, attributes }: Element): boolean {
  if (name === "class") return attributes.extends?.includes("Controller") ?? false;
  return name === "routing" || (name === "attribute" && ROUTE_MARK.test(attributes.name ?? ""));
}

function tagged(handler: Element): Listed[] {
  const tags = operationOf(handler) ?? [];
  const [[url], [verb]] = [named(tags, "url"), named(tags, "verb")];
  if (!url || !verb) return [];
  try {
    const listed: Listed = {
      verb: verbOf(verb),
      path: addressOf(url).path,
      groups: named(tags, "group").map((group) => textOf(group).trim()),
      summary: proseFrom(commonMark(named(tags, "summary").slice(0, 1))),
      isDeprecated: handler.attributes.deprecated === "true",
      handler,
      parameters: named(tags, "param", ...PARAMETER_TAGS.keys()).flatMap((tag) =>
        placesOf(tag, textOf(url)).map((place) => ({
          name: place === "body" ? undefined : tag.attributes.name,
          place,
          type: parameterTypeOf(tag, handler),
        })),
      ),
      responses: named(tags, ...RESPONSE_TAGS).map((tag) => ({
        status: tag.attributes.code ?? "200",
        type: typeOf(tag),
      })),
    };
    return [listed];
  } catch (error) {
    // The document's renderer reports it.
    if (error instanceof OperationFault) return [];
    throw error;
  }
}
