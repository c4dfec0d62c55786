/**
 * Splits a declaration into its type and its name. Macros are weeded out, and what remains is cut down to a shape in
 * plain C++, such as `T (*n)()`, which tells a function from a variable. The grammar reads all but the usual shapes.
 */
import { NONE, extended } from "../lists.js";
import { afterName } from "./head.js";
import type { Code, Omission, Range } from "./code.js";
import { wrapsParameters } from "./macro-calls.js";
import { type Meaning, isDeductionGuide, meaningByGrammar } from "./thorough/declarators.js";
import { Gap } from "./tokens.js";
import { TRAILERS, setOf } from "./words.js";

export interface Declarator {
  name: Range | undefined;
  /** Without macros, modifiers and the name; for a function, the result. */
  type: string;
  hasType: boolean;
  modifiers: readonly string[];
  /** What is inside the brackets of the parameter list nearest to the name. */
  parameters: Range | undefined;
  /** A function's own qualifiers, if its result surrounds them as in `int (&row() const)[3]`. */
  innerTrailers: Range | undefined;
  meaning: Meaning | "guide";
  /** Where the type that further declarators share ends, and where this declarator does. */
  sharedEnd: number;
  end: number;
}

/** A `further` declarator has its type elsewhere, as the `b` of `int a, b` does. */
export type Place = "first" | "further" | "parameter";

/** A name, a macro, a modifier or the like. Parts are chained, as arrays for so few would cost more than they hold. */
interface Part extends Omission {
  score: number;
  isPrimitive: boolean;
  /** Of a name: the one before it in its stretch, and which of all those up to itself is the likeliest type. */
  previous: Part | undefined;
  likeliestType: Part | undefined;
}

/** Makes a part that follows another. */
function partAfter(last: Part | undefined, from: number, to: number): Part {
  const part: Part = {
    from,
    to,
    next: undefined,
    score: 0,
    isPrimitive: false,
    previous: undefined,
    likeliestType: undefined,
  };
  if (last) last.next = part;
  return part;
}

function asName(part: Part, previous: Part | undefined, score: number, isPrimitive: boolean): Part {
  const best = previous?.likeliestType;
  const isLikelier = !best || isPrimitive || (!best.isPrimitive && (score < best.score || score === 0));
  part.score = score;
  part.isPrimitive = isPrimitive;
  part.previous = previous;
  part.likeliestType = isLikelier ? part : best;
  return part;
}

