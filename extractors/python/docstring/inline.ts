/** Markup within a paragraph: reStructuredText's, which also holds within Markdown. */
import {
  type Element,
  type MarkdownDialect,
  type Node,
  type Position,
  parseMarkdownSpans,
  text,
  textOf,
} from "../../../src/plugin.js";
import { isDottedName, startsWithCapital } from "../names.js";
import type { Substitution } from "./definitions.js";
import { splitOptions } from "./directives.js";
import { type Line, lineAt } from "./lines.js";
import type { Markup } from "./markup.js";
import { mention, roleOf, titled } from "./roles.js";
import { tag, words } from "./tags.js";

// Every span is bounded or stops at its own delimiter, so unclosed ones cost linear time.
const SPANS = {
  literal: /``[^`](?:[^`]|`(?!`)){0,2000}``/,
  role: /:(?:[\w+]{1,30}:){0,2}[\w-]{1,30}:`[^`]+`/,
  quoted: /`[^`]+`(?:__?(?!\w)|:[a-z-]{1,30}:(?![\w`]))?/,
  target: /_(?<!\S_)`[^`]+`/,
  strong: /\*(?<![\w*\\]\*)\*[^\s*](?:[^*]*[^\s*])?\*\*(?![\w*])/,
  emphasis: /\*(?<![\w*\\]\*)[^\s*,)](?:[^*`]*[^\s*`(])?\*(?![\w*])/,
  footnote: /\[[\u00c0-\u024f\w#*.+:-]+\]_(?!\w)/,
  math: /\$(?<![\w$\\]\$)(?:\$[^$`]+\$|`[^`$]+`|[^\s$`](?:[^$`]*[^\s$`])?)\$(?:(?=th\b)|(?![\w$({]))/,
  url: /http(?<!\whttp)s?:\/\/[^\s<>`"]*[^\s<>`".,;:!?)\]']/,
  // Before a letter or a space, a backslash is an escape only beside markup: elsewhere it is part of a path or of TeX.
  escaped: /\\[*`_|:]|\\(?<=[`*|_]\\)(?:\s|(?=[a-z]{1,3}\b))|\\\s(?=[:`*|[])/,
};
/** Each span starts with a fixed character, which makes the search quick and tells the spans apart without groups. */
const MARKUP = anyOf(Object.values(SPANS), "g");
/** `|name|` and `name_` are markup only in a docstring that defines names. */
const NAMES = [
  /\|[^\s|](?:[^|]{0,100}[^\s|])?\|(?:__?)?/,
  /(?<![\w.-])[A-Za-z\d](?:[\w.-]{0,100}?[A-Za-z\d])?__?(?!\w)/,
];
const WITH_NAMES = anyOf([...Object.values(SPANS), ...NAMES], "g");
/** Emphasis is left to Markdown, since it may hold a link. */
const OWN_SPANS = [
  SPANS.literal,
  SPANS.role,
  SPANS.quoted,
  SPANS.target,
  SPANS.footnote,
  SPANS.math,
  SPANS.url,
  SPANS.escaped,
];
const WITHIN_MARKDOWN = anyOf(OWN_SPANS);
const WITH_UNDERSCORES = anyOf([...OWN_SPANS, /_+/]);
const WITH_NAMES_AND_UNDERSCORES = anyOf([...OWN_SPANS, ...NAMES, /_+/]);
/** The middle of a link, unless it is that of `a[i][j]` or `f[T](x)`, and an address in angle brackets, unless it is in `U{…}`. */
const LINK = /\[(?<![\w\])}]\[)(?:[^[\]]|\[[^[\]]*\])+\][([]|\]\(https?:|<(?<!\S<)https?:[^\s<>]*>(?!\})/;
const UNDERSCORE_OR_TILDES = /_(?<![\w`]_)[^\s_][^_]*_(?![\w`])|~~\w/;

function anyOf(patterns: readonly RegExp[], flags = ""): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), flags);
}

/** What Python adds to Markdown: the spans of reStructuredText, and `[text][a.b]` for a link to a name. */
export function dialectOf(markup: Markup): MarkdownDialect {
  return {
    span: {
      pattern: markup.mayBeMarkdown
        ? WITHIN_MARKDOWN
        : markup.definitions.hasNames
          ? WITH_NAMES_AND_UNDERSCORES
          : WITH_UNDERSCORES,
      read: ([span], at) => (/^_+$/.test(span) ? span : spanOf(span, at, markup, false)),
    },
    reference: referenceTo,
    ...(markup.definesLinks && { context: markup.text }),
  };
}

/** A paragraph is Markdown only if it has a mark that reStructuredText lacks. What both have means the same in each. */
export function inline(lines: readonly Line[], markup: Markup): Node[] {
  const all = lines.length === 1 ? (lines[0] as Line).text : lines.map(({ text }) => text).join("\n");
  const hasLink = LINK.test(all) || (all.includes("[") && markup.definesLinks);
  const isMarkdown = hasLink || (UNDERSCORE_OR_TILDES.test(all) && markup.mayBeMarkdown);
  return isMarkdown ? parseMarkdownSpans(lines.slice(), dialectOf(markup)) : spansIn(all, lines, markup, false);
}

/** Within a substitution, no other is replaced, so that none can hold itself. */
function spansIn(all: string, lines: readonly Line[], markup: Markup, isSubstitute: boolean): Node[] {
  let line = lines[0];
  if (!line) return [];
  const pattern = /\||_(?!\w)/.test(all) && markup.definitions.hasNames ? WITH_NAMES : MARKUP;
  let match = markupFrom(pattern, all, 0);
  if (!match) return words(all);

  const nodes: Node[] = [];
  let copied = 0;
  for (let next = 1, lineStart = 0; match; match = markupFrom(pattern, all, copied)) {
    const start = match.index;
    while (start > lineStart + line.text.length) {
      lineStart += line.text.length + 1;
      line = lines[next++] ?? line;
    }
    if (start > copied) nodes.push(text(all.slice(copied, start)));
    const span = spanOf(match[0], { line: line.line, column: line.column + start - lineStart }, markup, isSubstitute);
    if (Array.isArray(span)) span.forEach((node) => nodes.push(node));
    else if (span !== "") nodes.push(typeof span === "string" ? text(span) : span);
    copied = start + match[0].length;
  }
  if (copied < all.length) nodes.push(text(all.slice(copied)));
  // An array that has grown keeps spare room, which for a whole tree adds up.
  return nodes.slice();
}

function markupFrom(pattern: RegExp, written: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(written);
}

function spanOf(span: string, at: Position, markup: Markup, isSubstitute: boolean): Element | Node[] | string {
  const isDoubled = span[1] === span[0];
  switch (span[0]) {
    case "`":
      return isDoubled ? code(span.slice(2, -2), at) : quotedOf(span, at, markup);
    case "$":
      return isDoubled
        ? tag("math", at, { display: "true" }, words(span.slice(2, -2).trim()))
        : tag("math", at, {}, words(onOneLine(span.replace(/^\$`?|`?\$$/g, ""))));
    case "[":
      return `[${markup.definitions.labelFor(span.slice(1, -2), at)}]`;
    case "_":
      return span.slice(2, -1);
    case "|": {
      const name = span.slice(1, span.lastIndexOf("|"));
      const substitution = isSubstitute ? undefined : markup.definitions.substitution(name);
      if (!substitution) return [...words("|"), ...spansIn(span.slice(1), [lineAt(at, span)], markup, true)];
      const content = substituted(name, substitution, at, markup);
      const href = span.endsWith("_") ? addressFor(name, span, at, markup) : undefined;
      return href ? tag("see", at, { href }, content.map(withoutLink)) : content;
    }
    case ":": {
      const open = span.indexOf("`");
      const role = span.slice(1, open - 1).replace(/^external[\w+]*:/, "");
      return roleOf(role, onOneLine(span.slice(open + 1, -1)), at);
    }
    case "*": {
      const content = isDoubled ? span.slice(2, -2) : span.slice(1, -1);
      return tag(isDoubled ? "b" : "i", at, {}, spansIn(content, [lineAt(at, content)], markup, isSubstitute));
    }
    case "\\":
      return span.slice(1).trim();
    default: {
      if (/^https?:/.test(span)) return tag("see", at, { href: span }, []);
      const name = span.replace(/_+$/, "");
      const href = addressFor(name, span, at, markup);
      return href ? tag("see", at, { href }, words(name)) : span;
    }
  }
}

function addressFor(name: string, reference: string, at: Position, { definitions }: Markup): string | undefined {
  return reference.endsWith("__") ? definitions.anonymousAddress(at) : definitions.address(name);
}

function substituted(name: string, { directive, argument, below }: Substitution, at: Position, markup: Markup): Node[] {
  const { options, content } = splitOptions(below);
  const written = [argument, ...content.map((line) => line.text)].join(" ").trim();
  if (directive === "image") return [tag("image", at, { src: written, alt: options.get("alt") ?? name }, [])];
  if (directive !== "unicode") return spansIn(written, [lineAt(at, written)], markup, true);
  const codes = written.split(" .. ")[0]?.split(/\s+/) ?? [];
  return words(codes.map(characterOf).join(""));
}

function characterOf(written: string): string {
  const digits = /^(?:0x|\\?[xu]|U\+|&#x)([\da-f]+);?$/i.exec(written)?.[1];
  const point = digits ? parseInt(digits, 16) : Number(written);
  return Number.isInteger(point) && point >= 0x20 && point <= 0x10ffff ? String.fromCodePoint(point) : written;
}

function onOneLine(written: string): string {
  return written.includes("\n") ? written.replaceAll("\n", " ") : written;
}

function code(written: string, at: Position): Element {
  return tag("c", at, {}, words(onOneLine(written)));
}

/** Text in single back quotes: a link, a name or code. */
function quotedOf(span: string, at: Position, markup: Markup): Element | string {
  const close = span.lastIndexOf("`");
  if (span.endsWith(":")) return roleOf(span.slice(close + 2, -1), onOneLine(span.slice(1, close)), at);
  if (span.endsWith("_")) {
    const { title, target } = titled(onOneLine(span.slice(1, close)));
    const address = target.endsWith("_") ? target : target.replace(/\s/g, "");
    const href = title === undefined ? addressFor(target, span, at, markup) : markup.definitions.follow(address);
    return href ? tag("see", at, { href }, words(title ?? target)) : title || target;
  }
  const quoted = span.slice(1, -1);
  // A lower-case word is nearly always a parameter, whatever else has its name.
  const mayBeName = /[.)~]|[a-z]_[a-z]/.test(quoted) || (startsWithCapital(quoted) && quoted !== quoted.toUpperCase());
  const name = mayBeName ? quoted.replace(/^~|\(\)$/g, "") : undefined;
  return name && isDottedName(name) ? mention(name, at, quoted.replace(/^~(.*\.)?/, "")) : code(quoted, at);
}

/** `[0][n]` is as likely an index, so a name needs a dot, or a label in code font. */
function referenceTo(name: string, label: Node[], at: Position): Element | undefined {
  const caption = label.map((node) => textOf(node)).join("");
  const cref = name.replaceAll("`", "") || caption;
  const isCode = label.length === 1 && label[0]?.type === "element";
  if (!isDottedName(cref) || !(isCode || cref.includes("."))) return undefined;
  return tag("see", at, { cref, optional: "true" }, label.map(withoutLink));
}

/** A name in back quotes is no link of its own within a link's label. */
function withoutLink(node: Node): Node {
  return node.type === "element" && node.name === "see" ? (node.children[0] ?? text(node.attributes.href ?? "")) : node;
}
