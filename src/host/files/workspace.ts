import { dirname, resolve } from "node:path";
import { ParseError, causeOf } from "../../model/diagnostics/errors.js";
import { Log } from "../../model/diagnostics/log.js";
import { LIMITS } from "../../model/limits.js";
import { LineMap } from "../../model/lines.js";
import type { Element } from "../../model/tree.js";
import { cleanText } from "../../model/xml/characters.js";
import { parseDocument } from "../../model/xml/document.js";
import { Consulted } from "./consulted.js";
import { decode } from "./decode.js";
import { borrowBytes, disk } from "./disk.js";
import { looksEbcdic } from "./ebcdic.js";
import { foldersUpFrom, gitRootOf, isFolder, isInside, realPath, relativeName } from "./paths.js";

export interface ReadingOptions {
  /** The code page of files that are not Unicode and declare none, as `encodingNamed` gives it. */
  encoding?: string | undefined;
  /** A folder that may be read besides each repository. */
  root?: string | undefined;
}

/** The one reader of a run's input, and the names by which the tree knows those files. */
export class Workspace {
  readonly log: Log;
  readonly consulted = new Consulted();
  /** The text of documents that an editor has not saved, by path. */
  readonly overlay = new Map<string, string>();
  /** The code pages that projects declare for their sources, by path. */
  readonly codePages = new Map<string, string>();
  /** The folder that names in the tree are relative to. */
  readonly base: string;

  constructor(
    readonly cwd: string,
    sources: readonly string[],
    private readonly options: ReadingOptions = {},
  ) {
    this.base = baseFolder(cwd, sources);
    this.log = new Log((name) => this.displayPath(this.pathOf(name)));
  }

  nameOf(path: string): string {
    return relativeName(this.base, path);
  }

  pathOf(name: string): string {
    return resolve(this.base, name);
  }

  /** A path as messages show it: short when it is below the working directory. */
  displayPath(path: string): string {
    return isInside(this.cwd, path) ? relativeName(this.cwd, path) || "." : path;
  }

  /** Whether a path, once its links are followed, stays within a root. */
  isWithin(root: string, path: string): boolean {
    return isInside(realPath(root), realPath(path));
  }

  /** Whether a file in the repository at `root` may have this path read. Git's own folder can hold credentials. */
  mayRead(root: string, path: string): boolean {
    const real = realPath(path);
    return [root, this.options.root ?? root]
      .map(realPath)
      .some((folder) => isInside(folder, real) && !/(^|\/)\.git(\/|$)/i.test(relativeName(folder, real)));
  }

  /** The code page that `decode` is to be given for a file. */
  codePageOf(path: string): string | undefined {
    return this.codePages.get(path) ?? this.options.encoding;
  }

  /** Undefined, after a warning, if the file cannot be read. */
  readBytes(path: string): Buffer | undefined {
    const bytes = this.#borrowBytes(path);
    return bytes && Buffer.from(bytes);
  }

  #borrowBytes(path: string, limit: number = LIMITS.fileBytes): Buffer | undefined {
    const at = { file: this.nameOf(path), line: 1 };
    this.consulted.files.add(path);
    try {
      const status = disk.status(path);
      if (!status.isFile() || status.size <= limit) return borrowBytes(path);
      this.log.add("limit-exceeded", `not read: it is larger than ${limit / 1024 / 1024} MB`, at);
    } catch (error) {
      this.log.add("unreadable-file", `not read: ${causeOf(error)}`, at);
    }
    return undefined;
  }

  /** A file's text in whatever encoding it has, with LF line ends. Undefined, after a warning, if there is none. */
  readText(path: string, limit?: number): string | undefined {
    const unsaved = this.overlay.get(path);
    if (unsaved !== undefined) return cleanText(unsaved);
    const bytes = this.#borrowBytes(path, limit);
    if (!bytes) return undefined;
    const file = this.nameOf(path);
    const decoded = decode(bytes, this.codePageOf(path));
    if (!decoded) {
      const cause = looksEbcdic(bytes)
        ? "it looks like EBCDIC; name its code page with --encoding, such as cp037, cp500 or cp1047"
        : "it is a binary file";
      this.log.add("unreadable-file", `not read: ${cause}`, { file, line: 1 });
      return undefined;
    }
    const { text, doubt } = decoded;
    if (doubt) {
      const before = cleanText(text.slice(0, doubt.offset));
      const position = new LineMap(before).positionAt(before.length);
      this.log.report(doubt.severity, "ambiguous-encoding", doubt.message, { file, ...position });
    }
    return cleanText(text);
  }

  /** An XML file's root element, with positions. A fault is reported under `code`. */
  readXml(path: string, code: "project-problem" | "unresolved-include" | "invalid-input"): Element | undefined {
    const text = this.readText(path);
    if (text === undefined) return undefined;
    try {
      return parseDocument(text);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const { line, column } = error;
      this.log.add(code, `not well-formed XML: ${error.message}`, { file: this.nameOf(path), line, column });
      return undefined;
    }
  }
}

/** The working directory if it holds all sources; else a folder near them, so that no machine's layout leaks out. */
function baseFolder(cwd: string, sources: readonly string[]): string {
  if (sources.every((path) => isInside(cwd, path))) return cwd;
  const roots = sources.map((path) => {
    const folder = isFolder(path) ? path : dirname(path);
    return gitRootOf(folder) ?? dirname(folder);
  });
  return foldersUpFrom(roots[0] ?? cwd).find((folder) => roots.every((root) => isInside(folder, root))) ?? cwd;
}
