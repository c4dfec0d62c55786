import { closeSync, openSync, readFileSync, readSync } from "node:fs";

const scratch = Buffer.allocUnsafeSlow(1024 * 1024);

/**
 * A file's bytes, which are good only until the next call: fresh memory for each of thousands of files costs more than
 * reading them. `size` is what the file is expected to hold.
 */
export function borrowBytes(path: string, size: number): Buffer {
  if (size >= scratch.length) return readFileSync(path);
  const descriptor = openSync(path, "r");
  try {
    const length = readSync(descriptor, scratch, 0, scratch.length, 0);
    return length === size ? scratch.subarray(0, length) : readFileSync(path);
  } finally {
    closeSync(descriptor);
  }
}
