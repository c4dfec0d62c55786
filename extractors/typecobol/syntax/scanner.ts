/** Turns a file into words, each with the doc comments that stand before it. */
import type { Position, Source } from "../../../src/plugin.js";
import { type Comment, OPENER, blanked, readBlock } from "./blocks.js";
import { INDICATOR, type Line, linesOf, withoutSequence } from "./columns.js";
import { Conditions } from "./conditions.js";

export interface Token extends Position {
  text: string;
  /** In upper case. */
  word: string;
  startsLine: boolean;
  comments: readonly Comment[];
  /** Set on a directive: the rest of its line. */
  label?: string;
  /** That text as a comment. */
  remark?: Comment;
}

/** A comment marker, a literal, or a word. A period or comma belongs to a word, as in `9(3).99`, unless a space follows. */
const TOKEN =
  /\*>|\*<<|==|[a-z]{0,2}(?:"[^"]*"?|'[^']*'?)+|program-id(?=\.)|[.?]|[^\s"'?=*]+(?:\*(?![<>])[^\s"'?=*]*){0,40}|\S/gi;
const DIRECTIVE = /^#(?:(?:end-?)?(?:if|region|temp|provisional)|else)(?![\w-])/i;
const NONE: readonly Comment[] = [];

/** `unended` are the lines of the conditions that are known to lack their end. They hide nothing. */
export function scan(source: Source, unended?: ReadonlySet<number>): { tokens: Token[]; comments: Comment[] } {
  const lines = linesOf(source.text);
  const conditions = new Conditions(source, unended);
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  let handedOut = 0;

  function add(text: string, line: number, column: number): Token {
    const before = handedOut < comments.length ? comments.slice(handedOut) : NONE;
    handedOut = comments.length;
    const startsLine = tokens.at(-1)?.line !== line;
    const token = { text, word: text.toUpperCase(), line, column, startsLine, comments: before };
    tokens.push(token);
    return token;
  }

  function addComment(comment: Comment): void {
    if (!conditions.isActive || comment.opener === "%<<") return;
    const previous = handedOut < comments.length ? comments.at(-1) : undefined;
    const continues = comment.opener.startsWith("*[") && previous?.opener === comment.opener;
    if (continues) previous.lines.push(...comment.lines);
    else comments.push(comment);
  }

  function addCode(code: string, line: number): void {
    const start = code.search(/\S/);
    const keyword = code[start] === "#" ? DIRECTIVE.exec(code.slice(start))?.[0] : undefined;
    if (keyword !== undefined) {
      const label = code.slice(start + keyword.length).trim();
      const isCondition = conditions.obey(keyword.toUpperCase(), label, { line, column: start + 1 });
      if (isCondition || !conditions.isActive) return;
      const token = add(keyword, line, start + 1);
      token.label = label;
      if (label === "" || /^#end/i.test(keyword)) return;
      token.remark = { opener: keyword.toUpperCase(), at: { line, column: start + 1 }, lines: [{ text: label, line }] };
      handedOut = comments.push(token.remark);
      return;
    }
    for (const { 0: found, index } of conditions.isActive ? code.matchAll(TOKEN) : []) {
      const text = /[.,;]$/.test(found) ? found.slice(0, -1) : found;
      if (text !== "") add(text, line, index + 1);
      if (found.endsWith(".")) add(".", line, index + found.length);
    }
  }

  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    const { code, opener } = split(lines[index] ?? { text: "", isFixed: false });
    // A comment that follows code describes what its line declares, so it goes first.
    const block = opener === undefined ? undefined : readBlock(lines, index, opener, source.report);
    if (block) addComment(block.comment);
    addCode(code, line);
    if (!block) continue;
    index = block.last;
    addCode(split({ text: block.rest, isFixed: false }).code, index + 1);
  }
  const open = conditions.finish();
  if (!conditions.isActive && !unended) return scan({ ...source, report: () => undefined }, open);
  add("", lines.length + 1, 1);
  return { tokens, comments };
}

/** A line's code, and the index at which a doc comment opens. */
function split({ text: whole, isFixed }: Line): { code: string; opener?: number } {
  let text = isFixed ? withoutSequence(whole) : whole;
  const start = text.search(/\S/);
  if (start < 0) return { code: "" };
  if (OPENER.test(text.slice(start))) return { code: "", opener: start };
  if (start === (isFixed ? INDICATOR : 0)) {
    if (/^(?:[*/$%]|d\s)/i.test(text.slice(start)) || (isFixed && /d/i.test(text.charAt(start)))) return { code: "" };
    if (text[start] === "-") text = blanked(text, start + 1);
  }
  if (text.startsWith(">>", start)) return { code: "" };
  const isDirective = text[start] === "#";
  for (const { 0: found, index } of /\*[<>]/.test(text) ? text.matchAll(isDirective ? /\*>|\*<</g : TOKEN) : []) {
    if (found === "*<<" && OPENER.test(text.slice(index))) return { code: text.slice(0, index), opener: index };
    if (found === "*>") return { code: text.slice(0, index) };
  }
  return { code: text };
}
