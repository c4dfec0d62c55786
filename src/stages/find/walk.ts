import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import ignore from "ignore";
import type picomatch from "picomatch";
import { disk, linkStatusOf, listingOf } from "../../host/files/disk.js";
import { MANIFEST_FILE, writtenAround, writtenIn } from "../../host/files/manifest.js";
import { foldersUpFrom, gitRootOf, isInside, realPath, relativeName } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { causeOf } from "../../model/diagnostics/errors.js";

const OUTPUT_FOLDERS = new Set(["bin", "obj"]);
const SKIPPED_FOLDERS = new Set([...OUTPUT_FOLDERS, "node_modules", "__pycache__"]);
const VIRTUAL_ENVIRONMENT_MARKS = new Set(["pyvenv.cfg", "conda-meta"]);
/** Files that are no sources, but whose arrival can change a build: headers, includes, images, project settings. */
const COMPANION_FILE = /\.(md|xml|props|targets|toml|cfg|gitignore|png|jpe?g|gif|svg|webp)$/i;

interface IgnoreFile {
  folder: string;
  rules: ignore.Ignore;
}

/** What a folder takes over from those above it. */
interface Surroundings {
  ignoreFiles: IgnoreFile[];
  /** The endings of the files that a project above compiles, whatever git ignores. */
  compiled: readonly string[] | undefined;
  /** Whether the folder is entered only for those files. */
  isIgnored: boolean;
}

export interface WalkRules {
  /** Symbolic links are followed only within it. */
  root: string;
  isExcluded: (path: string) => boolean;
  /** Whether a file of this name is of any use. */
  isWanted: (name: string) => boolean;
  /** Asked of a file that has no extension. */
  isScript: (path: string) => boolean;
  /** If a file of this name is a project that compiles all below it, the endings of the files that it takes. */
  compiledBy: (name: string) => readonly string[] | undefined;
  /** The same, of the project in which the walk starts. */
  compiledAbove: readonly string[] | undefined;
}

/** A test for `--exclude`. A glob may be written from the working directory, from `folder`, or for a bare name. */
export function exclusionFor(globs: readonly string[], cwd: string, folder: string): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const compile = createRequire(import.meta.url)("picomatch") as typeof picomatch;
  const patterns = globs.map((glob) => glob.replaceAll("\\", "/").replace(/^\.\/|(?<=.)\/$/g, ""));
  const matches = compile(patterns, { dot: true });
  return (path) => [relativeName(cwd, path), relativeName(folder, path), basename(path)].some((name) => matches(name));
}

