/** Recognises the uses of macros by their place. */
import type { Code } from "./code.js";
import { TYPE_OPERATORS } from "./head.js";
import { endsOldStyleParameters } from "./old-style.js";
import { ONLY_TRAILING, setOf } from "./words.js";

const CALLED_KEYWORDS = new Set([...TYPE_OPERATORS, ...setOf("static_assert _Static_assert asm operator requires")]);
const MACRO_SCORE = 2;
/** How many words may stand before a macro or after it. It keeps long runs of macros linear. */
const REACH = 8;
/** How many tokens the arguments of a macro may have, when they are searched from their end. */
const LONGEST_CALL = 100;
const STATEMENT_ENDS = new Set([";", "{", "}", ""]);
/** The name of a macro that opens or closes a scope, or is one of Qt's that stand alone. */
export const SCOPE_WORD = /BEGIN|END|START|PUSH|POP|NAMESPACE|^Q_/;
const PROTOTYPE_MACRO = /^_*(?:[A-Z]+_)?(?:OF|P|PARAMS|PROTO|ARGS?)_*$/;

/**
 * Only a constructor is called with no type before it, and no declaration follows one before its `;` or body.
 * Any other such call at the start of a statement, such as `PyAPI_FUNC(int)`, is given the spelling of a macro.
 */
export function markMacroCalls(code: Code, from: number, owner: string | undefined): void {
  for (let at = from, count = 0; count < REACH; count++) {
    const spelling = code.spelling(at);
    const { role, mayDecorate, mayDeprecate, macroScore } = spelling;
    if (!mayDecorate && isCallBeforeDeclaration(code, at, owner))
      code.spellings[at] = { ...spelling, mayDecorate: true, macroScore: mayDeprecate ? 3 : MACRO_SCORE };
    // After what may be a type comes the function's own name.
    if (role !== "modifier" && role !== "annotation" && !(mayDeprecate && macroScore !== 1)) return;
    at = code.afterCall(at);
  }
}

/** Such a call is not marked: it is another macro's in `Get(a) Set(a)`, and a function's in `PyAPI_FUNC(int) f()`. */
export function isCallAfterMacro(code: Code, at: number): boolean {
  return code.text(at - 1) === ")" && code.text(at + 1) === "(" && code.spelling(at).role === "name";
}

function isCallBeforeDeclaration(code: Code, at: number, owner: string | undefined): boolean {
  const { text, role, isWord } = code.spelling(at);
  if (code.text(at + 1) !== "(" || !isWord || role !== "name" || CALLED_KEYWORDS.has(text)) return false;
  if (text === owner || owner?.startsWith(`${text}<`)) return false;
  const end = code.afterCall(at);
  return end > at + 2 && startsDeclaration(code, end) && !endsOldStyleParameters(code, end - 1);
}

function startsDeclaration(code: Code, from: number): boolean {
  let at = from;
  for (let count = 0; count < REACH && (code.spelling(at).mayDecorate || code.text(at) === "const"); count++)
    at = code.afterCall(at);
  const { text, isWord } = code.spelling(at);
  if (isWord) return !ONLY_TRAILING.has(text);
  const isPointerGroup = text === "(" && code.text(at + 1) === "*" && code.text(code.after(at)) === "(";
  return isPointerGroup || text === "~" || text === "::" || text === "*";
}

/** Whether a macro holds a function's parameters, as old C's do in `int deflate OF((int flush));`. */
export function wrapsParameters(code: Code, at: number): boolean {
  if (code.text(at + 1) !== "(" || code.text(at + 2) !== "(") return false;
  return code.after(at + 2) + 1 === code.after(at + 1) && PROTOTYPE_MACRO.test(code.text(at));
}

/** Whether a word is the type that an `#if` chose for the function below. The lines of its branches count as blank. */
export function isChosenType(code: Code, at: number): boolean {
  const name = code.spelling(at + 1);
  if (name.text === "(" || name.macroScore > 0 || code.text(at + 2) !== "(") return false;
  return !SCOPE_WORD.test(code.text(at)) && code.source.slice(code.start(at), code.start(at + 1)).includes("endif");
}

/** Whether the tokens so far end in macros that are whole statements, though they have no semicolon. */
export function endsInLoneMacros(code: Code): boolean {
  for (let end = code.spellings.length, count = 0; count < REACH; count++) {
    const isCall = code.text(end - 1) === ")";
    const at = (isCall ? openingOf(code, end - 1) : end) - 1;
    const { text, macroScore } = code.spelling(at);
    if (macroScore === 0 || !(isCall || SCOPE_WORD.test(text))) return false;
    if (STATEMENT_ENDS.has(code.text(at - 1))) return true;
    end = at;
  }
  return false;
}

function openingOf(code: Code, close: number): number {
  for (let at = close - 1; at >= 0 && at > close - LONGEST_CALL; at--)
    if (code.text(at) === "(" && code.after(at) === close + 1) return at;
  return 0;
}
