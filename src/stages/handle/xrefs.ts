/** Links by a full name in the Markdown between tags, which is read when the handlers are done. */
import type { MarkdownDialect } from "../../comments/markdown/dialect.js";
import type { Declaration } from "../../model/declarations.js";
import type { Log } from "../../model/diagnostics/log.js";
import type { Links } from "../../model/links.js";
import { type Content, type Node, element, textOf } from "../../model/tree.js";
import { AT_NAME, MENTION, XREF, mentionIn, parseXref } from "../../model/xrefs.js";

export function xrefDialect(from: Declaration, links: Links, log: Log): MarkdownDialect {
  const mention = (name: string | undefined, label: Node[]): Content | undefined => {
    const target = links.resolve(MENTION + name, from);
    return target === undefined ? undefined : element("ref", { target }, label);
  };
  return {
    span: { pattern: AT_NAME, read: (match) => mention(mentionIn(match), []) ?? match[0] },
    reference: (name, label) => mention(name || textOf(label), label),
    xref(address, label) {
      const { name, text } = parseXref(address);
      const target = links.resolve(XREF + name, from);
      const shown = label.length > 0 ? label : text;
      if (target !== undefined) return element("ref", { target }, shown);
      const at = { file: from.file.attributes.name, line: Number(from.construct.attributes.linenum ?? 1) };
      log.add("unresolved-reference", `the xref "${name}" names nothing that is known`, at);
      return shown ?? element("c", {}, name);
    },
  };
}
