/** Cuts a file into statements. It knows only strings, comments, brackets and indentation, so any version will do. */
import { LineMap, type Source, type Span } from "../../../src/plugin.js";
import { widthOf } from "../indentation.js";
import { NAME_PART } from "../names.js";
import { hideLiterals } from "./literals.js";
import { endOfPlainCode } from "./plain-code.js";
import { nextOf, standsAt } from "./search.js";

export interface Statement extends Span {
  indent: number;
  /** Whether it ended with the colon that opens a block. */
  opensBlock: boolean;
}

const COMPOUND = new RegExp(`(?:async|def|class|if|elif|else|try|except|finally|with|for|while)(?!${NAME_PART})`, "y");
const DEFINITION = new RegExp(String.raw`[ \t]*(?:async[ \t]+def|def|class)[ \t]+(?!\d)${NAME_PART}`, "y");
const STATEMENT_STARTS = /[^ \t\f\n;]/g;
const STATEMENT_STOPS = /[()[\]{}\\\n;:"]/g;
const BRACKETS = /[()[\]{}]/g;
const BRACKETS_AND = { ",": /[()[\]{},]/g, "=": /[()[\]{}]|(?<![=!<>])=(?!=)/g };
/** A string, or any white space but a single blank between words. */
const UNTIDY = /"x*"|[\s\\]{2,}|[^\S ]|\\| (?=[)\]}])| (?<=[([{] )/g;

function opens(char: string | undefined): boolean {
  return char === "(" || char === "[" || char === "{";
}

function closes(char: string | undefined): boolean {
  return char === ")" || char === "]" || char === "}";
}

export class Scanner {
  readonly text: string;
  /** The text at its full length, with comments blanked and each string reduced to quotes around filler. */
  readonly mask: string;
  /** The text of each `#:` comment, in order. */
  readonly docComments: readonly Span[];
  readonly lines: LineMap;
  #at = 0;
  /** That of a further statement on the current line. */
  #indent = 0;

  constructor(private readonly source: Source) {
    const { mask, docComments, unclosed } = hideLiterals(source.text);
    this.text = source.text;
    this.mask = mask;
    this.docComments = docComments;
    this.lines = new LineMap(source.text);
    for (const start of unclosed) this.complain("this string is never closed", start);
  }

  complain(message: string, offset: number): void {
    this.source.report("warning", "syntax-error", message, this.lines.positionAt(offset));
  }

  next(): Statement | undefined {
    const { mask } = this;
    const start = nextOf(STATEMENT_STARTS, mask, this.#at);
    if (start === mask.length) return undefined;
    const gap = mask.slice(this.#at, start);
    const lineStart = gap.lastIndexOf("\n") + 1;
    const indent = lineStart > 0 || this.#at === 0 ? indentOf(gap.slice(lineStart)) : this.#indent;
    const end = this.#statementEnd(start);
    const opensBlock = mask[end] === ":";
    // What follows the colon on the same line is inside the block.
    this.#indent = opensBlock ? indent + 1 : indent;
    this.#at = opensBlock ? end + 1 : end;
    return { start, end, indent, opensBlock };
  }

  /** In a function whose header has some indentation, passes over statements that declare nothing, up to a limit. */
  skipPlainCode(indent: number, limit: number): void {
    for (let end; (end = endOfPlainCode(this.mask, this.#at, indent)) > this.#at && end < limit;) this.#at = end;
  }

  /** Code as written, on one line and without comments. Pieces of the mask would keep all of it in memory. */
  show(start: number, end: number): string {
    const code = this.mask.slice(start, end).trimEnd();
    const written = this.text.slice(start, start + code.length);
    let shown = "";
    let copied = 0;
    for (let match; (match = UNTIDY.exec(code)); copied = UNTIDY.lastIndex) {
      const { index } = match;
      const isString = code[index] === '"';
      shown += written.slice(copied, isString ? UNTIDY.lastIndex : index);
      if (!isString && !opens(code.charAt(index - 1)) && !closes(code.charAt(UNTIDY.lastIndex))) shown += " ";
    }
    return (shown + written.slice(copied)).trim();
  }

  /** The parts of a span between separators that stand outside all brackets. */
  split(start: number, end: number, separator: "," | "="): Span[] {
    const code = this.mask.slice(start, end);
    const stops = BRACKETS_AND[separator];
    const parts: Span[] = [];
    let from = start;
    for (let at = 0, depth = 0; (at = nextOf(stops, code, at)) < code.length; at++) {
      if (code[at] !== separator) depth += opens(code[at]) ? 1 : -1;
      else if (depth === 0) {
        parts.push({ start: from, end: start + at });
        from = start + at + 1;
      }
    }
    parts.push({ start: from, end });
    return parts;
  }

  /** The offset after the bracket that closes the one at `start`. */
  afterBrackets(start: number, end: number): number {
    const code = this.mask.slice(start, end);
    for (let at = 0, depth = 0; (at = nextOf(BRACKETS, code, at)) < code.length; at++) {
      if (opens(code[at])) depth++;
      else if (--depth === 0) return start + at + 1;
    }
    return end;
  }

  /** The string literals in a span, each with its quotes. */
  stringsIn({ start, end }: Span): Span[] {
    const code = this.mask.slice(start, end);
    const strings: Span[] = [];
    for (let open, after = 0; (open = code.indexOf('"', after)) >= 0;) {
      after = code.indexOf('"', open + 1) + 1 || code.length;
      strings.push({ start: start + open, end: start + after });
    }
    return strings;
  }

  #statementEnd(start: number): number {
    const { mask } = this;
    let at = start;
    let depth = 0;
    for (; (at = nextOf(STATEMENT_STOPS, mask, at)) < mask.length; at++) {
      const char = mask[at];
      if (char === "\n") {
        // No expression can hold a definition, so one ends whatever was left open.
        if (depth === 0 || standsAt(DEFINITION, mask, at + 1)) break;
      } else if (char === '"') at = mask.indexOf('"', at + 1);
      else if (opens(char)) depth++;
      else if (closes(char)) depth = Math.max(0, depth - 1);
      else if (char === "\\") at += mask[at + 1] === "\n" && !standsAt(DEFINITION, mask, at + 2) ? 1 : 0;
      else if (depth === 0 && (char === ";" || (mask[at + 1] !== "=" && standsAt(COMPOUND, mask, start)))) break;
    }
    if (depth > 0) this.complain("a bracket in this statement is never closed", start);
    return at;
  }
}

/** Form feeds and stray semicolons take no room. */
function indentOf(margin: string): number {
  return /[\t\f;]/.test(margin) ? widthOf(margin.replace(/[^ \t]/g, "")) : margin.length;
}
