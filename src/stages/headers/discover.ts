import { join } from "node:path";
import { hasFrontMatter } from "../../host/files/front-matter.js";
import { writtenAround } from "../../host/files/manifest.js";
import { entriesOf, relativeName } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { ParseError } from "../../model/diagnostics/errors.js";
import type { Home } from "../../model/plan.js";
import { type Element, element } from "../../model/tree.js";
import { type Slip, parseHeader } from "./front-matter.js";
import { bodyWithLinks } from "./links.js";
import { misplacedFrontMatter } from "./misplaced.js";

interface Candidate {
  name: string;
  path: string;
  text: string;
}

/** An assembly's `header` elements: all files with front matter, else the readme, else the file named after it. */
export async function discoverHeaders(assemblyName: string, home: Home, workspace: Workspace): Promise<Element[]> {
  const candidates = markdownFilesIn(home, workspace);
  const warn = (path: string, { line, message }: Slip): void =>
    workspace.log.add("header-slip", message, { file: workspace.nameOf(path), line });
  for (const { path, text } of candidates) {
    const slip = misplacedFrontMatter(text);
    if (slip) warn(path, slip);
  }
  const tiers = [
    candidates.filter(({ text }) => hasFrontMatter(text)),
    candidates.filter(({ name }) => name === "readme.md"),
    candidates.filter(({ name }) => name === `${assemblyName.toLowerCase()}.md`),
  ];
  const headers: Element[] = [];
  for (const { path, text } of tiers.find((tier) => tier.length > 0) ?? []) {
    const file = workspace.nameOf(path);
    try {
      const header = await parseHeader(text);
      for (const slip of header.slips) warn(path, slip);
      const body = await bodyWithLinks(header, path, home.root, workspace);
      // A saved tree is read from the working directory, and its links must still find their files.
      const hasLinks = body.some(({ type }) => type === "element");
      const base = hasLinks ? relativeName(workspace.cwd, workspace.base) || "." : undefined;
      headers.push(element("header", { file, ...header.attributes, base }, body));
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      workspace.log.add("invalid-header", error.message, { file, line: error.line, column: error.column });
    }
  }
  return headers;
}

function markdownFilesIn({ folder, root }: Home, workspace: Workspace): Candidate[] {
  workspace.consulted.addFolder(folder, (path) => /\.md$/i.test(path));
  // Another run records a file before it writes it, so in this order none of its files is taken for a header.
  const entries = entriesOf(folder);
  const ownOutput = writtenAround(folder);
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory() || !/\.md$/i.test(entry.name) || ownOutput.has(path)) return [];
    if (!workspace.mayRead(root, path)) {
      const message = "this link leads out of the repository; --root widens what is read";
      workspace.log.add("outside-root", message, { file: workspace.nameOf(path), line: 1 });
      return [];
    }
    const text = workspace.readText(path);
    return text === undefined ? [] : [{ name: entry.name.toLowerCase(), path, text }];
  });
}
