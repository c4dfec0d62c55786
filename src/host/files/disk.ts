/** The one place where a build reads the file system and the environment. Lint lets no reader go round it. */
import * as fs from "node:fs";
import { homedir } from "node:os";
import { compareText } from "../../model/order.js";
import { digestOf, note, question } from "./observations.js";

type Kind = Pick<fs.Stats, "isFile" | "isDirectory" | "isSymbolicLink">;
/** It has no times: a result must not depend on them. Only a file's size means anything. */
export type Status = Kind & { size: number };
export type Entry = Kind & { name: string };

/** Enough to get past a licence. */
const OPENING_BYTES = 8192;
const scratch = Buffer.allocUnsafeSlow(1024 * 1024);

function letterOf(kind: Kind): string {
  if (kind.isFile()) return "f";
  if (kind.isDirectory()) return "d";
  return kind.isSymbolicLink() ? "l" : "?";
}

const gistOfStatus = (status: Status): string => (status.isFile() ? String(status.size) : letterOf(status));
const gistOfEntries = (entries: Entry[]): string =>
  digestOf(entries.map((each) => letterOf(each) + each.name).join("/"));

/** Reading a pipe or a device could block for ever. */
function sizeOfFile(path: string): number {
  const stats = fs.statSync(path);
  if (!stats.isFile()) throw new Error("it is not a regular file");
  return stats.size;
}

function readStart(path: string, length: number): Buffer {
  const descriptor = fs.openSync(path, "r");
  try {
    return scratch.subarray(0, fs.readSync(descriptor, scratch, 0, length, 0));
  } finally {
    fs.closeSync(descriptor);
  }
}

function readWhole(path: string): Buffer {
  const size = sizeOfFile(path);
  const start = size < scratch.length ? readStart(path, scratch.length) : undefined;
  return start?.length === size ? start : fs.readFileSync(path);
}

function readOpening(path: string): Buffer {
  sizeOfFile(path);
  return Buffer.from(readStart(path, OPENING_BYTES));
}

/**
 * A file's bytes, which are good only until the next file is read: fresh memory for each of thousands of files costs
 * more than reading them.
 */
export const borrowBytes = question("bytes", readWhole, digestOf);

/** Notes a file that the run has written as if it had been read. `digest` is from `digestOf`. */
export function noteBytes(path: string, digest: string): void {
  note("bytes", path, digest);
}

/** The first few thousand bytes of a file. */
export const openingOf = question("opening", readOpening, digestOf);

/** Of a link itself. */
export const linkStatusOf = question("link", (path): Status => fs.lstatSync(path), gistOfStatus);

export const followLinks = question("real", (path) => fs.realpathSync.native(path), String);

/** A folder's entries in a fixed order. */
export const listingOf = question(
  "listing",
  (folder): Entry[] => fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name)),
  gistOfEntries,
);

/** Leaves out the folders, so that a new one beside the files, such as the output's, is no change. */
export const filesListedIn = question(
  "files",
  (folder) => listingOf(folder).filter((entry) => !entry.isDirectory()),
  gistOfEntries,
);

const matching = question(
  "matching",
  (subject) => {
    const [folder = "", source = "", flags] = subject.split("\0");
    const pattern = new RegExp(source, flags);
    return listingOf(folder).filter(({ name }) => pattern.test(name));
  },
  gistOfEntries,
);

/** For searches that lead up through busy folders, whose other entries may change without harm. */
export function listingMatching(folder: string, { source, flags }: RegExp): Entry[] {
  return matching([folder, source, flags].join("\0"));
}

export const mayWriteTo = question(
  "writable",
  (path) => {
    try {
      fs.accessSync(path, fs.constants.W_OK);
      return true;
    } catch {
      return false;
    }
  },
  String,
);

const home = question("home", () => homedir(), String);

/** Reads with no message and no regard to the repository's bounds. `status` and `bytes` throw as Node's functions do. */
export const disk = {
  exists: question("exists", (path) => fs.existsSync(path), String),
  status: question("status", (path): Status => fs.statSync(path), gistOfStatus),
  bytes: (path: string): Buffer => Buffer.from(borrowBytes(path)),
  /** An environment variable. It may be a secret, so only its digest is noted. */
  variable: question(
    "variable",
    (name) => process.env[name],
    (value) => (value === undefined ? "" : digestOf(value)),
  ),
  home: (): string => home(""),
};
