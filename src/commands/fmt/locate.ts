/** Joins the comments that a language finds into whole doc comments, and says which may be reflowed. */
import type { DocCommentSyntax, Span } from "../../model/api.js";

export interface DocComment extends Span {
  /** The white space before it on its line. Undefined if it shares a line with code, or is part of a longer one. */
  indent: string | undefined;
}

const NEXT_LINE = /^\r?\n[ \t]*$/;
const LINE_END = /[ \t]*(?:\r?\n|$)/y;
const CONDITIONAL = /^#[ \t]*(?:if|el|endif)/;
const OPENS_WITH_SUMMARY = /^[\s/*]*<summary\b/;

/** `text` has no CR but before LF. */
export function locateComments(text: string, syntax: DocCommentSyntax): DocComment[] {
  const comments: DocComment[] = [];
  for (const { start, end } of syntax.find(text)) {
    const last = comments.at(-1);
    const isLine = (at: number): boolean => text[at + 1] === "/";
    if (last && isLine(last.start) && isLine(start) && NEXT_LINE.test(text.slice(last.end, start))) last.end = end;
    else comments.push({ start, end, indent: indentBefore(text, start) });
  }
  const trailing = new Set(comments.filter(({ indent }) => indent === undefined));
  comments.forEach((comment, index) => {
    LINE_END.lastIndex = comment.end;
    if (!LINE_END.test(text)) comment.indent = undefined;
    const previous = comments[index - 1];
    if (previous && !trailing.has(previous) && carriesOn(text, previous, comment))
      previous.indent = comment.indent = undefined;
  });
  return comments;
}

function indentBefore(text: string, start: number): string | undefined {
  let at = start;
  while (text[at - 1] === " " || text[at - 1] === "\t") at--;
  const startsLine = at === 0 || text[at - 1] === "\n" || (at === 1 && text[0] === "\ufeff");
  return startsLine ? text.slice(at, start) : undefined;
}

/** With no code between them, two comments are one: tags may open in the first and close in the second. */
function carriesOn(text: string, previous: Span, next: Span): boolean {
  const between = text
    .slice(previous.end, next.start)
    .split("\n")
    .map((line) => line.trim());
  if (!between.every((line) => line === "" || line.startsWith("//") || /^#(?![ \t]*define)/.test(line))) return false;
  return between.some((line) => CONDITIONAL.test(line)) || !OPENS_WITH_SUMMARY.test(text.slice(next.start, next.end));
}
