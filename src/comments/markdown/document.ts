import type { Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";

/** Reads a header as GitHub does. Only footnotes change what is a link, so other headers are spared the extensions. */
export function parseMarkdown(text: string): Root {
  return fromMarkdown(text, text.includes("[^") ? { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] } : {});
}
