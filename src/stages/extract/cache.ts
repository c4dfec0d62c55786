/**
 * Keeps what the built-in extractors made of each file. An entry's key covers all that its result depends on, so none
 * can be stale. It lies outside the source tree, which is not trusted. No fault here is ever a fault of the run.
 */
import { createHash } from "node:crypto";
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
  writevSync,
} from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { unobserved } from "../../host/files/observations.js";
import { entriesOf, packageFile } from "../../host/files/paths.js";
import type { FileJob } from "./file.js";

const DAY_MS = 24 * 60 * 60 * 1000;
const DAYS_KEPT = 30;
const SHELF_FILE = /^[\da-f]{64}\.(shelf|run)(\.\d+)?$/;
const SWEEP_MARK = "tagloom-swept";
/** The bytes of a SHA-256 digest, and of an entry's key and length. */
const [DIGEST, HEAD] = [32, 36];

const PADDINGS = [0, 1, 2, 3].map((length) => new Uint8Array(length));

let buildId: string | undefined;

export function keyOf({ text, ...rest }: FileJob, language: string): string {
  return keyFor([language, rest], text);
}

/** The key for what this build of tagloom makes of some facts and a text. */
export function keyFor(facts: unknown, text = ""): string {
  buildId ??= readFileSync(packageFile("dist/build-id"), "utf8");
  return createHash("sha256")
    .update(JSON.stringify([buildId, process.versions.unicode, facts]))
    .update(text)
    .digest("hex");
}

/**
 * The entries of one assembly, in one file: a digest of the rest, then each entry's key, length and bytes, padded to
 * whole words. It holds only those of the latest run, so it does not grow.
 */
export class Shelf {
  readonly #name: string;
  readonly #stored: ReadonlyMap<string, Uint8Array>;
  readonly #used = new Map<string, Uint8Array>();
  #isChanged = false;

  /** `identity` tells this assembly from all others on the machine. */
  constructor(identity: unknown, ending: "shelf" | "run" = "shelf") {
    this.#name = `${createHash("sha256").update(JSON.stringify(identity)).digest("hex")}.${ending}`;
    this.#stored = quietly(() => entriesIn(readFileSync(join(cacheFolder(), this.#name)))) ?? new Map();
  }

  get(key: string): Uint8Array | undefined {
    const bytes = this.#stored.get(key);
    if (bytes) this.#used.set(key, bytes);
    return bytes;
  }

  set(key: string, bytes: Uint8Array): void {
    this.#used.set(key, bytes);
    this.#isChanged = true;
  }

  save(): void {
    quietly(() => {
      const folder = cacheFolder();
      const path = join(folder, this.#name);
      if (!this.#isChanged) return utimesSync(path, new Date(), new Date());
      const temporary = `${path}.${process.pid}`;
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      try {
        writeParts(temporary, partsOf(this.#used));
        renameSync(temporary, path);
      } catch {
        rmSync(temporary, { force: true });
      }
      unobserved(() => sweep(folder));
    });
  }
}

function cacheFolder(): string {
  const { TAGLOOM_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (TAGLOOM_CACHE_DIR) return resolve(TAGLOOM_CACHE_DIR);
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), usual), "tagloom");
}

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const padded = (length: number): number => Math.ceil(length / 4) * 4;
const digestOf = (shelf: Buffer): Buffer => createHash("sha256").update(shelf.subarray(DIGEST)).digest();

function entriesIn(shelf: Buffer): Map<string, Uint8Array> {
  const entries = new Map<string, Uint8Array>();
  if (!digestOf(shelf).equals(shelf.subarray(0, DIGEST))) return entries;
  for (let at = DIGEST; at < shelf.length;) {
    const length = shelf.readUInt32LE(at + DIGEST);
    entries.set(shelf.toString("hex", at, at + DIGEST), shelf.subarray(at + HEAD, at + HEAD + length));
    at += HEAD + padded(length);
  }
  return entries;
}

function partsOf(entries: ReadonlyMap<string, Uint8Array>): Uint8Array[] {
  const hash = createHash("sha256");
  const parts: Uint8Array[] = [];
  for (const [key, bytes] of entries) {
    const head = Buffer.allocUnsafe(HEAD);
    head.write(key, "hex");
    head.writeUInt32LE(bytes.length, DIGEST);
    parts.push(head, bytes, PADDINGS[padded(bytes.length) - bytes.length] as Uint8Array);
  }
  for (const part of parts) hash.update(part);
  return [hash.digest(), ...parts];
}

/** A short write needs no check: it leaves a shelf whose digest is wrong. */
function writeParts(path: string, parts: Uint8Array[]): void {
  const descriptor = openSync(path, "w");
  try {
    writevSync(descriptor, parts);
  } finally {
    closeSync(descriptor);
  }
}

/** Once a day, removes the shelves that no run has used for long. */
function sweep(folder: string): void {
  const daysOld = (name: string): number =>
    (Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0)) / DAY_MS;
  if (daysOld(SWEEP_MARK) < 1) return;
  writeFileSync(join(folder, SWEEP_MARK), "\n");
  for (const { name } of entriesOf(folder))
    if (SHELF_FILE.test(name) && daysOld(name) > DAYS_KEPT) rmSync(join(folder, name), { force: true });
}
