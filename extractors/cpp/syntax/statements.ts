/** Where a declaration ends. */
import { type Head, afterRequires } from "./head.js";
import type { Code, Range } from "./code.js";
import { oldStyleBody } from "./old-style.js";

export interface Statement {
  head: Head;
  /** Where the signature ends: at the body, the constructor's initialisers or the semicolon. */
  to: number;
  body: number | undefined;
  end: number;
  /** The declarations of its parameters, in old C. */
  oldStyle?: Range;
}

/** Finds the end of the declaration that follows a head. */
export function statementOf(code: Code, head: Head, limit: number): Statement {
  let hasValue = false;
  let hasCall = false;
  let initialisers: number | undefined;
  for (let at = head.to, next; at < limit; at = next) {
    const { text: word, isWord, isAccess } = code.spelling(at);
    next = isWord ? at + 1 : code.after(at);
    if (word === ";") return { head, to: at, body: undefined, end: next };
    if (isWord) {
      const body = code.text(at - 1) === ")" ? oldStyleBody(code, at - 1, limit) : undefined;
      if (body !== undefined)
        return { head, to: body - 1, body, end: code.after(body), oldStyle: { from: at, to: body } };
      // A comment that starts a line, or a label, shows that a semicolon is missing or hidden in a macro.
      const isFresh = (code.leading(at) && code.text(at - 1) === ")") || (isAccess && code.text(next) === ":");
      if (isFresh && at > head.to) return { head, to: at, body: undefined, end: at };
      if (word === "operator") {
        while (at + 1 < limit && code.text(at + 1) !== "(" && code.text(at + 1) !== ";") at++;
        next = code.after(at);
      } else if (word === "requires" && hasCall && !hasValue) next = afterRequires(code, at);
      else if (!hasValue) next = code.afterAngles(next);
    } else if (word === "(") hasCall = true;
    else if (word === "=" && !hasCall) hasValue = true;
    else if (word === ":" && hasCall && !hasValue) initialisers ??= at;
    else if (word === "{" && !hasValue) {
      const isInitialiser = initialisers !== undefined && (code.isWord(at - 1) || code.text(at - 1) === ">");
      if (code.text(next) === "," || (isInitialiser && code.text(next) === "{")) continue;
      while (code.text(next) === "catch") next = code.after(code.afterCall(next));
      return { head, to: initialisers ?? at, body: at, end: code.text(next) === ";" ? next + 1 : next };
    }
  }
  return { head, to: limit, body: undefined, end: limit };
}
