/** Tells the HTML and XML tags of a Doxygen comment from text such as `vector<T>`. */
import type { CommentLine } from "../../../src/plugin.js";
import { escape, positionAttribute } from "./markup.js";

export const TAG =
  /<(\/?)([A-Za-z][\w-]{0,50})((?:\s{1,50}[\w:-]{1,50}\s?=\s?(?:"[^"]{0,2000}"|'[^']{0,2000}'|[\w%]{1,50})){0,20})\s{0,50}(\/?)>/y;

/** Tags that are markup even with no closing tag. */
const MAY_STAY_OPEN = /^(br|hr|p|li|tr|td|th|dt|dd|img|summary|remarks|returns)$/;

/** Doxygen's HTML, which may be written in capitals. */
const HTML = new Set(
  (
    "a b blockquote caption center cite code del details dfn div dl em h1 h2 h3 h4 h5 h6 i ins kbd ol pre s small span " +
    "strike strong sub sup table tbody tfoot thead tt u ul var"
  ).split(" "),
);

/** The open tags that each tag ends, from the innermost outwards. */
const ENDS: Partial<Record<string, string[]>> = {
  td: ["td", "th"],
  th: ["td", "th"],
  tr: ["td", "th", "tr"],
  li: ["li"],
  dt: ["dt", "dd"],
  dd: ["dt", "dd"],
};
const LAYOUT_TAG = /<(\/?)(table|thead|tbody|tfoot|ul|ol|dl|t[dhr]|li|d[td])(?: [^<>]*)?(?<!\/)>/g;

/** Writes the end tags of cells, rows and items, which HTML lets authors leave out. */
export function withImpliedEnds(lines: CommentLine[]): CommentLine[] {
  const open: string[] = [];
  const complete = (tag: string, closing: string, name: string): string => {
    let ends = "";
    const endsInnermost = (innermost = ""): boolean =>
      closing ? innermost !== name && innermost in ENDS : ENDS[name]?.includes(innermost) === true;
    if (closing && !open.slice(-4).includes(name)) return tag;
    while (endsInnermost(open.at(-1))) ends += `</${open.pop()}>`;
    if (!closing) open.push(name);
    else if (open.at(-1) === name) open.pop();
    return ends + tag;
  };
  for (const line of lines) line.text = line.text.replace(LAYOUT_TAG, complete);
  return lines;
}

/** The names that have a closing tag somewhere in a comment, as written and in lower case. */
export function closedTagsIn(lines: readonly CommentLine[]): Set<string> {
  const closed = new Set<string>();
  for (const { text } of lines) {
    if (!text.includes("</")) continue;
    for (const [, name = ""] of text.matchAll(/<\/([\w-]+)>/g)) closed.add(name).add(name.toLowerCase());
  }
  return closed;
}

export function translateTag(
  [, closing, tag = "", attributes = "", empty = ""]: RegExpExecArray,
  at: CommentLine,
  { closed }: { closed: ReadonlySet<string> },
): string {
  const name = tag.toLowerCase();
  const isHtml = HTML.has(name) && closed.has(name);
  const isMarkup = isHtml || closed.has(tag) || empty || attributes || MAY_STAY_OPEN.test(tag.length > 1 ? name : tag);
  if (!isMarkup) return escape(at.text);
  // In the tree, `var` is a declaration.
  const spelling = name === "var" ? "i" : isHtml || MAY_STAY_OPEN.test(name) ? name : tag;
  if (closing) return `</${spelling}>`;
  return `<${spelling}${attributes}${positionAttribute(at)}${/^(br|hr|img)$/.test(name) ? "/" : empty}>`;
}
