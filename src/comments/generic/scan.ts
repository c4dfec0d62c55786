/** Finds a file's comments from nothing but its comment syntax. */
import type { CommentSyntax, Span } from "../../model/api.js";
import { LineMap, type Position } from "../../model/lines.js";
import type { CommentLine } from "../xml/parse.js";
import { Ends } from "./ends.js";
import { escapePattern } from "./hint.js";
import { RawStrings } from "./raw.js";

export interface RawComment {
  form: "line" | "block" | "docstring";
  /** All that stands between its delimiters. */
  body: CommentLine;
  /** Whether code stands before it on its line. */
  isTrailing: boolean;
}

export interface Scanned {
  comments: RawComment[];
  /** The file's lines with comments blanked out; the first line is at index 0. */
  code: string[];
  unclosed: { what: "string" | "comment"; at: Position }[];
}

/** A string left open turns the rest inside out, so a file whose quotes do not pair up is read again with less trust. */
export function scanComments(
  text: string,
  syntax: CommentSyntax,
  isParsed: boolean,
  distrusted?: ReadonlySet<string>,
): Scanned {
  const { line = [], block = [], strings = [], docstrings = [], reserved = [], literals, rawStrings = [] } = syntax;
  const closers = new Map(block);
  const openers = [...closers.keys(), ...line, ...strings].sort((a, b) => b.length - a.length);
  // In the middle of a word, a one-character marker is an operator: `${name#?}` in a shell.
  const marks = openers.map(
    (each) => (each.length === 1 && line.includes(each) ? "(?<![\\w${\\\\])" : "") + escapePattern(each),
  );
  const pattern = new RegExp(
    [
      ...rawStrings.map(({ open }, index) => `(?<raw${index}>${open.source})`),
      ...(literals ? [`(?<literal>${literals.source})`] : []),
      ...marks,
    ].join("|"),
    "gm",
  );
  const lines = new LineMap(text);
  const ends = new Ends(text, lines, syntax, isParsed, distrusted);
  const unclosed: Scanned["unclosed"] = [];
  const comments: RawComment[] = [];
  let [code, copied, lastCodeLine] = ["", 0, 0];

  const raws = new RawStrings(text);
  const rawSpans: Span[] = [];

  for (let match; (match = pattern.exec(text));) {
    const { 0: opener, index } = match;
    const start = index + opener.length;
    // The rest of the line that opens a here-document is code, so its text is passed over only when it is reached.
    const lastRaw = rawSpans.at(-1) ?? { start: 0, end: 0 };
    if (index >= lastRaw.start && index < lastRaw.end) {
      pattern.lastIndex = lastRaw.end;
      continue;
    }
    const { groups } = match;
    const raw = rawStrings.find((_, each) => groups?.[`raw${each}`] !== undefined);
    if (raw) {
      const span = raws.spanOf(raw, index, lastRaw.end);
      const isOnSameLine = index < lastRaw.start;
      if (span && isOnSameLine) lastRaw.end = Math.max(lastRaw.end, span.end);
      else if (span) rawSpans.push(span);
      pattern.lastIndex = Math.max(start, index + 1, raw.close === undefined ? 0 : (span?.end ?? 0));
      continue;
    }
    if (groups?.literal !== undefined) {
      pattern.lastIndex = Math.max(start, index + 1);
      continue;
    }
    // A digit separator, as in `1'000`.
    if (opener === "'" && !line.includes(opener) && /\b\d\w*$/.test(text.slice(Math.max(0, index - 20), index)))
      continue;
    const isString = strings.includes(opener) && !closers.has(opener) && !line.includes(opener);
    const closer = isString ? opener : (closers.get(opener) ?? "\n");
    const isDocstring = isString && docstrings.includes(opener) && text[start] === "?";
    const { end, isClosed, isFault } = isString
      ? ends.ofString(start, opener, isDocstring)
      : closer === "\n"
        ? ends.ofLine(start)
        : ends.ofBlock(start, opener, closer);
    if (isFault) unclosed.push({ what: isString ? "string" : "comment", at: lines.positionAt(index) });
    if (isString && !isClosed && !isDocstring) continue;
    pattern.lastIndex = isClosed ? end + closer.length : end;
    if (isString && !isDocstring) continue;

    // The letter before a raw string is no code.
    const passed = text.slice(copied, index);
    const before = isString ? passed.replace(/\b[ru]{1,2}$/i, "") : passed;
    if (before.trim() !== "") lastCodeLine = lines.positionAt(copied + before.trimEnd().length - 1).line;
    code += before + text.slice(index, pattern.lastIndex).replace(/[^\n]+/g, " ");
    copied = Math.min(pattern.lastIndex, text.length);
    const position = lines.positionAt(start);
    const isTrailing = lastCodeLine === position.line;
    if (reserved.some((each) => text.startsWith(each, index)) || (isString && isTrailing && !/:\s*$/.test(before)))
      continue;
    comments.push({
      form: isString ? "docstring" : closer === "\n" ? "line" : "block",
      body: { text: text.slice(start, end), ...position },
      isTrailing,
    });
  }
  if (!distrusted && ends.unpaired.size > 0) return scanComments(text, syntax, isParsed, ends.unpaired);
  const codeLines = (code + text.slice(copied)).split("\n");
  for (const { start, end } of rawSpans)
    codeLines.fill("", lines.positionAt(start).line, lines.positionAt(end).line - 1);
  return { comments, code: codeLines, unclosed };
}
