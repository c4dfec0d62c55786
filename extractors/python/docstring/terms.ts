/** Lists of terms (definitions, fields and a program's options), and line blocks. */
import type { Element, Node } from "../../../src/plugin.js";
import { inline } from "./inline.js";
import { type Line, bodyOf, endOfIndented, findFrom, lineAt } from "./lines.js";
import type { Markup } from "./markup.js";
import { type BlockReader, tag, unwrapped, words } from "./tags.js";

const FIELD = /^:([^\s:`][^:`]*):(?:\s+(.*)|$)/s;
const OPTION = /^(--?\w[\w-]*(?:[ =][\w<>-]+)?(?:, --?\w[\w-]*(?:[ =][\w<>-]+)?)*) {2,}(\S.*)/s;
/** A line this long was probably wrapped. */
const FULL_LINE = 55;

export function definitionOf(term: Node[], description: Element[], at: Line): Element {
  return tag("item", at, {}, [tag("term", at, {}, term), tag("description", at, {}, unwrapped(description))]);
}

function isTerm(line: Line, below: Line | undefined, markup: Markup): boolean {
  if (!below?.text || below.indent <= line.indent || (line.kind !== "text" && line.kind !== "other")) return false;
  // A line that introduces a list or a sample is a paragraph.
  if (line.text.endsWith("::") || (line.text.endsWith(":") && below.kind !== "text")) return false;
  const isWrapped = line.text.length > FULL_LINE && !/ : |:$/.test(line.text) && !/^[A-Z]/.test(below.text);
  return !isWrapped && line !== markup.opening && !markup.isMarkdown;
}

/** Adds the list that starts at a line, if one does, and gives the index after it. */
export function readTerms(
  lines: readonly Line[],
  start: number,
  markup: Markup,
  read: BlockReader,
  into: Element[],
): number | undefined {
  const first = lines[start] as Line;
  const items: Element[] = [];
  let at = start;
  for (let line; (line = lines[at]) && line.indent === first.indent;) {
    const labelled = line.kind === "other" ? (FIELD.exec(line.text) ?? OPTION.exec(line.text)) : null;
    if (!labelled && !isTerm(line, lines[at + 1], markup)) break;
    const end = endOfIndented(lines, at);
    const below = lines.slice(at + 1, end);
    const label = labelled?.[1] ?? line.text.replace(/ ?:$/, "");
    const isOption = labelled && line.text.startsWith("-");
    const term = isOption ? [tag("c", line, {}, words(label))] : inline([lineAt(line, label)], markup);
    items.push(definitionOf(term, read(labelled ? bodyOf(line, labelled[2] ?? "", below) : below), line));
    at = end;
  }
  if (items.length === 0) return undefined;
  into.push(tag("list", first, { type: "definition" }, items));
  return at;
}

/** A bar at both ends makes a row of a table or a matrix. */
export function startsVerse({ text }: Line): boolean {
  return text === "|" || (text.startsWith("| ") && !text.endsWith(" |"));
}

export function readLineBlock(lines: readonly Line[], at: number, markup: Markup, into: Element[]): number {
  const first = lines[at] as Line;
  const content: Node[] = [];
  for (let line; (line = lines[at]) && startsVerse(line);) {
    const end = findFrom(lines, at + 1, (next) => !next.text || next.indent <= first.indent || startsVerse(next));
    if (line !== first) content.push(tag("br", line, {}, []));
    for (const node of inline(bodyOf(line, line.text.slice(1), lines.slice(at + 1, end)), markup)) content.push(node);
    at = end;
  }
  into.push(tag("para", first, {}, content));
  return at;
}
