/** The Latin code pages of IBM's mainframes, which iconv-lite does not have. */

/** Code page 37: the character of each byte. */
const BASE = [
  "\x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f",
  "\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f",
  "\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07",
  "\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a",
  " \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"",
  "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×",
  "{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\x9f",
].join("");

/** By code page: the characters of the base that it replaces, and what stands in their places. */
const VARIANTS = new Map<number, [from: string, to: string]>([
  [37, ["", ""]],
  [273, ["ä¢|ß!¬Ä¦@~^§[]{ö}ü\\ÖÜ", "{Ä!~Ü^[ö§ß¢@¬|ä¦ü}Ö\\]"]],
  [277, ["å¢|!$¬Å¦ø#@ØæÆ¤~^[]{}ü", "}#!¤Å^$ø¦ÆØ@{[]ü¢¬|æå~"]],
  [278, ["äå¢|é!$¬ÄÅ¦`#@¤~^§[]{ö}üÖ", "{}§!`¤Å^#$öéÄÖ]ü¢[¬|ä¦å~@"]],
  [280, ["àç¢|éèì!¬¦`#@°~^£§[]{ò}ù\\", "{\\°!]}~é^òù£§[ì¢#@¬|à¦è`ç"]],
  [284, ["ñ¢!Ñ¦#~^[]¨", "¦[]#ñÑ¨¢^!~"]],
  [285, ["¢$~^£[¯", "$£‾¢[^~"]],
  [297, ["àç¢|éè!¬¦`#@°µ~^£§[]¨{}ù\\", "@\\°!{}§^ùµ£à[`¨¢#]¬|~éè¦ç"]],
  [500, ["¢|!¬^[]", "[!]^¢¬|"]],
  [871, ["¢|!¬`@ðþæÆ~ÐÞ^[]´{ö}\\Ö", "þ!ÆÖðÐ`{}]ö@[¢¬|\\Þ~æ´^"]],
  [1026, ['ç¢|!$¬Ç¦`#@"ðýþ¸~ÐÝÞ^[]¯{ö}ü\\ÖÜ', '{Ç!Ğİ^[şıÖŞÜ}`¦˛ö]$@¢¬|—ç~ğ\\ü#"']],
  [1047, ["¬Ý^[]¨", "^[¬Ý¨]"]],
  [1140, ["¤", "€"]],
  [1141, ["ä¢|ß!¬Ä¦@¤~^§[]{ö}ü\\ÖÜ", "{Ä!~Ü^[ö§€ß¢@¬|ä¦ü}Ö\\]"]],
  [1142, ["å¢|!$¬Å¦ø#@ØæÆ¤~^[]{}ü", "}#!€Å^$ø¦ÆØ@{[]ü¢¬|æå~"]],
  [1143, ["äå¢|é!$¬ÄÅ¦É`#@¤~^§[]{ö}ü\\Ö", "{}§!`€Å^#$ö\\éÄÖ]ü¢[¬|ä¦å~É@"]],
  [1144, ["àç¢|éèì!¬¦`#@°¤~^£§[]{ò}ù\\", "{\\°!]}~é^òù£§[€ì¢#@¬|à¦è`ç"]],
  [1145, ["ñ¢!Ñ¦#¤~^[]¨", "¦[]#ñÑ€¨¢^!~"]],
  [1146, ["¢$¤~^£[¯", "$£€¯¢[^~"]],
  [1147, ["àç¢|éè!¬¦`#@°¤µ~^£§[]¨{}ù\\", "@\\°!{}§^ùµ£à[€`¨¢#]¬|~éè¦ç"]],
  [1148, ["¢|!¬¤^[]", "[!]^€¢¬|"]],
  [1149, ["¢|!¬`@ðþæÆ¤~ÐÞ^[]´{ö}\\Ö", "Þ!ÆÖðÐ`{}]€ö@[¢¬|\\þ~æ´^"]],
]);

/** A data set of source code has records of a punched card's length, and no line ends. */
const RECORD_LENGTH = 80;
const [EBCDIC_SPACE, ASCII_SPACE] = [0x40, 0x20];
const SAMPLE_BYTES = 4096;

export function isEbcdicPage(page: number): boolean {
  return VARIANTS.has(page);
}

/** Text has spaces, and each family's space is rare in the other. Read as EBCDIC, other bytes are seldom ASCII. */
export function looksEbcdic(bytes: Buffer): boolean {
  let [ebcdicSpaces, asciiSpaces, plain] = [0, 0, 0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  for (const byte of sample) {
    if (byte === EBCDIC_SPACE) ebcdicSpaces++;
    if (byte === ASCII_SPACE) asciiSpaces++;
    if (/[ -~\t\r\n\x85]/.test(BASE.charAt(byte))) plain++;
  }
  return ebcdicSpaces > asciiSpaces && plain > sample.length * 0.8;
}

/** Both NEL and the end of a fixed record become a line feed. */
export function decodeEbcdic(bytes: Buffer, page: number): string {
  const [from, to] = VARIANTS.get(page) ?? ["", ""];
  const units = [...BASE].map((character) =>
    (character === "\x85" ? "\n" : (to[from.indexOf(character)] ?? character)).charCodeAt(0),
  );
  const wide = Buffer.alloc(bytes.length * 2);
  bytes.forEach((byte, at) => wide.writeUInt16LE(units[byte] ?? 0, at * 2));
  return withRecordsAsLines(wide.toString("utf16le"));
}

function withRecordsAsLines(text: string): string {
  // A transfer may have added one line end to the whole.
  const records = text.replace(/\r?\n$/, "");
  if (records.length % RECORD_LENGTH !== 0 || /[\r\n]/.test(records)) return text;
  return records.replace(new RegExp(`.{${RECORD_LENGTH}}`, "gs"), (record) => `${record.trimEnd()}\n`);
}
