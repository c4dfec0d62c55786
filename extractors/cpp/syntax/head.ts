/** What stands before a declaration proper: templates, generics, constraints, attributes and macros. */
import { NONE } from "../lists.js";
import type { Code, Range } from "./code.js";
import { afterClauseByGrammar } from "./thorough/constraints.js";
import { CLASS_KEYS, setOf } from "./words.js";

export interface Head {
  from: number;
  /** Where the declaration proper starts. */
  to: number;
  /** The `template` and `generic` lines and their constraints, each with its line break. */
  clauses: string;
  typeParameters: readonly Range[];
  constraints: Map<string, string> | undefined;
  /** The access word before a managed type. */
  access: string | undefined;
}

const AFTER_MACROS = setOf(
  "class struct union enum namespace template typedef using static_assert public private ref [",
);
export const TYPE_OPERATORS = setOf("decltype typeof __typeof__ _Atomic");
export const AFTER_OPERATOR = new Set(["(", ";", "{", "}", ""]);

/** The index after a name such as `::a::b<c>::d`. */
export function afterName(code: Code, from: number): number {
  for (let at = code.text(from) === "::" ? from + 1 : from; ; at++) {
    let word = code.spelling(at);
    if (word.text === "template") word = code.spelling(++at);
    if (word.text === "operator") return afterOperator(code, at);
    if (word.text === "~" || word.text === "!") word = code.spelling(++at);
    if (!word.isWord) return Math.max(at, from + 1);
    at = TYPE_OPERATORS.has(word.text) ? code.afterCall(at) : code.next(at);
    if (code.text(at) !== "::") return at;
  }
}

function afterOperator(code: Code, keyword: number): number {
  let at = code.afterCall(keyword);
  while (!AFTER_OPERATOR.has(code.text(at)) && !opensAttribute(code, at)) at = code.next(at);
  return at;
}

const opensAttribute = (code: Code, at: number): boolean => code.text(at) === "[" && code.text(at + 1) === "[";

export function emptyHead(at: number): Head {
  return { from: at, to: at, clauses: "", typeParameters: NONE, constraints: undefined, access: undefined };
}

export function readHead(code: Code, from: number): Head {
  const head = emptyHead(from);
  for (let at = from; ; head.to = at) {
    const { text: word, isAccess } = code.spelling(at);
    const start = at;
    if (word === "[") at = code.after(at);
    else if ((word === "template" || word === "generic") && code.afterAngles(at + 1) > at + 1) {
      at = code.afterAngles(at + 1);
      head.typeParameters = code.split(start + 2, at - 1);
      head.clauses += `${code.show(start, at)}\n`;
    } else if (word === "where" && code.text(at + 2) === ":") {
      at += 2;
      do at = afterConstraint(code, at + 1);
      while (code.text(at) === ",");
      (head.constraints ??= new Map()).set(code.text(start + 1), code.show(start + 3, at));
      head.clauses += `${code.show(start, at)}\n`;
    } else if (word === "requires" && head.clauses !== "") {
      at = afterRequires(code, at);
      head.clauses += `${code.show(start, at)}\n`;
    } else if (isAccess && code.isWord(at + 1) && word !== "internal") head.access = code.text(at++);
    else if ((word === "export" && code.text(at + 1) !== "{") || word === "__extension__") at++;
    else {
      while (code.spelling(at).mayDecorate) at = code.afterCall(at);
      if (at === start || !AFTER_MACROS.has(code.text(at))) return head;
    }
  }
}

function afterConstraint(code: Code, at: number): number {
  if (CLASS_KEYS.has(code.text(at + 1)) && /^(?:ref|value)$/.test(code.text(at))) return at + 2;
  if (code.text(at) === "gcnew") return code.afterCall(at);
  const end = afterName(code, at);
  return code.text(end) === "^" ? end + 1 : end;
}

const JOINERS = setOf("&& | and or");

/** The index after the clause that starts at a `requires`. */
export function afterRequires(code: Code, keyword: number): number {
  let at = keyword;
  do {
    at += code.text(at) === "|" ? 2 : 1;
    if (code.text(at) === "!") at++;
    if (code.text(at) === "requires") return afterClauseByGrammar(code, keyword) ?? at + 1;
    at = code.text(at) === "(" ? code.after(at) : afterName(code, at);
  } while (JOINERS.has(code.text(at)));
  return at;
}

/** Undefined if nothing in a range marks a declaration as deprecated, else the message, which may be empty. */
export function deprecationIn(code: Code, from: number, to: number, name: number): string | undefined {
  for (let at = from; at < to; at++) {
    if (!code.spelling(at).mayDeprecate || at === name) continue;
    const { text: word, macroScore } = code.spelling(at);
    const isAttribute =
      /^(?:_*deprecated_*|Obsolete(?:Attribute)?)$/.test(word) && /^(?:[[(,]|::)$/.test(code.text(at - 1));
    if (!isAttribute && (macroScore < 3 || /SUPPRESS|IGNORE|DISABLE|NO_DEPR/.test(word))) continue;
    const strings = code.spellings.slice(at, code.afterCall(at)).filter(({ text }) => /^L?"/.test(text));
    return strings.map(({ text }) => text.replace(/^L?"|"$/g, "").replace(/\\(["\\])/g, "$1")).join("");
  }
  return undefined;
}
