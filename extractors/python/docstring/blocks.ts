/** Paragraphs, code, lists, tables and directives. */
import type { Element, Node } from "../../../src/plugin.js";
import { inline } from "./inline.js";
import { BULLET, type Line, afterBlanks, bodyOf, endOfIndented, findFrom, lineAt, verbatim } from "./lines.js";
import { tableAt } from "./tables.js";
import { tag, words } from "./tags.js";

/** Deeper text is shown as it was laid out. */
const DEEPEST = 20;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~~~(?=\w*$))/;
const DIRECTIVE = /^\.\.\s+(?:\w+:)?([\w-]+) ?::(.*)/s;
const CODE_DIRECTIVES = new Set(["code", "code-block", "sourcecode", "doctest", "testcode", "plot", "ipython"]);
const TITLES = new Map([
  ["versionadded", "Added in version"],
  ["versionchanged", "Changed in version"],
  ["versionremoved", "Removed in version"],
  ["seealso", "See also"],
]);

/** The content of a tag. A lone paragraph needs no element around it. */
export function prose(lines: readonly Line[], depth = 0): Node[] {
  const all = blocks(lines, depth);
  return all.length === 1 && all[0]?.name === "para" ? all[0].children : all;
}

export function blocks(lines: readonly Line[], depth = 0): Element[] {
  const result: Element[] = [];
  for (let at = 0, count = lines.length; at < count;) {
    const line = lines[at] as Line;
    if (line.kind === "blank") at++;
    else if (depth > DEEPEST) return [codeOf(lines, lines[0] ?? line, "text")];
    else at = readBlock(lines, at, depth + 1, result);
  }
  return result;
}

/** The index after the Markdown fence that opens at a line, if one does. */
export function afterFence(lines: readonly Line[], at: number): number | undefined {
  const { kind, text } = lines[at] as Line;
  const fence = kind === "other" ? FENCE.exec(text)?.[0] : undefined;
  if (fence === undefined || (text === "~~~" && lines[at - 1]?.text)) return undefined;
  return findFrom(lines, at + 1, (line) => line.text.startsWith(fence)) + 1;
}

function codeOf(lines: readonly Line[], at: Line, lang: string | undefined): Element {
  return tag("code", at, lang === undefined ? {} : { lang }, words(verbatim(lines)));
}

