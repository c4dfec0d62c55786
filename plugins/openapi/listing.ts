/** Finds the operations for the page of endpoints. */
import {
  type Content,
  type Element,
  type Topic,
  type TopicContext,
  isConstruct,
  structureOf,
  text,
  textOf,
  withMarkdown,
} from "../../src/plugin.js";
import { commonMark } from "./commonmark.js";
import { type Listed, endpointsPage } from "./endpoints-page.js";
import { operationOf, parameterTypeOf, typeOf } from "./pages.js";
import { addressOf, verbOf } from "./routes.js";
import { OperationFault, PARAMETER_TAGS, RESPONSE_TAGS, named, placesOf, tagsOf } from "./tags.js";

export async function writeEndpoints({ assembly }: TopicContext): Promise<Topic | undefined> {
  return endpointsPage(structureOf(assembly, "file").flatMap(taggedIn));
}

function taggedIn(parent: Element): Listed[] {
  return parent.children.filter(isConstruct).flatMap((construct) => [...tagged(construct), ...taggedIn(construct)]);
}

function summaryOf(handler: Element | undefined, stated?: string): Content {
  const markdown = stated ?? commonMark(handler ? named(tagsOf(handler), "summary").slice(0, 1) : []);
  return withMarkdown([text(markdown)]);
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
      summary: summaryOf(handler),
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
