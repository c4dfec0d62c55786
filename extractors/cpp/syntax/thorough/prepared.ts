/** Text for the grammar. What brackets hold is cut, as it may have macros and C++/CLI in it, and is read by itself. */
import type { Code } from "../code.js";
import { Gap } from "../tokens.js";

const STAND_INS = new Map([
  ["(", "(x)"],
  ["[", "[]"],
  ["{", "{x;}"],
]);

/** What stands for the tokens from an index up to `code.next` of it. */
export function preparedAt(code: Code, at: number): string {
  const text = code.text(at);
  const space = code.gap(at) !== Gap.none || code.isWord(at) ? " " : "";
  if (code.next(at) === at + 1) return space + text;
  return space + (STAND_INS.get(text) ?? `${text}<x>`);
}
