/** Divides a linked tree into what every assembly's pages may depend on, and what is each one's own. */
import { type Hash, createHash } from "node:crypto";
import type { Links } from "../../model/links.js";
import { type Element, type Node, structureOf } from "../../model/tree.js";
import { isConstruct, isFromComment, spotIdOf } from "../../model/vocabulary.js";
import { isDocumented } from "../referenced.js";

export interface Digests {
  /** Of all declarations, projects and headers. */
  shared: string;
  /** Of each documented assembly's comments and lines. */
  own: Map<Element, string>;
}

export const digestOf = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

export function digestsOf(doc: Element, links: Links): Digests {
  const shared = createHash("sha256");
  const own = new Map<Element, string>();
  for (const assembly of structureOf(doc, "assembly")) {
    const comments = createHash("sha256");
    shared.update(JSON.stringify(assembly.attributes));
    for (const child of assembly.children) {
      if (child.type === "text" || child.name !== "file") shared.update(JSON.stringify(child));
      else addFile(child, shared, isDocumented(assembly) && links.canRecomment(child) ? comments : shared);
    }
    if (isDocumented(assembly)) own.set(assembly, comments.digest("hex"));
  }
  return { shared: shared.digest("hex"), own };
}

/** No text of the tree has the control characters that part the pieces. JSON would take several times as long. */
function addFile(file: Element, declarations: Hash, comments: Hash): void {
  let declared = "";
  let said = "";
  const textOf = (node: Node): string => {
    if (node.type === "text") return `${node.value}\0`;
    const { name, attributes, children, data } = node;
    // These two are all that a comment tells other assemblies without being looked up.
    if (name === "exclude" || spotIdOf(node) !== undefined) declared += `\x01${name} ${attributes.id}\x02`;
    let text = `\x01${name}\0`;
    if (data) text += `${data.line} ${data.column} ${data.file ?? ""}\0${data.target ?? ""}\0`;
    for (const key in attributes) if (attributes[key] !== undefined) text += `${key}=${attributes[key]}\0`;
    for (const child of children) text += textOf(child);
    return `${text}\x02`;
  };
  const add = ({ name, attributes, children }: Element): void => {
    declared += `\x01${name}\0`;
    said += `\x03${attributes.linenum ?? ""}\0`;
    for (const key in attributes)
      if (key !== "linenum" && attributes[key] !== undefined) declared += `${key}=${attributes[key]}\0`;
    for (const child of children) {
      if (isConstruct(child)) add(child);
      else {
        const text = textOf(child);
        if (isFromComment(child)) said += text;
        else declared += text;
      }
    }
    declared += "\x02";
    said += "\x04";
  };
  add(file);
  declarations.update(declared);
  comments.update(said);
}
