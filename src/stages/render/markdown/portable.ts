/** Reshapes blocks so that Python-Markdown, which is no CommonMark, nests them as GitHub and MDX do. */
import type { BlockContent, List, ListItem } from "mdast";
import { unfolded } from "../prose/nodes.js";

/** Keeps two lists or two quotes from running together. MDX has no HTML comments. */
export const SEPARATOR = "<div></div>";
/** Stands on an item's first line, where only a paragraph is read alike. */
const EMPTY_LINE: BlockContent = { type: "paragraph", children: [{ type: "html", value: "<span></span>" }] };

const isNesting = ({ type }: BlockContent): boolean => type === "list" || type === "blockquote" || type === "tabs";

export function portable(blocks: BlockContent[]): BlockContent[] {
  if (!blocks.some(isNesting)) return blocks;
  return blocks.flatMap(unquoted).flatMap((block, index, all): BlockContent[] => {
    if (block.type !== "list" && block.type !== "blockquote") return [block];
    const shaped =
      block.type === "list" ? portableList(block) : { ...block, children: portable(block.children as BlockContent[]) };
    return all[index - 1]?.type === block.type ? [{ type: "html", value: SEPARATOR }, shaped] : [shaped];
  });
}

/** The content of a list's item, or of a quote that starts with a label. */
export function portableItem(blocks: BlockContent[]): BlockContent[] {
  return portable(blocks[0]?.type === "paragraph" ? blocks : [EMPTY_LINE, ...blocks]);
}

/** One blank line anywhere within a list calls for them between all its items. */
function portableList(list: List): List {
  const children = list.children.map((item): ListItem => {
    const blocks = portableItem(item.children as BlockContent[]);
    const isTight = blocks
      .slice(1)
      .every((block) => block.type === "list" && !block.spread && (block.start ?? 1) === 1);
    return { ...item, spread: !isTight, children: blocks };
  });
  return { ...list, spread: children.some(({ spread }) => spread), children };
}

/** Python-Markdown has no fence within a quote, so a note that holds code goes without its bar. */
function unquoted(block: BlockContent): BlockContent[] {
  if (block.type === "tabs") return unfolded(block).flatMap(unquoted);
  const inner = block.type === "blockquote" ? (block.children as BlockContent[]).flatMap(unquoted) : [];
  return inner.some(({ type }) => type === "code" || type === "math") ? inner : [block];
}
