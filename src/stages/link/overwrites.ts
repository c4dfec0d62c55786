/** Moves the parts of each `overwrite` tag into the comment of the declaration that it names. */
import type { Log } from "../../model/diagnostics/log.js";
import type { Links } from "../../model/links.js";
import { type Element, type Node, commentOf, eachTag, writtenTag } from "../../model/tree.js";
import { holdsGuides } from "../../model/vocabulary.js";
import { XREF } from "../../model/xrefs.js";

const isOverwrite = (node: Node): node is Element => node.type === "element" && node.name === "overwrite";

export function applyOverwrites(links: Links, log: Log): void {
  for (const from of links.declarations) {
    if (from.parent || !holdsGuides(from.assembly)) continue;
    const { file } = from;
    const overwrites = file.children.filter(isOverwrite);
    file.children = file.children.filter((child) => !isOverwrite(child));
    for (const { attributes, children, data } of overwrites) {
      const at = { file: file.attributes.name, line: data?.line ?? 1, column: 1 };
      const [target] = links.index.find(links.resolve(XREF + attributes.uid, from) ?? "", from.assembly);
      if (!target) {
        log.add(
          "unresolved-reference",
          `the uid "${attributes.uid}" names no declaration, so its text is not shown`,
          at,
        );
        continue;
      }
      const { construct } = target;
      eachTag(children, (_, origin) => (origin.file ??= at.file));
      // With no comment of its own it inherited one, and still does.
      if (construct.name !== "class" && construct.attributes.inherits && commentOf(construct).length === 0)
        children.push(writtenTag("inheritdoc", at));
      construct.children = [...construct.children, ...children];
    }
  }
}
