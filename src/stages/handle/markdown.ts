/** Reads the Markdown that authors type between tags. It comes after the handlers, which get tags as they were written. */
import type { MarkdownDialect, MarkdownLevel } from "../../comments/markdown/dialect.js";
import { withMarkdown } from "../../comments/markdown/tree.js";
import type { Declaration } from "../../model/declarations.js";
import { type Element, type Node, structureOf } from "../../model/tree.js";
import { BLOCKS, isConstruct } from "../../model/vocabulary.js";

/** `chosen` is the value of `--markdown`. An extractor that has read a comment's Markdown says so. */
export function withTypedMarkdown(
  handled: Node[],
  { construct, file }: Declaration,
  xrefs: MarkdownDialect,
  chosen?: MarkdownLevel,
): Node[] {
  const stated = construct.attributes.markdown ?? file.attributes.markdown;
  if (stated === "read") return handled;
  return withMarkdown(handled, {
    ...(chosen !== "off" && xrefs),
    level: chosen ?? (stated === "usual" ? stated : "safe"),
  });
}

/** The first models left fences and tables to the renderers. */
export function migratedModel(assembly: Element): Element {
  if (assembly.attributes.markdown === "read") return assembly;
  const migrated = (container: Element): Element => ({
    ...container,
    children: container.children.flatMap((child) => {
      if (isConstruct(child)) return migrated(child);
      return child.type === "element" && BLOCKS.has(child.name) ? withMarkdown([child], { level: "off" }) : child;
    }),
  });
  const files = new Set<Node>(structureOf(assembly, "file"));
  const children = assembly.children.map((child) => (files.has(child) ? migrated(child as Element) : child));
  return { ...assembly, attributes: { ...assembly.attributes, markdown: "read" }, children };
}
