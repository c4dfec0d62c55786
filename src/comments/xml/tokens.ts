/**
 * Splits a comment into tags and text. XML parsers stop at, or guess about, a stray `<` or `&`; here whatever is not
 * a complete tag or entity is text, so that no word is lost.
 */
import { createRequire } from "node:module";
import type * as Entities from "entities/decode";
import type { Attributes } from "../../model/tree.js";
import { XML_NAME } from "../../model/xml/serialise.js";

export interface TagToken {
  kind: "open" | "close" | "empty";
  name: string;
  attributes: Attributes;
  start: number;
  end: number;
}

export type Token = TagToken | { kind: "text"; value: string };

/** Reports a fault at an offset in the comment. */
export type Complain = (message: string, offset: number) => void;

/** Nearly every tag: ASCII names, at most one attribute, and nothing to decode or to complain of. */
const USUAL_TAG = /<\/([a-z]+)>|<([a-z]+)(?: ([a-z]+)="([^"<&\n\t]*)")? ?(\/?)>/y;
const TAG_START = new RegExp(`<(/?)(${XML_NAME})`, "y");
const ATTRIBUTE = new RegExp(`(\\s*)(${XML_NAME})\\s*=\\s*(?:"([^"]*)"|'([^']*)')`, "y");
const TAG_END = /\s*(\/?)>/y;
const ENTITY = /&(?:(#\d{1,7}|#x[\da-fA-F]{1,6}|[A-Za-z][A-Za-z\d]{0,31});)?/g;
const SECTIONS = [
  { opener: "<![CDATA[", closer: "]]>", isText: true },
  { opener: "<!--", closer: "-->", isText: false },
];
const NO_ATTRIBUTES: Attributes = Object.freeze({});

const XML_ENTITIES = new Map([
  ["lt", "<"],
  ["gt", ">"],
  ["amp", "&"],
  ["quot", '"'],
  ["apos", "'"],
]);

export function tokenise(source: string, emit: (token: Token) => void, complain: Complain): void {
  /** Closers that the rest of the source is known to lack. */
  const lacking: string[] = [];
  let at = 0;
  while (at < source.length) {
    const next = source.indexOf("<", at);
    const start = next < 0 ? source.length : next;
    if (start > at) emit({ kind: "text", value: decodeEntities(source.slice(at, start), at, complain) });
    if (next < 0) return;
    const tag = usualTagAt(source, start) ?? tagAt(source, start, complain);
    if (tag) {
      emit(tag);
      at = tag.end;
      continue;
    }
    const section = SECTIONS.find(({ opener }) => source.startsWith(opener, start));
    const from = start + (section?.opener.length ?? 0);
    const end = section && !lacking.includes(section.closer) ? source.indexOf(section.closer, from) : -1;
    if (section && end >= 0) {
      if (section.isText) emit({ kind: "text", value: source.slice(from, end) });
      at = end + section.closer.length;
    } else {
      if (section && !lacking.includes(section.closer)) lacking.push(section.closer);
      complain("this `<` starts no tag; write `&lt;`", start);
      emit({ kind: "text", value: "<" });
      at = start + 1;
    }
  }
}

function usualTagAt(source: string, start: number): TagToken | undefined {
  const match = matchAt(USUAL_TAG, source, start);
  if (!match) return undefined;
  const { 1: closed, 2: name = "", 3: key, 4: value, 5: slash } = match;
  const end = USUAL_TAG.lastIndex;
  if (closed !== undefined) return { kind: "close", name: closed, attributes: NO_ATTRIBUTES, start, end };
  const attributes: Attributes = {};
  if (key !== undefined) attributes[key] = value;
  return { kind: slash ? "empty" : "open", name, attributes, start, end };
}

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

function tagAt(source: string, start: number, complain: Complain): TagToken | undefined {
  const [opening, slash, name] = matchAt(TAG_START, source, start) ?? [];
  if (opening === undefined || name === undefined || name.startsWith("xmlns:")) return undefined;
  const written: RegExpExecArray[] = [];
  let at = start + opening.length;
  let ending: RegExpExecArray | null;
  while (!(ending = matchAt(TAG_END, source, at))) {
    const attribute = slash ? null : matchAt(ATTRIBUTE, source, at);
    if (!attribute) return undefined;
    written.push(attribute);
    at += attribute[0].length;
  }

  const attributes: Attributes = {};
  for (const { 1: space, 2: key = "", 3: double, 4: single, index } of written) {
    const value = double ?? single ?? "";
    if (space === "") complain(`there is no space before the attribute ${key}`, index);
    if (value.includes("<")) complain(`the value of ${key} holds a \`<\`; write \`&lt;\``, index);
    if (Object.hasOwn(attributes, key)) complain(`<${name}> has the attribute ${key} twice`, index);
    else attributes[key] = decodeEntities(value.replace(/[\n\t]/g, " "), index, complain);
  }
  return { kind: slash ? "close" : ending[1] ? "empty" : "open", name, attributes, start, end: at + ending[0].length };
}

function decodeEntities(value: string, offset: number, complain: Complain): string {
  if (!value.includes("&")) return value;
  return value.replace(ENTITY, (written, name: string | undefined, index: number) => {
    const known = name === undefined ? undefined : (XML_ENTITIES.get(name) ?? numbered(name));
    if (known !== undefined) return known;
    complain(name ? `XML has no entity ${written}` : "this `&` starts no entity; write `&amp;`", offset + index);
    if (!name || name.startsWith("#")) return written;
    return (createRequire(import.meta.url)("entities/decode") as typeof Entities).decodeHTMLStrict(written);
  });
}

function numbered(name: string): string | undefined {
  if (!name.startsWith("#")) return undefined;
  const code = Number(name.startsWith("#x") ? `0${name.slice(1)}` : name.slice(1));
  const isAllowed =
    [0x9, 0xa, 0xd].includes(code) ||
    (code >= 0x20 && code <= 0xd7ff) ||
    (code >= 0xe000 && code <= 0xfffd) ||
    (code >= 0x10000 && code <= 0x10ffff);
  return isAllowed ? String.fromCodePoint(code) : undefined;
}
