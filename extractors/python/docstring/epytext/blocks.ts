/** Epytext's paragraphs, lists, headings, literal blocks and doctests. */
import type { Element } from "../../../../src/plugin.js";
import { type Line, afterBlanks, bodyOf, endOfIndented, findFrom, lineAt, verbatim } from "../lines.js";
import { tag, words } from "../tags.js";
import { epytextSpans } from "./inline.js";

/** Deeper text is shown as it was laid out. */
const DEEPEST = 20;
/** Its group is the last part of a number such as `1.2.`. */
const BULLET = /^(?:[-*]|(?:\d{1,3}\.){0,9}(\d{1,3})\.)\s+/;

export function epytextBlocks(lines: readonly Line[], depth = 0): Element[] {
  const blocks: Element[] = [];
  for (let at = afterBlanks(lines, 0); at < lines.length; at = afterBlanks(lines, at)) {
    const line = lines[at] as Line;
    if (depth > DEEPEST) return [codeOf(lines, line, { lang: "text" })];
    if (line.kind === "prompt") {
      const end = endOfDoctest(lines, at);
      blocks.push(codeOf(lines.slice(at, end), line, { lang: "pycon" }));
      at = end;
    } else if (BULLET.test(line.text)) at = readList(lines, at, depth, blocks);
    else if (isUnderline(lines[at + 1], line)) {
      blocks.push(tag("heading", line, {}, epytextSpans([line])));
      at += 2;
    } else at = readParagraph(lines, at, blocks);
  }
  return blocks;
}

/** The content of a field or a list item, which starts with the `rest` of its first line. */
export function contentOf(head: Line, rest: string, below: readonly Line[]): Line[] {
  const body = bodyOf(head, rest, below);
  const first = body[0] as Line;
  const next = below[afterBlanks(below, 0)];
  // Where a literal block or a list comes next, the margin below is not the paragraph's.
  const opensBlock = rest.endsWith("::") || (next !== undefined && BULLET.test(next.text));
  if (opensBlock && next?.indent === first.indent) first.indent = Math.min(head.indent, first.indent - 1);
  return body;
}

export function endOfDoctest(lines: readonly Line[], at: number): number {
  return findFrom(lines, at, ({ kind }) => kind === "blank");
}

function codeOf(lines: readonly Line[], at: Line, attributes: Record<string, string>): Element {
  return tag("code", at, attributes, words(verbatim(lines)));
}

function isUnderline(line: Line | undefined, title: Line): boolean {
  return line !== undefined && /^([-=~])\1+$/.test(line.text) && line.text.length >= Math.min(title.text.length, 3);
}

function readParagraph(lines: readonly Line[], at: number, into: Element[]): number {
  const first = lines[at] as Line;
  const end = findFrom(lines, at + 1, ({ kind, text, indent }, index) => {
    const above = (lines[index - 1] as Line).text;
    if (kind === "blank" || kind === "prompt" || above.endsWith("::")) return true;
    // A sentence may wrap before a dash or a number.
    return BULLET.test(text) && (indent !== first.indent || /[.:]$/.test(above));
  });
  const own = lines.slice(at, end);
  const last = lines[end - 1] as Line;
  const isLiteral = last.text.endsWith("::");
  if (isLiteral) own[own.length - 1] = lineAt(last, last.text.replace(/(^|\s)::$/, "").replace(/::$/, ":"));
  const spans = epytextSpans(own);
  if (spans.length > 0) into.push(tag("para", first, {}, spans));
  const next = lines[afterBlanks(lines, end)];
  if (!isLiteral || !next || next.indent <= last.indent) return end;
  const after = endOfIndented(lines, end - 1);
  into.push(codeOf(lines.slice(end, after), next, next.kind === "prompt" ? { lang: "pycon" } : {}));
  return after;
}

function readList(lines: readonly Line[], at: number, depth: number, into: Element[]): number {
  const first = lines[at] as Line;
  const start = BULLET.exec(first.text)?.[1];
  // An item's first paragraph may go on directly below its bullet.
  const endsItem = ({ kind, text, indent }: Line, index: number): boolean =>
    kind !== "blank" &&
    indent <= first.indent &&
    (indent < first.indent || lines[index - 1]?.kind === "blank" || BULLET.test(text));
  const items: Element[] = [];
  for (let line; (line = lines[at]) && line.indent === first.indent;) {
    const bullet = BULLET.exec(line.text);
    if (!bullet || !bullet[1] !== !start) break;
    const end = findFrom(lines, at + 1, endsItem);
    const content = epytextBlocks(
      contentOf(line, line.text.slice(bullet[0].length), lines.slice(at + 1, end)),
      depth + 1,
    );
    items.push(
      tag("item", line, {}, content.length === 1 && content[0]?.name === "para" ? content[0].children : content),
    );
    at = end;
  }
  into.push(
    tag("list", first, start ? { type: "number", ...(start !== "1" && { start }) } : { type: "bullet" }, items),
  );
  return at;
}
