/** Old C lists the names of a function's parameters, and declares them before its body: `f(a) int a; { … }`. */
import type { Code } from "./code.js";
import { setOf } from "./words.js";

/** How many tokens may stand before the name of the first parameter that is declared. */
const REACH = 12;
const AFTER_PARAMETER = setOf("; , [ ( )");

/** Whether a bracket closes a list of bare names, of which what follows declares one. */
export function endsOldStyleParameters(code: Code, close: number): boolean {
  const names = namesBefore(code, close);
  for (let at = close + 1; names && at <= close + REACH && code.text(at) !== ";";) {
    const next = code.spelling(at + 1);
    if (at > close + 1 && names.has(code.text(at)) && (AFTER_PARAMETER.has(next.text) || next.mayDecorate)) return true;
    // The name of a pointer to a function stands within brackets.
    at = next.text === "*" ? at + 1 : code.after(at);
  }
  return false;
}

/** The `{` after the declarations that follow a list of bare names; undefined if there is none. */
export function oldStyleBody(code: Code, close: number, limit: number): number | undefined {
  if (!endsOldStyleParameters(code, close)) return undefined;
  let at = close + 1;
  for (let left = namesBefore(code, close)?.size ?? 0; left > 0 && at < limit; left--) {
    at = code.find(at, limit, ";", "{");
    if (code.text(at++) !== ";") break;
    if (code.text(at) === "{") return at;
  }
  return undefined;
}

function namesBefore(code: Code, close: number): Set<string> | undefined {
  if (code.text(close) !== ")") return undefined;
  const names = new Set<string>();
  for (let at = close - 1; code.isWord(at) && code.spelling(at).role !== "primitive"; at -= 2) {
    names.add(code.text(at));
    if (code.text(at - 1) !== ",") return code.text(at - 1) === "(" ? names : undefined;
  }
  return undefined;
}
