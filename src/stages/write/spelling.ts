/** Where a file system ignores letter case, a name may open a file that is spelled otherwise. */
import { existsSync, renameSync } from "node:fs";
import { join, posix } from "node:path";
import { entriesOf } from "../../host/files/paths.js";

interface Listing {
  exact: Set<string>;
  byFolded: Map<string, string>;
}

const fold = (name: string): string => name.normalize().toLowerCase();

/** Gives the spelling on disk of the names in a folder. It lists each subfolder once, and so is good for one pass. */
export function spellingIn(folder: string): (name: string) => string {
  const listings = new Map<string, Listing>();
  const entryFor = (parent: string, part: string): string => {
    const { exact, byFolded } = listings.get(parent) ?? listingOf(join(folder, parent));
    listings.set(parent, { exact, byFolded });
    const similar = exact.has(part) ? undefined : byFolded.get(fold(part));
    return similar !== undefined && existsSync(join(folder, parent, part)) ? similar : part;
  };
  return (name) => name.split("/").reduce((parent, part) => (parent && `${parent}/`) + entryFor(parent, part), "");
}

function listingOf(folder: string): Listing {
  const names = entriesOf(folder).map(({ name }) => name);
  return { exact: new Set(names), byFolded: new Map(names.map((name) => [fold(name), name])) };
}

/**
 * Gives files the spelling of `names`: replacing a file may keep the old one, and links fail where case counts.
 * A folder may be somebody else's, so it is renamed only if an earlier run's `recorded` names spell it as it is.
 */
export function respell(folder: string, names: readonly string[], recorded: readonly string[] = []): void {
  const onDisk = spellingIn(folder);
  const wanted = new Set([...foldersOf(names), ...names]);
  const ownFolders = foldersOf(recorded);
  const files = new Set(names);
  // Every spelling is read before the first one changes.
  for (const [old, name] of [...wanted].map((name) => [onDisk(name), name] as const)) {
    if (wanted.has(old) || !(files.has(name) || ownFolders.has(old))) continue;
    const from = join(folder, posix.dirname(name), posix.basename(old));
    if (posix.basename(old) !== posix.basename(name)) renameSync(from, join(folder, name));
  }
}

function foldersOf(names: readonly string[]): Set<string> {
  return new Set(names.flatMap((name) => [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index))));
}
