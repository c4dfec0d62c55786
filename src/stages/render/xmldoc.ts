/** The XML documentation file, as `csc -doc` writes it: tags as written, crefs as IDs, includes expanded. */
import type { OutputFile, RenderContext } from "../../model/api.js";
import { withoutAutomaticLinks } from "../../model/automatic-links.js";
import { type Declaration, addTo, declarationsOf } from "../../model/declarations.js";
import { safeFileName } from "../../model/file-names.js";
import {
  type Attributes,
  type Element,
  type Node,
  commentOf,
  element,
  isBlank,
  structureOf,
  text,
  withoutIncludes,
} from "../../model/tree.js";
import { XmlFile, type XmlNode } from "../../model/xml/serialise.js";

const COMMENT_DEPTH = 3;

export function renderXmldoc({ linked }: RenderContext): OutputFile[] {
  return structureOf(linked, "assembly").map((assembly) => {
    const { name = "" } = assembly.attributes;
    const xml = new XmlFile(boundAttributes);
    const lineAt = (depth: number): XmlNode => xml.text(newLine(depth));
    const malformed = new Set<string>();
    const members = [...commentsIn(assembly, malformed)].map(([id, parts]) => {
      const comment = parts.flatMap((part, index) => [
        ...(index > 0 ? [text("\n")] : []),
        ...withPlainCommands(withoutIncludes(withoutAutomaticLinks(part))),
      ]);
      const content = comment.map((node) => xml.copy(indented(node)));
      const member = malformed.has(id)
        ? ignoredMember(id, content, xml)
        : xml.element("member", { name: id }, [lineAt(COMMENT_DEPTH), ...content, lineAt(2)]);
      return xml.markup([lineAt(2), member]);
    });
    const content = xml.end(element("doc"), [
      lineAt(1),
      xml.element("assembly", {}, [lineAt(2), xml.copy(element("name", {}, text(name))), lineAt(1)]),
      lineAt(1),
      xml.element("members", {}, [xml.placeholder(members.join("")), lineAt(1)]),
      lineAt(0),
    ]);
    return { path: `${safeFileName(name)}.xml`, content };
  });
}

/** The compiler leaves a malformed comment's member out. Its repaired text stays here for whoever looks. */
function ignoredMember(id: string, content: readonly XmlNode[], xml: XmlFile): XmlNode {
  const notice = `Badly formed XML comment ignored for member "${id}"`;
  return xml.comment(` ${notice}${newLine(COMMENT_DEPTH)}${xml.markup(content)} `);
}

/** A word such as `@name` within a line is no tag to the compiler. */
function withPlainCommands(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node): Node | Node[] => {
    if (node.type === "text") return node;
    const children = withPlainCommands(node.children);
    return node.name === "inline-command" ? children : { ...node, children };
  });
}

function newLine(depth: number): string {
  return `\n${"    ".repeat(depth)}`;
}

/** The compiler indents every line of a comment alike, those of samples too. */
function indented(node: Node): Node {
  if (node.type === "text") return text(node.value.replaceAll("\n", newLine(COMMENT_DEPTH)));
  return { ...node, children: node.children.map(indented) };
}

/** By ID; a partial type has one for each part. The IDs of those that had to be repaired are added to `malformed`. */
function commentsIn(assembly: Element, malformed: Set<string>): Map<string, Node[][]> {
  const comments = new Map<string, Node[][]>();
  for (const declaration of declarationsOf(element("doc", {}, assembly))) {
    const { id, compiled, aliases } = declaration.construct.attributes;
    const holder = commentHolder(declaration);
    const comment = commentOf(holder);
    if (id === undefined || id.startsWith("S:") || compiled === "false" || isBlank(comment)) continue;
    for (const alias of aliases?.split(" ") ?? []) addTo(comments, alias, [element("inheritdoc", { cref: id })]);
    addTo(comments, id, comment);
    if (structureOf(holder, "malformed").length > 0) malformed.add(id);
  }
  return comments;
}

/** A constructor that is implied by its type's declaration has that declaration's whole comment. */
function commentHolder({ construct, parent }: Declaration): Element {
  return construct.name === "ctor" && construct.attributes.implied && parent ? parent.construct : construct;
}

function boundAttributes({ attributes, data }: Element): Attributes {
  const { cref, embedded, ...written } = attributes;
  if (embedded !== undefined && data?.target !== undefined) return written;
  if (cref === undefined || !data) return attributes;
  const unbound = cref.startsWith("!:") ? cref : `!:${cref.replaceAll("{", "<").replaceAll("}", ">")}`;
  return { ...attributes, cref: data.target ?? unbound };
}
