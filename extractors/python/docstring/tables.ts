/** reStructuredText's tables: simple, grid, list and CSV. */
import { type Element, type Node, elementsOf } from "../../../src/plugin.js";
import { type Line, findFrom, lineAt, lineOf, marginOf, verbatim } from "./lines.js";
import { type BlockReader, tag, unwrapped } from "./tags.js";

/** The lines of each cell of each row. A cell that spans stands in its first row and column, and the others are empty. */
interface Cells {
  rows: Line[][][];
  headers: number;
}

const SIMPLE_BORDER = /^=+ +=[= ]*$/;
const GRID_BORDER = /^\+[-=]{2}[-=+]*$/;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/;

/** The index after the table that starts at a line, if one does. */
export function endOfTable(lines: readonly Line[], at: number): number | undefined {
  const { text, indent } = lines[at] as Line;
  if (SIMPLE_BORDER.test(text)) {
    let borders = 0;
    // Blank lines may part the rows, so it ends at a border.
    const last = findFrom(lines, at + 1, (line, index) => {
      if (line.kind !== "blank" && line.indent < indent) return true;
      return SIMPLE_BORDER.test(line.text) && (++borders === 2 || !lines[index + 1]?.text);
    });
    if (SIMPLE_BORDER.test(lines[last]?.text ?? "")) return last + 1;
  } else if (!GRID_BORDER.test(text) && !/^[-=]{2,} +[-=][-= ]*$/.test(lines[at + 1]?.text ?? "")) return undefined;
  return findFrom(lines, at, ({ kind }) => kind === "blank");
}

/** Undefined if the text does not keep to the borders. */
export function drawnTable(lines: readonly Line[], read: BlockReader): Element | undefined {
  const first = lines[0] as Line;
  const cells = SIMPLE_BORDER.test(first.text) ? simpleCells(lines) : gridCells(lines);
  return cells && tableOfCells(cells, first, read);
}

function tableOfCells({ rows, headers }: Cells, at: Line, read: BlockReader): Element {
  const contents = rows.map((row) => row.map((cell) => unwrapped(read(cell))));
  return tableOf(contents, headers, at);
}

function tableOf(rows: Node[][][], headers: number, at: Line): Element {
  const children = rows.map((row, index) => {
    const cells = row.map((content) => tag("description", at, {}, content));
    return tag(index === 0 && headers > 0 ? "listheader" : "item", at, {}, cells);
  });
  return tag("list", at, { type: "table" }, children);
}

/** For each line, what stands in each column of the screen. */
function screenOf(lines: readonly Line[]): string[][] {
  const margin = marginOf(lines);
  return lines.map(({ indent, text }) =>
    [...(" ".repeat(Math.max(indent - margin, 0)) + text)].flatMap((char) => (WIDE.test(char) ? [char, ""] : char)),
  );
}

function cut(line: Line, chars: readonly string[], start: number, end: number | undefined): Line {
  return lineOf(chars.slice(start, end).join(""), line.line, line.column + start, false);
}

function columnsOf(border: string): number[] {
  return Array.from(border.matchAll(/[-=]+/g), ({ index }) => index);
}

function simpleCells(lines: readonly Line[]): Cells | undefined {
  if (lines.length < 3 || !SIMPLE_BORDER.test(lines.at(-1)?.text ?? "")) return undefined;
  const screen = screenOf(lines);
  const columns = columnsOf(lines[0]?.text ?? "");
  const isRule = (at: number): boolean => /^(?:-{2}[- ]*|={2}[= ]*|= [= ]*)$/.test(screen[at]?.join("") ?? "");
  const cells: Cells = { rows: [], headers: 0 };
  let row: Line[][] | undefined;
  for (let at = 1; at < lines.length - 1; at++) {
    const [line, chars] = [lines[at] as Line, screen[at] as string[]];
    if (isRule(at)) {
      if (line.text.startsWith("=")) cells.headers = cells.rows.length;
      row = undefined;
      continue;
    }
    // A line with nothing in the first column continues the row above.
    if (chars.slice(0, columns[1]).join("").trim() !== "" || (!row && line.kind !== "blank"))
      cells.rows.push((row = columns.map(() => [])));
    // The rule below a row may join columns.
    const starts = isRule(at + 1) ? columnsOf(lines[at + 1]?.text ?? "") : columns;
    for (const [index, start] of starts.entries()) {
      if (!columns.includes(start) || (chars[start - 1] ?? " ") !== " ") return undefined;
      row?.[columns.indexOf(start)]?.push(cut(line, chars, start, starts[index + 1]));
    }
  }
  return cells;
}

