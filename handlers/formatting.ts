/** Paragraphs, emphasis and the other plain HTML that people write in comments. */
import { type TagHandler, textOf } from "../src/plugin.js";
import { forTags, renamed } from "./define.js";

export const formattingHandlers: TagHandler[] = [
  ...forTags("para p div center", ({ attributes: { view }, children }, { element }) =>
    element("para", { view }, children),
  ),
  ...renamed("b strong", "b"),
  ...renamed("i em cite dfn", "i"),
  ...renamed("u ins", "u"),
  ...renamed("s del strike", "s"),
  ...renamed("sub", "sub"),
  ...renamed("sup", "sup"),
  ...renamed("quote blockquote", "quote"),
  ...renamed("h1 h2 h3 h4 h5 h6", "heading"),
  ...forTags("heading", ({ attributes: { level, anchor, id }, children }, { element }) =>
    element("heading", { level, anchor, id }, children),
  ),
  ...forTags("anchor", ({ attributes: { id, anchor, title }, children }, { element }) => [
    element("anchor", { id, anchor, title }),
    children,
  ]),
  ...forTags("math", ({ attributes: { display }, children }, { element }) =>
    element("math", { display: display === "true" || display === "block" ? "true" : undefined }, textOf(children)),
  ),
  ...renamed("tabs", "tabs"),
  ...forTags("tab", ({ attributes: { title }, children }, { element }) => element("tab", { title }, children)),
  ...forTags("html span font small big mark", ({ children }) => children),
  ...forTags("abbr", ({ attributes: { title }, children }) => [children, title ? ` (${title})` : ""]),
  ...forTags("q", ({ children }) => ["“", children, "”"]),
  ...forTags("br", ({ children }, { element }) => [element("br"), children]),
  ...forTags("hr rule", ({ children }, { element }) => [element("rule"), children]),
  ...forTags("img image", ({ attributes: { src, alt, embedded }, children, data }, { element }) => [
    // Only a file that was read may be written, not bytes that a comment gives.
    element("image", { src, alt, embedded: data?.target === undefined ? undefined : embedded }),
    children,
  ]),
];