/** Like the other readers here, it adds what starts at a line to `into`, and gives the index of the line after that. */
function readBlock(lines: readonly Line[], at: number, depth: number, into: Element[]): number {
  const line = lines[at] as Line;
  const below = at + 1 < lines.length ? (lines[at + 1] as Line).kind : "blank";
  if (line.kind === "text" && (below === "text" || below === "blank")) return readParagraph(lines, at, into);
  if (line.kind === "prompt") return readDoctest(lines, at, into);
  if (line.kind === "bullet") return readList(lines, at, depth, into);
  if (line.kind === "explicit") {
    const end = endOfIndented(lines, at);
    for (const block of explicitMarkup(line, lines.slice(at + 1, end), depth)) into.push(block);
    return end;
  }
  const fenceEnd = afterFence(lines, at);
  if (fenceEnd !== undefined) {
    into.push(codeOf(lines.slice(at + 1, fenceEnd - 1), line, /[\w+#-]+/.exec(line.text)?.[0]));
    return fenceEnd;
  }
  const table = tableAt(lines, at, line);
  if (table) {
    into.push(table.element);
    return table.end;
  }
  if (line.kind === "underline") return at + 1;
  const heading = below === "underline" ? line.text : /^#{2,6} (.*)/.exec(line.text)?.[1];
  if (!heading) return readParagraph(lines, at, into);
  into.push(tag("heading", line, {}, inline([lineAt(line, heading)])));
  return at + (below === "underline" ? 2 : 1);
}

function readDoctest(lines: readonly Line[], at: number, into: Element[]): number {
  const end = findFrom(lines, at, ({ kind }, index) => kind === "blank" && lines[index + 1]?.kind !== "prompt");
  into.push(codeOf(lines.slice(at, end), lines[at] as Line, "pycon"));
  return end;
}

function readParagraph(lines: readonly Line[], at: number, into: Element[]): number {
  const first = lines[at] as Line;
  let end = at + 1;
  while (end < lines.length && !endsParagraph(lines, end, first)) end++;
  const own = lines.slice(at, end);
  const last = lines[end - 1] as Line;
  const introduces = last.text.endsWith(":");
  const isLiteral = introduces && last.text.endsWith("::");
  if (isLiteral) own[own.length - 1] = lineAt(last, last.text.replace(/(^|\s)::$/, "").replace(/::$/, ":"));
  if (own.length > 1 || own[0]?.kind !== "blank") into.push(tag("para", first, {}, inline(own)));

  const next = introduces ? lines[afterBlanks(lines, end)] : undefined;
  if (!next || next.indent <= last.indent) return end;
  // Text that is indented after a blank line and a colon is laid out by hand, even where the second colon is missing.
  if (!isLiteral && (next.kind === "bullet" || /^(\.\. |```|[|+=])/.test(next.text))) return end;
  const after = endOfIndented(lines, end - 1);
  into.push(codeOf(lines.slice(end, after), next, next.kind === "prompt" ? "pycon" : isLiteral ? undefined : "text"));
  return after;
}

function endsParagraph(lines: readonly Line[], at: number, first: Line): boolean {
  const { kind, text, indent } = lines[at] as Line;
  if (kind === "blank") return true;
  const before = lines[at - 1] as Line;
  if (indent > before.indent && before.text.endsWith("::")) return true;
  if (kind === "bullet") return before.text.endsWith(":") || indent > first.indent || lines[at + 1]?.kind === "bullet";
  return kind !== "text" && /^(>>>|```|\.\. \S)/.test(text);
}

function readList(lines: readonly Line[], at: number, depth: number, into: Element[]): number {
  const first = lines[at] as Line;
  const number = BULLET.exec(first.text)?.[1];
  const endsItem = ({ kind, text, indent }: Line, index: number): boolean => {
    if (kind === "blank" || indent > first.indent) return false;
    if (indent < first.indent || lines[index - 1]?.kind === "blank") return true;
    return kind === "bullet" || kind === "prompt" || kind === "explicit" || text.startsWith("```");
  };
  const items: Element[] = [];
  for (let line; (line = lines[at]) && line.indent === first.indent;) {
    const bullet = BULLET.exec(line.text);
    if (!bullet || !bullet[1] !== !number) break;
    const end = findFrom(lines, at + 1, endsItem);
    const body = bodyOf(line, line.text.slice(bullet[0].length), lines.slice(at + 1, end));
    items.push(tag("item", line, {}, prose(body, depth)));
    at = end;
  }
  const type = number ? "number" : "bullet";
  const start = number?.match(/\d+/)?.[0] ?? "1";
  into.push(tag("list", first, start === "1" ? { type } : { type, start }, items));
  return at;
}

/** What starts with two dots: a directive, a footnote, a link target or a comment. */
function explicitMarkup(line: Line, below: readonly Line[], depth: number): Element[] {
  const directive = DIRECTIVE.exec(line.text);
  if (!directive) {
    const text = line.text.slice(3).replace(/^_(?=.*:)/, "");
    return [tag("para", line, {}, inline(bodyOf(line, text, below).filter(({ kind }) => kind !== "blank")))];
  }
  const [, written = "", rest = ""] = directive;
  const name = written.toLowerCase();
  const argument = rest.trim();
  const content = below.slice(findFrom(below, 0, ({ text }) => !/^:[\w-]+:(\s|$)/.test(text)));
  if (CODE_DIRECTIVES.has(name)) {
    const isLanguage = /^[\w+#-]*$/.test(argument);
    const options = below.slice(0, below.length - content.length);
    const caption = options.find(({ text }) => text.startsWith(":caption:"));
    return [
      ...(caption ? [tag("para", caption, {}, inline([lineAt(caption, caption.text.slice(9).trim())]))] : []),
      codeOf(isLanguage ? content : bodyOf(line, rest, content), line, (isLanguage && argument) || undefined),
    ];
  }
  if (name === "math") return [codeOf(bodyOf(line, rest, content), line, "math")];
  if (name === "rubric") return [tag("heading", line, {}, words(argument)), ...blocks(content, depth)];
  if (name === "deprecated") {
    const since = rest.replace(/^\s*(v?\d\S*)/, "Since version $1.");
    return [tag("note", line, { title: "Deprecated" }, prose(bodyOf(line, since, below), depth))];
  }
  if (name === "admonition") return [tag("note", line, { title: argument }, prose(content, depth))];
  const title = TITLES.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1);
  return [tag("note", line, { title }, prose(bodyOf(line, rest, below), depth))];
}
