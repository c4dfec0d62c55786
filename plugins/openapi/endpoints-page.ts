/** The page that lists an assembly's operations, in a table for each of their tags. */
import { type Content, type Element, type Topic, addTo, element, text, withMarkdown } from "../../src/plugin.js";
import { code, table } from "./pages.js";

/** An operation as the page shows it, whether it comes from tags or from ASP.NET Core's routes. */
export interface Listed {
  verb: string;
  path: string;
  groups: readonly string[];
  summary: Content;
  isDeprecated: boolean;
  handler: Element | undefined;
  parameters: { name: string | undefined; place: string; type: Content }[];
  responses: { status: string; type: Content }[];
}

const COLUMNS = ["Request", "Description", "Parameters", "Responses"];

export function endpointsPage(operations: readonly Listed[]): Topic | undefined {
  if (operations.length === 0) return undefined;
  const byGroup = new Map<string, Listed[]>();
  for (const operation of operations)
    for (const group of new Set(operation.groups.length > 0 ? operation.groups : [""]))
      addTo(byGroup, group, operation);
  // Those without a tag come first, where they need no heading.
  const content = [...byGroup.keys()]
    .sort()
    .map((group) => [
      group === "" ? [] : element("heading", { level: "1" }, group),
      table(COLUMNS, (byGroup.get(group) ?? []).map(rowOf)),
    ]);
  return {
    title: "HTTP endpoints",
    content: [element("para", {}, "The requests that this assembly answers."), content],
  };
}

export const proseFrom = (markdown: string): Content => withMarkdown([text(markdown)]);

const isEmpty = (content: Content): boolean => content === "" || (Array.isArray(content) && content.every(isEmpty));

function lines(all: readonly Content[]): Content {
  return all.filter((line) => !isEmpty(line)).map((line, index) => [index > 0 ? element("br") : "", line]);
}

function rowOf({ verb, path, summary, isDeprecated, handler, parameters, responses }: Listed): Content[] {
  const typed = (head: Content, type: Content): Content => (isEmpty(type) ? head : [head, ": ", type]);
  const target = handler?.attributes.id;
  return [
    lines([code(`${verb.toUpperCase()} ${path}`), target === undefined ? "" : element("ref", { target })]),
    [isDeprecated ? [element("b", {}, "Deprecated."), " "] : "", summary],
    lines(parameters.map(({ name, place, type }) => typed(name ? [code(name), ` (${place})`] : place, type))),
    lines(responses.map(({ status, type }) => typed(code(status), type))),
  ];
}
