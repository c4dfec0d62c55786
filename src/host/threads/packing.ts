/**
 * A tree and its diagnostics as bytes, for the cache and for the way between threads. Structured cloning is far slower.
 *
 * The bytes are 32-bit words, then all the text nodes' values in a row, then JSON with the other strings and the
 * diagnostics. After a head of three, the words walk the tree. A node starts with its text's length or its name's
 * number, doubled and doubled again, plus its kind.
 */
import type { Diagnostic } from "../../model/diagnostics/log.js";
import type { Attributes, Element, Node, Origin } from "../../model/tree.js";

const [TEXT, STRUCTURE, WRITTEN] = [0, 1, 2];
const WORD = Uint32Array.BYTES_PER_ELEMENT;
const HEAD_WORDS = 3;
/** Both are copied as they stand in memory. Unlike UTF-8, they also keep half of a surrogate pair. */
const ENCODINGS = ["latin1", "utf16le"] as const;

/** Shared by all calls, as a fresh list for each file would be most of what packing allocates. */
let words = new Uint32Array(1 << 16);

export function pack(tree: Element, diagnostics: readonly Diagnostic[] = []): Uint8Array<ArrayBuffer> {
  const numbers = new Map<string | undefined, number>([[undefined, 0]]);
  let count = HEAD_WORDS;
  let texts = "";
  const numberOf = (value: string | undefined): number => {
    let number = numbers.get(value);
    if (number === undefined) numbers.set(value, (number = numbers.size));
    return number;
  };
  const write = ({ name, attributes, children, data }: Element): void => {
    words[count++] = numberOf(name) * 4 + (data ? WRITTEN : STRUCTURE);
    words[count++] = children.length;
    if (data) {
      words[count++] = data.line;
      words[count++] = data.column;
      words[count++] = data.file === undefined ? 0 : numberOf(data.file);
      words[count++] = data.target === undefined ? 0 : numberOf(data.target);
    }
    for (const key in attributes) {
      words[count++] = numberOf(key);
      words[count++] = numberOf(attributes[key]);
    }
    words[count++] = 0;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as Node;
      if (child.type === "element") write(child);
      else {
        words[count++] = child.value.length * 4 + TEXT;
        texts += child.value;
      }
    }
  };
  write(tree);
  // A typed array ignores what is written past its end, so the walk has only counted.
  if (count > words.length) {
    words = new Uint32Array(2 * count);
    return pack(tree, diagnostics);
  }

  const width = /[\u0100-\uffff]/.test(texts) ? 1 : 0;
  const json = JSON.stringify([[...numbers.keys()], diagnostics]);
  const jsonStart = count * WORD + (texts.length << width);
  const bytes = Buffer.allocUnsafeSlow(jsonStart + Buffer.byteLength(json));
  const packed = new Uint32Array(bytes.buffer, 0, count);
  packed.set(words.subarray(0, count));
  packed.set([count, jsonStart, width]);
  bytes.write(texts, count * WORD, ENCODINGS[width]);
  bytes.write(json, jsonStart);
  return bytes;
}

/** The bytes must start on a word's boundary. */
export function unpack({ buffer, byteOffset, length }: Uint8Array): [Element, Diagnostic[]] {
  const [count = 0, jsonStart = 0, width = 0] = new Uint32Array(buffer, byteOffset, HEAD_WORDS);
  const packed = new Uint32Array(buffer, byteOffset, count);
  const bytes = Buffer.from(buffer, byteOffset, length);
  const texts = bytes.toString(ENCODINGS[width], count * WORD, jsonStart);
  const [strings, diagnostics] = JSON.parse(bytes.toString("utf8", jsonStart)) as [
    (string | undefined)[],
    Diagnostic[],
  ];
  strings[0] = undefined;
  let at = HEAD_WORDS;
  let textAt = 0;
  const next = (): number => packed[at++] as number;
  const read = (): Node => {
    const head = next();
    if ((head & 3) === TEXT) return { type: "text", value: texts.slice(textAt, (textAt += head >>> 2)) };
    const name = strings[head >>> 2] as string;
    const children = new Array<Node>(next());
    const attributes: Attributes = {};
    let node: Element;
    if ((head & 3) === WRITTEN) {
      const data: Origin = { line: next(), column: next() };
      const file = strings[next()];
      const target = strings[next()];
      if (file !== undefined) data.file = file;
      if (target !== undefined) data.target = target;
      node = { type: "element", name, attributes, children, data };
    } else node = { type: "element", name, attributes, children };
    for (let key = next(); key !== 0; key = next()) attributes[strings[key] as string] = strings[next()];
    for (let index = 0; index < children.length; index++) children[index] = read();
    return node;
  };
  return [read() as Element, diagnostics];
}
