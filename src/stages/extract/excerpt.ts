/** Cuts out the part of a file that a tag asks for. */
import { marginOf } from "../../comments/markdown/tags.js";
import type { CommentLine } from "../../comments/xml/parse.js";
import type { Attributes } from "../../model/tree.js";
import { EmbedProblem } from "./embed-problem.js";
import { steppedLines } from "./steps.js";

type Lines = readonly CommentLine[];

const COMMENT = String.raw`(?:\/\/+!?|\/\*+!?|\(\*|<!--|@\*|#+|--+|[';%!]+)`;
const COMMENT_END = String.raw`(?:\*\/|\*\)|-->|\*@)`;
const markLine = (mark: string): RegExp => new RegExp(`^${COMMENT}\\s*${mark}\\s*${COMMENT_END}?$`);
const REGION_START = new RegExp(String.raw`^(?:${COMMENT}\s*)?#\s*(?:pragma\s+)?region\b(.*)`, "i");
const REGION_END = new RegExp(String.raw`^(?:${COMMENT}\s*)?#\s*(?:pragma\s+)?end ?region\b`, "i");
const TRAILER = new RegExp(`${COMMENT_END}$`);
const TAG_MARK = markLine(String.raw`<(\/?)([\w.-]+)>`);
const BRACKET_MARK = markLine(String.raw`\[([^[\]]+)\]`);

/** The lines that the attributes select, without their common margin. Throws an EmbedProblem. */
export function excerptOf(text: string, attributes: Attributes, file: string): CommentLine[] {
  const { region, definition, after, from, before, to, lines: ranges } = attributes;
  const lacking = (what: string): never => {
    throw new EmbedProblem(`${file} has no ${what}`);
  };
  let lines: Lines = text
    .replace(/\n$/, "")
    .split("\n")
    .map((each, index) => ({ text: each.trimEnd(), line: index + 1, column: 1 }));
  const indexOf = (marker: string): number => {
    const index = lines.findIndex((line) => line.text.includes(marker));
    return index < 0 ? lacking(`text "${marker}"`) : index;
  };
  if (region) lines = regionOf(lines, region.trim()) ?? lacking(`region ${region}`);
  if (definition) lines = definitionOf(lines, definition) ?? lacking(`definition of ${definition}`);
  if (attributes.steps) lines = steppedLines(lines, attributes.steps, lacking);
  if (after) lines = lines.slice(indexOf(after) + 1);
  if (from) lines = lines.slice(indexOf(from));
  if (before) lines = lines.slice(0, indexOf(before));
  if (to) lines = lines.slice(0, indexOf(to) + 1);
  if (ranges) lines = rangesOf(lines, ranges) ?? lacking(`lines ${ranges}`);
  const margin = marginOf(lines.map((line) => line.text));
  return lines.map((line) => ({ text: line.text.slice(margin), line: line.line, column: margin + 1 }));
}

function regionOf(lines: Lines, name: string): Lines | undefined {
  const rows = lines.map(({ text }) => text.trim());
  const [start, end] = foldedRegion(rows, name) ?? taggedRegion(rows, name) ?? bracketedRegion(rows, name) ?? [];
  if (start === undefined) return undefined;
  const isMark = marksIn(rows);
  return lines.slice(start + 1, end).filter(({ text }) => !isMark(text.trim()));
}

