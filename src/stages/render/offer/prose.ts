import type { BlockContent, Nodes, PhrasingContent } from "mdast";
import type { Prose } from "../../../model/outline-api.js";
import { proseHtml } from "../html/prose.js";
import { blockMarkdown } from "../markdown/blocks.js";
import { inlineMarkdown } from "../markdown/serialise.js";

const SEPARATORS: Partial<Record<Nodes["type"], string>> = {
  blockquote: "\n\n",
  list: "\n",
  listItem: "\n",
  tabs: "\n\n",
  tab: "\n\n",
  table: "\n",
  tableRow: "\t",
};

export function blockProse(nodes: BlockContent[]): Prose {
  return proseOf(nodes, "\n\n", () => blockMarkdown(nodes));
}

/** The outline shares such nodes between entries, so a plugin gets its own. */
export function inlineProse(nodes: PhrasingContent[]): Prose {
  return proseOf(nodes.length === 0 ? [] : structuredClone(nodes), "", () => inlineMarkdown(nodes));
}

/** A renderer mostly wants one form, so each is made when it is read. */
function proseOf(nodes: readonly Nodes[], separator: string, toMarkdown: () => string): Prose {
  return {
    nodes,
    get text() {
      return nodes.map(wordsOf).join(separator);
    },
    get markdown() {
      return toMarkdown();
    },
    get html() {
      return proseHtml(nodes);
    },
  };
}

function wordsOf(node: Nodes): string {
  if ("children" in node) return node.children.map(wordsOf).join(SEPARATORS[node.type] ?? "");
  if (node.type === "break") return "\n";
  if (node.type === "image") return node.alt ?? "";
  return "value" in node && node.type !== "html" ? node.value : "";
}
