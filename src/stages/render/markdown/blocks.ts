/** Lays out the blocks of mdast as Markdown. `portable` has shaped them so that no context needs looking at. */
import type { BlockContent, List, ListItem, Table } from "mdast";
import { portable, portableItem } from "./portable.js";
import { cellMarkdown, fenceMarkdown, inlineMarkdown } from "./serialise.js";

/** Python-Markdown nests only by four spaces. */
const TAB = 4;

export function blockMarkdown(blocks: BlockContent[]): string {
  return blocks.length === 0 ? "" : joined(portable(blocks), "\n\n");
}

/** Blocks that a template puts in an item or a quote, after a label. The caller indents them. */
export function nestedMarkdown(blocks: BlockContent[]): string {
  return blocks.length === 0 ? "" : joined(portableItem(blocks), "\n\n");
}

/** Puts the mark of a quote before each line but the first. */
export function quoteRest(markdown: string): string {
  return markdown.replace(/\n(?=[^\n])/g, "\n ").replaceAll("\n", "\n>");
}

/** Indents each line but the first, and but those that are empty. */
export function indentRest(markdown: string, width: number = TAB): string {
  return markdown.replace(/\n(?=[^\n])/g, `\n${" ".repeat(width)}`);
}

function joined(blocks: readonly BlockContent[], separator: string): string {
  let markdown = "";
  for (let index = 0; index < blocks.length; index++)
    markdown += (index > 0 ? separator : "") + markdownOf(blocks[index] as BlockContent);
  return markdown;
}

function markdownOf(block: BlockContent): string {
  switch (block.type) {
    case "paragraph":
      return inlineMarkdown(block.children);
    case "code":
      return fenceMarkdown(block.value, block.lang ?? "");
    case "list":
      return block.children.map((item, index) => itemMarkdown(item, index, block)).join(block.spread ? "\n\n" : "\n");
    case "blockquote": {
      const inner = joined(block.children as BlockContent[], "\n\n");
      return inner === "" ? ">" : `> ${quoteRest(inner)}`;
    }
    case "table":
      return tableMarkdown(block);
    case "thematicBreak":
      return "***";
    case "html":
      return block.value;
    default:
      throw new Error(`no Markdown for ${block.type}`);
  }
}

function itemMarkdown({ children, spread }: ListItem, index: number, { ordered, start }: List): string {
  const bullet = ordered ? `${(start ?? 1) + index}.` : "-";
  const width = Math.ceil((bullet.length + 1) / TAB) * TAB;
  return bullet.padEnd(width) + indentRest(joined(children as BlockContent[], spread ? "\n\n" : "\n"), width);
}

function tableMarkdown({ children: rows }: Table): string {
  const [header = [], ...body] = rows.map((row) => row.children.map((cell) => cellMarkdown(cell.children)));
  return [header, header.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
