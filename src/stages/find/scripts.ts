import { closeSync, openSync, readSync, statSync } from "node:fs";
import { posix } from "node:path";

/** No system reads more of a `#!` line. */
const HEAD_BYTES = 512;

/** The program, in lower case, that a file's `#!` line names. Only the file's start is read. */
export function interpreterOf(path: string): string | undefined {
  const words = /^#!(.*)/.exec(headOf(path))?.[1]?.trim().split(/\s+/) ?? [];
  return words
    .filter((word) => !/^-|=/.test(word))
    .map((word) => posix.basename(word).toLowerCase())
    .find((program) => program !== "env");
}

/** Empty if the file cannot be read: nothing says that it is a source. */
function headOf(path: string): string {
  let descriptor: number | undefined;
  try {
    if (!statSync(path).isFile()) return "";
    descriptor = openSync(path, "r");
    const bytes = Buffer.alloc(HEAD_BYTES);
    return bytes.toString("utf8", 0, readSync(descriptor, bytes));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
