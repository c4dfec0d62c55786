/** Shows an operation on the pages: its verb and address, its parameters, its responses and its security. */
import {
  type Content,
  type Element,
  type HandlerContext,
  type Node,
  type TagHandler,
  element,
  elementsOf,
  structureOf,
  textOf,
} from "../../src/plugin.js";
import {
  PARAMETER_TAGS,
  RESPONSE_TAGS,
  idOf,
  lengthOfType,
  named,
  placesOf,
  proseOf,
  tagsOf,
  typeTagsOf,
} from "./tags.js";

const para = (...content: Content[]): Element => element("para", {}, content);
export const code = (text: string | undefined): Element => element("c", {}, text?.trim() ?? "");
const words = (name: string): string =>
  name.charAt(0).toUpperCase() + name.slice(1).replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function openApiHandlers(variantTag: string | undefined): TagHandler[] {
  const handlers = new Map<string, TagHandler["handle"]>([
    ["url", handleUrl],
    ["verb", handleRequestPart],
    ["group", handleRequestPart],
    ["param", handleParam],
    ["security", (tag) => element("note", { title: "Security" }, settingsOf(tag))],
  ]);
  for (const name of PARAMETER_TAGS.keys()) handlers.set(name, handleRequestPart);
  for (const name of RESPONSE_TAGS) handlers.set(name, handleResponse);
  if (variantTag !== undefined && !handlers.has(variantTag)) handlers.set(variantTag, labelled);
  return [...handlers].map(([tag, handle]) => ({ tag, handle }));
}

/** By the construct's children, which a new comment replaces. */
const LONG_COMMENT = 50;
const operations = new WeakMap<Node[], Element[] | undefined>();

/** A construct's own tags, if it has both a `url` and a `verb`. */
export function operationOf(construct: Element): Element[] | undefined {
  if (!operations.has(construct.children)) {
    const mayBeOne = construct.children.some(
      (node) => node.type === "element" && node.data && (node.name === "url" || node.name === "include"),
    );
    // Each tag asks, so the answer for a long comment is worth keeping even if it is no.
    if (!mayBeOne && construct.children.length < LONG_COMMENT) return undefined;
    const tags = mayBeOne ? tagsOf(construct) : [];
    operations.set(
      construct.children,
      named(tags, "url").length > 0 && named(tags, "verb").length > 0 ? tags : undefined,
    );
  }
  return operations.get(construct.children);
}

/** An inherited tag is not among the construct's own, and so is shown by itself. */
function isShownByUrl(tag: Element, { construct }: HandlerContext): boolean {
  return operationOf(construct)?.some(({ data }) => data === tag.data) ?? false;
}

/** A tag outside an operation, as a note that keeps all that it says. */
function labelled(tag: Element, { parent }: HandlerContext): Content {
  if (parent) return tag.children;
  const details = Object.entries(tag.attributes)
    .map(([name, value]) => `${name}: ${value}`)
    .join(", ");
  return element("note", { title: words(tag.name) + (details && ` (${details})`) }, withPlainExamples(tag));
}

function withPlainExamples({ children }: Element): Content {
  return children.map((child) => (child.type === "element" && child.name === "example" ? exampleOf(child) : child));
}

/** Within an operation, its `url` shows this tag. */
function handleRequestPart(tag: Element, context: HandlerContext): Content {
  return isShownByUrl(tag, context) ? [] : labelled(tag, context);
}

function handleUrl(tag: Element, context: HandlerContext): Content {
  const tags = operationOf(context.construct);
  if (!tags || named(tags, "url")[0]?.data !== tag.data) return labelled(tag, context);
  const url = textOf(tag).trim();
  const verbs = named(tags, "verb").map((verb) => textOf(verb).trim().toUpperCase());
  const groups = named(tags, "group").map((group) => textOf(group).trim());
  const rows = named(tags, "param", ...PARAMETER_TAGS.keys()).flatMap((parameter) => {
    const { name, required, type } = parameter.attributes;
    const place = placesOf(parameter, url).join(", ");
    const where = [place, required?.toLowerCase() === "true" ? ", required" : "", type ? [", ", code(type)] : ""];
    return place === ""
      ? []
      : [[code(name), where, parameterTypeOf(parameter, context.construct), detailsOf(parameter)]];
  });
  return element("note", { title: "HTTP request" }, [
    para(code(`${verbs.join(", ")} ${url}`)),
    groups.length > 0 ? para(`Group: ${groups.join(", ")}`) : [],
    table(["Parameter", "In", "Type", "Description"], rows),
  ]);
}

