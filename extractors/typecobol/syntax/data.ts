/** Data description entries: typedefs with their fields, and the items that are a program's parameters. */
import { type Element, element } from "../../../src/plugin.js";
import { type Cursor, claim, isName, spell } from "./cursor.js";
import type { Token } from "./scanner.js";

export interface DataEntry {
  start: Token;
  level: number;
  /** Undefined for a filler. */
  name: Token | undefined;
  clauses: Token[];
}

const USAGE =
  /^(?:COMP(?:UTATIONAL)?(?:-[\dX])?|BINARY|PACKED-DECIMAL|(?:FUNCTION-|PROCEDURE-)?POINTER(?:-32)?|INDEX|NATIONAL|DISPLAY(?:-1)?)$/;
const CLAUSE =
  /^(?:PIC|PICTURE|TYPE|USAGE|VALUES?|OCCURS|REDEFINES|BLANK|JUST|JUSTIFIED|SYNC|SYNCHRONIZED|SIGN|GROUP-USAGE|INDEXED)$/;

export function startsClause({ word }: Token): boolean {
  return CLAUSE.test(word) || USAGE.test(word);
}

export function isLevel({ word }: Token): boolean {
  return /^(?:[0-4]?\d|66|77|78|88)$/.test(word);
}

export function readEntry(cursor: Cursor): DataEntry {
  const start = cursor.next();
  const isNamed = isName(cursor.peek()) && !startsClause(cursor.peek()) && cursor.peek().word !== "FILLER";
  const name = isNamed && !cursor.isAtBoundary ? cursor.next() : undefined;
  const startsEntry = (token: Token): boolean =>
    token.startsLine && isLevel(token) && /^(?:PIC|PICTURE|TYPE|TYPEDEF)$/.test(cursor.peek(2).word);
  return { start, level: Number(start.word), name, clauses: cursor.sentence(startsEntry) };
}

/** A type's name, or a picture, with any usage: `Money`, `PIC S9(5) COMP-3`, `POINTER`. */
export function typeOf(clauses: readonly Token[]): string | undefined {
  const parts = clauses.flatMap((token, index) => {
    const operand = clauses[index + (clauses[index + 1]?.word === "IS" ? 2 : 1)]?.text ?? "";
    if (token.word === "TYPE") return operand;
    if (token.word === "PIC" || token.word === "PICTURE") return `PIC ${operand}`;
    return USAGE.test(token.word) ? token.text : [];
  });
  return parts.join(" ") || undefined;
}

function valueOf(clauses: readonly Token[]): string | undefined {
  const start = clauses.findIndex(({ word }) => word === "VALUE" || word === "VALUES");
  if (start < 0) return undefined;
  const rest = clauses.slice(start + 1).filter(({ word }) => word !== "IS" && word !== "ARE");
  const end = rest.findIndex(startsClause);
  return spell(end < 0 ? rest : rest.slice(0, end));
}

function lineOf({ start, name, clauses }: DataEntry): string {
  return `${spell([start, ...(name ? [name] : []), ...clauses])}.`;
}

/** An entry and those below it. The fields are siblings, since pages list one level; `title` gives their path. */
export class DataRecord {
  readonly construct: Element;
  readonly #layout: { type: "text"; value: string };
  readonly #groups: DataEntry[] = [];

  constructor(
    private readonly root: DataEntry,
    kind: "typedef" | "record",
    private readonly view: string,
  ) {
    this.#layout = { type: "text", value: lineOf(root) };
    this.construct = declare("class", root, { kind }, element("decl", {}, this.#layout), view);
  }

  /** False if the entry is no part of this record. */
  add(entry: DataEntry): boolean {
    if (entry.level <= this.root.level || entry.level === 77 || entry.level === 78) return false;
    while ((this.#groups.at(-1)?.level ?? 0) >= entry.level) this.#groups.pop();
    this.#groups.push(entry);
    this.#layout.value += `\n${"   ".repeat(this.#groups.length)}${lineOf(entry)}`;
    if (!entry.name && entry.start.comments.length === 0) return true;
    const title = this.#groups.map(({ name }) => name?.text ?? "FILLER").join(".");
    const attributes = { kind: entry.level === 88 ? "condition" : undefined, title, level: String(entry.level) };
    this.construct.children.push(declare("field", entry, attributes, element("decl", {}, lineOf(entry)), this.view));
    return true;
  }
}

/** An item of a program or procedure, which is no part of a type. */
export function variableOf(entry: DataEntry, view: string): Element {
  return declare("field", entry, { level: String(entry.level) }, element("decl", {}, lineOf(entry)), view);
}

function declare(
  tag: string,
  { start, name, clauses }: DataEntry,
  more: Element["attributes"],
  decl: Element,
  view: string,
): Element {
  const facts = { type: typeOf(clauses), value: valueOf(clauses), linenum: String((name ?? start).line) };
  const construct = element(tag, { name: name?.text ?? "FILLER", ...more, ...facts, view }, decl);
  claim(start, construct);
  return construct;
}
