/** What a build knows of its pages before they are written. */
import { join } from "node:path";
import type { Settings } from "../host/config/settings.js";
import { realPath } from "../host/files/paths.js";
import type { OutputFile } from "../model/api.js";
import { UsageError } from "../model/diagnostics/errors.js";
import { type Element, structureOf } from "../model/tree.js";
import type { Session } from "./session.js";

const README_LIMIT_KB = 500;

/** Pages written there would stand among their own sources, or replace them. */
export function refuseOutputAmongGuides({ settings: { guides, output }, workspace }: Session): void {
  const clash = guides.find(
    ({ folder }) => realPath(folder) === realPath(output) || workspace.isWithin(join(output, "guides"), folder),
  );
  if (!clash) return;
  const [from, to] = [clash.folder, output].map((path) => workspace.displayPath(path));
  throw new UsageError(
    `the guides are read from ${from}, where the output folder ${to} would put its pages; ` +
      "name another output folder, such as with -o site",
  );
}

export function noteLargePages(markdown: readonly OutputFile[], { settings, workspace }: Session): void {
  if (settings.layout === "type") return;
  for (const { path, content } of markdown.filter((file) => /\.md$/i.test(file.path))) {
    const size = Math.ceil(Buffer.byteLength(content) / 1000);
    if (size <= README_LIMIT_KB) continue;
    const message = `this file has ${size} kB, and GitHub cuts off a readme at about ${README_LIMIT_KB} kB; --layout type writes a page for each type`;
    workspace.log.add("large-page", message, { file: workspace.nameOf(join(settings.output, path)) });
  }
}

/** The assemblies in each file that several can share: merged Markdown files, an index, and a site's home page. */
export function assembliesByFile(model: Element, { layout = "assembly" }: Settings): Map<string, string[]> {
  const all = structureOf(model, "assembly").map(({ attributes }) => attributes.name ?? "");
  const byFile = new Map([["index.html", all]]);
  if (layout !== "assembly") return byFile.set(layout === "type" ? "index.md" : "api.md", all);
  for (const output of structureOf(model, "output")) {
    const names = structureOf(output, "part").map(({ attributes }) => attributes.assembly ?? "");
    byFile.set(output.attributes.path ?? "", [...new Set(names)]);
  }
  return byFile;
}
