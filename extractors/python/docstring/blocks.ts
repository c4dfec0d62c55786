/** reStructuredText's paragraphs, code, lists, tables and directives, between which Markdown's blocks may stand. */
import type { Element, Node } from "../../../src/plugin.js";
import { fileTag, formulas, splitOptions } from "./directives.js";
import { epytextBlocks } from "./epytext/blocks.js";
import { inline } from "./inline.js";
import {
  BULLET,
  type Kind,
  type Line,
  afterBlanks,
  bodyOf,
  endOfIndented,
  findFrom,
  lineAt,
  verbatim,
} from "./lines.js";
import { endOfMarkdown, markdownBlocks } from "./markdown.js";
import type { Markup } from "./markup.js";
import { tag, words } from "./tags.js";

/** Deeper text is shown as it was laid out. */
const DEEPEST = 20;
const DIRECTIVE = /^\.\.\s+(?:\w+:)?([\w-]+) ?::(.*)/s;
const CODE_DIRECTIVES = new Set(["code", "code-block", "sourcecode", "doctest", "testcode", "plot", "ipython"]);
const STRUCTURE = new Set<Kind>(["bullet", "explicit", "fence", "admonition"]);
const TITLES = new Map([
  ["versionadded", "Added in version"],
  ["versionchanged", "Changed in version"],
  ["versionremoved", "Removed in version"],
  ["seealso", "See also"],
]);

/** The content of a tag. A lone paragraph needs no element around it. */
export function prose(lines: readonly Line[], markup: Markup, depth = 0): Node[] {
  const all = blocks(lines, markup, depth);
  return all.length === 1 && all[0]?.name === "para" ? all[0].children : all;
}

export function blocks(lines: readonly Line[], markup: Markup, depth = 0): Element[] {
  if (markup.isEpytext) return epytextBlocks(lines);
  const result: Element[] = [];
  for (let at = 0, count = lines.length; at < count;) {
    const line = lines[at] as Line;
    if (line.kind === "blank") at++;
    else if (depth > DEEPEST) return [codeOf(lines, lines[0] ?? line, "text")];
    else at = readBlock(lines, at, markup, depth + 1, result);
  }
  return result;
}

function codeOf(lines: readonly Line[], at: Line, lang: string | undefined): Element {
  return tag("code", at, lang === undefined ? {} : { lang }, words(verbatim(lines)));
}

/** Like the other readers here, it adds what starts at a line to `into`, and gives the index of the line after that. */
function readBlock(lines: readonly Line[], at: number, markup: Markup, depth: number, into: Element[]): number {
  const line = lines[at] as Line;
  const below = at + 1 < lines.length ? (lines[at + 1] as Line).kind : "blank";
  if (line.kind === "text" && (below === "text" || below === "blank")) return readParagraph(lines, at, markup, into);
  if (line.kind === "prompt") return readDoctest(lines, at, into);
  if (line.kind === "bullet") return readList(lines, at, markup, depth, into);
  if (line.kind === "explicit") {
    const end = endOfIndented(lines, at);
    for (const block of explicitMarkup(line, lines.slice(at + 1, end), markup, depth)) into.push(block);
    return end;
  }
  const markdownEnd = endOfMarkdown(lines, at, markup);
  if (markdownEnd !== undefined) {
    for (const block of markdownBlocks(lines.slice(at, markdownEnd), markup)) into.push(block);
    return markdownEnd;
  }
  if (startsTable(line.text, lines[at + 1]?.text ?? "")) {
    const end = findFrom(lines, at, ({ kind }) => kind === "blank");
    // Its cells may span, so it keeps its layout.
    into.push(codeOf(lines.slice(at, end), line, "text"));
    return end;
  }
  if (line.kind === "underline") return at + 1;
  if (below !== "underline") return readParagraph(lines, at, markup, into);
  into.push(tag("heading", line, {}, inline([line], markup)));
  return at + 2;
}

function startsTable(first: string, second: string): boolean {
  return /^=+ +=[= ]*$/.test(first) || /^\+[-=]{2}[-=+]*$/.test(first) || /^[-=]{2,} +[-=][-= ]*$/.test(second);
}

function readDoctest(lines: readonly Line[], at: number, into: Element[]): number {
  const end = findFrom(lines, at, ({ kind }, index) => kind === "blank" && lines[index + 1]?.kind !== "prompt");
  into.push(codeOf(lines.slice(at, end), lines[at] as Line, "pycon"));
  return end;
}

