import { isUtf8 } from "node:buffer";
import { looksEbcdic } from "./ebcdic.js";
import { decodeAs, encodingNamed, isEbcdic } from "./encodings.js";

export interface Decoded {
  text: string;
  /** The encoding that was used: `ebcdic-` and a number, or a name that iconv-lite knows. */
  encoding: string;
  /** What to tell the user, if the text may not be what its author wrote. */
  doubt?: Doubt;
}

export interface Doubt {
  /** A warning if the text is likely to be wrong. */
  severity: "info" | "warning";
  message: string;
  /** The first place in the text that it concerns. */
  offset: number;
}

const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const XML_DECLARATION = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)/;
/** Python's and Ruby's, on one of the first two lines. */
const CODING_COMMENT = /^(?:.*(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*([\w.-]+)/;
/** In bytes that are read as Latin-1: a UTF-8 character, or else one byte that is not ASCII. */
const SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/**
 * Decodes a text file. `codePage`, a result of `encodingNamed`, is for bytes that are not Unicode and declare nothing.
 * Undefined means that the file is binary, or in EBCDIC of which no code page is named.
 */
export function decode(bytes: Buffer, codePage?: string): Decoded | undefined {
  const decoded = decodeUnicode(bytes) ?? decodeLegacy(bytes, codePage);
  return decoded && !looksBinary(decoded.text) ? decoded : undefined;
}

/** Valid UTF-8 outranks a declaration, which editors leave as it is when they convert a file. */
function decodeUnicode(bytes: Buffer): Decoded | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const encoding = marked?.[0] ?? unmarkedUtf16(bytes) ?? "utf-8";
  const body = bytes.subarray(marked?.[1].length ?? 0);
  if (encoding === "utf-8" && !isUtf8(body)) return marked && decodeMixed(body);
  const text = decodeAs(body, encoding);
  // Some tools put a mark before the one that is there.
  return { text: text.startsWith("\ufeff") ? text.slice(1) : text, encoding };
}

function decodeLegacy(bytes: Buffer, codePage: string | undefined): Decoded | undefined {
  const isMainframe = looksEbcdic(bytes);
  const head = bytes.subarray(0, 512);
  const declared = declaredIn(isMainframe ? decodeAs(head, "ebcdic-37") : head.toString("latin1"));
  const encoding = [declared, codePage].find((name) => name !== undefined && isEbcdic(name) === isMainframe);
  if (encoding === undefined) return isMainframe ? undefined : guess(bytes);
  const text = decodeAs(bytes, encoding);
  const offset = text.indexOf("\ufffd");
  if (offset < 0) return { text, encoding };
  const message = `this is not valid ${encoding}; save the file as UTF-8, or name its code page with --encoding`;
  return { text, encoding, doubt: { severity: "warning", message, offset } };
}

/** A declaration of Unicode or ASCII is passed over: the bytes have already proved it wrong. */
function declaredIn(head: string): string | undefined {
  const name = (XML_DECLARATION.exec(head) ?? CODING_COMMENT.exec(head))?.[1];
  return name === undefined || /^(utf|ucs|unicode|(us-?)?ascii)/i.test(name) ? undefined : encodingNamed(name);
}

function guess(bytes: Buffer): Decoded {
  const sample = bytes.subarray(0, 65_536);
  const pieces = sample.toString("latin1").match(SEQUENCE_OR_BYTE) ?? [];
  if (pieces.filter((piece) => piece.length > 1).length > pieces.length / 2) return decodeMixed(bytes);

  const text = decodeAs(bytes, "windows-1252");
  const suspicion = suspicionOf(sample, pieces.join("").length);
  const message = `this is not UTF-8; it was read as Windows-1252${suspicion ?? " (--encoding names another code page)"}`;
  const offset = Math.max(0, text.search(/\P{ASCII}/u));
  const doubt: Doubt = { severity: suspicion === undefined ? "info" : "warning", message, offset };
  return { text, encoding: "windows-1252", doubt };
}

/** Western languages have an accent here and there. Other scripts have whole words of bytes that are not ASCII. */
function suspicionOf(sample: Buffer, highBytes: number): string | undefined {
  const raw = sample.toString("latin1");
  if (/(?:\x82[\x9f-\xf1]|\x83[\x40-\x96]){2}|[\x88-\x9f][\x40-\xfc]\x82[\x9f-\xf1]/.test(raw))
    return ", but looks like Shift-JIS; if so, pass --encoding shift_jis";
  // One sign over and over is an ornament, and no word.
  const words = (raw.match(/[\x80-\xff]{4,}/g) ?? []).filter((run) => new Set(run).size > 2);
  const inWords = words.join("").length;
  if (inWords <= highBytes / 2) return undefined;
  return ", but looks like another script; name its code page with --encoding, such as windows-1251, gbk or shift_jis";
}

/** UTF-8 into which somebody pasted a few bytes of a code page. */
function decodeMixed(bytes: Buffer): Decoded {
  const western = decodeAs(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), "windows-1252");
  const text = bytes
    .toString("latin1")
    .replace(SEQUENCE_OR_BYTE, (piece) =>
      piece.length > 1 ? Buffer.from(piece, "latin1").toString("utf8") : western.charAt(piece.charCodeAt(0)),
    );
  const message = "this file is UTF-8 but for some bytes, which were read as Windows-1252; save it again as UTF-8";
  const offset = Math.max(0, bytes.toString("utf8").indexOf("\ufffd"));
  return { text, encoding: "utf-8", doubt: { severity: "info", message, offset } };
}

/** Source code is mostly ASCII, so in UTF-16 every other byte is mostly zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > sample.length / 4 && even < odd / 8) return "utf-16le";
  if (even > sample.length / 4 && odd < even / 8) return "utf-16be";
  return undefined;
}

/** A stray NUL in a string literal does not make a file binary; many control characters do. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\0-\x08\x0b\x0e-\x1f\x7f-\x9f]/g)?.length ?? 0;
  return controls > 3 && controls > sample.length / 20;
}
