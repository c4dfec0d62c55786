import type { Env } from "markdown-it";
import type { MarkdownDialect, MarkdownLevel } from "./dialect.js";

/** Stands in the text for a tag, by its number. Unicode keeps these two characters for such internal use. */
export const ATOM = /\uFDD0(\d+)\uFDD1/g;

export const atomFor = (number: number): string => `\uFDD0${number}\uFDD1`;

/** Deeper blocks and spans are kept as text, so that nothing overflows the stack. */
export const DEEPEST = 40;

/** What the parser's rules know of the text that they are at. */
export interface Reading extends Env {
  level: MarkdownLevel;
  dialect: MarkdownDialect;
  /** The fences that were searched for in vain. */
  unclosed: Set<string>;
}

/** Whether a link's destination could be nothing else, unlike the `x` of `handlers[i](x)`. */
export function isAddress(destination: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:[^:]|#|\.{0,2}\/|www\.)|\/|\.[a-z]{2,5}(?:$|[#?])/i.test(destination);
}
