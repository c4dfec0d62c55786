import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { LIMITS } from "../../model/limits.js";
import { type Entry, disk, followLinks, filesListedIn, listingMatching, listingOf } from "./disk.js";
import { question } from "./observations.js";

/** The program is one script in `dist`, and that is the address that each of its modules sees. */
const PACKAGE_FOLDER = fileURLToPath(new URL("..", import.meta.url));

/** What `resolve` would change in a path: an empty part, `.` or `..`. */
const NOT_NORMAL = /(?:^|[/\\])\.{0,2}(?:[/\\]|$)/;

/** A file that ships with tagloom, by its path from the package's root. */
export function packageFile(path: string): string {
  return join(PACKAGE_FOLDER, path);
}

/** As `relative`, which resolves both paths first and is slow for the thousands that plainly lie below a folder. */
function routeBetween(from: string, to: string): string {
  const rest = to[from.length] === sep && to.startsWith(from) ? to.slice(from.length + 1) : "";
  return NOT_NORMAL.test(rest) ? relative(from, to) : rest;
}

/** A relative path with forward slashes, as the tree and the pages hold them. */
export function relativeName(from: string, to: string): string {
  const route = routeBetween(from, to);
  return sep === "/" ? route : route.replaceAll(sep, "/");
}

export function isInside(folder: string, path: string): boolean {
  const route = routeBetween(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** A path with its symbolic links followed, as far as it exists. */
export function realPath(path: string): string {
  try {
    return followLinks(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** A folder and all those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let above = dirname(folder); above !== folders.at(-1); above = dirname(above)) folders.push(above);
  return folders;
}

export function gitRootOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => disk.exists(join(candidate, ".git")));
}

export function isFolder(path: string): boolean {
  return disk.exists(path) && disk.status(path).isDirectory();
}

/** A folder's entries in a fixed order, or those whose names match; none if it cannot be listed. */
export function entriesOf(folder: string, pattern?: RegExp): Entry[] {
  try {
    return pattern ? listingMatching(folder, pattern) : listingOf(folder);
  } catch {
    return [];
  }
}

/** A folder's entries but for its folders; none if it cannot be read. */
export function filesOf(folder: string): Entry[] {
  try {
    return filesListedIn(folder);
  } catch {
    return [];
  }
}

/** Finds a path the way Windows would, whatever its slashes and letter case, and however its accents are composed. */
export function locate(folder: string, written: string): string | undefined {
  const path = resolve(folder, written.replaceAll("\\", "/"));
  if (disk.exists(path)) return path;
  if (path.length > LIMITS.pathLength) return undefined;
  const parent = dirname(path) === path ? undefined : locate(dirname(path), ".");
  return parent && otherSpellingOf(join(parent, basename(path)));
}

/** A question of its own, since searches lead up through busy folders whose other entries do not matter. */
const otherSpellingOf = question(
  "spelling",
  (path) => {
    const fold = (name: string): string => name.normalize().toLowerCase();
    const wanted = fold(basename(path));
    const match = entriesOf(dirname(path)).find(({ name }) => fold(name) === wanted);
    return match && join(dirname(path), match.name);
  },
  (path) => path ?? "",
);
