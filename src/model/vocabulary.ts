/** The element names that the core knows. docs/xml.md describes each. */
import { type Element, type Node, isWritten } from "./tree.js";

export const FORMAT_VERSION = 1;

const CONSTRUCTS: ReadonlySet<string> = new Set(["class", "fn", "method", "ctor", "field", "var", "const", "section"]);

/** After the handlers, these are the parts of a construct's documentation. */
export const BLOCKS: ReadonlySet<string> = new Set([
  "decl",
  "deprecated",
  "brief",
  "desc",
  "typearg",
  "arg",
  "return",
  "value",
  "exception",
  "example",
  "note",
  "seealso",
  "inherited",
  "requires",
  "license",
]);

/** After the handlers, these make up the text inside a block. */
export const PROSE: ReadonlySet<string> = new Set([
  "para",
  "heading",
  "code",
  "quote",
  "rule",
  "list",
  "listheader",
  "item",
  "term",
  "description",
  "ref",
  "image",
  "c",
  "b",
  "i",
  "u",
  "s",
  "sub",
  "sup",
  "br",
  "anchor",
  "math",
  "tabs",
  "tab",
]);

/** Whether an assembly holds the guides, and so has no page or count of its own. */
export const holdsGuides = ({ attributes }: Element): boolean => attributes.role === "guides";

/** The ID of a heading or an anchor, by which links lead into a text. */
export function spotIdOf({ name, attributes }: Element): string | undefined {
  return name === "heading" || name === "anchor" ? attributes.id : undefined;
}

export function isConstruct(node: Node): node is Element & { data?: undefined } {
  return node.type === "element" && !node.data && CONSTRUCTS.has(node.name);
}

/** Whether an element is structure that holds other structure and, perhaps, a comment. */
export function isContainer(node: Element): boolean {
  if (node.data) return false;
  return CONSTRUCTS.has(node.name) || node.name === "file" || node.name === "assembly" || node.name === "doc";
}

/** Whether a child of a construct comes from its comment: what was written, and the mark of broken markup. */
export function isFromComment(node: Node): boolean {
  return isWritten(node) || (node.type === "element" && node.name === "malformed");
}

export function isCallable(construct: Element): boolean {
  return construct.name === "fn" || construct.name === "method" || construct.name === "ctor";
}

/** The names in a construct's `view`. */
export function viewsOf(construct: Element): string[] {
  const { view = "interface" } = construct.attributes;
  return view.includes(",") ? view.split(",").map((name) => name.trim()) : [view.trim()];
}
