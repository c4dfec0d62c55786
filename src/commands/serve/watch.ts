/** Watches what the last build consulted: each folder on its own, so that nothing a walk skips is ever entered. */
import { type Stats, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { Consulted } from "../../host/files/consulted.js";
import { foldersUpFrom, isFolder } from "../../host/files/paths.js";
import { isSkippedFolder } from "../../stages/find/walk.js";

/** File times come from a coarser clock than `Date.now`. */
const CLOCK_SLACK_MS = 20;

export class InputWatcher {
  #watcher: FSWatcher | undefined;
  #consulted = new Consulted();
  /** The folders that are watched, and the missing ones on the way to a file. */
  #folders = new Set<string>();
  #missing: string[] = [];
  #hasFailed = false;
  #isStale = true;

  constructor(
    private readonly onEdit: (path?: string) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Moves on to the inputs of a build that began at `startedAt`. */
  async follow(consulted: Consulted, hasFailed: boolean, startedAt: number): Promise<void> {
    // A failed build may have stopped early, and its cure may lie in what it did not reach.
    if (hasFailed) inherit(consulted, this.#consulted);
    const isSame = hasFailed === this.#hasFailed && haveSamePaths(consulted, this.#consulted);
    this.#consulted = consulted;
    this.#hasFailed = hasFailed;
    // A folder that appeared while the watcher was starting caused no event.
    if (isSame && !this.#isStale && !this.#missing.some(isFolder)) return;

    await this.close();
    const roots = await this.#open();
    // No watcher saw what happened to new inputs during the build, or to any input just now.
    const isNewer = (path: string): boolean => changeTimeOf(path) >= startedAt - CLOCK_SLACK_MS;
    if (roots.some(isNewer) || [...consulted.files].some(isNewer)) this.onEdit();
  }

  async close(): Promise<void> {
    await this.#watcher?.close();
  }

  /** Gives the folders that it watches. */
  async #open(): Promise<string[]> {
    const { files, folders } = this.#consulted;
    const roots = new Set<string>();
    this.#folders = new Set();
    for (const wanted of new Set([...folders.keys(), ...[...files].map((path) => dirname(path))])) {
      for (const folder of foldersUpFrom(wanted)) {
        this.#folders.add(folder);
        if (!isFolder(folder)) continue;
        roots.add(folder);
        break;
      }
    }
    this.#missing = [...this.#folders].filter((folder) => !roots.has(folder));
    this.#isStale = false;
    if (roots.size === 0) return [];
    const watcher = watch([...roots], {
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // Its handling of atomic saves would hide every file whose name looks like an editor's.
      atomic: false,
      ignored: (path, stats) => stats !== undefined && !this.#matters(path, stats),
    });
    this.#watcher = watcher;
    watcher.on("error", this.onError).on("all", (event, path) => {
      // A folder that is made again under its old name needs a new watch.
      if (event === "addDir" || event === "unlinkDir") this.#isStale = true;
      if (event !== "change" || this.#hasFailed || this.#consulted.files.has(path)) this.onEdit(path);
    });
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    return [...roots];
  }

  #matters(written: string, stats: Stats): boolean {
    // chokidar asks with forward slashes on every system.
    const path = process.platform === "win32" ? written.replaceAll("/", "\\") : written;
    if (this.#consulted.files.has(path) || this.#folders.has(path)) return true;
    const isDirectory = stats.isDirectory();
    if (this.#consulted.folders.get(dirname(path))?.some((filter) => filter(path, isDirectory))) return true;
    // A failed load does not tell which module or folder it lacked.
    return this.#hasFailed && (isDirectory ? !isSkippedFolder(basename(path)) : /\.[cm]?[jt]s$/.test(path));
  }
}

function inherit(consulted: Consulted, earlier: Consulted): void {
  for (const path of earlier.files) consulted.files.add(path);
  for (const [folder, filters] of earlier.folders) {
    if (!consulted.folders.has(folder)) consulted.folders.set(folder, filters);
  }
}

function haveSamePaths(a: Consulted, b: Consulted): boolean {
  return (
    a.files.size === b.files.size &&
    a.folders.size === b.folders.size &&
    [...a.files].every((path) => b.files.has(path)) &&
    [...a.folders.keys()].every((path) => b.folders.has(path))
  );
}

function changeTimeOf(path: string): number {
  try {
    return statSync(path).ctimeMs;
  } catch {
    return 0;
  }
}
