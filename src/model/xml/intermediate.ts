/** The intermediate XML on disk. A written tag's origin is kept in attributes with the prefix `tl`. */
import { ParseError } from "../diagnostics/errors.js";
import { normaliseLayout } from "../normalise.js";
import { type Attributes, type Element, type Origin, isWritten } from "../tree.js";
import { isContainer } from "../vocabulary.js";
import { XmlFile, type XmlNode } from "./serialise.js";

/** How deep a `file` stands: in an `assembly`, in the `doc`. The library is given one at a time. */
const FILE_DEPTH = 2;

export function writeIntermediate(doc: Element): string {
  const xml = new XmlFile(savedAttributes);
  return xml.end({ name: doc.name, attributes: savedAttributes(doc) }, indentedContent(doc, 1, xml), "UTF-8");
}

/** A container's children, which stand at `depth`, with the white space between them. */
function indentedContent(container: Element, depth: number, xml: XmlFile): XmlNode[] {
  const newLine = `\n${"  ".repeat(depth)}`;
  const content: XmlNode[] = [];
  let inComment = false;
  for (const child of container.children) {
    // A comment is one run of text and tags: only its line breaks may be indented.
    if (!(inComment && isWritten(child))) content.push(xml.text(newLine));
    inComment = isWritten(child);
    if (child.type === "text") {
      const isBreak = child.value === "\n" || child.value === "\n\n";
      content.push(xml.text(isBreak ? child.value.slice(1) + newLine : child.value));
    } else {
      const node =
        isContainer(child) && child.children.length > 0
          ? xml.element(child.name, savedAttributes(child), indentedContent(child, depth + 1, xml))
          : xml.copy(child);
      content.push(depth === FILE_DEPTH ? xml.placeholder(xml.markup([node])) : node);
    }
  }
  content.push(xml.text(newLine.slice(0, -2)));
  return content;
}

function savedAttributes({ attributes, data }: Element): Attributes {
  if (!data) return attributes;
  const saved: Attributes = {};
  // An author's own `tl:x` must not pass for an origin, nor an `xmlns` change what the saved names mean.
  // Parsers refuse an `xml:id` that stands twice, as an inherited one does.
  for (const name in attributes)
    saved[
      name
        .replace(/^tl:/, "tl:_")
        .replace(/^xmlns(:|$)/, "tl:xmlns.")
        .replace(/^xml:id$/, "tl:xml.id")
    ] = attributes[name];
  return { ...saved, "tl:at": `${data.line}:${data.column}`, "tl:file": data.file, "tl:target": data.target };
}

/** Turns a parsed file back into the tree that was saved. Throws a ParseError. */
export function restoreIntermediate(root: Element): Element {
  restore(root);
  root.attributes = Object.fromEntries(Object.entries(root.attributes).filter(([name]) => !name.startsWith("xmlns")));
  normaliseLayout(root);
  return root;
}

function restore(node: Element): void {
  const { "tl:at": at, "tl:file": file, "tl:target": target, ...rest } = node.attributes;
  const { line = 1, column = 1 } = node.data ?? {};
  if (at === undefined) {
    delete node.data;
    const needsName = isContainer(node) && node.name !== "doc";
    if (needsName && rest.name === undefined) throw new ParseError(`<${node.name}> has no name`, line, column);
  } else {
    const position = /^(\d+):(\d+)$/.exec(at);
    if (!position) throw new ParseError(`tl:at="${at}" is not of the form line:column`, line, column);
    const origin: Origin = { line: Number(position[1]), column: Number(position[2]) };
    if (file !== undefined) origin.file = file;
    if (target !== undefined) origin.target = target;
    node.data = origin;
    node.attributes = Object.fromEntries(Object.entries(rest).map(([name, value]) => [writtenName(name), value]));
  }
  for (const child of node.children) if (child.type === "element") restore(child);
}

function writtenName(saved: string): string {
  if (saved === "tl:xmlns.") return "xmlns";
  if (saved === "tl:xml.id") return "xml:id";
  return saved.replace(/^tl:xmlns\./, "xmlns:").replace(/^tl:_/, "tl:");
}
