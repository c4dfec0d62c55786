/** What "On this page" lists. */
import type { BlockContent, Nodes } from "mdast";
import { escapeHtml, linkHtml } from "./escape.js";

/** A part of a page. The IDs of the parts that no author wrote start with a hyphen, as no anchor does. */
export interface Heading {
  id: string;
  title: string;
  links: string[];
}

export function wordsIn(node: Nodes): string {
  if (node.type === "html") return "";
  return "value" in node ? node.value : "children" in node ? node.children.map(wordsIn).join("") : "";
}

/** The two highest levels of a text's headings. */
export function headingsIn(text: readonly BlockContent[]): Heading[] {
  const headings: Heading[] = [];
  let topDepth = Infinity;
  for (const block of text) {
    if (block.type !== "heading" || block.data?.anchor === undefined) continue;
    const { anchor } = block.data;
    const title = escapeHtml(wordsIn(block));
    topDepth = Math.min(topDepth, block.depth);
    if (block.depth === topDepth) headings.push({ id: escapeHtml(anchor), title, links: [] });
    else if (block.depth === topDepth + 1)
      headings.at(-1)?.links.push(linkHtml(`#${encodeURIComponent(anchor)}`, title));
  }
  return headings;
}
