/** Paragraphs, emphasis and the other plain HTML that people write in comments. */
import type { TagHandler } from "../src/plugin.js";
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
  ...renamed("heading h1 h2 h3 h4 h5 h6", "heading"),
  ...forTags("html span font small big mark", ({ children }) => children),
  ...forTags("abbr", ({ attributes: { title }, children }) => [children, title ? ` (${title})` : ""]),
  ...forTags("q", ({ children }) => ["“", children, "”"]),
  ...forTags("br", ({ children }, { element }) => [element("br"), children]),
  ...forTags("hr rule", ({ children }, { element }) => [element("rule"), children]),
  ...forTags("img image", ({ attributes: { src, alt, embedded }, children }, { element }) => [
    element("image", { src, alt, embedded }),
    children,
  ]),
];
