/**
 * Splits a declaration into its type and its name. Macros are weeded out, and what remains is cut down to a shape in
 * plain C++, such as `T (*n)()`, which tells a function from a variable.
 */
import { NONE } from "./constructs.js";
import { afterName } from "./head.js";
import type { Code, Range } from "./tokens.js";
import { setOf } from "./words.js";

export interface Declarator {
  name: Range | undefined;
  /** Without macros, modifiers and the name; for a function, the result. */
  type: string;
  hasType: boolean;
  modifiers: readonly string[];
  /** What is inside the brackets of the parameter list nearest to the name. */
  parameters: Range | undefined;
  meaning: "function" | "variable" | "broken";
  /** Where the type that further declarators share ends, and where this declarator does. */
  sharedEnd: number;
  end: number;
}

/** A `further` declarator has its type elsewhere, as the `b` of `int a, b` does. */
export type Place = "first" | "further" | "parameter";

/** A name, a macro, a modifier or the like. */
interface Part extends Range {
  score: number;
  isPrimitive: boolean;
}

const partOf = (from: number, to: number, score = 0, isPrimitive = false): Part => ({ from, to, score, isPrimitive });

/** What may follow a parameter list. */
const TRAILERS = setOf("const volatile noexcept throw override final sealed abstract new requires try where");
const VALUE = /^[\d"'-]|^(?:nullptr|true|false)$/;
const TYPELESS_NAME = /^[~!]|^operator (?!new|delete|co_await)/;

/** `owner` is the class whose constructors have no type. */
export function readDeclarator(code: Code, from: number, to: number, place: Place, owner?: string): Declarator {
  /** In source order. All but the type's own name are left out of the type. */
  const parts: Part[] = [];
  /** The names before the first `*` or bracket; after one, `names` starts anew. */
  const before: Part[] = [];
  let names = before;
  let modifiers: string[] | undefined;
  let prefix = "";
  let groups = 0;
  let at = from;
  let sharedEnd = -1;
  while (at < to) {
    const { text: word, role, macroScore } = code.spelling(at);
    const isEarly = before.length === 0 && prefix === "";
    let end = at + 1;
    if (role === "modifier" || (role === "contextual" && isEarly && place !== "parameter" && isKeyword(code, at))) {
      (modifiers ??= []).push(word);
      if (code.text(end).startsWith('"') || (word === "explicit" && code.text(end) === "(")) end = code.after(end);
      parts.push(partOf(at, end));
    } else if (role === "name" || role === "primitive" || role === "contextual") {
      const isPrimitive = role === "primitive";
      if (!isPrimitive) end = afterName(code, at);
      const score = end === at + 1 ? macroScore : 0;
      const isCall = score > 0 && word !== owner && isMacroCall(code, end, isEarly);
      if (isCall) end = code.after(end);
      const last = isPrimitive ? names.at(-1) : undefined;
      if (last?.isPrimitive) last.to = end;
      else if (code.text(end - 1) !== "::") {
        const name = partOf(at, end, isCall ? 3 : score, isPrimitive);
        names.push(name);
        parts.push(name);
      }
    } else if (role === "pointer" || (word === "(" && opensGroup(code, at))) {
      if (prefix === "") {
        sharedEnd = at;
        names = [];
      }
      if (word === "(") groups++;
      prefix += word === "(" ? "(" : "*";
    } else if (role === "annotation") {
      if (!opensGroup(code, end) && !/call$|cdecl$/.test(word)) end = code.afterCall(at);
      parts.push(partOf(at, end));
    } else if (word === "[" && (isEarly || code.text(end) === "[")) parts.push(partOf(at, (end = code.after(at))));
    else if (role !== "type-word") break;
    at = end;
  }

  const isCalled = code.text(at) === "(";
  const name = takeName(names, prefix === "", isCalled, place);
  const isTypeless = place === "further" || (name !== undefined && isCalled && isSpecial(code, name, owner));
  const type = isTypeless ? undefined : likeliestType(before);

  let suffix = "";
  let parameters: Range | undefined;
  for (; at < to; at = code.after(at)) {
    const word = code.text(at);
    if (word === ")" && groups > 0) {
      groups--;
      suffix += ")";
    } else if (word === "[" && code.text(at + 1) !== "[") suffix += "[]";
    else if (word === "(" && !VALUE.test(code.text(at + 1))) {
      parameters ??= { from: at + 1, to: code.after(at) - 1 };
      // A function's own parameters are no part of its result.
      const areOwn = suffix === "" || (/^\)+$/.test(suffix) && !prefix.includes("(*"));
      if (areOwn && place !== "parameter" && !modifiers?.includes("typedef")) parts.push(partOf(at, code.after(at)));
      suffix += "()";
    } else break;
  }
  const written = code.showWithout(from, at, parts, type);
  return {
    name,
    // Brackets around a bare name, as in `(max)()`, leave an empty pair behind.
    type: prefix !== "" && prefix.endsWith("(") ? written.replace(/ ?\(\)/, "") : written,
    hasType: isTypeless || type !== undefined,
    modifiers: modifiers ?? NONE,
    parameters,
    meaning: groups > 0 ? "broken" : meaningOf(prefix, suffix),
    sharedEnd: sharedEnd < 0 ? (name?.from ?? at) : sharedEnd,
    end: at,
  };
}

