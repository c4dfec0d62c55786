/** Finds the Markdown files and tocs of the folders of guides. */
import { dirname, join, posix } from "node:path";
import picomatch from "picomatch";
import { writtenAround, writtenIn } from "../../host/files/manifest.js";
import {
  entriesOf,
  foldersUpFrom,
  gitRootOf,
  isFolder,
  isInside,
  locate,
  relativeName,
} from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { Home } from "../../model/plan.js";
import type { GuideSet } from "../../model/setup-api.js";

export interface GuideFile {
  path: string;
  /** Its place among the guides, with no extension. */
  place: string;
  home: Home;
}

const WANTED = /\.(md|markdown)$|(^|[/\\])toc\.ya?ml$/i;

export const isToc = (path: string): boolean => /(^|[/\\])toc\.(ya?ml|md)$/i.test(path);

export function homeAt(folder: string, { cwd }: Workspace): Home {
  return { folder, root: gitRootOf(folder) ?? (isInside(cwd, folder) ? cwd : dirname(folder)) };
}

export function filesOf({ folder, files, exclude = [], to = "" }: GuideSet, workspace: Workspace): GuideFile[] {
  const home = homeAt(folder, workspace);
  const isChosen = files ? picomatch(files, { nocase: true }) : () => true;
  const isExcluded = picomatch(exclude, { nocase: true });
  const isWanted = (path: string, isDirectory: boolean): boolean => {
    const name = relativeName(folder, path);
    if (/(^|\/)(\.[^/]*|node_modules)$/.test(name)) return false;
    return isDirectory || (WANTED.test(name) && isChosen(name) && !isExcluded(name));
  };
  const ownOutput = writtenAround(folder);
  const found: GuideFile[] = [];
  const walk = (current: string): void => {
    workspace.consulted.addFolder(current, (path, isDirectory) => isWanted(path, isDirectory) && !ownOutput.has(path));
    const entries = entriesOf(current);
    for (const path of writtenIn(current)) ownOutput.add(path);
    for (const entry of entries) {
      const path = join(current, entry.name);
      if (!isWanted(path, entry.isDirectory()) || ownOutput.has(path)) continue;
      if (entry.isDirectory()) walk(path);
      else if (workspace.mayRead(home.root, path))
        found.push({ path, home, place: posix.join(to, relativeName(folder, path)).replace(/\.\w+$/, "") });
      else {
        const message = "this link leads out of the repository; --root widens what is read";
        workspace.log.add("outside-root", message, { file: workspace.nameOf(path), line: 1 });
      }
    }
  };
  walk(folder);
  return found;
}

/** Those that `--overwrites` names, itself or by their folder. */
export function overwriteFilesAt(path: string, workspace: Workspace): GuideFile[] {
  if (!isFolder(path)) return [{ path, place: "", home: homeAt(dirname(path), workspace) }];
  return filesOf({ folder: path }, workspace).filter((file) => !isToc(file.path));
}

/** The file that a document names. `~/` is the top of the manual, which may lie above the folder of guides. */
export function locateFrom(holder: string, written: string, { root }: Home): string | undefined {
  if (!/^~[/\\]/.test(written)) return locate(dirname(holder), written);
  const folders = foldersUpFrom(dirname(holder)).filter((folder) => isInside(root, folder));
  return folders.map((folder) => locate(folder, written.slice(2))).find((path) => path !== undefined);
}

export const isOutsideAddress = (address: string): boolean => /^(\/|[a-z][a-z\d+.-]*:)/i.test(address);
