import { createRequire } from "node:module";
import type * as Dom from "@xmldom/xmldom";
import { type Element, type Node, text } from "../tree.js";
import { selectByPlainPath } from "./plain-path.js";

interface Mirror {
  document: Dom.Document;
  originals: Map<unknown, Node>;
}

interface XPath {
  select(expression: string, context: unknown): unknown;
}

const mirrors = new WeakMap<Element, Mirror>();

/**
 * Evaluates XPath 1.0 on the document whose root is `root`, and gives the tree's own nodes. An attribute gives its
 * value as text. Throws if the expression is invalid.
 */
export function selectNodes(root: Element, expression: string): Node[] {
  const plain = selectByPlainPath(root, expression);
  if (plain) return plain;
  const require = createRequire(import.meta.url);
  const mirror = mirrors.get(root) ?? mirrorOf(root, require("@xmldom/xmldom") as typeof Dom);
  mirrors.set(root, mirror);
  const found = (require("xpath") as XPath).select(expression, mirror.document);
  if (!Array.isArray(found)) throw new Error("it gives a value, not nodes");
  return (found as Dom.Node[]).map((node) => mirror.originals.get(node) ?? text(node.nodeValue ?? ""));
}

/** The XPath library works on a DOM, so the tree is copied into one. */
function mirrorOf(root: Element, dom: typeof Dom): Mirror {
  const document = new dom.DOMImplementation().createDocument(null, "");
  const originals = new Map<unknown, Node>([[document, root]]);
  const copy = (node: Node): Dom.Node => {
    const mirrored = node.type === "text" ? document.createTextNode(node.value) : copyElement(node);
    originals.set(mirrored, node);
    return mirrored;
  };
  const copyElement = ({ name, attributes, children }: Element): Dom.Node => {
    const mirrored = document.createElement(name);
    for (const key in attributes) mirrored.setAttribute(key, attributes[key] ?? "");
    for (const child of children) mirrored.appendChild(copy(child));
    return mirrored;
  };
  document.appendChild(copy(root));
  return { document, originals };
}
