/** Writes the mdast of comments as HTML. Its `html` nodes are tagloom's own tags, never an author's text. */
import type { Heading, Nodes } from "mdast";
import { escapeHtml, isRemote, linkHtml } from "./escape.js";
import { codeBlockHtml } from "./highlight.js";
import { mathHtml } from "./math.js";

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
      return node.data?.alert === undefined
        ? within("blockquote", node.children)
        : `<div class="alert ${escapeHtml(node.data.alert)}" role="note">${proseHtml(node.children)}</div>`;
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
      return headingHtml(node);
    case "anchor":
      return `<span id="${escapeHtml(node.name)}"></span>`;
    case "math":
    case "inlineMath":
      return mathHtml(node.value, node.type === "math");
    case "tabs":
      return `<div class="tabs">${proseHtml(node.children)}</div>`;
    case "tab":
      return `<div class="tab"><p><strong>${escapeHtml(node.title)}</strong></p>${proseHtml(node.children)}</div>`;
    default:
      throw new Error(`no HTML for ${node.type}`);
  }
}

function headingHtml({ depth, data, children }: Heading): string {
  if (data?.anchor === undefined) return within(`h${depth}`, children);
  const link = `<a class="permalink" href="#${escapeHtml(encodeURIComponent(data.anchor))}" aria-label="Link to this section"></a>`;
  return `<h${depth} id="${escapeHtml(data.anchor)}">${proseHtml(children)}${link}</h${depth}>`;
}
