/** A temporary copy of a git revision, made without the work tree or the index. */
import { existsSync, mkdirSync, symlinkSync, truncateSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { causeOf } from "../../model/diagnostics/errors.js";
import { LIMITS } from "../../model/limits.js";
import { isInside, realPath, relativeName } from "./paths.js";
import { Repository, errorCodeOf } from "./revision-git.js";
import { type Entry, REFETCH, contentsOf, entriesIn } from "./revision-objects.js";
import { withTemporaryFolder } from "./temporary.js";

/** Told by name, since source in UTF-16 looks binary too. */
const BINARY =
  /\.(?:png|jpe?g|gif|bmp|ico|webp|tiff?|psd|pdf|mp[34]|wav|ogg|mov|ttf|otf|woff2?|zip|gz|tgz|bz2|xz|7z|tar|jar|whl|nupkg|dll|exe|pdb|so|dylib|a|o|lib|bin|pyc|wasm|np[yz])$/i;
/** A part of a path that some system takes for another place, or for git's own folder. */
const UNSAFE_PART = process.platform === "win32" ? /^(?:[. ]*|\.git[. ]*)$|[\\:]/i : /^(?:\.{0,2}|\.git)$/i;
/** Names that this system cannot hold, or takes for those of earlier entries. A checkout has no such files either. */
const UNFIT_NAME = new Set(["EEXIST", "EISDIR", "ENOTDIR", "ENOENT", "ENAMETOOLONG", "EINVAL", "EILSEQ"]);
/** Stands for content that the clone lacks. No reader takes it for text, so none finds an empty file. */
const NO_TEXT = Buffer.from([0, 0, 0, 0, 1, 0, 0, 1, 0]);

/** Throws a UsageError if the clone lacks the content of one of these files of the copy. */
export type RequireFiles = (paths: Iterable<string>) => void;

/**
 * Gives `use` the counterpart of `cwd` in a copy of the revision, and removes the copy afterwards. `use` should pass the
 * files that it has read to `requireFiles`. Throws a UsageError if the revision cannot be read.
 */
export async function withRevision<T>(
  revision: string,
  cwd: string,
  use: (folder: string, requireFiles: RequireFiles) => Promise<T>,
): Promise<T> {
  const repository = new Repository(cwd, revision);
  const entries = entriesIn(repository, repository.commitOf(revision)).filter(isSafe);
  return withTemporaryFolder((temporary) => {
    // Code without a project is named after its folder.
    const root = join(temporary, basename(repository.root) || "repository");
    const folder = join(root, relative(repository.root, realPath(cwd)));
    // With `.git` the copy is a repository's root, where searches upwards end.
    for (const each of [join(root, ".git"), folder]) mkdirSync(each, { recursive: true });
    copy(repository, entries, root);
    const absent = new Set(entries.filter(({ size }) => size === undefined).map(({ path }) => path));
    return use(folder, (paths) => {
      if (absent.size === 0) return;
      const needed = [...paths].map((path) => relativeName(root, realPath(path))).find((path) => absent.has(path));
      if (needed !== undefined) throw repository.failure(`the clone lacks the content of ${needed}; ${REFETCH}`);
    });
  });
}

function isSafe({ path }: Entry): boolean {
  return !path.split("/").some((part) => UNSAFE_PART.test(part));
}

/** Links come last, so that nothing is written through one. */
function copy(repository: Repository, entries: readonly Entry[], root: string): void {
  const create = (name: string, write: (path: string) => unknown): void => {
    try {
      write(join(root, name));
    } catch (error) {
      if (UNFIT_NAME.has(errorCodeOf(error))) return;
      throw repository.failure(`${name} cannot be copied to ${tmpdir()}: ${causeOf(error)}`);
    }
  };
  const folders = new Set(entries.map(({ kind, path }) => (kind === "submodule" ? path : dirname(path))));
  for (const folder of folders) create(folder, (path) => mkdirSync(path, { recursive: true }));

  for (const entry of entries.filter((each) => each.kind === "file" && !isWorthCopying(each))) {
    create(entry.path, (path) => {
      writeStandIn(path, entry);
    });
  }
  const links = new Map<string, string>();
  for (const [entry, content] of contentsOf(repository, entries.filter(isWorthCopying))) {
    if (entry.kind === "link") links.set(join(root, entry.path), content.toString());
    else {
      create(entry.path, (path) => {
        writeFileSync(path, content, { flag: "wx" });
      });
    }
  }
  linkWithin(root, links);
}

function isWorthCopying({ path, size }: Entry): boolean {
  return size !== undefined && size <= LIMITS.fileBytes && !BINARY.test(path);
}

/** What names the file still finds it. One that is too large keeps its size, as a hole, and so its reader's warning. */
function writeStandIn(path: string, { size = 0 }: Entry): void {
  writeFileSync(path, NO_TEXT, { flag: "wx" });
  if (size > LIMITS.fileBytes && !BINARY.test(path)) truncateSync(path, LIMITS.fileBytes + 1);
}

/** Makes those links, given with their targets, that lead to something below the root. */
function linkWithin(root: string, links: ReadonlyMap<string, string>): void {
  const made: string[] = [];
  for (const [path, target] of links) {
    const folder = dirname(path);
    if (isAbsolute(target) || !isInside(root, resolve(folder, target)) || realPath(folder) !== folder) continue;
    try {
      symlinkSync(target, path);
      made.push(path);
    } catch {
      // Windows allows links only in developer mode, and a checkout there has none either.
    }
  }
  // A target's `..` may follow another link, so only the finished copy tells where each one leads.
  const astray = made.filter((path) => !existsSync(path) || !isInside(root, realPath(path)));
  for (const path of astray) unlinkSync(path);
}
