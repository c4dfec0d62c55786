/** Finds a file's comments from nothing but its comment syntax. */
import type { CommentSyntax } from "../../plugins/api.js";
import { LineMap } from "../../read/lines.js";
import type { CommentLine } from "../parse.js";
import { escapePattern } from "./hint.js";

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
}

export function scanComments(text: string, syntax: CommentSyntax): Scanned {
  const { line = [], block = [], strings = [], docstrings = [], reserved = [] } = syntax;
  const closers = new Map(block);
  const openers = [...closers.keys(), ...line, ...strings].sort((a, b) => b.length - a.length);
  // In the middle of a word, a one-character marker is an operator: `${name#?}` in a shell.
  const pattern = new RegExp(
    openers
      .map((each) => (each.length === 1 && line.includes(each) ? "(?<![\\w${\\\\])" : "") + escapePattern(each))
      .join("|"),
    "g",
  );
  const lines = new LineMap(text);
  // A block that is never closed ends before the next comment, and its closer is not looked for again.
  const resumes = new RegExp(`\\n[ \\t]*(?:${[...closers.keys(), ...line].map(escapePattern).join("|")})`, "g");
  const lacking = new Set<string>();
  const comments: RawComment[] = [];
  let [code, copied, lastCodeLine] = ["", 0, 0];

  for (let match; (match = pattern.exec(text));) {
    const { 0: opener, index } = match;
    const start = index + opener.length;
    // A digit separator, as in `1'000`.
    if (opener === "'" && !line.includes(opener) && /\b\d\w*$/.test(text.slice(Math.max(0, index - 20), index)))
      continue;
    const isString = strings.includes(opener) && !closers.has(opener) && !line.includes(opener);
    const closer = isString ? opener : (closers.get(opener) ?? "\n");
    const close = isString ? endOfString(text, start, opener) : lacking.has(closer) ? -1 : text.indexOf(closer, start);
    if (close < 0 && isString) continue;
    if (close < 0) lacking.add(closer);
    resumes.lastIndex = start;
    const end = close < 0 ? (resumes.exec(text)?.index ?? text.length) : close;
    pattern.lastIndex = close < 0 || closer === "\n" ? end : end + closer.length;
    if (isString && !(docstrings.includes(opener) && text[start] === "?")) continue;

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
  return { comments, code: (code + text.slice(copied)).split("\n") };
}

/** The index of the closing quote; -1 if there is none, as with an apostrophe. */
function endOfString(text: string, start: number, quote: string): number {
  const isOneLine = quote.length === 1 && quote !== "`";
  for (let at = start; at < text.length && !(isOneLine && text[at] === "\n"); at++) {
    if (text.startsWith(quote, at)) return at;
    if (text[at] === "\\") at++;
  }
  return -1;
}
