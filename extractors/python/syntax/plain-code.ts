/**
 * Most of a file is code in functions that declares nothing and has no fault. One search passes over a run of it, and
 * stops at any statement that it is unsure of. Its repetitions are bounded, since each takes room on a stack.
 */
import { NAME_PART } from "../names.js";

const DEFINES = String.raw`(?:async|def|class)\b`;
/** Definitions, decorators, imports, and what starts with an attribute that is not called. */
const MAY_DECLARE = String.raw`${DEFINES}|@|import\b|${NAME_PART}+\.(?![\w.]+\()`;

/** Balanced brackets, with no more than some levels of others within. */
function brackets(levels: number): string {
  const within = String.raw`[^()[\]{}\n\\]*`;
  const nested = levels > 0 ? `|${brackets(levels - 1)}` : "";
  return String.raw`[([{]${within}(?:(?:\n(?![ \t]*${DEFINES})${nested})${within}){0,30}[)\]}]`;
}

/** With a semicolon or a colon in its middle, a line may hold several statements. */
const BETWEEN = String.raw`[^()[\]{}\n\\;:]*`;
const STATEMENT = String.raw`(?![\s;]|${MAY_DECLARE})${BETWEEN}(?:${brackets(2)}${BETWEEN}){0,8}(?:: *)?(?=\n)`;
const LINE_ENDS = String.raw`(?: *\n){1,30}`;
/** From the end of a line: statements that are indented no less than the first. */
const PLAIN_CODE = new RegExp(String.raw`(?=${LINE_ENDS}( +)\S)(?:${LINE_ENDS}\1 *${STATEMENT}){1,40}`, "y");

/** Where the plain statements end that follow an offset in a mask, and are indented more than `indent`. */
export function endOfPlainCode(mask: string, start: number, indent: number): number {
  PLAIN_CODE.lastIndex = start;
  const margin = PLAIN_CODE.exec(mask)?.[1] ?? "";
  return margin.length > indent ? PLAIN_CODE.lastIndex : start;
}
