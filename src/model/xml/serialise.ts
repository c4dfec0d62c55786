/** Writing XML files, through xmlbuilder2. */
import { createRequire } from "node:module";
import type * as Library from "xmlbuilder2";
import type { Attributes, Element, Node } from "../tree.js";
import { cleanText } from "./characters.js";

const NAME_START = "A-Za-z_\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u3001-\\uD7FF";
const NAME_PART = `[${NAME_START}][${NAME_START}0-9.\\-]*`;

/** The pattern of a tag's or an attribute's name. */
export const XML_NAME = `${NAME_PART}(?::${NAME_PART})?`;

const WHOLE_NAME = new RegExp(`^${XML_NAME}$`);

export function isXmlName(name: string): boolean {
  return WHOLE_NAME.test(name);
}

type Builder = ReturnType<typeof Library.fragment>;

/** A node of the library's DOM. */
export type XmlNode = Builder["node"];

/**
 * One file in the making. Nodes are made through the library's DOM, since its `ele` and `att` would interpret prefixes,
 * and drop or move the declarations that authors wrote. It adds no white space: layout is text, given by the caller.
 */
export class XmlFile {
  // Slow to load, and most runs write no XML.
  readonly #library = createRequire(import.meta.url)("xmlbuilder2") as typeof Library;
  readonly #builder = this.#library.create();
  readonly #document = this.#builder.node as NonNullable<XmlNode["ownerDocument"]>;
  readonly #fragment = this.#library.builder(this.#document.createDocumentFragment());
  readonly #prefixes = new Set<string>();
  readonly #parts: string[] = [];
  readonly #attributesOf: (element: Element) => Attributes;

  constructor(attributesOf: (element: Element) => Attributes) {
    this.#attributesOf = attributesOf;
  }

  element(name: string, attributes: Attributes, children: readonly XmlNode[]): XmlNode {
    const made = this.#document.createElement(this.#noted(name));
    for (const [key, value] of Object.entries(attributes)) {
      if (value !== undefined) made.setAttribute(this.#noted(allowedName(key, value)), withAmpersandsEscaped(value));
    }
    for (const child of children) made.appendChild(child);
    return made;
  }

  text(value: string): XmlNode {
    return this.#document.createTextNode(withAmpersandsEscaped(value));
  }

  comment(value: string): XmlNode {
    return this.#document.createComment(value.replace(/-(?=-|$)/g, "- "));
  }

  /** A node of the tree, with all that is below it. */
  copy(node: Node): XmlNode {
    if (node.type === "text") return this.text(node.value);
    const children = node.children.map((child) => this.copy(child));
    return this.element(node.name, this.#attributesOf(node), children);
  }

  markup(nodes: readonly XmlNode[]): string {
    const holder = this.#fragment.node;
    for (const node of nodes) holder.appendChild(node);
    const markup = this.#fragment.toString();
    for (const node of nodes) holder.removeChild(node);
    return cleanText(markup);
  }

  /**
   * Stands for finished markup until `end` puts that in its place, so it must not itself go into `markup`. A DOM is many
   * times the size of its text, and this way only a part of the file is ever one.
   */
  placeholder(markup: string): XmlNode {
    return this.#document.createProcessingInstruction("part", String(this.#parts.push(markup) - 1));
  }

  /** The whole file. Its root declares every prefix, since authors use them without. */
  end(root: Pick<Element, "name" | "attributes">, children: readonly XmlNode[], encoding?: string): string {
    const attributes = { ...root.attributes };
    for (const name of [root.name, ...Object.keys(attributes)]) this.#noted(name);
    for (const prefix of [...this.#prefixes].sort()) attributes[`xmlns:${prefix}`] = namespaceOf(prefix);
    const declaration = this.#builder.dec({ version: "1.0", encoding }).toString();
    const frame = `${declaration}\n${this.markup([this.element(root.name, attributes, children)])}\n`;
    return frame.replace(/<\?part (\d+)\?>/g, (_, index: string) => this.#parts[Number(index)] ?? "");
  }

  #noted(name: string): string {
    const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
    if (prefix !== "" && prefix !== "xml" && prefix !== "xmlns") this.#prefixes.add(prefix);
    return name;
  }
}

/** The library leaves an `&` alone before what looks like an entity, so the text `&lt;` would read back as `<`. */
function withAmpersandsEscaped(value: string): string {
  return value.replaceAll("&", "&amp;");
}

function namespaceOf(prefix: string): string {
  return `urn:tagloom:${encodeURIComponent(prefix)}`;
}

/** An attribute's name, changed if XML's rules on namespaces forbid it, since the file would not open. */
function allowedName(name: string, value: string): string {
  if (!name.startsWith("xmlns:")) return name;
  return value === "" || /:xml(?:ns)?$/.test(name) ? name.replace(":", ".") : name;
}
