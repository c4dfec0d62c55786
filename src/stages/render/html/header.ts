/** A header's Markdown as GitHub would show it: its HTML sanitised, and its headings given anchors. */
import Slugger from "github-slugger";
import type { Element, Nodes, Parents } from "hast";
import { raw } from "hast-util-raw";
import { defaultSchema, sanitize } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { toHast } from "mdast-util-to-hast";
import { gfm } from "micromark-extension-gfm";
import { isRemote } from "./escape.js";
import { codeBlockHtml } from "./highlight.js";

/** Without `source`, a picture cannot fetch anything but its `img`. Anchors keep the names that links use. */
const SCHEMA = {
  ...defaultSchema,
  clobberPrefix: "",
  tagNames: defaultSchema.tagNames?.filter((name) => name !== "source"),
};
/** As on GitHub, these tags are shown as text. */
const SHOWN_AS_TEXT = /<(?=\/?(?:script|style|iframe|title|textarea|xmp|noembed|noframes|plaintext)\b)/gi;

export function headerHtml(markdown: string): string {
  const mdast = fromMarkdown(markdown, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] });
  const html = (_: unknown, { value }: { value: string }): { type: "raw"; value: string } => ({
    type: "raw",
    value: value.replace(SHOWN_AS_TEXT, "&lt;"),
  });
  const tree = sanitize(raw(toHast(mdast, { allowDangerousHtml: true, handlers: { html } })), SCHEMA) as Parents;
  finish(tree, new Slugger(), false);
  return toHtml(tree, { allowDangerousHtml: true });
}

const textIn = (node: Nodes): string =>
  node.type === "text" ? node.value : "children" in node ? node.children.map(textIn).join("") : "";

function finish(parent: Parents, slugger: Slugger, isInLink: boolean): void {
  parent.children.forEach((child, index) => {
    if (child.type !== "element") return;
    const { tagName, properties } = child;
    const source = String(properties.src ?? "");
    if (/^h\d$/.test(tagName)) properties.id ??= slugger.slug(textIn(child));
    if (tagName === "table") properties.tabIndex = 0;
    if (tagName === "input") properties.ariaLabel = properties.checked ? "Done" : "To do";
    if (tagName === "img") properties.alt ??= "";
    if (tagName === "pre") {
      const [language = ""] = (child.children[0] as Element | undefined)?.properties?.className ?? [];
      parent.children[index] = {
        type: "raw",
        value: codeBlockHtml(textIn(child).replace(/\n$/, ""), language.replace("language-", "")),
      };
    } else if (tagName === "img" && isRemote(source)) {
      // The site makes no outside request, so a remote image becomes a link to it.
      const label = { type: "text" as const, value: String(properties.alt || source) };
      parent.children[index] = isInLink
        ? label
        : { type: "element", tagName: "a", properties: { href: source, title: properties.title }, children: [label] };
    } else {
      finish(child, slugger, isInLink || tagName === "a");
    }
  });
}
