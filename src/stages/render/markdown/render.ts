import { posix } from "node:path";
import type { OutputFile, RenderContext } from "../../../model/api.js";
import { viewsIn } from "../../../model/views.js";
import { Headers } from "../outline/headers.js";
import { type Entry, Outline } from "../outline/outline.js";
import { Templates } from "../templates.js";
import { labelSeparator } from "./header-labels.js";
import { isEntry, layoutOf } from "./layouts.js";
import { PageText } from "./page-text.js";
import { PageWriter } from "./page.js";
import { codeSpan } from "./serialise.js";

/** Holds the content's place in the page's template. No text that was read has this character. */
const CONTENT = "\0";

/** `finished` has the content of pages that need not be made, by path. */
export async function renderMarkdown(
  context: RenderContext,
  finished?: ReadonlyMap<string, OutputFile["content"]>,
): Promise<OutputFile[]> {
  const { model, options } = context;
  const outline = new Outline(model, options.view);
  const layout = layoutOf(outline, model, options);
  const paths = new Set(layout.pages.map(({ path }) => path));
  const headers = new Headers(
    context,
    (header) => layout.pageOfHeader(header),
    paths,
    outline,
    (entry) => layout.placeOf(entry),
  );
  const templates = new Templates(context, (name) => `markdown/${name}.md`);
  const mergesHeaders = layout.pages.some(({ parts }) => parts.filter((part) => !isEntry(part)).length > 1);
  const parse = mergesHeaders ? (await import("../../../comments/markdown/document.js")).parseMarkdown : undefined;

  const text = new PageText();
  const pages = layout.pages.map((page) => {
    const known = finished?.get(page.path);
    if (known !== undefined) {
      // For the warnings about their links.
      for (const part of page.parts) if (!isEntry(part)) headers.markdownOf(part, page.path);
      return { path: page.path, content: known };
    }
    // A JSON string is a YAML string too.
    const view = {
      frontMatter: options.frontMatter ?? false,
      title: JSON.stringify(page.title),
      slug: slugOf(page.path, paths, options.folderName),
      content: CONTENT,
    };
    const content = text.page(`${templates.fill("page", view)}\n`.split(CONTENT), () => {
      const withOwnLabels = labelSeparator(parse);
      const writer = new PageWriter(page, layout, outline, templates, context, text);
      const first = page.parts.find(isEntry);
      for (const part of page.parts) {
        if (page.index && part === first) writer.writeIndex(page.index.assemblies);
        if (isEntry(part)) {
          writer.write(part, 1);
          text.add(hintIfEmpty(part, templates));
        } else text.add(withOwnLabels(headers.markdownOf(part, page.path)));
      }
      if (page.index && !first) writer.writeIndex(page.index.assemblies);
    });
    return { path: page.path, content };
  });
  // Markdown cannot redirect, and a link's fragment must still land, so a further path gets the whole page.
  const copies = pages.flatMap(({ path, content }) => {
    const further = layout.furtherPaths.get(path);
    return further === undefined ? [] : [{ path: further, content }];
  });
  return [...pages, ...copies, ...headers.images];
}

/** Docusaurus gives a page that is named like its folder the address of the folder's index, unless it has a slug. */
function slugOf(path: string, paths: ReadonlySet<string>, outputName = ""): string {
  const { dir, name } = posix.parse(path);
  if (name.toLowerCase() !== (posix.basename(dir) || outputName).toLowerCase()) return "";
  const indexes = ["index.md", "README.md", "readme.md"].map((index) => posix.join(dir, index));
  return indexes.some((index) => index !== path && paths.has(index)) ? JSON.stringify(name) : "";
}

function hintIfEmpty({ role, children, assembly }: Entry, templates: Templates): string {
  const views = role === "assembly" && children.length === 0 ? viewsIn([assembly]) : [];
  return views.length > 0 ? templates.fill("empty", { flag: codeSpan(`--view ${views.join(",")}`, false) }) : "";
}
