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

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\t": "&#9;",
  "\r": "&#13;",
};

export function escapeText(value: string): string {
  return value.replace(/[&<>\r]/g, (character) => ESCAPES[character] ?? character);
}

export function escapeAttribute(value: string): string {
  return value.replace(/[&<>"\n\t\r]/g, (character) => ESCAPES[character] ?? character);
}

/** Writes XML, and declares the prefixes that authors used without declaring them. */
export class XmlWriter {
  readonly #prefixes = new Set<string>();
  readonly #attributesOf: (element: Element) => Attributes;

  constructor(attributesOf: (element: Element) => Attributes) {
    this.#attributesOf = attributesOf;
  }

  /** A start tag without its closing bracket. */
  open(element: Element): string {
    let result = `<${this.#noted(element.name)}`;
    for (const [name, value] of Object.entries(this.#attributesOf(element))) {
      if (value !== undefined) result += ` ${this.#noted(allowedName(name, value))}="${escapeAttribute(value)}"`;
    }
    return result;
  }

  /** A node with no white space added. */
  inline(node: Node, emptyEnd = "/>"): string {
    if (node.type === "text") return escapeText(node.value);
    if (node.children.length === 0) return this.open(node) + emptyEnd;
    return `${this.open(node)}>${node.children.map((child) => this.inline(child, emptyEnd)).join("")}</${node.name}>`;
  }

  /** A whole file, from the root's start tag without its bracket and all that this writer made to follow it. */
  document(declaration: string, rootStart: string, rest: string): string {
    const namespaces = [...this.#prefixes].sort().map((prefix) => ` xmlns:${prefix}="${namespaceOf(prefix)}"`);
    return cleanText(`${declaration}\n${rootStart}${namespaces.join("")}${rest}`);
  }

  #noted(name: string): string {
    const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
    if (prefix !== "" && prefix !== "xml" && prefix !== "xmlns") this.#prefixes.add(prefix);
    return name;
  }
}

function namespaceOf(prefix: string): string {
  return `urn:tagloom:${encodeURIComponent(prefix)}`;
}

/** An attribute's name, changed if XML's rules on namespaces forbid it, since the file would not open. */
function allowedName(name: string, value: string): string {
  if (!name.startsWith("xmlns:")) return name;
  return value === "" || /:xml(?:ns)?$/.test(name) ? name.replace(":", ".") : name;
}