/** The marks of other regions are no part of a sample. A comment such as `// [1]` is one only if it has a partner. */
function marksIn(rows: readonly string[]): (row: string) => boolean {
  const keyOf = (row: string): string | undefined =>
    /^\/\/\/|^'''/.test(row) && row.endsWith(">")
      ? undefined
      : (TAG_MARK.exec(row)?.[2] ?? BRACKET_MARK.exec(row)?.[1]);
  const counts = new Map<string | undefined, number>();
  for (const key of rows.map(keyOf)) if (key !== undefined) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (row) => REGION_START.test(row) || REGION_END.test(row) || counts.get(keyOf(row)) === 2;
}

/** `#region name` … `#endregion`, which nest. */
function foldedRegion(rows: readonly string[], name: string): [number, number] | undefined {
  const nameIn = (row: string): string | undefined =>
    REGION_START.exec(row)?.[1]?.replace(TRAILER, "").replaceAll('"', "").trim();
  const exact = rows.findIndex((row) => nameIn(row) === name);
  const start = exact >= 0 ? exact : rows.findIndex((row) => nameIn(row)?.toLowerCase() === name.toLowerCase());
  for (let at = start, depth = 0; start >= 0 && at < rows.length; at++) {
    if (REGION_START.test(rows[at] ?? "")) depth++;
    else if (REGION_END.test(rows[at] ?? "") && --depth === 0) return [start, at];
  }
  return undefined;
}

/** `// <name>` … `// </name>`, in any letter case and perhaps with `Snippet` before the name. */
function taggedRegion(rows: readonly string[], name: string): [number, number] | undefined {
  const names = [name.toLowerCase(), `snippet${name.toLowerCase()}`];
  const isTag = (row: string, slash: string): boolean => {
    const match = TAG_MARK.exec(row);
    return match?.[1] === slash && names.includes(match[2]?.toLowerCase() ?? "");
  };
  return pairIn(
    rows,
    (row) => isTag(row, ""),
    (row) => isTag(row, "/"),
  );
}

/** Two lines with `[name]`. Code such as `a[name]` counts only if no comments have the mark. */
function bracketedRegion(rows: readonly string[], name: string): [number, number] | undefined {
  const isComment = (row: string): boolean => BRACKET_MARK.exec(row)?.[1]?.trim() === name;
  const hasMark = (row: string): boolean => row.includes(`[${name}]`);
  return pairIn(rows, isComment, isComment) ?? pairIn(rows, hasMark, hasMark);
}

function pairIn(
  rows: readonly string[],
  opens: (row: string) => boolean,
  closes: (row: string) => boolean,
): [number, number] | undefined {
  const start = rows.findIndex(opens);
  const end = start < 0 ? -1 : rows.findIndex((row, index) => index > start && closes(row));
  return end < 0 ? undefined : [start, end];
}

/** `1,3-5,9-`. Undefined if a range is malformed or starts past the end. */
function rangesOf(lines: Lines, ranges: string): Lines | undefined {
  const chosen = new Set<CommentLine>();
  for (const range of ranges.split(",")) {
    const [written, first, dash, last] = /^(\d*)(-?)(\d*)$/.exec(range.replace(/\s/g, "")) ?? [];
    const start = Number(first || 1);
    const end = dash ? Number(last || lines.length) : start;
    if (!written || start < 1 || start > lines.length || end < start) return undefined;
    for (const line of lines.slice(start - 1, end)) chosen.add(line);
  }
  return [...chosen];
}

/** A `class` or `def` by its dotted name, with its decorators and all that is indented below it. */
function definitionOf(all: Lines, dottedName: string): Lines | undefined {
  let lines = all;
  for (const name of dottedName.trim().split(".")) {
    const indents = statementIndents(lines);
    const candidates = lines.flatMap(({ text }, index) =>
      indents[index] !== Infinity && /^\s*(?:class|(?:async )?def) +([^\s([:]+)/.exec(text)?.[1] === name ? index : [],
    );
    let [start] = candidates.sort((a, b) => (indents[a] ?? 0) - (indents[b] ?? 0));
    if (start === undefined) return undefined;
    const [head, margin = 0] = [start, indents[start]];
    const next = indents.findIndex((indent, index) => index > head && indent <= margin);
    let end = next < 0 ? lines.length : next;
    const isOutside = (text = ""): boolean => text === "" || (/^\s*#/.test(text) && text.search(/\S/) <= margin);
    while (isOutside(lines[end - 1]?.text)) end--;
    for (let at = head - 1; at >= 0; at--) {
      if (indents[at] === margin && lines[at]?.text[margin] === "@") start = at;
      else if ((indents[at] ?? 0) <= margin) break;
    }
    lines = lines.slice(start, end);
  }
  return lines;
}

/** Infinity for a line that starts no statement: a blank, a comment, a closing bracket, or one within a long string. */
function statementIndents(lines: Lines): number[] {
  let quote: string | undefined;
  return lines.map(({ text }) => {
    const starts = quote === undefined && /^\s*[^\s#)\]}]/.test(text);
    for (const [mark] of text.matchAll(/"""|'''/g)) quote = quote === mark ? undefined : (quote ?? mark);
    return starts ? text.search(/\S/) : Infinity;
  });
}
