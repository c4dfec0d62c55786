/**
 * Writes inline mdast as Markdown that GitHub, MkDocs and MDX all read alike. No library does: Python-Markdown knows
 * fewer backslash escapes than CommonMark, and MDX needs more.
 */
import type { Emphasis, PhrasingContent, Strong } from "mdast";
import { encodePath } from "../../../model/urls.js";
import { foldSpace } from "../prose/flow.js";

const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", "~": "&#126;" };
/** An underscore within a word starts no emphasis; `#` matters at the end of a heading, and `!` before a link. */
const SPECIAL = /[\\`*[\]{}|<>~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=[#\w])|[#!]$/gu;
const SPECIAL_AT_START = /^(?:[#+-]|\d+(?=[.)](?: |$))|[=:!]|[ie](?=mport |xport )|\s)/;
/** Emoji that are also likely names of a C++ scope, as in `std::thread::id`. */
const SCOPE_EMOJI =
  "a|b|m|o|v|x|anchor|atom|battery|bell|book|bookmark|bug|bus|calendar|camera|car|cd|chart|cloud|computer|date|door|" +
  "email|envelope|eye|factory|fire|gear|hash|house|id|key|keyboard|label|link|lock|mailbox|memo|mouse|package|" +
  "phone|printer|radio|ring|rocket|scroll|shell|sound|star|thread|ticket|train|warning|watch|wave|window";
/** Other qualified names and `12:30:00` are too common to clutter. */
const EMOJI_START = new RegExp(`(?<![:\\d]):(?=[a-z\\d_+-]{1,60}:)|:(?=(?:${SCOPE_EMOJI}):)`, "g");

/** Most text has nothing that any of the escapes looks for, and one search is quicker than all of theirs. */
const MAY_NEED_ESCAPE = /[\\`*[\]{}|<>~$]|[&:][^ ]|[#!]$|[Ww]{3}\.|_(?![A-Za-z\d])|_(?<![A-Za-z\d]_)/;

const ADDRESS_START = /:\/\/|[Ww]{3}\./;
const SAFE_START = /^[A-Za-df-hj-z]/;
const NEEDS_PADDING = /^`|`$|^ .* $/;
const PLAIN_DESTINATION = /^[\w#.,:/=@~*[\]-]*(?:\([\w.,=@~*[\]-]*\))?$/;

function escapeText(value: string): string {
  return value.replace(SPECIAL, (character) => ENTITIES[character] ?? `\\${character}`);
}

function escapeStart(escaped: string): string {
  if (!SPECIAL_AT_START.test(escaped)) return escaped;
  return escaped.replace(SPECIAL_AT_START, (start) => {
    if (/\d/.test(start)) return `${start}\\`;
    return "#+-!".includes(start) ? `\\${start}` : `&#${start.charCodeAt(0)};`;
  });
}

/** A link's destination. Brackets may stay as they are if they balance. */
function destination(url: string): string {
  if (PLAIN_DESTINATION.test(url)) return url;
  const isBalanced = !/[()]/.test(url.replace(/\([^()]*\)/g, ""));
  return url
    .replace(isBalanced ? /[\s\p{Cc}<>"'`|\\{}]/gu : /[\s\p{Cc}<>"'`|\\{}()]/gu, (character) => encodePath(character))
    .replace(/&(?=#?\w+;)/g, "&amp;");
}

/** A run of backticks that is longer than any in the code. */
function ticksAround(code: string, shortest: string): string {
  if (!code.includes("`")) return shortest;
  let ticks = shortest;
  for (const run of code.match(/`+/g) ?? []) if (run.length >= ticks.length) ticks = `${run}\``;
  return ticks;
}

export function codeSpan(value: string, isInCell: boolean): string {
  // The engines disagree on a pipe in a code span in a cell, but not on one in HTML.
  if (isInCell && value.includes("|"))
    return `<code${value.includes("{{") ? " v-pre" : ""}>${withoutAutolinks(escapeText(value))}</code>`;
  const ticks = ticksAround(value, "`");
  const padding = NEEDS_PADDING.test(value) ? " " : "";
  const span = ticks + padding + value + padding + ticks;
  return value.includes("{{") ? uninterpolated(span) : span;
}

/** VitePress evaluates what follows `{{` anywhere but in a fence, escaped or not. Others ignore the attribute. */
const uninterpolated = (markdown: string): string => `<span v-pre>${markdown}</span>`;

const isWord = (character: string | undefined): boolean => /[\p{L}\p{N}]/u.test(character ?? "");

/** Stars count only next to the right neighbours; elsewhere HTML says the same. */
function emphasised(
  node: Strong | Emphasis,
  inner: string,
  before: string,
  next: PhrasingContent | undefined,
  isNested: boolean,
): string {
  const opens = before !== "*" && (isWord(inner[0]) || before === " " || before === "");
  const closes =
    next?.type === "text"
      ? isWord(inner.at(-1)) || /^[ .,:;]/.test(next.value)
      : next === undefined || next.type === "break";
  const [stars, tag] = node.type === "strong" ? ["**", "strong"] : ["*", "em"];
  return opens && closes && !isNested && !/^\s|\s$/.test(inner) ? stars + inner + stars : `<${tag}>${inner}</${tag}>`;
}

/** What inline content stands in. */
interface Setting {
  isInCell: boolean;
  isInEmphasis: boolean;
  isInLink: boolean;
}

const IN_LINE: Setting = { isInCell: false, isInEmphasis: false, isInLink: false };
const IN_CELL: Setting = { isInCell: true, isInEmphasis: false, isInLink: false };

/** An address that is no link by now would be made one by GitHub, escapes and all. */
function withoutAutolinks(escaped: string): string {
  return ADDRESS_START.test(escaped) ? escaped.replaceAll("://", "&#58;//").replace(/(?<=www)\./gi, "\\.") : escaped;
}

/** Maths and emoji are looked for after escapes are undone, so only an element keeps them from being found. */
function withoutShortcodes(escaped: string): string {
  const dollar = escaped.indexOf("$");
  const hasPair = dollar >= 0 && escaped.includes("$", dollar + 1);
  const withoutMaths = hasPair ? escaped.replaceAll("$", () => "<span>$</span>") : escaped;
  return escaped.includes(":") ? withoutMaths.replace(EMOJI_START, "<span>:</span>") : withoutMaths;
}

function plain(value: string, isInLink: boolean): string {
  if (!MAY_NEED_ESCAPE.test(value)) return value;
  const escaped = withoutShortcodes(isInLink ? escapeText(value) : withoutAutolinks(escapeText(value)));
  return value.includes("{{") ? escaped.replace(/(?:\\\{){2,}/g, uninterpolated) : escaped;
}

function phrasing(nodes: readonly PhrasingContent[], setting: Setting): string {
  let result = "";
  let before = "";
  for (let index = 0; index < nodes.length; index++) {
    const piece = inline(nodes[index] as PhrasingContent, before, nodes[index + 1], setting);
    result += piece;
    before = piece || before;
  }
  return result;
}

function inline(node: PhrasingContent, before: string, next: PhrasingContent | undefined, setting: Setting): string {
  switch (node.type) {
    case "text":
      return plain(node.value, setting.isInLink);
    case "inlineCode":
      return codeSpan(node.value, setting.isInCell);
    case "link":
      return `[${phrasing(node.children, { isInCell: setting.isInCell, isInEmphasis: setting.isInEmphasis, isInLink: true })}](${destination(node.url)})`;
    case "image":
      return `![${escapeText(node.alt ?? "")}](${destination(node.url)})`;
    case "strong":
    case "emphasis":
      return emphasised(
        node,
        phrasing(node.children, { isInCell: setting.isInCell, isInEmphasis: true, isInLink: setting.isInLink }),
        before.slice(-1),
        next,
        setting.isInEmphasis,
      );
    case "inlineMath":
      return inlineFormula(node.value, before, next, setting.isInCell);
    case "anchor":
      return anchorMarkdown(node.name);
    case "break":
      return "<br />";
    case "html":
      return node.value;
    default:
      throw new Error(`no Markdown for ${node.type}`);
  }
}

/** Between bare dollars, Markdown's own marks still count and neighbours matter. GitHub has a form with backticks for that. */
function inlineFormula(tex: string, before: string, next: PhrasingContent | undefined, isInCell: boolean): string {
  const folded = foldSpace(tex)
    .replace(/\{(?=\{)/g, "{ ")
    .replaceAll("`", "\\grave{}");
  const line = isInCell ? folded.replaceAll("\\|", "\\Vert ").replaceAll("|", "\\vert ").trim() : folded;
  const standsFree = /(^|[ (])$/.test(before) && (!next || (next.type === "text" && /^[ .,:;)]/.test(next.value)));
  return standsFree && !/[*_<>[\]{}$&~]|\\(?![A-Za-z])/.test(line) ? `$${line}$` : `$\`${line}\`$`;
}

/** Between `$$` lines, TeX must not pass for Markdown, HTML or MDX. Where it could, GitHub reads a fence alike. */
export function formulaMarkdown(tex: string): string {
  const isPlain = !/[*_<[{$`&~]|\\(?![A-Za-z])|^\s*(?:[-+>#=|:]|\d+[.)]|$)/m.test(tex);
  return isPlain ? `$$\n${tex}\n$$` : fenceMarkdown(tex, "math");
}

/** Inline content that may start a line. */
export function inlineMarkdown(nodes: readonly PhrasingContent[]): string {
  if (nodes.length === 0) return "";
  const markdown = phrasing(nodes, IN_LINE);
  const first = nodes[0] as PhrasingContent;
  // Only text can pass for the start of a block. Searching the whole would first copy it into one piece.
  return first.type !== "text" || SAFE_START.test(first.value) ? markdown : escapeStart(markdown);
}

export function linkMarkdown(title: string, url: string): string {
  return `[${plain(title, true)}](${destination(url)})`;
}

export function cellMarkdown(nodes: readonly PhrasingContent[]): string {
  return phrasing(nodes, IN_CELL);
}

export function textMarkdown(value: string): string {
  return escapeStart(plain(foldSpace(value), false));
}

/** A fenced block, for a signature or a sample. */
export function fenceMarkdown(code: string, language: string): string {
  const fence = ticksAround(code, "```");
  return `${fence}${language}\n${code}\n${fence}`;
}

export function anchorMarkdown(anchor: string | undefined): string {
  if (anchor === undefined) return "";
  // Python-Markdown finds code spans and links even within a tag.
  const id = anchor.includes("`") ? anchor.replaceAll("`", "&#96;") : anchor;
  return `<a id="${id.includes("](") ? id.replaceAll("[", "&#91;").replaceAll("]", "&#93;") : id}"></a>`;
}
