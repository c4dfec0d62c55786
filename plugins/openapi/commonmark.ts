/** Comment text as CommonMark, which OpenAPI's descriptions are. Markdown that the author typed stays as it is. */
import { type Element, type Node, elementsOf, isSafeUrl, textOf } from "../../src/plugin.js";

/** XML allows neither character, so they can hold the places of inline tags and of blocks in a text. */
const [INLINE, BLOCK] = ["\uFFFE", "\uFFFF"];
const PARAGRAPHS = /^(para|p|div|summary|remarks|example|returns|value)$/;
const EMPHASIS = new Map(Object.entries({ b: "**", strong: "**", i: "*", em: "*" }));
/** Typed code and automatic links, which stay; or a `<` that would start HTML and hide the word after it. */
const CODE_OR_ANGLE = /(?<![`~])(`+|~~~+)[^]*?\1|^ {4}.*|<\w+[:@][^\s<>]*>|\\.|<(?=[a-z/!?])/gim;

export function commonMark(nodes: readonly Node[]): string {
  const parts: string[] = [];
  const pieces = nodes.map((node) => {
    if (node.type === "text") return node.value;
    const block = blockOf(node);
    parts.push(block ?? inlineOf(node));
    return block === undefined ? INLINE : BLOCK;
  });
  let next = 0;
  return withoutMargin(pieces.join(""))
    .replace(CODE_OR_ANGLE, (found) => (found === "<" ? "\\<" : found))
    .split(BLOCK)
    .flatMap((run, index) => [
      index === 0 ? "" : parts[next++],
      run.replaceAll(INLINE, () => parts[next++] ?? "").trim(),
    ])
    .filter(Boolean)
    .join("\n\n");
}

/** A first line that follows its tag says nothing of the margin. The closing tag's line then does. */
function withoutMargin(text: string): string {
  const [first = "", ...rest] = text.split(/\r?\n/);
  const margin = rest
    .filter((line, index) => line.trim() !== "" || (first.trim() !== "" && index === rest.length - 1))
    .reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return [first.trimStart(), ...rest.map((line) => (line.trim() === "" ? "" : line.slice(margin)))].join("\n");
}

/** Undefined for a tag that stands within a line. */
function blockOf(tag: Element): string | undefined {
  const { name, attributes, children } = tag;
  if (PARAGRAPHS.test(name)) return commonMark(children);
  if (name === "pre" || (name === "code" && textOf(tag).includes("\n"))) {
    const code = withoutMargin(textOf(tag)).replace(/^\n+/, "").trimEnd();
    const fence = fenceFor(code, 3);
    return `${fence}${/^[\w#+-]*/.exec(attributes.language ?? attributes.lang ?? "")?.[0]}\n${code}\n${fence}`;
  }
  if (name === "table" || (name === "list" && attributes.type === "table")) return tableOf(tag);
  if (/^(list|ul|ol)$/.test(name)) return listOf(tag);
  if (/^(note|quote|blockquote)$/.test(name)) return commonMark(children).replace(/^/gm, "> ");
  const level = name === "heading" ? (attributes.level ?? "1") : /^h([1-6])$/.exec(name)?.[1];
  return level && `${"#".repeat(Math.min(Number(level) || 1, 6))} ${oneLine(commonMark(children))}`;
}

function inlineOf(tag: Element): string {
  const { name, langword, href, cref, src, alt = "" } = tag.attributes;
  if (tag.name === "br") return "  \n";
  if (/^(c|code|tt|kbd|samp)$/.test(tag.name)) return codeSpan(textOf(tag));
  if (src !== undefined) return isSafeUrl(src) ? `!${link(alt, src)}` : alt;
  const inner = commonMark(tag.children);
  if (inner === "" && href === undefined) return codeSpan((cref && shortName(cref)) ?? name ?? langword ?? "");
  const mark = EMPHASIS.get(tag.name) ?? "";
  const marked = href !== undefined && isSafeUrl(href) ? link(inner || href, href) : mark + (inner || href) + mark;
  // Emphasis cannot start or end with a space, so that goes outside.
  const words = textOf(tag);
  return `${/^\s/.test(words) ? " " : ""}${marked}${/\s$/.test(words) ? " " : ""}`;
}

/** A cref as its author wrote it, or the last part of a full ID. */
function shortName(cref: string): string {
  if (!/^[A-Z!]:/.test(cref)) return cref.replaceAll("{", "<").replaceAll("}", ">");
  const name = cref.slice(2).replace(/[({].*|`+\d+/g, "");
  return name.slice(name.lastIndexOf(".") + 1);
}

function link(label: string, address: string): string {
  const target = address.trim().replace(/[\s<>]/g, encodeURIComponent);
  return `[${label.replace(/(`+).*?\1|[[\]]/g, (found) => (found.length === 1 ? `\\${found}` : found))}](${target.replace(/[()\\]/g, "\\$&")})`;
}

function codeSpan(text: string): string {
  const code = oneLine(text.trim());
  const [fence, padding] = [fenceFor(code, 1), /^`|`$/.test(code) ? " " : ""];
  return code && fence + padding + code + padding + fence;
}

function fenceFor(code: string, least: number): string {
  return "`".repeat((code.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, (space) => (space.includes("\n") ? " " : space));
}

function listOf(list: Element): string {
  const isNumbered = list.name === "ol" || list.attributes.type === "number";
  let number = 0;
  const items = list.children.map((item) => {
    if (item.type === "text") return commonMark([item]);
    const isTerm = (node: Node): boolean => node.type === "element" && node.name === "term";
    const term = commonMark(item.children.filter(isTerm));
    const rest = commonMark(item.children.filter((node) => !isTerm(node)));
    const text = term && rest ? `**${term}**: ${rest}` : term || rest;
    if (item.name === "listheader") return `${text}\n`;
    const marker = isNumbered ? `${++number}. ` : "- ";
    return marker + text.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
  });
  return items.filter(Boolean).join("\n");
}

/** In GitHub's form, which OpenAPI's viewers read. */
function tableOf(table: Element): string {
  const rows = elementsOf(table).flatMap((row) => (/^t(head|body|foot)$/.test(row.name) ? elementsOf(row) : [row]));
  const cells = rows.map(({ children }) => {
    const isDivided = children.some((cell) => cell.type === "element" && /^(term|description|t[dh])$/.test(cell.name));
    const texts = isDivided
      ? children.filter((cell) => cell.type === "element" || cell.value.trim() !== "").map((cell) => commonMark([cell]))
      : [commonMark(children)];
    return texts.map((text) => oneLine(text.trim()).replaceAll("|", "\\|"));
  });
  const width = cells.reduce((most, row) => Math.max(most, row.length), 1);
  const head = table.name === "table" || rows[0]?.name === "listheader" ? (cells.shift() ?? []) : [];
  return [Array.from({ length: width }, (_, index) => head[index] ?? ""), Array<string>(width).fill("---"), ...cells]
    .map((row) => `| ${row.join(" | ")} |`)
    .join("\n");
}
