/** Finds where a new declaration starts within one that is unfinished, so that the fault costs no more than that one. */
import type { Code } from "./code.js";
import { AFTER_OPERATOR, type Head } from "./head.js";
import { isOpenRawString } from "./lexer.js";
import { isCallAfterMacro } from "./macro-calls.js";
import { endsOldStyleParameters } from "./old-style.js";
import { Gap } from "./tokens.js";
import { CLASS_KEYS, CLAUSE_WORDS, TRAILERS, setOf } from "./words.js";

export interface Interruption {
  /** Where the next declaration starts. */
  at: number;
  /** A `whole` one lacks only its semicolon. That may be `hidden` in a macro, or in a string that is not closed. */
  unfinished: "whole" | "hidden" | "broken";
}

/** How far a declaration has come. The further, the fewer lines can carry it on. A lone `word` may be a macro. */
const Stage = { prefix: 0, word: 1, type: 2, named: 3, value: 4, unclosed: 5 } as const;
type Stage = (typeof Stage)[keyof typeof Stage];

const OPENING_WORDS = setOf("using typedef static_assert");
const BEFORE_TYPE = setOf(
  "-> :: , : < operator new typename requires virtual public protected private ref value interface enum",
);
const TYPE_PREFIXES = setOf("public private ref value interface enum");
const BEFORE_NAMESPACE = setOf("using inline export");
const AFTER_CLASS_NAME = setOf("{ : <");
const SIZE_WORDS = setOf("signed unsigned short long");
/** A type may follow these, but not its definition. */
const BEFORE_TYPE_NAME = setOf(", : ::");
const BEFORE_NAME = setOf("[ ~ !");
const AFTER_WHOLE = setOf(") ] } >");
/** Words that carry on a declaration or an expression, and that another word may follow. */
const LINKING_WORDS = new Set([
  ...TRAILERS,
  ...setOf("typename operator gcnew delete sizeof and or not xor bitand bitor compl co_await"),
]);

/** Undefined if the declaration reaches its semicolon or its body. `owner` is the class that it stands in. */
export function interruptionOf(code: Code, head: Head, limit: number, owner?: string): Interruption | undefined {
  const stage = code.text(head.to - 1) === "[" ? Stage.unclosed : Stage.prefix;
  return search(code, head.from, head.to, limit, stage, owner);
}

/** Where the next declaration starts, if no semicolon ends the declarators after the `}` of a class. */
export function interruptionAfter(code: Code, close: number, limit: number): number | undefined {
  return search(code, close, close, limit, Stage.type, undefined)?.at;
}

function search(
  code: Code,
  first: number,
  from: number,
  limit: number,
  stage: Stage,
  owner: string | undefined,
): Interruption | undefined {
  let indent: number | undefined;
  let hasCall = false;
  let endsInMacro = false;
  for (let at = from, next; at < limit; at = next) {
    const { text, isWord, role, mayDecorate, isAccess } = code.spelling(at);
    if (text === ";" || (text === "{" && (stage !== Stage.value || hasCall))) return undefined;
    const isLabel = isAccess && code.text(at + 1) === ":";
    if (stage !== Stage.prefix && (isLabel || code.gap(at) >= Gap.lineBreak) && at > from) {
      const isNew =
        isLabel ||
        startsAnewAnywhere(code, at) ||
        (startsAnew(code, at, stage, owner) && code.indentation(at) <= (indent ??= code.indentation(first)));
      if (isNew) return { at, unfinished: stateAt(code, at, stage, endsInMacro) };
    }
    // Reading stops at these too, and going further would repeat the search for each.
    if (at > from && (isLabel || (isWord && code.leading(at) && code.text(at - 1) === ")"))) return undefined;
    if (at > from && code.text(at - 1) === "}" && stage === Stage.value) return undefined;
    next = text === "operator" ? afterOperatorSign(code, at) : code.next(at);
    if (isWord) {
      endsInMacro = mayDecorate && stage === Stage.named;
      if (stage >= Stage.named) continue;
      if (text === "operator" || (text === owner && code.text(next) === "(")) stage = Stage.named;
      else if (code.text(next) === "<") stage = Stage.unclosed;
      else if (mayDecorate || (stage === Stage.prefix && isCallAfterMacro(code, at)))
        next = code.afterCall(at) > at + 2 ? code.afterCall(at) : next;
      else if (role === "primitive" || CLASS_KEYS.has(text) || text === "using" || text === "namespace")
        stage = Stage.type;
      else if (role === "name" && code.text(next) !== "::") {
        const isCalled = at > from && code.text(next) === "(";
        stage = stage !== Stage.prefix || isCalled ? Stage.named : next > at + 1 ? Stage.type : Stage.word;
      }
    } else if (text === "(" || text === "[") {
      hasCall ||= text === "(" && stage !== Stage.value;
      if (next === at + 1) stage = Stage.unclosed;
    } else if (text === "=" && stage < Stage.value) {
      stage = Stage.value;
      endsInMacro = false;
    }
  }
  return stage < Stage.type ? undefined : { at: limit, unfinished: stateAt(code, limit, stage, endsInMacro) };
}