type Box = [top: number, left: number, bottom: number, right: number];

function gridCells(lines: readonly Line[]): Cells | undefined {
  const screen = screenOf(lines);
  const width = screen[0]?.length ?? 0;
  if (!GRID_BORDER.test(lines[0]?.text ?? "") || screen.some(({ length }) => length !== width)) return undefined;
  const boxes: Box[] = [];
  // How far down the boxes reach in each column.
  const filled = new Array<number>(width - 1).fill(0);
  for (let top = 0; top < screen.length - 1; top++)
    for (let left = 0; left < width - 1; left++) {
      if (filled[left] !== top) continue;
      const box = boxAt(screen, top, left);
      if (!box) return undefined;
      boxes.push(box);
      filled.fill(box[2], left, box[3]);
    }
  const [rowAt, columnAt] = [ranksOf(boxes.map((box) => box[0])), ranksOf(boxes.map((box) => box[1]))];
  const rows = Array.from(rowAt, () => Array.from(columnAt, (): Line[] => []));
  for (const [top, left, bottom, right] of boxes) {
    const cell = rows[rowAt.get(top) ?? 0]?.[columnAt.get(left) ?? 0];
    for (let at = top + 1; at < bottom; at++) cell?.push(cut(lines[at] as Line, screen[at] ?? [], left + 1, right));
  }
  const headers = rowAt.get(lines.findIndex(({ text }, at) => at > 0 && text.startsWith("+="))) ?? 0;
  return boxes.length > 0 ? { rows, headers } : undefined;
}

function ranksOf(values: readonly number[]): Map<number, number> {
  return new Map([...new Set(values)].sort((a, b) => a - b).map((value, rank) => [value, rank]));
}

/** The smallest closed box with a given top left corner. */
function boxAt(screen: readonly string[][], top: number, left: number): Box | undefined {
  const is = (marks: string, row: number, column: number): boolean => marks.includes(screen[row]?.[column] || " ");
  for (let right = left + 1; is("-=+", top, right); right++) {
    if (!is("+", top, right)) continue;
    for (let bottom = top + 1; is("|+", bottom, right) && is("|+", bottom, left); bottom++)
      if (/^\+[-=+]*\+$/.test(screen[bottom]?.slice(left, right + 1).join("") ?? "")) return [top, left, bottom, right];
  }
  return undefined;
}

/** Undefined unless the blocks are one list of lists. */
export function listTable([list, ...others]: readonly Element[], headers: number, at: Line): Element | undefined {
  if (list?.attributes.type !== "bullet" || others.length > 0) return undefined;
  const rows: Node[][][] = [];
  for (const { children } of elementsOf(list)) {
    const [cells] = children;
    if (children.length !== 1 || cells?.type !== "element" || cells.attributes.type !== "bullet") return undefined;
    rows.push(elementsOf(cells).map((cell) => cell.children));
  }
  return tableOf(rows, headers, at);
}

export function csvTable(
  content: readonly Line[],
  options: ReadonlyMap<string, string>,
  at: Line,
  read: BlockReader,
): Element {
  const delimiter = options.get("delim")?.replace("space", " ").replace("tab", "\t") || ",";
  const header = recordsOf(options.get("header") ?? "", ",");
  const rows = [...header, ...recordsOf(verbatim(content), delimiter)].map((record) =>
    record.map((field) => field.split("\n").map((text) => lineAt(at, text.trim()))),
  );
  return tableOfCells({ rows, headers: header.length + Number(options.get("header-rows") ?? 0) }, at, read);
}

function recordsOf(csv: string, delimiter: string): string[][] {
  const records: string[][] = [];
  let [record, field]: [string[], string] = [[], ""];
  for (const [token, quoted] of `${csv}\n`.matchAll(/"((?:[^"]|"")*)"|[^]/g)) {
    if (token !== delimiter && token !== "\n") {
      field += quoted === undefined || field.trim() !== "" ? token : quoted.replaceAll('""', '"');
      continue;
    }
    record.push(field);
    field = "";
    if (token !== "\n") continue;
    if (record.join("").trim() !== "") records.push(record);
    record = [];
  }
  return records;
}
