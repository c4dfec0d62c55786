/** reStructuredText's paragraphs, code, lists, tables and directives, between which Markdown's blocks may stand. */
import type { Element, Node } from "../../../src/plugin.js";
import { explicitMarkup } from "./explicit.js";
import { epytextBlocks } from "./epytext/blocks.js";
import { inline } from "./inline.js";
import { BULLET, type Kind, type Line, afterBlanks, bodyOf, endOfIndented, findFrom, lineAt } from "./lines.js";
import { endOfMarkdown, markdownBlocks } from "./markdown.js";
import type { Markup } from "./markup.js";
import { drawnTable, endOfTable } from "./tables.js";
import { type BlockReader, codeOf, tag, unwrapped } from "./tags.js";
import { readLineBlock, readTerms, startsVerse } from "./terms.js";

/** Deeper text is shown as it was laid out. */
const DEEPEST = 20;
const STRUCTURE = new Set<Kind>(["bullet", "explicit", "fence", "admonition"]);
/** Roles, literals and links, which a sample would not have. */
const PROSE_MARKS = /:`|``\S|`_|\]_(?!\w)/;

/** The content of a tag. */
export function prose(lines: readonly Line[], markup: Markup, depth = 0): Node[] {
  return unwrapped(blocks(lines, markup, depth));
}

export function blocks(lines: readonly Line[], markup: Markup, depth = 0): Element[] {
  if (markup.isEpytext) return epytextBlocks(lines);
  const result: Element[] = [];
  for (let at = 0, count = lines.length; at < count;) {
    const line = lines[at] as Line;
    if (line.kind === "blank") at++;
    else if (depth > DEEPEST) return [codeOf(lines, lines[0] ?? line, "text")];
    else at = readBlock(lines, at, markup, depth + 1, result);
  }
  return result;
}

/** Like the other readers here, it adds what starts at a line to `into`, and gives the index of the line after that. */
function readBlock(lines: readonly Line[], at: number, markup: Markup, depth: number, into: Element[]): number {
  const line = lines[at] as Line;
  const below = at + 1 < lines.length ? (lines[at + 1] as Line).kind : "blank";
  const isPlain = below === "blank" || (below === "text" && (lines[at + 1] as Line).indent <= line.indent);
  if (line.kind === "text" && isPlain) return readParagraph(lines, at, markup, into);
  const read: BlockReader = (inner) => blocks(inner, markup, depth);
  if (line.kind === "prompt") return readDoctest(lines, at, into);
  if (line.kind === "bullet") return readList(lines, at, markup, depth, into);
  if (line.kind === "explicit") {
    // An empty comment only ends what stands above it.
    const end = line.text === ".." && below === "blank" ? at + 1 : endOfIndented(lines, at);
    for (const block of explicitMarkup(line, lines.slice(at + 1, end), markup, read)) into.push(block);
    return end;
  }
  const markdownEnd = endOfMarkdown(lines, at, markup);
  if (markdownEnd !== undefined) {
    for (const block of markdownBlocks(lines.slice(at, markdownEnd), markup)) into.push(block);
    return markdownEnd;
  }
  const tableEnd = endOfTable(lines, at);
  if (tableEnd !== undefined) {
    const rows = lines.slice(at, tableEnd);
    into.push(drawnTable(rows, read) ?? codeOf(rows, line, "text"));
    return tableEnd;
  }
  if (line.kind === "underline") return at + 1;
  if (startsVerse(line)) return readLineBlock(lines, at, markup, into);
  if (below !== "underline") return readTerms(lines, at, markup, read, into) ?? readParagraph(lines, at, markup, into);
  into.push(tag("heading", line, {}, inline([line], markup)));
  return at + 2;
}

function readDoctest(lines: readonly Line[], at: number, into: Element[]): number {
  const end = findFrom(lines, at, ({ kind }, index) => kind === "blank" && lines[index + 1]?.kind !== "prompt");
  into.push(codeOf(lines.slice(at, end), lines[at] as Line, "pycon"));
  return end;
}

function readParagraph(lines: readonly Line[], at: number, markup: Markup, into: Element[]): number {
  const first = lines[at] as Line;
  let end = at + 1;
  while (end < lines.length && !endsParagraph(lines, end, first, markup)) end++;
  const own = lines.slice(at, end);
  const last = lines[end - 1] as Line;
  const introduces = last.text.endsWith(":");
  const isLiteral = introduces && last.text.endsWith("::");
  if (isLiteral) own[own.length - 1] = lineAt(last, last.text.replace(/(^|\s)::$/, "").replace(/::$/, ":"));
  if (own.length > 1 || own[0]?.kind !== "blank") into.push(tag("para", first, {}, inline(own, markup)));

  const next = introduces ? lines[afterBlanks(lines, end)] : undefined;
  if (!next || next.indent <= last.indent) return end;
  // Text that is indented after a blank line and a colon is laid out by hand, even where the second colon is missing.
  if (!isLiteral && (STRUCTURE.has(next.kind) || /^(```|[|+=])/.test(next.text))) return end;
  const after = endOfIndented(lines, end - 1);
  if (!isLiteral && next.kind !== "prompt" && lines.slice(end, after).some(({ text }) => PROSE_MARKS.test(text)))
    return end;
  into.push(codeOf(lines.slice(end, after), next, next.kind === "prompt" ? "pycon" : isLiteral ? undefined : "text"));
  return after;
}

function endsParagraph(lines: readonly Line[], at: number, first: Line, markup: Markup): boolean {
  const { kind, text, indent } = lines[at] as Line;
  if (kind === "blank") return true;
  const before = lines[at - 1] as Line;
  if (indent > before.indent && before.text.endsWith("::")) return true;
  if (kind === "bullet") return before.text.endsWith(":") || indent > first.indent || lines[at + 1]?.kind === "bullet";
  if (kind === "text") return false;
  if (before.text.endsWith(":") && /^(?:=+ +=[= ]*|\+[-+]{3,})$/.test(text)) return true;
  if (kind === "fence" || kind === "admonition" || /^(>>>|```|\.\. \S)/.test(text)) return true;
  // Within a sentence, a line may well start with `>` or `#`.
  return /[.:]$/.test(before.text) && indent === first.indent && endOfMarkdown(lines, at, markup) !== undefined;
}

function readList(lines: readonly Line[], at: number, markup: Markup, depth: number, into: Element[]): number {
  const first = lines[at] as Line;
  const number = BULLET.exec(first.text)?.[1];
  const endsItem = ({ kind, text, indent }: Line, index: number): boolean => {
    if (kind === "blank" || kind === "fenced" || indent > first.indent) return false;
    if (indent < first.indent || lines[index - 1]?.kind === "blank") return true;
    return STRUCTURE.has(kind) || kind === "prompt" || text.startsWith("```");
  };
  const items: Element[] = [];
  for (let line; (line = lines[at]) && line.indent === first.indent;) {
    const bullet = BULLET.exec(line.text);
    if (!bullet || !bullet[1] !== !number) break;
    const end = findFrom(lines, at + 1, endsItem);
    const body = bodyOf(line, line.text.slice(bullet[0].length), lines.slice(at + 1, end));
    items.push(tag("item", line, {}, prose(body, markup, depth)));
    at = end;
  }
  const type = number ? "number" : "bullet";
  const start = number?.match(/\d+/)?.[0] ?? "1";
  into.push(tag("list", first, start === "1" ? { type } : { type, start }, items));
  return at;
}
