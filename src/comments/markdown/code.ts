/** Where Markdown has code, for the scanners that run before it is read. */
import type { Span } from "../../model/api.js";

/** The mark of a fence that opens on a line, given without its indentation, and what follows the mark. */
export function fenceOpener(line: string): { mark: string; info: string } | undefined {
  const [, mark, info = ""] = /^(`{3,}(?=[^`]*$)|~{3,}(?=[^~]*$))(.*)/.exec(line) ?? [];
  return mark === undefined ? undefined : { mark, info: info.trim() };
}

export function closesFence(line: string, mark: string): boolean {
  return line.startsWith(mark) && /^(`+|~+)\s*$/.test(line);
}

/** The closed fences, with their marks, and the code spans of a text, in order. */
export function findMarkdownCode(text: string): Span[] {
  if (!/`|~~~/.test(text)) return [];
  const lines = text.split("\n");
  const found: Span[] = [];
  const unclosed = new Set<string>();
  let [offset, paragraph] = [0, 0];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as string;
    const mark = fenceOpener(line.trimStart())?.mark;
    let last = mark === undefined || unclosed.has(mark) ? lines.length : index + 1;
    while (last < lines.length && !closesFence((lines[last] as string).trimStart(), mark as string)) last++;
    if (last < lines.length || line.trim() === "") addSpans(text.slice(paragraph, offset), paragraph, found);
    const start = offset;
    offset += line.length + 1;
    if (last < lines.length) {
      while (index < last) offset += (lines[++index] as string).length + 1;
      found.push({ start, end: offset - 1 });
    } else if (mark !== undefined) unclosed.add(mark);
    if (last < lines.length || line.trim() === "") paragraph = offset;
  }
  addSpans(text.slice(paragraph), paragraph, found);
  return found;
}

const OLD_QUOTING = /^`{1,2}[^`'\s](?:[^`'\n]{0,80}[^`'\s])?'{1,2}(?![`\w'])[^`]*(?:$|\s`|\w`\d)/;

/** Whether back quotes open no code span: those of an arity, as in List`1, and the `quoting' of old manuals. */
export function isLoneMark(text: string, at: number): boolean {
  const isArity = /\w/.test(text.charAt(at - 1)) && /^`{1,2}\d/.test(text.slice(at, at + 3));
  return isArity || OLD_QUOTING.test(text.slice(at, at + 400));
}

function addSpans(paragraph: string, offset: number, into: Span[]): void {
  const runs = [...paragraph.matchAll(/`+/g)];
  const closers = new Map<number, number>();
  const latest = new Map<string, number>();
  runs.forEach(([ticks], index) => {
    const opener = latest.get(ticks);
    if (opener !== undefined) closers.set(opener, index);
    latest.set(ticks, index);
  });
  for (let index = 0; index < runs.length; index++) {
    const { 0: ticks, index: start } = runs[index] as RegExpExecArray;
    const closer = closers.get(index);
    if (closer === undefined || paragraph[start - 1] === "\\" || isLoneMark(paragraph, start)) continue;
    into.push({ start: offset + start, end: offset + (runs[closer] as RegExpExecArray).index + ticks.length });
    index = closer;
  }
}
