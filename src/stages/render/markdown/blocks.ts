/** Lays out the blocks of mdast as Markdown. `portable` has shaped them so that no context needs looking at. */
import type { BlockContent, Heading, List, ListItem, Table } from "mdast";
import { portable, portableItem } from "./portable.js";
import { anchorMarkdown, cellMarkdown, fenceMarkdown, formulaMarkdown, inlineMarkdown } from "./serialise.js";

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

/** A topic's text, with GitHub's alerts, and with its headings below a title of the level. */
export function topicMarkdown(blocks: BlockContent[], level: number): string {
  const lowered = (block: BlockContent): BlockContent =>
    block.type === "heading" ? { ...block, depth: Math.min(block.depth + level - 1, 6) as Heading["depth"] } : block;
  return portable(blocks).map(lowered).map(outermostMarkdown).join("\n\n");
}

function joined(blocks: readonly BlockContent[], separator: string): string {
  let markdown = "";
  for (let index = 0; index < blocks.length; index++)
    markdown += (index > 0 ? separator : "") + markdownOf(blocks[index] as BlockContent);
  return markdown;
}

/** GitHub knows an alert only outside other blocks, and gives it its title. */
function outermostMarkdown(block: BlockContent): string {
  const alert = block.type === "blockquote" ? block.data?.alert : undefined;
  if (block.type !== "blockquote" || alert === undefined || block.children.length < 2) return markdownOf(block);
  const blocks = block.children as BlockContent[];
  const hasOwnTitle = joined(blocks.slice(0, 1), "").toLowerCase() !== `**${alert}**`;
  const text = blocks.slice(hasOwnTitle ? 0 : 1);
  const gap = text[0]?.type === "paragraph" ? "\n" : "\n\n";
  return `> ${quoteRest(`[!${alert.toUpperCase()}]${gap}${joined(text, "\n\n")}`)}`;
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
    case "heading": {
      const anchor = anchorMarkdown(block.data?.anchor);
      return `${anchor && `${anchor}\n\n`}${"#".repeat(block.depth)} ${inlineMarkdown(block.children)}`;
    }
    case "math":
      return formulaMarkdown(block.value);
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
