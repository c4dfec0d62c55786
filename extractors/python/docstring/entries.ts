/** The entries of a section: parameters, results, exceptions. */
import { isDottedName, startsWithCapital } from "../names.js";
import { type Line, afterBlanks, bodyOf, endOfIndented, hasText, marginOf } from "./lines.js";
import type { Section } from "./sections.js";

export interface Entry {
  /** None for text that is no entry. */
  names: string[];
  type: string | undefined;
  at: Line;
  body: readonly Line[];
}

/** A line at the margin, with those indented below it. */
interface Item {
  head: Line;
  below: Line[];
}

/** Roles, brackets and colons. */
const LABEL_TOKENS = /(?::\w{1,20}){1,2}:`[^`]*`|[[(\])]|:(?![/:])/g;

/** A type as a reader would write it in code. */
export function plainType(written: string | undefined): string | undefined {
  const plain = written?.includes("`") ? written.replace(/(?::\w{1,20}){1,2}:(?=`)|`~?/g, "") : written;
  return plain?.trim() || undefined;
}

export function plainName(written: string): string {
  return (plainType(written) ?? "").replace(/^[\\*]+/, "");
}

function namesIn(label: string): string[] {
  if (isDottedName(label)) return [label];
  const names = label
    .split(/,| or | and /)
    .map((name) => plainName(name).replace(/ ?(\.{3}|…)$/, ""))
    .filter((name) => name !== "");
  return names.every(isDottedName) ? names : [];
}

/** Splits `label: rest` at the first colon outside brackets and roles. Without one, all is the label. */
export function splitLabel(text: string): { label: string; rest: string | undefined } {
  LABEL_TOKENS.lastIndex = 0;
  for (let depth = 0; LABEL_TOKENS.test(text);) {
    const end = LABEL_TOKENS.lastIndex;
    const last = text[end - 1];
    if (last === ":" && depth <= 0) return { label: text.slice(0, end - 1).trim(), rest: text.slice(end).trimStart() };
    if (last === "(" || last === "[") depth++;
    else if (last === ")" || last === "]") depth--;
  }
  return { label: text, rest: undefined };
}

/** Whether text is a type and no sentence: words stand apart only within brackets or around `or`, `of` and `|`. */
function isType(text: string): boolean {
  const bare = (plainType(text) ?? "").replace(/[[(].*/s, "[]").replace(/ (or|of|\|) |, /g, "|");
  return /^[\w.|[\]"']+$/.test(bare) && (!bare.endsWith("[]") || /[\])]$|\| ?\w+$|, optional$/.test(text));
}

export function itemsOf(lines: readonly Line[]): Item[] {
  const items: Item[] = [];
  for (let at = afterBlanks(lines, 0), end; at < lines.length; at = end) {
    end = endOfIndented(lines, at);
    items.push({ head: lines[at] as Line, below: lines.slice(at + 1, end) });
  }
  return items;
}

function isBlock({ head }: Item): boolean {
  return head.kind === "fence" || head.kind === "admonition";
}

/** For sections whose entries start with a name. */
export function namedEntries({ body, style }: Section): Entry[] {
  return entriesOf(body, (item, last) => {
    const isEntry = !isBlock(item);
    const entry = isEntry ? ((style === "numpy" ? numpyEntry(item) : undefined) ?? googleEntry(item)) : undefined;
    if (entry && entry.names.length > 0) return entry;
    if (last && (!isEntry || last.names.length === 0 || style === "google")) return undefined;
    return { names: [], type: undefined, at: item.head, body: [item.head, ...item.below] };
  });
}

/** For sections whose entries start with a type, and perhaps a name. */
export function resultEntries({ body, style }: Section): Entry[] {
  const entries = entriesOf(body, (item) =>
    isBlock(item) ? undefined : (style === "numpy" ? numpyResult : googleResult)(item),
  );
  const first = entries.length === 0 ? body[afterBlanks(body, 0)] : undefined;
  return first ? [{ names: [], type: undefined, at: first, body }] : entries;
}

/** An item that is no entry continues the one above, though its author did not indent it. None if the first is none. */
function entriesOf(lines: readonly Line[], read: (item: Item, last?: Entry) => Entry | undefined): Entry[] {
  const entries: Entry[] = [];
  const items = itemsOf(lines);
  let last: Entry | undefined;
  let continued: { body: Line[]; margin: number } | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    const entry = read(item, last);
    if (entry) {
      entries.push((last = entry));
      continued = undefined;
      continue;
    }
    if (!last) break;
    continued ??= { body: (last.body = [...last.body]), margin: marginOf(last.body) };
    const shift = continued.margin - item.head.indent;
    for (const line of [item.head, ...item.below]) continued.body.push({ ...line, indent: line.indent + shift });
  }
  return entries;
}

function numpyEntry({ head, below }: Item, { label, rest: type } = splitLabel(head.text)): Entry | undefined {
  const names = namesIn(label);
  if (names.length === 0) return undefined;
  // With nothing below it, a sentence after the colon is the description.
  if (type && !hasText(below) && isSentence(type))
    return { names, type: undefined, at: head, body: bodyOf(head, type, []) };
  return { names, type: plainType(type), at: head, body: below };
}

function isSentence(text: string): boolean {
  return (text.endsWith(".") || (startsWithCapital(text) && /^\S+ \S+ \S+ /.test(text))) && !isType(text);
}

function googleEntry({ head, below }: Item): Entry {
  const text = head.kind === "bullet" ? head.text.replace(/^[-*] /, "") : head.text;
  let { label, rest } = splitLabel(text);
  const dashed = rest === undefined ? /^(\S+) +--? (.*)/.exec(text) : null;
  if (dashed) [, label = "", rest] = dashed;
  const typed = /^([^(]*)(?:\((.*)\))?$/s.exec(label);
  const type = typed?.[2];
  const isEntry = rest !== undefined || type !== undefined || !/\s|\.$/.test(text);
  return {
    names: isEntry ? namesIn(typed?.[1] ?? "") : [],
    type: plainType(type),
    at: head,
    body: bodyOf(head, rest ?? "", below),
  };
}

function numpyResult(item: Item): Entry | undefined {
  const { head, below } = item;
  const parts = splitLabel(head.text);
  const named = parts.rest === undefined ? undefined : numpyEntry(item, parts);
  if (named) return named;
  if (!hasText(below) && !isType(head.text.replace(/\.$/, " ."))) return undefined;
  return { names: [], type: plainType(head.text), at: head, body: below };
}

function googleResult(item: Item): Entry | undefined {
  const { head, below } = item;
  const { label, rest } = splitLabel(head.text);
  if (rest === undefined) return undefined;
  if (/^\w+ \(.*\)$/.test(label)) return googleEntry(item);
  return isType(label) ? { names: [], type: plainType(label), at: head, body: bodyOf(head, rest, below) } : undefined;
}