/** The wanted files below a folder, in a fixed order, less ignored ones and tagloom's own output. */
export function walk(
  start: string,
  workspace: Workspace,
  { root, isExcluded, isWanted, isScript, compiledBy, compiledAbove }: WalkRules,
): string[] {
  const files: string[] = [];
  const ownOutput = writtenAround(start);
  const visited = new Set<string>();
  const linkedFolders: [string, Surroundings][] = [];
  const at = (path: string): { file: string; line: number } => ({ file: workspace.nameOf(path), line: 1 });

  const visit = (folder: string, outer: Surroundings): void => {
    // A link can lead to a folder above one that is already read.
    const real = realPath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = listingOf(folder);
    if (folder !== start && entries.some(({ name }) => VIRTUAL_ENVIRONMENT_MARKS.has(name))) return;
    if (entries.some(({ name }) => name === MANIFEST_FILE)) writtenIn(folder).forEach((path) => ownOutput.add(path));
    const ignoreFiles = [...ignoreFileIn(folder, workspace), ...outer.ignoreFiles];
    const compiledHere = entries.map(({ name }) => compiledBy(name)).find(Boolean);
    if (compiledHere && outer.isIgnored) return;
    const compiled = compiledHere ?? outer.compiled;
    // Build output stands right beside its project. Deeper down, `Bin` and `Obj` are ordinary names.
    const mayHoldOutput = !compiled || !!compiledHere || outer.isIgnored;
    const isSkipped = (name: string): boolean =>
      OUTPUT_FOLDERS.has(name.toLowerCase()) ? mayHoldOutput : isSkippedFolder(name);
    const isGitIgnored = (path: string, isFolder: boolean): boolean =>
      outer.isIgnored || isIgnored(path, isFolder, ignoreFiles);
    // Stock patterns such as `Log/` and `Packages/*` hit sources by accident. One that picks files by name is meant.
    const isCompiledAnyway = (path: string): boolean =>
      !!compiled?.some((ending) => path.toLowerCase().endsWith(ending) && isGitIgnored(join(folder, ending), false));
    const isPassedOver = (path: string, isFolder: boolean): boolean =>
      (isGitIgnored(path, isFolder) && !(isFolder ? compiled : isCompiledAnyway(path))) || isExcluded(path);
    const within = (path: string): Surroundings => ({ ignoreFiles, compiled, isIgnored: isGitIgnored(path, true) });
    workspace.consulted.addFolder(folder, (path, isFolder) => {
      const name = basename(path);
      const isOfUse = isFolder
        ? !isSkipped(name)
        : isWanted(name) || COMPANION_FILE.test(name) || (!name.includes(".") && isScript(path));
      return isOfUse && !isPassedOver(path, isFolder);
    });

    for (const entry of entries) {
      const path = join(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      const isFolder = isLink ? mayLeadToFolder(path) : entry.isDirectory();
      const mayBeScript = entry.isFile() && !entry.name.includes(".") && !isWanted(entry.name);
      if (isFolder ? isSkipped(entry.name) : !(mayBeScript || isWanted(entry.name)) || ownOutput.has(path)) continue;
      if (isPassedOver(path, isFolder) || (mayBeScript && !isScript(path))) continue;
      if (isLink && isGitIgnored(path, isFolder)) continue;
      if (isLink && !workspace.mayRead(root, path)) {
        workspace.log.add(
          "outside-root",
          "this link leads out of the repository; --root widens what is read",
          at(path),
        );
      } else if (!isFolder) files.push(path);
      else if (isLink) linkedFolders.push([path, within(path)]);
      else tryVisit(path, within(path));
    }
  };
  const tryVisit = (folder: string, outer: Surroundings): void => {
    try {
      visit(folder, outer);
    } catch (error) {
      workspace.log.add("unreadable-file", `not read: ${causeOf(error)}`, at(folder));
    }
  };

  tryVisit(start, { ignoreFiles: ignoreFilesAbove(start, workspace), compiled: compiledAbove, isIgnored: false });
  // Links come last, so that a folder is read under its own name where it has one.
  for (const [path, surroundings] of linkedFolders) {
    const target = realPath(path);
    if (isInside(target, realPath(dirname(path))))
      workspace.log.add("unreadable-file", "this link leads in a circle, to a folder that holds it", at(path));
    else if (visited.has(target))
      workspace.log.add("skipped-input", "this link leads to a folder that is already read", at(path));
    else tryVisit(path, surroundings);
  }
  return files;
}

/** A link that leads round in a circle might have meant one, so it is tried, and its failure reported. */
function mayLeadToFolder(link: string): boolean {
  try {
    return disk.status(link).isDirectory();
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ELOOP";
  }
}

export function isSkippedFolder(name: string): boolean {
  return name.startsWith(".") || SKIPPED_FOLDERS.has(name.toLowerCase());
}

function ignoreFileIn(folder: string, workspace: Workspace): IgnoreFile[] {
  const path = join(folder, ".gitignore");
  // Like git, this follows no link to one.
  const text = disk.exists(path) && !linkStatusOf(path).isSymbolicLink() ? workspace.readText(path) : undefined;
  if (text === undefined) return [];
  return [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }];
}

/** Those that ignore the folder itself are left out: it was asked for by name. */
function ignoreFilesAbove(folder: string, workspace: Workspace): IgnoreFile[] {
  const gitRoot = gitRootOf(folder) ?? (isInside(workspace.cwd, folder) ? workspace.cwd : folder);
  return foldersUpFrom(folder)
    .filter((above) => above !== folder && isInside(gitRoot, above))
    .flatMap((above) => ignoreFileIn(above, workspace))
    .filter((file) => !isIgnored(folder, true, [file]));
}

/** The nearest file with a rule for the path decides. */
function isIgnored(path: string, isFolder: boolean, ignoreFiles: readonly IgnoreFile[]): boolean {
  for (const { folder, rules } of ignoreFiles) {
    const { ignored, unignored } = rules.test(relativeName(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
