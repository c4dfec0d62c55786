/** Reads one Markdown file, and those that it includes, into prose. */
import { dirname, resolve } from "node:path";
import { TagMaker } from "../../comments/markdown/tags.js";
import { splitFrontMatter } from "../../host/files/front-matter.js";
import { relativeName } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { LIMITS } from "../../model/limits.js";
import type { Home } from "../../model/plan.js";
import { type Element, type Node, type Origin, isBlank } from "../../model/tree.js";
import { decodePath, encodePath } from "../../model/urls.js";
import { isTag, mapTags, withFootnotes, withTabs, withTaskBoxes, withoutEmptyWrappers } from "./arrange.js";
import { GUIDE_DIALECT } from "./dialect.js";
import { isOutsideAddress, locateFrom } from "./files.js";
import { withHtmlRead } from "./html.js";

const MOST_INCLUDES = 1000;

export class DocumentReader {
  #includesLeft = 0;

  constructor(private readonly workspace: Workspace) {}

  read(body: string, firstLine: number, path: string, home: Home): Node[] {
    this.#includesLeft = MOST_INCLUDES;
    const nodes = withoutEmptyWrappers(this.#parse(body, firstLine, [path], home));
    return withFootnotes(withTaskBoxes(withTabs(nodes)));
  }

  /** `chain` leads from the document to the file that has this text. */
  #parse(body: string, firstLine: number, chain: readonly string[], home: Home): Node[] {
    const [document = "", holder = document] = [chain[0], chain.at(-1)];
    const lines = body.split("\n").map((text, index) => ({ text, line: firstLine + index, column: 1 }));
    const blocks = new TagMaker({ lines, atoms: [], isWritten: true, isDocument: true }, GUIDE_DIALECT).blocks();
    return mapTags(withHtmlRead(blocks), (tag, at) => {
      if (holder !== document) at.file = this.workspace.nameOf(holder);
      if (tag.name === "guide-include") return this.#include(tag, at, chain, home);
      // Samples and pictures are looked for from the document.
      for (const key of ["source", "src"]) {
        const written = tag.attributes[key];
        if (written === undefined || isOutsideAddress(written) || (holder === document && !written.startsWith("~")))
          continue;
        const path = locateFrom(holder, decodePath(written), home);
        const name = path && relativeName(dirname(document), path);
        if (name) tag.attributes[key] = key === "src" ? encodePath(name) : name;
      }
      return undefined;
    });
  }

  #include({ attributes: { file = "" } }: Element, origin: Origin, chain: readonly string[], home: Home): Node[] {
    const { workspace } = this;
    const holder = chain.at(-1) ?? "";
    const refuse = (code: "unresolved-include" | "outside-root" | "limit-exceeded", message: string): Node[] => {
      workspace.log.add(code, message, { file: workspace.nameOf(holder), line: origin.line, column: origin.column });
      return [];
    };
    const path = locateFrom(holder, file, home);
    if (path === undefined) {
      const missing = resolve(dirname(holder), file);
      if (workspace.mayRead(home.root, missing)) workspace.consulted.files.add(missing);
      return refuse("unresolved-include", `there is no file ${file}`);
    }
    if (!workspace.mayRead(home.root, path))
      return refuse("outside-root", `the included file ${file} is outside the repository; --root widens what is read`);
    if (chain.includes(path)) return refuse("unresolved-include", `${file} includes itself`);
    if (chain.length > LIMITS.includeDepth)
      return refuse("limit-exceeded", `includes nest more than ${LIMITS.includeDepth} deep`);
    if (--this.#includesLeft < 0)
      return this.#includesLeft < -1 ? [] : refuse("limit-exceeded", `a guide may include ${MOST_INCLUDES} files`);
    const { body, bodyLine } = splitFrontMatter(workspace.readText(path) ?? "");
    const blocks = this.#parse(body, bodyLine, [...chain, path], home).filter((node) => !isBlank([node]));
    const [only] = blocks;
    // One paragraph can stand within a sentence.
    return blocks.length === 1 && isTag(only, "para") ? only.children : blocks;
  }
}
