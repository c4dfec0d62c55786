import { closeSync, lstatSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { entriesOf } from "../../host/files/paths.js";
import { textOrNothing } from "../../host/files/quiet.js";

const LOCK_FILE = ".tagloom-lock";
const STAGED_FILE = /^\.tagloom-(\d+)-\d+\.tmp$/;
/** No write takes this long, so an older lock is a leftover even if its process number is in use again. */
const LOCK_LIFETIME_MS = 60_000;
/** In containers every run has the same process number, so a lock with this one's is likely to be a killed run's. */
const NAMESAKE_LIFETIME_MS = 3000;

/** Files that are written under temporary names first, so that a failure leaves none half-written. */
export class Staging {
  readonly #staged = new Map<string, string>();

  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
    for (const { name } of entriesOf(folder)) {
      const owner = STAGED_FILE.exec(name)?.[1];
      if (owner !== undefined && (Number(owner) === process.pid || isAbandoned(join(folder, name), Number(owner))))
        rmSync(join(folder, name), { force: true });
    }
  }

  add(path: string, content: string | Uint8Array): void {
    const temporary = join(this.folder, `.tagloom-${process.pid}-${this.#staged.size}.tmp`);
    this.#staged.set(temporary, path);
    writeFileSync(temporary, content, { flag: "wx" });
  }

  /** Moves the files into place, in the order in which they were added. */
  commit(): void {
    for (const path of new Set([...this.#staged.values()].map(dirname))) mkdirSync(path, { recursive: true });
    for (const [temporary, path] of this.#staged) renameSync(temporary, path);
    this.#staged.clear();
  }

  discard(): void {
    for (const temporary of this.#staged.keys()) rmSync(temporary, { force: true });
  }
}

/** Runs `write` on a staging area that is cleaned up whatever happens. */
export function withStaging(folder: string, write: (staging: Staging) => void): void {
  const staging = new Staging(folder);
  try {
    write(staging);
  } finally {
    staging.discard();
  }
}

/** Runs `action` while no other tagloom writes to the folder. */
export async function withLock<T>(folder: string, action: () => T): Promise<T> {
  const lock = join(folder, LOCK_FILE);
  mkdirSync(folder, { recursive: true });
  while (!tryLock(lock)) await setTimeout(25);
  try {
    writeFileSync(lock, String(process.pid));
    return action();
  } finally {
    rmSync(lock, { force: true });
  }
}

function tryLock(lock: string): boolean {
  try {
    closeSync(openSync(lock, "wx"));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    // An owner that has just finished is not running either, and by then the lock may be the next run's.
    const owner = textOrNothing(lock);
    if (isAbandoned(lock, Number(owner)) && textOrNothing(lock) === owner) rmSync(lock, { force: true });
    return false;
  }
}

function isAbandoned(path: string, owner: number): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return stats !== undefined;
  const age = Math.abs(Date.now() - stats.mtimeMs);
  // An empty lock is one whose owner is about to sign it, or was killed just before.
  if (!(owner > 0)) return age > 1000;
  if (owner === process.pid) return age > NAMESAKE_LIFETIME_MS;
  return age > LOCK_LIFETIME_MS || !isRunning(owner);
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  // A killed process still answers until its parent asks after it. Linux tells the difference.
  return !/^State:\s+Z/m.test(textOrNothing(`/proc/${pid}/status`));
}
