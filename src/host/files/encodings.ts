/** The encodings that tagloom knows, by the names that people and files give them. */
import { createRequire } from "node:module";
import type iconv from "iconv-lite";
import { decodeEbcdic, isEbcdicPage } from "./ebcdic.js";

/** Windows' numbers for the encodings that iconv-lite knows only by name. */
const NUMBERED = new Map([
  [1200, "utf-16le"],
  [1201, "utf-16be"],
  [20127, "ascii"],
  [51932, "euc-jp"],
  [51949, "euc-kr"],
  [54936, "gb18030"],
  [65001, "utf-8"],
]);

function codecs(): typeof iconv {
  return createRequire(import.meta.url)("iconv-lite") as typeof iconv;
}

/** The name under which `decodeAs` knows an encoding; undefined if there is no such encoding. */
export function encodingNamed(written: string): string | undefined {
  const name = written.trim().toLowerCase();
  const bare = name.replace(/[^a-z\d]/g, "");
  const page = Number(bare === "ebcdic" ? 37 : /^(?:ebcdic)?(?:cp|ibm|ccsid|windows)?(\d+)$/.exec(bare)?.[1]);
  if (isEbcdicPage(page)) return `ebcdic-${page}`;
  if (/^utf8(sig|bom)?$/.test(bare)) return "utf-8";
  // Files that are labelled Latin-1 hold Windows' quotation marks far more often than control characters.
  if (/^(latin1|iso88591)$/.test(bare)) return "windows-1252";
  // iconv-lite also has Node's ways of spelling out bytes, and takes the properties of every object for names.
  if (/^(base64|hex|binary|utf7.*|internal|[sd]bcs|constructor)$/.test(bare)) return undefined;
  return NUMBERED.get(page) ?? (codecs().encodingExists(name) ? name : undefined);
}

export function isEbcdic(encoding: string): boolean {
  return encoding.startsWith("ebcdic-");
}

/** Bytes that mean nothing in the encoding become U+FFFD. */
export function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === "utf-8") return bytes.toString("utf8");
  return isEbcdic(encoding) ? decodeEbcdic(bytes, Number(encoding.split("-")[1])) : codecs().decode(bytes, encoding);
}