/** The method's own parameter keeps its words too. Any other `param` goes on to the built-in handler as it is. */
function handleParam(tag: Element, context: HandlerContext): Content {
  const tags = isShownByUrl(tag, context) ? operationOf(context.construct) : undefined;
  if (!tags || placesOf(tag, textOf(named(tags, "url").slice(0, 1))).length === 0) return tag;
  const { name } = tag.attributes;
  const isDeclared = structureOf(context.construct, "arg").some(({ attributes }) => attributes.name === name);
  return isDeclared ? element("arg", { name }, proseOf(tag)) : [];
}

/** The first of a comment's responses shows them all. They need no `url`: ASP.NET's own tools read them too. */
function handleResponse(tag: Element, { construct }: HandlerContext): Content {
  const own = named(tagsOf(construct), ...RESPONSE_TAGS);
  const index = own.findIndex(({ data }) => data === tag.data);
  if (index > 0) return [];
  const rows = (index < 0 ? [tag] : own).map((response) => {
    const { code: status = "200", type } = response.attributes;
    return [code(status), [typeOf(response), type ? [" as ", code(type)] : ""], detailsOf(response)];
  });
  return element("note", { title: "Responses" }, table(["Status", "Type", "Description"], rows));
}

export function table(titles: readonly string[], rows: readonly Content[][]): Content {
  const row = (name: string, cells: readonly Content[]): Element =>
    element(
      name,
      {},
      cells.map((cell) => element("description", {}, cell)),
    );
  return rows.length === 0
    ? []
    : element("list", { type: "table" }, [row("listheader", titles), rows.map((cells) => row("item", cells))]);
}

/** The type that a parameter's tag names, else the one that its method declares. */
export function parameterTypeOf(tag: Element, method: Element): Content {
  const declared = structureOf(method, "arg").find(({ attributes }) => attributes.name === tag.attributes.name);
  return declared?.attributes.type && typeTagsOf(tag).length === 0 ? code(declared.attributes.type) : typeOf(tag);
}

export function typeOf(tag: Element): Content {
  const run = typeTagsOf(tag);
  return run.slice(0, lengthOfType(run)).map((each, index) => {
    const target = idOf(each);
    const [, definition, brackets] = /^(.*?)((?:\[\])*)$/s.exec(target ?? "") ?? [];
    return [
      index === 0 ? "" : index === 1 ? " of " : ", ",
      target === undefined ? code(each.attributes.cref) : [element("ref", { target: definition }), brackets ?? ""],
    ];
  });
}

function detailsOf(tag: Element): Content {
  const headers = elementsOf(tag, "header").map((header) =>
    para("Header ", code(header.attributes.name), " ", typeOf(header), ": ", proseOf(header)),
  );
  return [para(proseOf(tag)), headers, elementsOf(tag, "example").map(exampleOf)];
}

function exampleOf(example: Element): Content {
  const { name, ...attributes } = example.attributes;
  const parts = example.children.map((part): Content => {
    if (part.type === "text") return part;
    return [
      part.name === "value" && elementsOf(part).length === 0
        ? code(textOf(part))
        : ["value", "summary", "url"].includes(part.name)
          ? part.children
          : part,
      " ",
    ];
  });
  return para(
    `${name ?? "Example"}: `,
    Object.values(attributes).map((value) => `${value} `),
    parts,
  );
}

/** A tag whose children are settings, as a nested list. */
function settingsOf(tag: Element): Content {
  const { name, type } = tag.attributes;
  const items = elementsOf(tag)
    .filter((child) => child.name !== "description")
    .map((child) => element("item", {}, [`${words(child.name)}: `, settingsOf(child)]));
  const text = [
    tag.children.filter((child) => child.type === "text"),
    elementsOf(tag, "description").map(({ children }) => children),
  ];
  return [
    name === undefined ? [] : [code(name), " "],
    type === undefined ? "" : `(${type}) `,
    text,
    items.length > 0 ? element("list", { type: "bullet" }, items) : [],
  ];
}