function readParagraph(lines: readonly Line[], at: number, markup: Markup, into: Element[]): number {
  const first = lines[at] as Line;
  let end = at + 1;
  while (end < lines.length && !endsParagraph(lines, end, first, markup)) end++;
  const own = lines.slice(at, end);
  const last = lines[end - 1] as Line;
  const introduces = last.text.endsWith(":");
  const isLiteral = introduces && last.text.endsWith("::");
  if (isLiteral) own[own.length - 1] = lineAt(last, last.text.replace(/(^|\s)::$/, "").replace(/::$/, ":"));
  if (own.length > 1 || own[0]?.kind !== "blank") into.push(tag("para", first, {}, inline(own, markup)));

  const next = introduces ? lines[afterBlanks(lines, end)] : undefined;
  if (!next || next.indent <= last.indent) return end;
  // Text that is indented after a blank line and a colon is laid out by hand, even where the second colon is missing.
  if (!isLiteral && (STRUCTURE.has(next.kind) || /^(```|[|+=])/.test(next.text))) return end;
  const after = endOfIndented(lines, end - 1);
  into.push(codeOf(lines.slice(end, after), next, next.kind === "prompt" ? "pycon" : isLiteral ? undefined : "text"));
  return after;
}

function endsParagraph(lines: readonly Line[], at: number, first: Line, markup: Markup): boolean {
  const { kind, text, indent } = lines[at] as Line;
  if (kind === "blank") return true;
  const before = lines[at - 1] as Line;
  if (indent > before.indent && before.text.endsWith("::")) return true;
  if (kind === "bullet") return before.text.endsWith(":") || indent > first.indent || lines[at + 1]?.kind === "bullet";
  if (kind === "text") return false;
  if (kind === "fence" || kind === "admonition" || /^(>>>|```|\.\. \S)/.test(text)) return true;
  // Within a sentence, a line may well start with `>` or `#`.
  return /[.:]$/.test(before.text) && indent === first.indent && endOfMarkdown(lines, at, markup) !== undefined;
}

function readList(lines: readonly Line[], at: number, markup: Markup, depth: number, into: Element[]): number {
  const first = lines[at] as Line;
  const number = BULLET.exec(first.text)?.[1];
  const endsItem = ({ kind, text, indent }: Line, index: number): boolean => {
    if (kind === "blank" || kind === "fenced" || indent > first.indent) return false;
    if (indent < first.indent || lines[index - 1]?.kind === "blank") return true;
    return STRUCTURE.has(kind) || kind === "prompt" || text.startsWith("```");
  };
  const items: Element[] = [];
  for (let line; (line = lines[at]) && line.indent === first.indent;) {
    const bullet = BULLET.exec(line.text);
    if (!bullet || !bullet[1] !== !number) break;
    const end = findFrom(lines, at + 1, endsItem);
    const body = bodyOf(line, line.text.slice(bullet[0].length), lines.slice(at + 1, end));
    items.push(tag("item", line, {}, prose(body, markup, depth)));
    at = end;
  }
  const type = number ? "number" : "bullet";
  const start = number?.match(/\d+/)?.[0] ?? "1";
  into.push(tag("list", first, start === "1" ? { type } : { type, start }, items));
  return at;
}

/** What starts with two dots: a directive, a footnote, a link target or a comment. */
function explicitMarkup(line: Line, below: readonly Line[], markup: Markup, depth: number): Element[] {
  const directive = DIRECTIVE.exec(line.text);
  if (!directive) {
    const text = line.text.slice(3).replace(/^_(?=.*:)/, "");
    const written = bodyOf(line, text, below).filter(({ kind }) => kind !== "blank");
    return [tag("para", line, {}, inline(written, markup))];
  }
  const [, written = "", rest = ""] = directive;
  const name = written.toLowerCase();
  const argument = rest.trim();
  const { options, content } = splitOptions(below);
  const named = fileTag(name, argument, options, line);
  if (named) return [named, ...blocks(content, markup, depth)];
  if (CODE_DIRECTIVES.has(name)) {
    const isLanguage = /^[\w+#-]*$/.test(argument);
    const caption = options.get("caption");
    return [
      ...(caption ? [tag("para", line, {}, inline([lineAt(line, caption)], markup))] : []),
      codeOf(isLanguage ? content : bodyOf(line, rest, content), line, (isLanguage && argument) || undefined),
    ];
  }
  if (name === "math") return formulas(bodyOf(line, rest, content), line);
  if (name === "rubric") return [tag("heading", line, {}, words(argument)), ...blocks(content, markup, depth)];
  if (name === "deprecated") {
    const since = rest.replace(/^\s*(v?\d\S*)/, "Since version $1.");
    return [tag("note", line, { title: "Deprecated" }, prose(bodyOf(line, since, below), markup, depth))];
  }
  if (name === "admonition") return [tag("note", line, { title: argument }, prose(content, markup, depth))];
  const title = TITLES.get(name) ?? name.charAt(0).toUpperCase() + name.slice(1);
  return [tag("note", line, { title }, prose(bodyOf(line, rest, below), markup, depth))];
}
