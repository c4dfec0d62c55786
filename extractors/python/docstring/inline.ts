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
import { type Line, lineAt } from "./lines.js";
import type { Markup } from "./markup.js";
import { tag, words } from "./tags.js";

const REFERENCE_ROLES = new Set("class func meth attr mod obj exc data const any type deco".split(" "));
const PROSE_ROLES = new Set(["ref", "doc", "term", "abbr", "cite"]);
const STYLE_ROLES = new Map([
  ["emphasis", "i"],
  ["strong", "b"],
  ["math", "math"],
  ["sub", "sub"],
  ["sup", "sup"],
]);

// Every span is bounded or stops at its own delimiter, so unclosed ones cost linear time.
const SPANS = {
  literal: /``[^`](?:[^`]|`(?!`)){0,2000}``/,
  role: /:(?:\w{1,20}:)?[\w-]{1,30}:`[^`]+`/,
  quoted: /`[^`]+`(?:__?(?!\w))?/,
  strong: /\*(?<![\w*\\]\*)\*[^\s*](?:[^*]*[^\s*])?\*\*(?![\w*])/,
  emphasis: /\*(?<![\w*\\]\*)[^\s*,)](?:[^*`]*[^\s*`(])?\*(?![\w*])/,
  footnote: /\[[\w#*.-]+\]_(?!\w)/,
  math: /\$(?<![\w$\\]\$)(?:\$[^$`]+\$|`[^`$]+`|[^\s$`](?:[^$`]*[^\s$`])?)\$(?:(?=th\b)|(?![\w$({]))/,
  url: /http(?<!\whttp)s?:\/\/[^\s<>`"]*[^\s<>`".,;:!?)\]']/,
  escaped: /\\[*`]/,
};
/** Each span starts with a fixed character, which makes the search quick and tells the spans apart without groups. */
const MARKUP = anyOf(Object.values(SPANS), "g");
/** Emphasis is left to Markdown, since it may hold a link. */
const OWN_SPANS = [SPANS.literal, SPANS.role, SPANS.quoted, SPANS.footnote, SPANS.math, SPANS.url, SPANS.escaped];
const WITHIN_MARKDOWN = anyOf(OWN_SPANS);
const WITH_UNDERSCORES = anyOf([...OWN_SPANS, /_+/]);
/** The middle of a link, unless it is that of `a[i][j]` or `f[T](x)`, and an address in angle brackets, unless it is in `U{…}`. */
const LINK = /(?<![\w\])}])\[(?:[^[\]]|\[[^[\]]*\])+\][([]|\]\(https?:|(?<!\S)<https?:[^\s<>]*>(?!\})/;
const UNDERSCORE_OR_TILDES = /(?<![\w`])_[^\s_][^_]*_(?![\w`])|~~\w/;

function anyOf(patterns: readonly RegExp[], flags = ""): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), flags);
}

/** What Python adds to Markdown: the spans of reStructuredText, and `[text][a.b]` for a link to a name. */
export function dialectOf(markup: Markup): MarkdownDialect {
  return {
    span: {
      pattern: markup.mayBeMarkdown ? WITHIN_MARKDOWN : WITH_UNDERSCORES,
      read: ([span], at) => (span.startsWith("_") ? span : spanOf(span, at)),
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
  return isMarkdown ? parseMarkdownSpans(lines.slice(), dialectOf(markup)) : spansIn(all, lines);
}

function spansIn(all: string, lines: readonly Line[]): Node[] {
  let line = lines[0];
  if (!line) return [];
  let match = markupFrom(all, 0);
  if (!match) return words(all);

  const nodes: Node[] = [];
  let copied = 0;
  for (let next = 1, lineStart = 0; match; match = markupFrom(all, copied)) {
    const start = match.index;
    while (start > lineStart + line.text.length) {
      lineStart += line.text.length + 1;
      line = lines[next++] ?? line;
    }
    if (start > copied) nodes.push(text(all.slice(copied, start)));
    const span = spanOf(match[0], { line: line.line, column: line.column + start - lineStart });
    if (span !== "") nodes.push(typeof span === "string" ? text(span) : span);
    copied = start + match[0].length;
  }
  if (copied < all.length) nodes.push(text(all.slice(copied)));
  // An array that has grown keeps spare room, which for a whole tree adds up.
  return nodes.slice();
}

function markupFrom(written: string, start: number): RegExpExecArray | null {
  MARKUP.lastIndex = start;
  return MARKUP.exec(written);
}

function spanOf(span: string, at: Position): Element | string {
  const isDoubled = span[1] === span[0];
  switch (span[0]) {
    case "`":
      return isDoubled ? code(span.slice(2, -2), at) : quotedOf(span, at);
    case "$":
      return isDoubled
        ? tag("math", at, { display: "true" }, words(span.slice(2, -2).trim()))
        : tag("math", at, {}, words(onOneLine(span.replace(/^\$`?|`?\$$/g, ""))));
    case "[":
      return span.slice(0, -1);
    case ":": {
      const open = span.indexOf("`");
      const role = span.slice(span.lastIndexOf(":", open - 2) + 1, open - 1);
      return roleOf(role, onOneLine(span.slice(open + 1, -1)), at);
    }
    case "*": {
      const content = isDoubled ? span.slice(2, -2) : span.slice(1, -1);
      return tag(isDoubled ? "b" : "i", at, {}, spansIn(content, [lineAt(at, content)]));
    }
    case "\\":
      return span.slice(1);
    default:
      return tag("see", at, { href: span }, []);
  }
}

function onOneLine(written: string): string {
  return written.includes("\n") ? written.replaceAll("\n", " ") : written;
}

function code(written: string, at: Position): Element {
  return tag("c", at, {}, words(onOneLine(written)));
}

/** Text in single back quotes: a link, a name or code. */
function quotedOf(span: string, at: Position): Element | string {
  if (span.endsWith("_")) {
    const { title, target } = titled(span.slice(1, span.lastIndexOf("`")));
    if (title === undefined) return target;
    return target.endsWith("_") ? title : tag("see", at, { href: target.replace(/\s/g, "") }, words(title));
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

/** A name that becomes a link if it means something, and otherwise stays as code without a warning. */
export function mention(cref: string, at: Position, shown = cref): Element {
  return tag("see", at, { cref, optional: "true" }, [tag("c", at, {}, words(shown))]);
}

/** Splits `title <target>`. */
function titled(subject: string): { title: string | undefined; target: string } {
  const open = subject.endsWith(">") ? subject.lastIndexOf("<") : -1;
  if (open < 0) return { title: undefined, target: subject };
  return { title: subject.slice(0, open).trim(), target: subject.slice(open + 1, -1) };
}

function roleOf(role: string, subject: string, at: Position): Element | string {
  const { title, target } = titled(subject);
  if (REFERENCE_ROLES.has(role)) {
    const cref = target.replace(/^[~!]/, "").replace(/\(.*/, "");
    const shown = title || target.replace(/^~(.*\.)?|^[!.]/, "");
    if (target.startsWith("!") || !isDottedName(cref.replace(/^\./, ""))) return code(shown, at);
    return tag("see", at, { cref }, title ? words(title) : [code(shown, at)]);
  }
  if (PROSE_ROLES.has(role)) return title || target;
  if (role === "pep" && /^\d+$/.test(target)) {
    const href = `https://peps.python.org/pep-${target.padStart(4, "0")}/`;
    return tag("see", at, { href }, words(title || `PEP ${target}`));
  }
  if (role === "rfc") return `RFC ${subject}`;
  return tag(STYLE_ROLES.get(role) ?? "c", at, {}, words(subject));
}