const VALUE = /^[\d"'-]|^(?:nullptr|true|false)$/;
const ATTRIBUTE = /GUARDED_BY$|ACQUIRED_(?:BEFORE|AFTER)$|ALIGN(?:ED|AS)?$|DEPRECATED/;
const TYPELESS_NAME = /^[~!]|^operator (?!new|delete|co_await)/;

/** `owner` is the class whose constructors have no type. */
export function readDeclarator(code: Code, from: number, to: number, place: Place, owner?: string): Declarator {
  // All parts but the type's own name are left out of the type.
  let first: Part | undefined;
  let last: Part | undefined;
  // The latest name of the current stretch, and the last one before the `*` or bracket that ended the first stretch.
  let latest: Part | undefined;
  let beforePrefix: Part | undefined;
  let modifiers: string[] | undefined;
  let prefix = "";
  let groups = 0;
  let at = from;
  let sharedEnd = -1;
  while (at < to) {
    const { text: word, role: usualRole, macroScore } = code.spelling(at);
    if (macroScore > 0 && latest && wrapsParameters(code, at)) break;
    const isEarly = !latest && prefix === "";
    const role = usualRole !== "name" && !isEarly && isNameInC(code, at) ? "name" : usualRole;
    let end = at + 1;
    if (role === "modifier" || (role === "contextual" && isEarly && place !== "parameter" && isKeyword(code, at))) {
      modifiers = extended(modifiers, word);
      if (code.text(end).startsWith('"') || (word === "explicit" && code.text(end) === "(")) end = code.after(end);
      last = partAfter(last, at, end);
    } else if (role === "name" || role === "primitive" || role === "contextual") {
      const isPrimitive = role === "primitive";
      if (!isPrimitive) end = afterName(code, at);
      const score = end === at + 1 && role === usualRole ? macroScore : 0;
      const isCall = score > 0 && word !== owner && (isMacroCall(code, end, isEarly) || isAttribute(code, end, latest));
      if (isCall) end = code.after(end);
      if (isPrimitive && latest?.isPrimitive) latest.to = end;
      else if (code.text(end - 1) !== "::")
        last = latest = asName(partAfter(last, at, end), latest, isCall ? 3 : score, isPrimitive);
      // The class of a pointer to a member belongs to its declarator.
      else if (sharedEnd < 0) sharedEnd = at;
    } else if (role === "pointer" || (word === "(" && (opensGroup(code, at) || isSpare(latest, prefix, place)))) {
      if (prefix === "") {
        if (sharedEnd < 0) sharedEnd = at;
        beforePrefix = latest;
      }
      latest = undefined;
      if (word === "(") groups++;
      prefix += word === "(" ? "(" : "*";
    } else if (role === "annotation") {
      if (!opensGroup(code, end) && !/call$|cdecl$/.test(word)) end = code.afterCall(at);
      last = partAfter(last, at, end);
    } else if (word === "[" && (isEarly || code.text(end) === "[")) last = partAfter(last, at, (end = code.after(at)));
    else if (role !== "type-word") break;
    first ??= last;
    at = end;
  }

  const isCalled = code.text(at) === "(" || wrapsParameters(code, at);
  if (!isCalled && latest && followsName(latest, prefix === "")) latest = latest.previous;
  const isOnlyType = place === "parameter" && prefix === "" && areAllMacros(latest?.previous);
  const name = isOnlyType || latest?.isPrimitive ? undefined : latest;
  if (prefix === "") beforePrefix = name ? name.previous : latest;
  const isTypeless = place === "further" || (name !== undefined && isCalled && isSpecial(code, name, owner));
  const type = isTypeless ? undefined : beforePrefix?.likeliestType;

  let suffix = "";
  let parameters: Range | undefined;
  let list: Range | undefined;
  for (; at < to; at = code.after(at)) {
    const start = at;
    if (wrapsParameters(code, at)) at++;
    const word = code.text(at);
    if (word === ")" && groups > 0) {
      groups--;
      suffix += ")";
    } else if (word === "[" && code.text(at + 1) !== "[") suffix += "[]";
    else if (word === "(" && !VALUE.test(code.text(at + 1))) {
      const open = at > start ? at + 1 : at;
      parameters ??= { from: open + 1, to: code.after(open) - 1 };
      suffix += "()";
      if (groups > 0 && QUALIFIERS.has(code.text(code.after(at)))) at = afterQualifiers(code, code.after(at)) - 1;
      list ??= { from: start, to: code.after(at) };
    } else break;
  }
  const meaning = groups > 0 ? "broken" : (usualMeaning(prefix, suffix) ?? meaningByGrammar(prefix, suffix));
  // A function's own parameters are no part of its result.
  if (list && meaning === "function" && place !== "parameter" && !modifiers?.includes("typedef")) {
    last = partAfter(last, list.from, list.to);
    first ??= last;
  }
  const isGuide = !type && !isTypeless && meaning === "function" && name && startsGuide(code, name, at, to);
  const isSurrounded = meaning === "function" && prefix.includes("(*");
  const written = code.showWithout(from, at, first, type);
  return {
    name,
    type: prefix.endsWith("(") ? withoutEmptyGroups(written, prefix) : written,
    hasType: isTypeless || type !== undefined || isGuide === true,
    modifiers: modifiers ?? NONE,
    parameters,
    innerTrailers: isSurrounded && parameters && list ? { from: parameters.to + 1, to: list.to } : undefined,
    meaning: isGuide ? "guide" : meaning,
    sharedEnd: sharedEnd < 0 ? (name?.from ?? at) : sharedEnd,
    end: at,
  };
}

/** Whether a word is a macro after the name, as in `int x UNUSED`. */
function followsName({ score, previous }: Part, mustHoldType: boolean): boolean {
  if (score === 0 || previous?.score !== 0 || previous.isPrimitive) return false;
  return !mustHoldType || (previous.previous !== undefined && previous.previous.score < 2);
}

function areAllMacros(last: Part | undefined): boolean {
  for (let name = last; name; name = name.previous) if (name.score !== 3) return false;
  return true;
}

const ONE_GROUP = /^\**\(\**$/;
const ARRAYS = /^\)?(?:\[\])+$/;

/** Knows `n`, `n()` and `n[]`, with stars before them, and with one pair of brackets around the name and its stars. */
function usualMeaning(prefix: string, suffix: string): Meaning | undefined {
  if (suffix === "") return "variable";
  if (suffix === "()") return "function";
  if (suffix === ")()" && ONE_GROUP.test(prefix)) return prefix.endsWith("(") ? "function" : "variable";
  return ARRAYS.test(suffix) ? "variable" : undefined;
}

/** Whether a bracket stands where a name is due, as in `int (x)` or `int *(x)`. In a parameter it would start a list. */
function isSpare(latest: Part | undefined, prefix: string, place: Place): boolean {
  return place !== "parameter" && (latest ? latest.isPrimitive && prefix === "" : prefix !== "");
}

/** Brackets around a bare name, as in `(max)()`, leave empty pairs behind in the type. */
function withoutEmptyGroups(type: string, prefix: string): string {
  const count = prefix.length - 1 - prefix.lastIndexOf("*");
  const pairs = "(".repeat(count) + ")".repeat(count);
  const at = type.indexOf(pairs);
  return at < 0 ? type : type.slice(0, at).trimEnd() + type.slice(at + pairs.length);
}

const QUALIFIERS = setOf("const volatile & && noexcept throw");

function afterQualifiers(code: Code, from: number): number {
  let at = from;
  while (QUALIFIERS.has(code.text(at))) at = code.afterCall(at);
  return at;
}

/** A guide names its class again after the arrow, which a call such as `BENCHMARK(f)->Arg(8)` does not. */
function startsGuide(code: Code, name: Range, trailers: number, to: number): boolean {
  const word = code.text(name.from);
  const arrow = code.find(trailers, to, "->");
  return code.find(arrow, to, word) < to && isDeductionGuide(code, word, trailers, to);
}

const AFTER_VARIABLE = setOf("; , = ( [");

/** Whether a contextual keyword is one. `event e;` declares a variable of a type called `event`. */
function isKeyword(code: Code, at: number): boolean {
  const isBeforeName = code.isWord(at + 1) || (code.text(at + 1) === "::" && code.gap(at + 1) !== Gap.none);
  return isBeforeName && !AFTER_VARIABLE.has(code.text(afterName(code, at + 1)));
}

const NAMES_IN_C = setOf("class typename explicit virtual friend mutable __in __out __reserved");
const AFTER_NAME = setOf("; , = : [ )");

/** Whether a keyword of C++ or an annotation stands where only a name can, as in `int class;`. */
function isNameInC(code: Code, at: number): boolean {
  if (!AFTER_NAME.has(code.text(at + 1))) return false;
  const word = code.text(at);
  return NAMES_IN_C.has(word) || word.startsWith("__reserved_");
}

/** Constructors, destructors, finalizers and conversions have no type before their name. */
function isSpecial(code: Code, name: Range, owner: string | undefined): boolean {
  if (name.to === name.from + 1 && code.isWord(name.from)) return code.text(name.from) === owner;
  const { qualifier, short } = partsOf(code, name);
  if (TYPELESS_NAME.test(short)) return true;
  return short === (qualifier === undefined ? owner : qualifier.replace(/<.*>$/, "").split("::").at(-1));
}

/** Whether a bracket groups a declarator, as in `(CALLBACK *name)(int)` or `(max)()`. */
function opensGroup(code: Code, open: number): boolean {
  const end = code.after(open);
  const next = code.text(wrapsParameters(code, end) ? end + 1 : end);
  return (next === "(" || next === "[") && code.text(open) === "(" && end > open + 2 && code.text(end + 1) !== "[";
}

function isMacroCall(code: Code, open: number, isFirst: boolean): boolean {
  if (code.text(open) !== "(" || opensGroup(code, open)) return false;
  const { text, isWord, macroScore } = code.spelling(code.after(open));
  if (!isWord) return isFirst && (text === "~" || text === "[" || text === "*");
  return isFirst || (!TRAILERS.has(text) && macroScore === 0);
}

/** Whether a call follows a type and a name and holds no parameters, as in `int x ALIGNED(8)` or `int x ATTR((unused))`. */
function isAttribute(code: Code, open: number, name: Part | undefined): boolean {
  if (code.text(open) !== "(" || !name?.previous || name.score !== 0 || name.isPrimitive) return false;
  const argument = code.text(open + 1);
  return name.previous.score < 2 && (argument === "(" || VALUE.test(argument) || ATTRIBUTE.test(code.text(open - 1)));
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
