/** Reads and replaces a source file without changing anything about it but its text. */
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { decode } from "../../host/files/decode.js";
import { isEbcdic } from "../../host/files/encodings.js";

export interface SourceText {
  text: string;
  /** Another text in the same encoding, with the same byte order mark. Undefined if decoding lost something. */
  encode: ((text: string) => Buffer) | undefined;
}

/** Undefined for a binary file. */
export async function sourceTextOf(bytes: Buffer, codePage: string | undefined): Promise<SourceText | undefined> {
  const decoded = decode(bytes, codePage);
  if (!decoded) return undefined;
  const { text, encoding } = decoded;
  if (isEbcdic(encoding)) return { text, encode: undefined };
  const iconv = encoding === "utf-8" ? undefined : (await import("iconv-lite")).default;
  const bare = (value: string): Buffer => iconv?.encode(value, encoding, { addBOM: false }) ?? Buffer.from(value);
  const mark = encoding.startsWith("utf") && bytes.indexOf(bare("\ufeff")) === 0 ? "\ufeff" : "";
  const encode = (value: string): Buffer => bare(mark + value);
  return { text, encode: encode(text).equals(bytes) ? encode : undefined };
}

/** Replaces the file that a path leads to in one step, provided that it still holds `before`. */
export function replaceFile(path: string, before: Buffer, after: Buffer): void {
  const target = fs.realpathSync(path);
  const { mode, uid, gid } = fs.statSync(target);
  // A rename would get round the file's own protection.
  fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.tagloom-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, after, { flag: "wx", mode: 0o600, flush: true });
    try {
      fs.chownSync(temporary, uid, gid);
    } catch {
      // Only root may give a file away; for anyone else it becomes their own, as when an editor saves it.
    }
    fs.chmodSync(temporary, mode & 0o7777);
    if (!fs.readFileSync(target).equals(before)) throw new Error("it was edited in the meantime");
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
