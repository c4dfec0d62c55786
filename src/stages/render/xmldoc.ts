/** The XML documentation file, as `csc -doc` writes it: tags as written, crefs as IDs, includes expanded. */
import type { OutputFile, RenderContext } from "../../model/api.js";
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
  withoutIncludes,
} from "../../model/tree.js";
import { XmlWriter, escapeAttribute, escapeText } from "../../model/xml/serialise.js";

const INDENT = " ".repeat(12);

export function renderXmldoc({ linked }: RenderContext): OutputFile[] {
  return structureOf(linked, "assembly").map((assembly) => {
    const { name = "" } = assembly.attributes;
    const writer = new XmlWriter(boundAttributes);
    const malformed = new Set<string>();
    const members = [...commentsIn(assembly, malformed)].map(([id, comments]) => {
      const text = comments
        .map((comment) =>
          withoutIncludes(comment)
            .map((node) => writer.inline(node))
            .join(""),
        )
        .join("\n");
      // The compiler leaves such a member out. Its repaired text stays here for whoever looks.
      const notice = `Badly formed XML comment ignored for member "${id}"\n${text}`.replace(/-(?=-)/g, "- ");
      if (malformed.has(id)) return `        <!-- ${notice.replaceAll("\n", `\n${INDENT}`)} -->\n`;
      return `        <member name="${escapeAttribute(id)}">\n${INDENT}${text.replaceAll("\n", `\n${INDENT}`)}\n        </member>\n`;
    });
    const body = `>\n    <assembly>\n        <name>${escapeText(name)}</name>\n    </assembly>\n    <members>\n${members.join("")}    </members>\n</doc>\n`;
    return { path: `${safeFileName(name)}.xml`, content: writer.document('<?xml version="1.0"?>', "<doc", body) };
  });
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
  const { cref } = attributes;
  if (cref === undefined || !data) return attributes;
  const unbound = cref.startsWith("!:") ? cref : `!:${cref.replaceAll("{", "<").replaceAll("}", ">")}`;
  return { ...attributes, cref: data.target ?? unbound };
}
