/** The parts within a declaration: names, types, attributes, parameters and constraints. */
import type { Element } from "../../../../src/plugin.js";
import { RESERVED_WORDS, TYPE_KEYWORDS } from "../../words.js";
import { NONE, type Parameter, markOf } from "../outline.js";
import { oneLine, tidy } from "../spelling.js";
import { type Cursor, Unusual } from "./cursor.js";

/** A pattern's source for any of some words. */
export const anyOf = (words: string): string => `(?:${words.trim().replace(/\s+/g, "|")})\\b`;
export const sticky = (source: string): RegExp => new RegExp(source, "y");
/** Matches some of the words, as long as single spaces part them. */
export const runOf = (words: string): RegExp => sticky(`${anyOf(words)}(?: ${anyOf(words)}){0,5}`);

/** Escapes and letters beyond ASCII end a name, and nothing else matches them. */
export const NAME = sticky(String.raw`(?:@[A-Za-z_]|[A-Z_]|(?!${anyOf(RESERVED_WORDS)})[a-z])\w*`);
const KEYWORD_TYPE = sticky(anyOf(TYPE_KEYWORDS));
const BY_REFERENCE = /ref\b(?:\s+readonly\b)?/y;
const DOUBLE_COLON = /::/y;
const PARAMETER_MODIFIERS = runOf("this scoped ref readonly out in params");
const ATTRIBUTE_TARGET = /\w+(?=\s*:(?!:))/y;
const VARIANCE = /(?:in|out)\b/y;
const WHERE = /where\b/y;
const SPECIAL_CONSTRAINT = /class\b(?:\s*\?)?|new\s*\(\s*\)|(?:struct|default|allows\s+ref\s+struct)\b/y;
/** A name, a number, or a literal that is not raw and has no string within an interpolation. */
const OPERAND = sticky(
  [
    /(?!(?:new|public|private|protected|internal)\b)@?[A-Za-z_]\w*/,
    /\d[\w.]*/,
    /@"[^"]*(?:""[^"]*)*"/,
    /"(?!"")[^"\\\n]*(?:\\.[^"\\\n]*)*"/,
    /\$"(?!"")[^"\\\n{}]*(?:(?:\\.|\{[\w.()]+\})[^"\\\n{}]*)*"/,
    /'(?:[^'\\\n]|\\.[\da-fA-F]{0,4})'/,
  ]
    .map(({ source }) => source)
    .join("|"),
);
const OPERATOR = /new\b|<<|[!%&(-/:<-?[\]^{-~]/y;
const SHIFT = /<</y;
const INEQUALITY = /!=/y;
const CLOSERS = new Map(["()", "[]", "{}"].map((pair) => [pair.charAt(0), pair.charAt(1)]));
const DEEPEST_TYPE = 30;

/** The modifiers that stand next, with a space between two. `run` is from `runOf`. */
export function modifiersOf(cursor: Cursor, run: RegExp): string {
  let modifiers = cursor.read(run);
  for (let more = modifiers; more !== "" && (more = cursor.read(run)) !== "";) modifiers += ` ${more}`;
  return modifiers;
}

export function typeOf(cursor: Cursor): string {
  const start = cursor.at;
  if (cursor.next === "r") cursor.take(BY_REFERENCE);
  skipType(cursor, 0);
  return tidy(cursor.since(start));
}

function skipType(cursor: Cursor, depth: number): void {
  if (depth > DEEPEST_TYPE) throw new Unusual();
  if (cursor.take(NAME)) skipRestOfName(cursor, depth);
  else if (!cursor.take(KEYWORD_TYPE)) skipTuple(cursor, depth);
  for (let next; (next = cursor.next) === "?" || next === "*" || next === "[";) {
    cursor.skip(next);
    if (next !== "[") continue;
    while (cursor.skip(","));
    cursor.expect("]");
  }
}

function skipTuple(cursor: Cursor, depth: number): void {
  cursor.expect("(");
  let count = 0;
  do {
    skipType(cursor, depth + 1);
    cursor.take(NAME);
    count++;
  } while (cursor.skip(","));
  if (count < 2) throw new Unusual();
  cursor.expect(")");
}

export function qualifiedName(cursor: Cursor): string {
  const start = cursor.at;
  cursor.need(NAME);
  skipRestOfName(cursor, 0);
  return tidy(cursor.since(start));
}

function skipRestOfName(cursor: Cursor, depth: number): void {
  for (;;) {
    if (cursor.next === "<") skipTypeArguments(cursor, depth);
    if (!skipDot(cursor)) return;
    cursor.need(NAME);
  }
}

/** Steps over `.` or `::`. */
export function skipDot(cursor: Cursor): boolean {
  return cursor.next === ":" ? cursor.take(DOUBLE_COLON) : cursor.skip(".");
}

export function skipTypeArguments(cursor: Cursor, depth = 0): void {
  cursor.expect("<");
  do skipType(cursor, depth + 1);
  while (cursor.skip(","));
  cursor.expect(">");
}

/** A constant, up to the next comma or closing bracket. Only its brackets are checked, and that no comma is missing. */
function expression(cursor: Cursor): string {
  const start = cursor.at;
  const open: string[] = [];
  let previous: "operand" | "closer" | "operator" = "operator";
  for (let next; (next = cursor.next), open.length > 0 || (next !== "," && next !== ")" && next !== "]");) {
    if (previous !== "operand" && cursor.take(OPERAND)) {
      previous = "operand";
    } else if (next === "<" && open.length === 0 && !cursor.sees(SHIFT)) {
      // The commas of type arguments would pass for the end.
      skipTypeArguments(cursor);
      previous = "operator";
    } else if (next === "!" && previous !== "operator" && !cursor.sees(INEQUALITY)) {
      cursor.skip(next);
    } else {
      cursor.need(OPERATOR);
      const closer = CLOSERS.get(next);
      if (closer) open.push(closer);
      previous = next === ")" || next === "]" || next === "}" ? "closer" : "operator";
      if (previous === "closer" && open.pop() !== next) throw new Unusual();
    }
  }
  if (previous === "operator") throw new Unusual();
  return cursor.since(start);
}

/** The attributes of all the lists that stand next. */
export function marksOf(cursor: Cursor): readonly Element[] {
  if (cursor.next !== "[") return NONE;
  const marks: Element[] = [];
  while (cursor.skip("[")) {
    const target = cursor.read(ATTRIBUTE_TARGET);
    if (target !== "") cursor.expect(":");
    do marks.push(markOf(qualifiedName(cursor), target, cursor.skip("(") ? listOf(cursor, expression, ")") : NONE));
    while (cursor.skip(","));
    cursor.expect("]");
  }
  return marks;
}

/** Items with commas between, and then their closing bracket. */
function listOf<T>(cursor: Cursor, item: (cursor: Cursor) => T, close: string): readonly T[] {
  if (cursor.skip(close)) return NONE;
  const items = [item(cursor)];
  while (cursor.skip(",")) items.push(item(cursor));
  cursor.expect(close);
  return items;
}

export function parametersOf(cursor: Cursor, open = "(", close = ")"): readonly Parameter[] {
  cursor.expect(open);
  return listOf(cursor, parameter, close);
}

function parameter(cursor: Cursor): Parameter {
  const marks = marksOf(cursor);
  const modifiers = modifiersOf(cursor, PARAMETER_MODIFIERS);
  const type = typeOf(cursor);
  const nameAt = cursor.at;
  const name = cursor.need(NAME);
  return {
    name,
    nameAt,
    modifiers,
    type,
    byDefault: cursor.skip("=") ? oneLine(expression(cursor)) : undefined,
    marks,
  };
}

export function typeParametersOf(cursor: Cursor): readonly string[] {
  if (!cursor.skip("<")) return NONE;
  if (cursor.next === ">") throw new Unusual();
  return listOf(cursor, typeParameter, ">");
}

function typeParameter(cursor: Cursor): string {
  marksOf(cursor);
  return cursor.read(NAME) || `${cursor.need(VARIANCE)} ${cursor.need(NAME)}`;
}

export function constraintsOf(cursor: Cursor): readonly string[] {
  if (cursor.next !== "w") return NONE;
  const clauses: string[] = [];
  for (let start = cursor.at; cursor.take(WHERE); start = cursor.at) {
    cursor.need(NAME);
    cursor.expect(":");
    do if (!cursor.take(SPECIAL_CONSTRAINT)) skipType(cursor, 0);
    while (cursor.skip(","));
    clauses.push(tidy(cursor.since(start)));
  }
  return clauses;
}
