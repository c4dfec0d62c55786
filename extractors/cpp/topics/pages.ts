/** A Markdown file that Doxygen reads is a page. */
import type { CommentLine, Extraction, Source } from "../../../src/plugin.js";
import { withAliases } from "../comments/aliases.js";
import { markReadMarkdown } from "../comments/parse.js";
import { extractCpp } from "../syntax/extract.js";
import { labelsOf } from "../syntax/hidden-regions.js";
import { MAIN_PAGE, type TopicPart, splitTopics, topicOf } from "./parts.js";

const MARKDOWN = /\.(?:md|markdown)$/i;
const STARTS_WITH_TOPIC = /^\s*[@\\](?:mainpage|page|(?:def|addto|weak)group)\b/;
const LABEL = /\{#([\w:.-]+)\}\s*$/;

/** Any other file holds comments, as a header does. */
export function extractPages(source: Source): Extraction | Promise<Extraction> {
  if (!MARKDOWN.test(source.name)) return extractCpp(source);
  const written = source.text.split("\n").map((text, index) => ({ text, line: index + 1, column: 1 }));
  const lines = withAliases(written, source);
  const declaresItself = STARTS_WITH_TOPIC.test(source.text);
  const page = declaresItself ? undefined : takeTitle(lines, source);
  const { rest, parts } = splitTopics(page ? [{ text: "@page file", line: 0, column: 1 }, ...lines] : lines);
  if (page) parts[0] = { ...page, lines: (parts[0]?.lines ?? []).slice(1).concat(rest) };
  const labels = labelsOf(source);
  const extraction = { children: parts.map((part) => topicOf(part, source.report, labels)), attributes: {} };
  markReadMarkdown(extraction);
  return extraction;
}

/** Blanks the heading that a file starts with, which gives the page its title and perhaps its name. */
function takeTitle(lines: CommentLine[], { name: file, pathInAssembly, options }: Source): TopicPart {
  const start = lines.findIndex(({ text }) => text.trim() !== "");
  const [first, second] = [lines[start], lines[start + 1]];
  const isUnderlined = /^(?:={3,}|-{3,})\s*$/.test(second?.text ?? "");
  const heading = /^#{1,6}[ \t]+(.*)/.exec(first?.text ?? "")?.[1] ?? (isUnderlined ? first?.text : undefined);
  if (first && heading !== undefined) first.text = "";
  if (second && isUnderlined) second.text = "";
  const path = pathInAssembly.replace(MARKDOWN, "");
  const label = LABEL.exec(heading ?? "")?.[1];
  const isMain = options?.mainPage === file || label === MAIN_PAGE || label === "index";
  const title = heading?.replace(LABEL, "").trim().replace(/ #+$/, "");
  return {
    command: isMain ? MAIN_PAGE : "page",
    name: label ?? (isMain ? MAIN_PAGE : `md_${path.replace(/[^\p{L}\p{N}-]/gu, "_")}`),
    title: title ?? (isMain ? "" : (path.split("/").at(-1) ?? "")),
    line: first?.line ?? 1,
    lines: [],
  };
}
