/** Tells the HTML and XML tags of a Doxygen comment from text such as `vector<T>`. */
import type { CommentLine } from "../../../src/plugin.js";
import { escape, positionAttribute } from "./markup.js";

export const TAG =
  /<(\/?)([A-Za-z][\w-]{0,50})((?:\s{1,50}[\w:-]{1,50}\s?=\s?(?:"[^"]{0,2000}"|'[^']{0,2000}'|[\w%]{1,50})){0,20})\s{0,50}(\/?)>/y;

/** Tags that are markup even with no closing tag. */
const MAY_STAY_OPEN = /^(br|hr|p|li|tr|td|th|dt|dd|img|summary|remarks|returns)$/;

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
  const isHtml = /^(b|i|em|tt|a|code|pre|ul|ol|table|strong)$/.test(name) && closed.has(name);
  const isMarkup = isHtml || closed.has(tag) || empty || attributes || MAY_STAY_OPEN.test(tag.length > 1 ? name : tag);
  if (!isMarkup) return escape(at.text);
  const spelling = isHtml || MAY_STAY_OPEN.test(name) ? name : tag;
  if (closing) return `</${spelling}>`;
  return `<${spelling}${attributes}${positionAttribute(at)}${/^(br|hr|img)$/.test(name) ? "/" : empty}>`;
}
