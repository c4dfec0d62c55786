/** Doc comments: finding their text, and what each is about. */
import { type CommentLine, type LineMap } from "../../../src/plugin.js";

type Role = "file" | "marker" | "declaration";

export interface DocComment {
  start: number;
  end: number;
  lines: CommentLine[];
  /** Whether it starts as a block. */
  isBlock: boolean;
  /** Whether it describes what stands before it, as `///<` does. */
  isTrailing: boolean;
  /** Without an `@` or a backslash, no line needs to be searched for Doxygen's commands. */
  mayHaveCommands: boolean;
  /** Whether a blank line or a directive stands right above it. */
  followsBreak: boolean;
  isTaken: boolean;
  /** Once `roleOf` has been asked. */
  role: Role | undefined;
}

const OPENER = /\/\/[/!](?!\/)|\/\*[*!](?!\/)/y;
/** `///<summary>` opens a tag, and is no trailing comment. */
const TAG = /^<(?:\/?[A-Za-z][\w:-]*(?:\s*\/?>|\s+[\w:-]+\s*=)|!--|!\[)/;
/** A line of nothing but `=` is kept, since it may underline a heading. */
const BANNER = /^\s*(?!=+\s*$)[/*=]{4,}\s*$|^\s*(?:[@\\][{}]\s*)+$/;
const EXAMPLE = /^\s*[@\\]example(?:\{\w+\})? +\S+\.\w+\s*$/;
const GROUP = /^\s*(?:[@\\]\{\s*)?[@\\](?:name|defgroup|addtogroup|weakgroup)\b/;
/** A line that only hides or shows what follows. */
const SWITCH = /^\s*[@\\](?:cond\b|(?:endcond|(?:private|protected|public)section)\W*$)/;
/** The marker of a line that is sure to carry on the one above: that ends no group, and this is no banner or `///<`. */
const PLAIN_NEXT_LINE = /(?<![@\\][{}]\s{0,2})\n[ \t]*\/\/[/!](?![/<]|[^\S\n]*(?:[/*=]{4}|[@\\][{}]))/y;
/** A macro that stands for a paragraph, which is how the comment can go on below it. */
const MACRO_WITHIN =
  /(?:\n[ \t]*[A-Z][A-Z\d_]+(?:\([^\n;{}]*\))?[ \t]*){1,5}(?=\n[ \t]*(?:\/\/[/!][ \t]*\n|\/[/*][/*!][\s*]{0,40}[@\\](?:sa|see)\b))/y;
const NEXT_LINE_GAP = /^\n[ \t]*$/;
const BREAK_ABOVE = /\n[ \t]*(?:#.*)?\n[ \t]*$/;
const CONDITIONS_AND_COMMENTS = /^[ \t]*#[ \t]*(?:if|el|endif|pragma).*|\/\/.*|\/\*[^]*?\*\//gm;
/** A declaration that is commented out has the comment above it to itself. */
const DISABLED_CODE = /\/[/*]\s*#\s*define\b|\/\/.*;[ \t]*$/m;
const LICENCE = /\bcopyright\b|SPDX-License/i;
const SUBJECT =
  /^\s*(?:[@\\](?:internal|ingroup +\w+)\s+)?[@\\](class|struct|union|enum|interface|concept|namespace|fn|var|typedef|property|def)\s+([^@\\]*)/;

const hasCommandMark = (text: string): boolean => text.includes("@") || text.includes("\\");

/** Undefined for an ordinary comment. */
export function docCommentAt(source: string, start: number, end: number, map: LineMap): DocComment | undefined {
  OPENER.lastIndex = start;
  if (!OPENER.test(source)) return undefined;
  const written = source.slice(start, end);
  const isBlock = written[1] === "*";
  // A box of stars is a licence or a heading, unless it holds commands or tags.
  if (isBlock && written.startsWith("/***") && !/\s[@\\][a-z]{3}|<summary>/.test(written)) return undefined;
  const isTrailing = written[3] === "<" && !TAG.test(written.slice(3, 200));
  const skip = isTrailing ? 4 : 3;
  let stop = written.length;
  if (isBlock && written.endsWith("*/")) for (stop -= 2; stop > skip && written[stop - 1] === "*";) stop--;
  const { line, column } = map.positionAt(start + skip);
  const text = written.slice(skip, stop);
  const lines = isBlock ? blockLines(text, line, column) : [lineOf(text, line, column)];
  const mayHaveCommands = hasCommandMark(text);
  const followsBreak = BREAK_ABOVE.test(source.slice(Math.max(0, start - 120), start));
  return { start, end, lines, isBlock, isTrailing, mayHaveCommands, followsBreak, isTaken: false, role: undefined };
}

function lineOf(text: string, line: number, column: number): CommentLine {
  return { text: BANNER.test(text) ? "" : text, line, column };
}

function blockLines(body: string, line: number, column: number): CommentLine[] {
  const texts = body.split("\n");
  const hasMargin = texts.every((text, index) => index === 0 || /^\s*(\*|$)/.test(text));
  // Where a few lines lack their star, the margin is the stars that stand under one of the opener's.
  const star = texts[1]?.search(/\S/) === column - 2 ? column - 2 : column - 3;
  const isAligned = (text: string): boolean => text[star] === "*" && text.search(/\S/) === star;
  const isMostlyAligned = !hasMargin && texts.filter(isAligned).length > texts.filter((text) => text.trim()).length / 2;
  return texts.map((text, index) => {
    const isInMargin = index > 0 && (hasMargin || (isMostlyAligned && isAligned(text)));
    const margin = isInMargin ? text.indexOf("*") + 1 || text.length : 0;
    return lineOf(text.slice(margin), line + index, index === 0 ? column : margin + 1);
  });
}

/** Adds the lines that plainly carry on a comment of lines, as most do, and gives their number. */
export function addLinesBelow(comment: DocComment, source: string): number {
  if (comment.isBlock || comment.isTrailing) return 0;
  const { lines, end: start } = comment;
  const above = (lines[lines.length - 1] as CommentLine).line;
  // Where comments open with an empty line, one below a macro is a new comment.
  const mayHoldMacros = lines[0]?.text.trim() !== "";
  let count = 0;
  let end = start;
  for (;;) {
    PLAIN_NEXT_LINE.lastIndex = MACRO_WITHIN.lastIndex = end;
    if (PLAIN_NEXT_LINE.test(source)) {
      const from = PLAIN_NEXT_LINE.lastIndex;
      const column = from - end;
      end = source.indexOf("\n", from);
      if (end < 0) end = source.length;
      lines.push({ text: source.slice(from, end), line: above + ++count, column });
    } else {
      const macros = mayHoldMacros && lines.at(-1)?.text.trim() === "" ? MACRO_WITHIN.exec(source)?.[0] : undefined;
      if (macros === undefined) break;
      count += macros.split("\n").length - 1;
      end += macros.length;
    }
  }
  comment.end = end;
  comment.mayHaveCommands ||= hasCommandMark(source.slice(start, end));
  return count;
}

/** Whether a comment carries on the one before it. */
export function continues(previous: DocComment, next: DocComment, source: string): boolean {
  const gap = source.slice(previous.end, next.start);
  if (isApart(next) || isComplete(previous, source)) return false;
  if (/^[ \t]*#/m.test(gap)) return addsTo(previous, next, gap);
  if (/[@\\][{}]/.test(gap) && roleByCommands(previous.lines) !== "declaration") return false;
  if (namesSubject(next) && namesSubject(previous)) return false;
  if (next.isTrailing && !previous.isTrailing) return false;
  if (previous.isTrailing && !next.isTrailing) {
    // A plain `///` carries on a trailing comment only when it is lined up under it.
    const column = (next.lines[0]?.column ?? 0) + 1;
    return NEXT_LINE_GAP.test(gap) && column === previous.lines[0]?.column;
  }
  if (NEXT_LINE_GAP.test(gap)) return true;
  const breaks = gap.split("\n").filter((line, index) => index > 0 && !/^\s*\/\//.test(line)).length;
  return breaks <= 1 || /^\s*<(?!summary)/.test(next.lines[0]?.text ?? "") || addsTo(previous, next, gap);
}

/** Whether two comments that stand apart describe the one declaration below them. */
function addsTo(previous: DocComment, next: DocComment, gap: string): boolean {
  if (DISABLED_CODE.test(gap) || /\S/.test(gap.replace(CONDITIONS_AND_COMMENTS, ""))) return false;
  // Only the start of a comment is searched, so that thousands in a row take no quadratic time.
  const isOrdinary = ({ isTrailing, lines }: DocComment): boolean => {
    const start = lines.slice(0, 100);
    const standsAlone = start.some(({ text }) => LICENCE.test(text) || text.includes("<summary>"));
    return !isTrailing && !standsAlone && roleByCommands(start) === "declaration" && !subjectCommandOf(start);
  };
  return isOrdinary(previous) && isOrdinary(next);
}

/** The command by which a comment names its declaration, and what follows it. */
export function subjectCommandOf(lines: readonly CommentLine[]): [command: string, rest: string] | undefined {
  for (const [index, { text }] of lines.entries()) {
    const [, command, rest = ""] = SUBJECT.exec(`${text.slice(0, 1000)} `) ?? [];
    if (command === undefined) continue;
    const below = lines.slice(index + 1, index + 10).map((line) => line.text);
    const isUnfinished = rest.trim() === "" || (rest.includes("(") && !rest.includes(")"));
    return [
      command,
      isUnfinished
        ? [rest, ...below]
            .join(" ")
            .slice(0, 1000)
            .replace(/[@\\].*/, "")
        : rest,
    ];
  }
  return undefined;
}

function namesSubject({ mayHaveCommands, lines }: DocComment): boolean {
  return mayHaveCommands && subjectCommandOf(lines.slice(0, 2)) !== undefined;
}

function isApart(comment: DocComment): boolean {
  return comment.isBlock && roleOf(comment) !== "declaration";
}

/** Whether nothing can carry on a comment: a block that is no declaration's, or lines that end in `@{`. */
function isComplete(comment: DocComment, source: string): boolean {
  if (/[@\\][{}]\s*$/.test(source.slice(Math.max(0, comment.end - 4), comment.end))) return true;
  return comment.lines.length < 1000 && isApart(comment);
}

/** Gives the first comment, which now holds both. */
export function join(first: DocComment, second: DocComment): DocComment {
  const [opening] = second.lines;
  const startsParagraph = second.followsBreak || (second.isBlock && !first.isBlock && !second.isTrailing);
  if (opening && startsParagraph) first.lines.push({ text: "", line: opening.line - 1, column: 1 });
  for (const line of second.isBlock ? withNarrowMargin(second.lines) : second.lines) first.lines.push(line);
  first.end = second.end;
  first.mayHaveCommands ||= second.mayHaveCommands;
  first.role = undefined;
  return first;
}

/** A block's own indentation would make a sample of it, below the `//!` line that it carries on. */
function withNarrowMargin(lines: readonly CommentLine[]): CommentLine[] {
  const indents = lines.slice(1).map(({ text }) => text.search(/\S/));
  const margin = indents.reduce((least, indent) => (indent < 0 ? least : Math.min(least, indent)), Infinity);
  const surplus = margin === Infinity ? 0 : Math.max(0, margin - 1);
  return lines.map((line, index) =>
    index === 0 ? line : { ...line, text: line.text.slice(surplus), column: line.column + surplus },
  );
}

export function roleOf(comment: DocComment): Role {
  if (comment.mayHaveCommands) return (comment.role ??= roleByCommands(comment.lines));
  return (comment.role ??= comment.lines.some(isWorded) ? "declaration" : "marker");
}

const ASCII_WORD = /[A-Za-z\d]/;

/** What `@snippet` looks for. */
const SNIPPET_MARK = /^\s*\[[^[\]]+\]\s*$/;

function isWorded({ text }: CommentLine): boolean {
  if (SNIPPET_MARK.test(text)) return false;
  return ASCII_WORD.test(text) || (/[^ -~\t]/.test(text) && /[\p{L}\p{N}]/u.test(text));
}

function roleByCommands(lines: readonly CommentLine[]): Role {
  if (lines.some(({ text }) => /(?:^|\s)[@\\]file(?:\s|$)/.test(text))) return "file";
  const worded = lines.filter((line) => isWorded(line) && !SWITCH.test(line.text));
  // What follows `@endcond` in its line is the label again, or a remark.
  if (/^\s*[@\\]endcond\b/.test(worded[0]?.text ?? "")) worded.shift();
  // The same goes for the brace that ends a group.
  if (worded.every(({ text }) => /^\s*[@\\]\}/.test(text))) return "marker";
  if (worded.every(({ text }) => GROUP.test(text))) return "marker";
  // The prose of a group or a page is about no declaration, and must still be shown.
  const opening = worded[0]?.text ?? "";
  const isPage = worded.some(({ text }) => /^\s*[@\\](?:mainpage|page|(?:def|addto|weak)group)\b/.test(text));
  return GROUP.test(opening) || EXAMPLE.test(opening) || isPage ? "file" : "declaration";
}
