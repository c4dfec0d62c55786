/** Finds the relative links in a header, so that they can be made to work from wherever it ends up. */
import { dirname, resolve } from "node:path";
import type { Nodes, Root } from "mdast";
import { isFolder, locate } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { LineMap } from "../../model/lines.js";
import { type Element, type Node, element, toNodes } from "../../model/tree.js";
import { IMAGE_FILE, decodePath } from "../../model/urls.js";
import { isXref, parseXref } from "../../model/xrefs.js";
import type { HeaderText } from "./front-matter.js";
import { type WrittenXref, mayHaveXrefs, xrefsIn } from "./xrefs.js";

interface Destination extends Partial<WrittenXref> {
  start: number;
  end: number;
  url: string;
  isImage?: boolean;
  /** Whether the address still has its character references. */
  isHtml?: boolean;
}

const HTML_LINK = /(?<=[\s"'])(src|href|srcset|poster)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+))/dgi;
const HTML_COMMENT = /<!--.*?(?:-->|$)/gs;
/** In a `srcset`, each address starts the value or follows a comma and a space or a size. */
const SRCSET_ADDRESS = /(?<=^\s*|,\s|\s\S{1,9},)[^\s,]\S*?(?=,?(?:\s|$))/g;
/** Loading the parser takes longer than a small build, and most readmes link only to the web. */
const MAY_BE_RELATIVE = /(?:\][(:]|(?:src|href)=)(?![ "]?(?:https?:|#))|(?:src|href)\s+=|srcset|poster\s*=/i;

/** The body as text, with a `link` element in place of each relative destination. An image's bytes are embedded. */
export async function bodyWithLinks(
  header: HeaderText,
  path: string,
  root: string,
  workspace: Workspace,
): Promise<Node[]> {
  const { body, bodyLine } = header;
  if (!MAY_BE_RELATIVE.test(body) && !mayEndOpen(body) && !mayHaveXrefs(body)) return toNodes(body);
  const tree = (await import("../../comments/markdown/document.js")).parseMarkdown(body);
  const lines = new LineMap(body);
  const parts: (Element | string)[] = [];
  let at = 0;

  const found: Destination[] = [...xrefsIn(tree, body), ...destinationsIn(tree, body)];
  for (const { start, end, url, isImage, isHtml, label, isOptional } of found.sort((a, b) => a.start - b.start)) {
    if (start < at) continue;
    if (isOptional || isXref(url)) {
      const { name, text } = parseXref(url);
      const line = isOptional ? undefined : `${lines.positionAt(start).line + bodyLine - 1}`;
      const attributes = { xref: name, label: label === "" ? (text ?? "") : label, line };
      parts.push(body.slice(at, start), element("link", attributes, body.slice(start, end)));
      at = end;
      continue;
    }
    const address = isHtml && url.includes("&") ? (await import("entities")).decodeHTMLAttribute(url) : url;
    const [, file = "", suffix] = /^([^?#]*)(.+)?$/s.exec(address) ?? [];
    if (file === "" || /^(\/|[a-z][a-z\d+.-]*:)/i.test(file)) continue;
    const { line, column } = lines.positionAt(start);
    const place = { file: workspace.nameOf(path), line: line + bodyLine - 1, column };
    const target = locate(dirname(path), decodePath(file));
    // A missing Markdown file may be a page that is yet to be written, so the renderer has the last word on it.
    if (target === undefined && !/\.md$/i.test(file))
      workspace.log.add("header-link", `there is no file ${file}`, place);

    const wanted = target ?? resolve(dirname(path), decodePath(file));
    // Whether it is there decides the warning.
    if (!isFolder(wanted) && workspace.mayRead(root, wanted)) workspace.consulted.files.add(wanted);
    const name = workspace.nameOf(wanted);
    const link: Element = element(
      "link",
      { path: name, suffix, missing: target ? undefined : `${place.line}` },
      body.slice(start, end),
    );
    if (isImage && target !== undefined) {
      if (workspace.mayRead(root, target)) link.attributes.image = workspace.readBytes(target)?.toString("base64");
      else
        workspace.log.add(
          "outside-root",
          `the image ${file} is outside the repository and is not copied; --root widens what is read`,
          place,
        );
    }
    parts.push(body.slice(at, start), link);
    at = end;
  }
  return toNodes([parts, body.slice(at) + closerOf(tree, body)]);
}

/** False if the body has no comment, and its fences plainly pair up. Within HTML they would be no fences. */
function mayEndOpen(body: string): boolean {
  const fenceLines = body.includes("```") ? body.split("\n").filter((line) => line.includes("```")) : [];
  if (/~~~|<!--/.test(body) || fenceLines.length % 2 === 1 || (fenceLines.length > 0 && /^ *</m.test(body)))
    return true;
  return fenceLines.some((line, index) => !(index % 2 === 0 ? /^```[^`]*$/ : /^```$/).test(line));
}

/** The end of a file closes a fence or a comment. Left open in the merged file, it would swallow the API. */
function closerOf({ children }: Root, body: string): string {
  const last = children.at(-1);
  const source = body.slice(last?.position?.start.offset, last?.position?.end.offset).trimEnd();
  const gap = body.endsWith("\n") ? "" : "\n";
  if (last?.type === "html") return source.startsWith("<!--") && !source.includes("-->") ? `${gap}-->\n` : "";
  const fence = last?.type === "code" ? /^(`{3,}|~{3,})/.exec(source)?.[0] : undefined;
  return fence === undefined || new RegExp(`\\n {0,3}${fence}+$`).test(source) ? "" : `${gap}${fence}\n`;
}

function destinationsInHtml(html: string, offset: number): Destination[] {
  const uncommented = html.replace(HTML_COMMENT, (comment) => " ".repeat(comment.length));
  return [...uncommented.matchAll(HTML_LINK)].flatMap((match) => {
    const [from = 0, to = 0] = match.indices?.[2] ?? match.indices?.[3] ?? match.indices?.[4] ?? [];
    const attribute = match[1]?.toLowerCase();
    const addresses = html.slice(from, to).matchAll(attribute === "srcset" ? SRCSET_ADDRESS : /.+/gs);
    return [...addresses].map(({ 0: url, index }) => {
      const start = offset + from + index;
      return { start, end: start + url.length, url: url.trim(), isImage: attribute !== "href", isHtml: true };
    });
  });
}

function destinationsIn(node: Nodes, body: string): Destination[] {
  const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
  const source = body.slice(start, end);
  if (node.type === "html") return destinationsInHtml(source, start);
  const inner = "children" in node ? node.children.flatMap((child) => destinationsIn(child, body)) : [];
  if (node.type !== "link" && node.type !== "image" && node.type !== "definition") return inner;

  const labelEnd =
    node.type === "link" ? (node.children.at(-1)?.position?.end.offset ?? start) - start : endOfLabel(source);
  const destination = /\][(:]\s*(<[^>\n]*>|(?:\\.|[^\s()\\]|\([^\s()]*\))+)/dg;
  destination.lastIndex = labelEnd;
  const [from, to] = destination.exec(source)?.indices?.[1] ?? [];
  if (from === undefined || to === undefined) return inner;
  const isImage = node.type === "image" || (node.type === "definition" && IMAGE_FILE.test(node.url));
  return [...inner, { start: start + from, end: start + to, url: node.url, isImage }];
}

/** Where the first bracket is closed. An image's text may hold brackets, and whole links. */
function endOfLabel(source: string): number {
  let depth = 0;
  for (const { 0: mark, index } of source.matchAll(/\\.|(?<!`)(`+)[^`]+\1(?!`)|[[\]]/gs)) {
    if (mark === "[") depth++;
    else if (mark === "]" && --depth === 0) return index;
  }
  return 0;
}