function afterOperatorSign(code: Code, keyword: number): number {
  let at = keyword + 1;
  while (!code.isWord(at) && !AFTER_OPERATOR.has(code.text(at))) at = code.after(at);
  return at;
}

function stateAt(code: Code, at: number, stage: Stage, endsInMacro: boolean): Interruption["unfinished"] {
  if (stage === Stage.word || (endsInMacro && stage !== Stage.unclosed)) return "hidden";
  if (isOpenRawString(code.text(at - 1))) return "hidden";
  return stage !== Stage.unclosed && stage !== Stage.type && mayEnd(code, at - 1) ? "whole" : "broken";
}

/** Whether a token can be the last of a declaration. */
function mayEnd(code: Code, at: number): boolean {
  const text = code.text(at);
  return code.isWord(at) || AFTER_WHOLE.has(text) || /^[\w"']/.test(text);
}

/** Whether a line cannot carry on the declaration above it, however deeply it is indented. */
function startsAnewAnywhere(code: Code, at: number): boolean {
  const before = code.text(at - 1);
  return code.text(at) === "namespace" ? !BEFORE_NAMESPACE.has(before) : isOpenRawString(before);
}

/** The same for a line that is indented no deeper than the declaration. */
function startsAnew(code: Code, at: number, stage: Stage, owner: string | undefined): boolean {
  const { text, isWord } = code.spelling(at);
  if (!isWord && !BEFORE_NAME.has(text)) return false;
  const before = code.text(at - 1);
  const isDocumented = code.leading(at) !== undefined;
  if (stage === Stage.unclosed && isDocumented) return true;
  if (CLAUSE_WORDS.has(text) && code.text(at + 1) === "<") return true;
  if (OPENING_WORDS.has(text)) return stage !== Stage.word || isDocumented;
  if (BEFORE_TYPE_NAME.has(before) && stage !== Stage.unclosed && startsClass(code, at)) return true;
  if (BEFORE_TYPE.has(before) && stage !== Stage.unclosed)
    return isDocumented && (startsClass(code, at) || (!code.spelling(at).isAccess && startsMember(code, at, true)));
  if (startsClass(code, at)) return before !== "=" || isDocumented;
  if (stage === Stage.word) return false;
  if (stage === Stage.type) return isDocumented && !SIZE_WORDS.has(before) && startsMember(code, at, true);
  if (!isDocumented) return startsMember(code, at, stage !== Stage.value) && !endsOldStyleParameters(code, at - 1);
  if (mayEnd(code, at - 1)) return startsMember(code, at, true) || !LINKING_WORDS.has(text);
  return startsMember(code, at, true) || text === owner || text === "[" || text === "~" || code.isWord(at + 1);
}

function startsClass(code: Code, from: number): boolean {
  let at = from;
  while (at < from + 2 && TYPE_PREFIXES.has(code.text(at)) && !CLASS_KEYS.has(code.text(at))) at++;
  if (!CLASS_KEYS.has(code.text(at))) return false;
  do at = code.afterCall(at);
  while (code.isWord(at) && code.gap(at) < Gap.lineBreak);
  return AFTER_CLASS_NAME.has(code.text(at));
}

/** Whether a modifier, or a type and a name, start here. In a value, `a * b` is no pointer. */
function startsMember(code: Code, from: number, allowsPointers: boolean): boolean {
  let at = code.text(from) === "const" ? from + 1 : from;
  const { text, role, mayDecorate } = code.spelling(at);
  if (role === "modifier") return true;
  if (!code.isWord(at) || mayDecorate || LINKING_WORDS.has(text)) return false;
  for (at = code.next(at); code.text(at) === "::" && code.gap(at + 1) < Gap.lineBreak;) at = code.next(at + 1);
  if (allowsPointers || role === "primitive") while (code.spelling(at).role === "pointer") at++;
  const name = code.text(at);
  const isName = code.isWord(at) && (name === "operator" || name === "const" || !LINKING_WORDS.has(name));
  return isName && code.gap(at) < Gap.lineBreak;
}
