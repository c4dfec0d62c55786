/** Cuts doc comments out of the lines. */
import type { Element, Position, Report } from "../../../src/plugin.js";
import { INDICATOR, type Line, withoutSequence } from "./columns.js";

export interface TextLine {
  /** Margins and markers are blanked, so that it keeps its columns. */
  text: string;
  line: number;
}

export interface Comment {
  /** `*<<`, `*<<<`, `%<<`, `%<<<`, a tag such as `*[DSC]` or `*<DSC>`, or a region's keyword for the text after it. */
  opener: string;
  at: Position;
  lines: TextLine[];
  /** The construct that it describes, once that is known. */
  owner?: Element;
}

export interface Block {
  comment: Comment;
  /** The index of its last line. */
  last: number;
  /** What follows the closer on that line. */
  rest: string;
}

/** A longer run of `<` is a banner. */
export const OPENER = /^(?:[*%]<<<?(?!<)|\*\[(?:DSC|DPC|LNG)\]|\*<(?:DSC|DPC|LNG)>)/i;
const CLOSER = /[*%]>>+/;
const LEGACY_CLOSER = /\*?<\/(?:DSC|DPC|LNG)>/i;
const CODE =
  /^(?:declare\s|\d\d\s+[\w-]+(?:\.|\s+(?:typedef|pic|type)\b)|\w+\s+division\b|program-id|end[ -](?:program|declare)|#[a-z])/i;

/** Whether a comment only adds a fact, deprecation or a length, and so may stand beside a description. */
export function isFact({ opener }: Comment): boolean {
  return /DPC|LNG/.test(opener);
}

export function blanked(text: string, end: number): string {
  return " ".repeat(end) + text.slice(end);
}

/** Reads the comment whose opener stands at `column` of the line with the index `first`. */
export function readBlock(lines: readonly Line[], first: number, column: number, report: Report): Block {
  const start = lines[first] ?? { text: "", isFixed: false };
  const opener = OPENER.exec(start.text.slice(column))?.[0].toUpperCase() ?? "";
  const at = { line: first + 1, column: column + 1 };
  const isLegacy = /[A-Z]/.test(opener);
  const isNumbered = start.isFixed && start.text.slice(0, INDICATOR).trim() !== "";
  let body: TextLine[] = [];
  let rest: string | undefined = undefined;

  for (let index = first; rest === undefined && index < lines.length; index++) {
    let text = index === first ? blanked(start.text, column + opener.length) : bodyText(lines[index], isNumbered);
    const trimmed = text.trimStart();
    if (index > first && (OPENER.test(trimmed) || (isLegacy && trimmed !== "" && !trimmed.startsWith("*")))) break;
    const closer = (isLegacy ? LEGACY_CLOSER : CLOSER).exec(text);
    if (closer) [text, rest] = [text.slice(0, closer.index), blanked(text, closer.index + closer[0].length)];
    body.push({ text: text.trimEnd(), line: index + 1 });
    if (opener.startsWith("*[")) rest = "";
  }
  if (rest === undefined && !isLegacy) {
    report("warning", "malformed-markup", `this ${opener} is never closed; it is taken to end where code starts`, at);
    const end = body.findIndex(({ text }, index) => index > 0 && CODE.test(text.trimStart()));
    if (end > 0) body = body.slice(0, end);
  }
  const last = first + body.length - 1;
  return { comment: { opener, at, lines: withoutStars(body, opener, start.isFixed) }, last, rest: rest ?? "" };
}

/** Text that has no `*` before it often starts left of column 7. */
function bodyText(line: Line | undefined, isNumbered: boolean): string {
  if (!line) return "";
  return line.isFixed && (isNumbered || /^(?:\d{6}|\w{6}[*%])/.test(line.text))
    ? withoutSequence(line.text)
    : line.text;
}

function withoutStars(body: readonly TextLine[], opener: string, isFixed: boolean): TextLine[] {
  const isInIndicator = (text: string): boolean => isFixed && /^ {6}[*/]/.test(text);
  // To the compiler, such a line within a percent block is an ordinary comment.
  if (opener.startsWith("%")) return body.filter(({ text }) => !isInIndicator(text));
  // Outside column 7 a star may be Markdown, unless every line has one.
  const isStarred = body.every(({ text }, index) => index === 0 || /^ *(?:\*(?!\*)|$)/.test(text));
  return body.map(({ text, line }, index) => {
    const star = index > 0 && (isInIndicator(text) || (isStarred && !isFixed) || /^ *\*>/.test(text));
    return { text: star ? text.replace(/\*>?/, (found) => " ".repeat(found.length)) : text, line };
  });
}
