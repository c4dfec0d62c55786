/** Finds the files that comments name: includes, samples and pictures. */
import { basename, dirname, join, posix, resolve } from "node:path";
import { MANIFEST_FILE } from "../../host/files/manifest.js";
import { entriesOf, isFolder, isInside, locate, foldersUpFrom } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { addTo } from "../../model/declarations.js";
import type { Home } from "../../model/plan.js";
import { EmbedProblem } from "./embed-problem.js";

/** How far a search goes past the tag's file and its assembly's folder. */
export type Reach = "near" | "sample-paths" | "repository";

const UNSEARCHED = /^(?:\..*|node_modules|__pycache__|site-packages|bin|obj)$/i;
const MOST_ENTRIES = 200_000;
/** If this many are missing and none is found, it is their folder that is missing. */
const MOST_MISSES = 10;

const fold = (path: string): string => path.replaceAll("\\", "/").normalize().toLowerCase();

export class NamedFiles {
  /** For each folder that was searched, all below it by folded name. */
  readonly #indexes = new Map<string, Map<string, string[]>>();
  readonly #sought = new Set<string>();
  readonly #missingFolders = new Set<string>();
  #misses = 0;
  #hasFound = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly samplePaths: readonly string[],
  ) {}

  /** `holder` is the name of the file in which the tag stands. Throws an EmbedProblem. */
  find(written: string, holder: string, home: Home, reach: Reach): string {
    const { workspace } = this;
    workspace.consulted.quotedNames.add(posix.basename(fold(written)));
    const beside = dirname(workspace.pathOf(holder));
    const samplePaths = reach === "near" ? [] : this.samplePaths;
    const folders = [beside, home.folder, ...samplePaths];
    const searched = reach === "repository" ? [...samplePaths, home.root] : samplePaths;
    const path = this.#below(folders, written, home) ?? this.#byEnding(searched, written, beside);
    if (path === undefined) {
      const isSample = reach === "repository";
      throw new EmbedProblem(isSample ? this.#absence(written, folders, searched) : `there is no file ${written}`);
    }
    if (!workspace.mayRead(home.root, path)) {
      const message = `the included file ${written} is outside the repository; --root widens what is read`;
      throw new EmbedProblem(message, "outside-root");
    }
    this.#hasFound ||= reach === "repository";
    return path;
  }

  #below(folders: readonly string[], written: string, home: Home): string | undefined {
    for (const folder of folders) {
      const path = locate(folder, written);
      if (path !== undefined && !isFolder(path)) return path;
      const missing = resolve(folder, written.replaceAll("\\", "/"));
      if (path === undefined && this.workspace.mayRead(home.root, missing)) this.workspace.consulted.files.add(missing);
    }
    return undefined;
  }

  /** Of several files whose paths end so, the nearest to the tag. */
  #byEnding(folders: readonly string[], written: string, beside: string): string | undefined {
    for (const folder of folders) {
      const matches = this.#endingIn(folder, written).filter((path) => !isFolder(path));
      if (matches.length === 0) continue;
      const around = foldersUpFrom(beside).find((above) => matches.some((path) => isInside(above, path)));
      const nearest = matches.filter((path) => around === undefined || isInside(around, path));
      if (nearest.length === 1) return nearest[0];
      const names = nearest.slice(0, 2).map((path) => this.workspace.displayPath(path));
      throw new EmbedProblem(`${written} may be ${names.join(" or ")}; write more of its path, or use --sample-path`);
    }
    return undefined;
  }

  #endingIn(folder: string, written: string): string[] {
    const ending = `/${posix.normalize(fold(written)).replace(/^(?:(?:\.\.|~)?\/)+/, "")}`;
    const name = posix.basename(ending);
    this.#sought.add(name);
    return (this.#indexOf(folder).get(name) ?? []).filter((path) => fold(path).endsWith(ending));
  }

  #indexOf(top: string): Map<string, string[]> {
    let index = this.#indexes.get(top);
    if (index) return index;
    this.#indexes.set(top, (index = new Map<string, string[]>()));
    const folders = [top];
    let count = 0;
    for (const folder of folders) {
      const entries = entriesOf(folder);
      // An earlier build's output holds copies of the pictures.
      if (folder !== top && entries.some(({ name }) => name === MANIFEST_FILE)) continue;
      this.workspace.consulted.addFolder(folder, (path) => this.#sought.has(fold(basename(path))));
      for (const entry of entries.filter(({ name }) => !UNSEARCHED.test(name))) {
        addTo(index, fold(entry.name), join(folder, entry.name));
        if (entry.isDirectory()) folders.push(join(folder, entry.name));
      }
      if ((count += entries.length) > MOST_ENTRIES) break;
    }
    return index;
  }

  /** What to say of a missing sample or picture. A whole missing folder is reported once. */
  #absence(written: string, folders: readonly string[], searched: readonly string[]): string {
    const advice = "--sample-path names a folder to look in";
    const folder = posix.dirname(written.replaceAll("\\", "/"));
    const hasFolder =
      folders.some((base) => locate(base, folder) !== undefined) ||
      searched.some((base) => this.#endingIn(base, folder).length > 0);
    if (!hasFolder) {
      if (this.#missingFolders.has(folder)) return "";
      this.#missingFolders.add(folder);
      return `there is no file ${written}, nor a folder ${folder}, whose other files are not reported; ${advice}`;
    }
    if (this.#hasFound || ++this.#misses < MOST_MISSES) return `there is no file ${written}; ${advice}`;
    if (this.#misses > MOST_MISSES) return "";
    return `there is no file ${written}, and no sample was found so far, so no more are reported; ${advice}`;
  }
}
