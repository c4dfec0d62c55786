/** Writes the mdast of comments as HTML. Its `html` nodes are tagloom's own tags, never an author's text. */
import type { Nodes } from "mdast";
import { unfolded } from "../prose/nodes.js";
import { escapeHtml, isRemote, linkHtml } from "./escape.js";
import { codeBlockHtml } from "./highlight.js";

export function proseHtml(nodes: readonly Nodes[]): string {
  let html = "";
  for (const node of nodes) html += nodeHtml(node);
  return html;
}

const within = (tag: string, children: readonly Nodes[]): string => `<${tag}>${proseHtml(children)}</${tag}>`;

function nodeHtml(node: Nodes): string {
  switch (node.type) {
    case "text":
      return escapeHtml(node.value);
    case "inlineCode":
      return `<code>${escapeHtml(node.value)}</code>`;
    case "link":
      return linkHtml(node.url, proseHtml(node.children));
    case "image": {
      const alt = escapeHtml(node.alt ?? "");
      return isRemote(node.url)
        ? linkHtml(node.url, alt || escapeHtml(node.url))
        : `<img src="${escapeHtml(node.url)}" alt="${alt}">`;
    }
    case "paragraph":
      return within("p", node.children);
    case "strong":
      return within("strong", node.children);
    case "emphasis":
      return within("em", node.children);
    case "blockquote":
      return within("blockquote", node.children);
    case "listItem":
      return within("li", node.children);
    case "list":
      return node.ordered
        ? `<ol start="${node.start ?? 1}">${proseHtml(node.children)}</ol>`
        : within("ul", node.children);
    case "table": {
      const rows = node.children.map(({ children: cells }, index) => {
        if (index === 0 && cells.every(({ children }) => children.length === 0)) return "";
        return `<tr>${cells.map(({ children }) => within(index === 0 && children.length > 0 ? "th" : "td", children)).join("")}</tr>`;
      });
      return `<div class="scroll" tabindex="0"><table>${rows.join("")}</table></div>`;
    }
    case "code":
      return codeBlockHtml(node.value, node.lang ?? "");
    case "break":
      return "<br>";
    case "thematicBreak":
      return "<hr>";
    case "html":
      return node.value;
    case "heading":
      return `<h${node.depth}${node.data?.anchor ? ` id="${escapeHtml(node.data.anchor)}"` : ""}>${proseHtml(node.children)}</h${node.depth}>`;
    case "anchor":
      return `<a id="${escapeHtml(node.name)}"></a>`;
    case "math":
      return codeBlockHtml(node.value, "math");
    case "inlineMath":
      return `<code>${escapeHtml(node.value)}</code>`;
    case "tabs":
      return proseHtml(unfolded(node));
    default:
      throw new Error(`no HTML for ${node.type}`);
  }
}