/** Removes the declared name from a list, if it has one. With `mayHoldType`, no `*` or bracket precedes the list. */
function takeName(names: Part[], mayHoldType: boolean, isCalled: boolean, place: Place): Part | undefined {
  if (names.length === 0) return undefined;
  if (!isCalled && (names[names.length - 1] as Part).score > 0) {
    // In `int x UNUSED` the name is not the last word.
    const second = names.at(-2);
    if (second?.score === 0 && !second.isPrimitive && (!mayHoldType || (names.at(-3)?.score ?? 2) < 2)) names.pop();
  }
  const last = names.length - 1;
  let macros = 0;
  while (macros < last && (names[macros] as Part).score === 3) macros++;
  const isOnlyType = place === "parameter" && mayHoldType && macros === last;
  return isOnlyType || (names[last] as Part).isPrimitive ? undefined : names.pop();
}

function likeliestType(names: readonly Part[]): Part | undefined {
  let best: Part | undefined;
  for (let index = 0; index < names.length; index++) {
    const name = names[index] as Part;
    if (!best || name.isPrimitive || (!best.isPrimitive && (name.score < best.score || name.score === 0))) best = name;
  }
  return best;
}

/** What a shape declares: whatever binds tightest to the name. Brackets after it go before stars in front of it. */
function meaningOf(prefix: string, suffix: string): "function" | "variable" {
  if (suffix === "") return "variable";
  let groups = 0;
  while (suffix.charAt(groups) === ")" && prefix.charAt(prefix.length - 1 - groups) === "(") groups++;
  return suffix.charAt(groups) === "(" ? "function" : "variable";
}

const AFTER_VARIABLE = setOf("; , = ( [");

/** Whether a contextual keyword is one. `event e;` declares a variable of a type called `event`. */
function isKeyword(code: Code, at: number): boolean {
  const { text, isSpaced, spelling } = code.at(at + 1);
  return (spelling.isWord || (text === "::" && isSpaced)) && !AFTER_VARIABLE.has(code.text(afterName(code, at + 1)));
}

/** Constructors, destructors, finalizers and conversions have no type before their name. */
function isSpecial(code: Code, name: Range, owner: string | undefined): boolean {
  const { qualifier, short } = partsOf(code, name);
  if (TYPELESS_NAME.test(short)) return true;
  return short === (qualifier === undefined ? owner : qualifier.replace(/<.*>$/, "").split("::").at(-1));
}

/** Whether a bracket groups a declarator, as in `(CALLBACK *name)(int)` or `(max)()`. */
function opensGroup(code: Code, open: number): boolean {
  const { text, span } = code.at(open);
  const next = code.text(open + span);
  return text === "(" && (next === "(" || next === "[") && span > 2 && code.text(open + span + 1) !== "[";
}

function isMacroCall(code: Code, open: number, isFirst: boolean): boolean {
  if (code.text(open) !== "(" || opensGroup(code, open)) return false;
  const { text, isWord, macroScore } = code.spelling(code.after(open));
  if (!isWord) return isFirst && (text === "~" || text === "[" || text === "*");
  return isFirst || (!TRAILERS.has(text) && macroScore === 0);
}

export interface NameParts {
  /** The last part, and where it stands. */
  short: string;
  at: number;
  qualifier: string | undefined;
}

export function partsOf(code: Code, { from, to }: Range): NameParts {
  let at = from;
  for (let next = from; next < to; next = code.next(next)) {
    const text = code.text(next);
    if (text === "operator") break;
    if (text === "::") at = next + 1;
  }
  const qualifier = at > from + 1 ? code.show(from, at - 1) : undefined;
  const { text, isWord } = code.spelling(at);
  if (text !== "operator") return { short: isWord ? text : text + code.text(at + 1), at, qualifier };
  const rest = code.show(at + 1, to);
  const isWorded = code.isWord(at + 1) || code.text(at + 1) === "::";
  return { short: isWorded ? `operator ${rest}` : `operator${rest.replaceAll(" ", "")}`, at, qualifier };
}
