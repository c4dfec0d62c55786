/** Reading the OpenAPI tags as written, for the document and the pages alike. */
import { type Element, type Node, commentOf, elementsOf, textOf, withoutIncludes } from "../../src/plugin.js";

/** What is wrong with an operation, and the tag at fault. */
export class OperationFault extends Error {
  constructor(
    message: string,
    readonly tag: Element,
  ) {
    super(message);
  }
}

/** The tags that are a `param` with a fixed `in`. */
export const PARAMETER_TAGS = new Map([
  ["pathParam", "path"],
  ["queryParam", "query"],
  ["header", "header"],
  ["headerParam", "header"],
  ["requestType", "body"],
]);

export const RESPONSE_TAGS = ["response", "responseType"];

/** Those that have a role of their own within a parameter or a response. */
const NOT_PROSE = new Set(["example", "header", "description"]);

export function tagsOf(construct: Element): Element[] {
  return withoutIncludes(commentOf(construct)).filter((node) => node.type === "element");
}

export function named(tags: readonly Element[], ...names: string[]): Element[] {
  return tags.filter(({ name }) => names.includes(name));
}

export function childText(tag: Element, name: string): string | undefined {
  return textOf(elementsOf(tag, name).slice(0, 1)).trim() || undefined;
}

/** Where a parameter is sent: as stated, else as the URL shows. Several places mean a conflict. */
export function placesOf({ name: tag, attributes }: Element, url: string): string[] {
  const stated = PARAMETER_TAGS.get(tag) ?? attributes.in?.trim().toLowerCase();
  if (stated) return [stated];
  const placeholder = `{${attributes.name?.trim()}}`.toLowerCase();
  const [path = "", ...query] = url.toLowerCase().split("?");
  return [...(path.includes(placeholder) ? ["path"] : []), ...(query.join("?").includes(placeholder) ? ["query"] : [])];
}

/** The `see` tags that spell a type, generic arguments in prefix order; else the tag itself if it has a `cref`. */
export function typeTagsOf(tag: Element): Element[] {
  const run = elementsOf(tag, "see").filter(({ attributes }) => attributes.cref !== undefined);
  return run.length > 0 ? run : tag.attributes.cref === undefined ? [] : [tag];
}

/** The ID that a tag's cref means. In the configuration, which is not linked, it is written out. */
export function idOf({ attributes, data }: Element): string | undefined {
  return data?.target ?? (/^[A-Z]:/.test(attributes.cref ?? "") ? attributes.cref : undefined);
}

/** How many of a run of type tags make up its first type. */
export function lengthOfType(run: readonly Element[]): number {
  let [length, wanted] = [0, 1];
  for (let tag; wanted > 0 && (tag = run[length]); length++) wanted += arityOf(idOf(tag) ?? "") - 1;
  return length;
}

export function arityOf(definition: string): number {
  return [...definition.matchAll(/`(\d+)/g)].reduce((sum, [, arity]) => sum + Number(arity), 0);
}

/** A parameter's or response's words: all but its type, what joins the parts of that, and its examples and headers. */
export function proseOf(tag: Element): Node[] {
  const run = typeTagsOf(tag).filter((each) => each !== tag);
  const [first, last] = [run[0], run[lengthOfType(run) - 1]].map((each) =>
    each ? tag.children.indexOf(each) : -1,
  ) as [number, number];
  const stated = elementsOf(tag, "description").flatMap(({ children }) => children);
  const isProse = (node: Node, index: number): boolean =>
    (index < first || index > last) && !(node.type === "element" && NOT_PROSE.has(node.name));
  const [before, after] = [
    tag.children.filter((node, index) => index < first && isProse(node, index)),
    tag.children.filter((node, index) => index >= first && isProse(node, index)),
  ];
  // A type in the middle of a sentence is also one of its words.
  const hasWords = (nodes: Node[]): boolean => /[\p{L}\p{N}]/u.test(textOf(nodes));
  if (!hasWords(before)) return [...stated, ...after];
  return [...stated, ...before, ...(hasWords(after) ? tag.children.slice(first, last + 1) : []), ...after];
}

/** Comment text for an operation's summary, which is no Markdown. A reference shows as its ID, and lines keep their indentation. */
export function plainText(nodes: readonly Node[]): string {
  const spell = (node: Node): string => {
    if (node.type === "text") return node.value;
    const { name, langword, href, cref } = node.attributes;
    const inner = node.children.map(spell).join("");
    if (/^(para|p|item|li|br)$/.test(node.name)) return `${inner}\n`;
    if (node.name === "term") return `${inner} `;
    return inner || ((cref && (idOf(node) ?? cref)) ?? name ?? langword ?? href ?? "");
  };
  const lines = nodes.map(spell).join("").trim().split("\n");
  return lines.filter((line) => line.trim() !== "").join("\n");
}
