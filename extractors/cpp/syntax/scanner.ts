/** The first pass: obeys directives, and turns the text into tokens that carry their doc comments. */
import type { LineMap, Source, Span } from "../../../src/plugin.js";
import { Unclosed } from "../../dotnet/unclosed.js";
import { extended } from "../lists.js";
import { Expansion } from "../macros/expand.js";
import { Bodies } from "./bodies.js";
import { Branches } from "./branches.js";
import { Code } from "./code.js";
import { type DocComment, addLinesBelow, continues, docCommentAt, join, roleOf } from "./doc-comments.js";
import { MAY_HIDE_CODE } from "./hidden-regions.js";
import { LITERAL, isOpenRawString, matchAt, spellingAt } from "./lexer.js";
import { endsInLoneMacros } from "./macro-calls.js";
import { ALTERNATIVE, Gap } from "./tokens.js";
import { type Spelling, setOf, symbolOf } from "./words.js";

export interface Macro {
  name: string;
  start: number;
  parameters: string | undefined;
  value: string;
  comments: DocComment[];
}

export interface Fault {
  message: string;
  offset: number;
}

const DECLARATION_ENDS = setOf("; } ,");
const PLAIN_RUN = /[^\n/\\"]+/y;
const DIRECTIVE_START = /#[ \t]*(\w*)[ \t]*/y;

export class Scanner {
  code: Code;
  readonly expansion: Expansion;
  readonly bodies: Bodies | undefined;
  readonly faults: Fault[] = [];
  readonly comments: DocComment[] = [];
  readonly macros: Macro[] = [];
  /** Every comment, plain ones too, if the file may hide declarations. */
  readonly commentSpans: Span[] | undefined;
  readonly #text: string;
  readonly #branches: Branches;
  readonly #unclosed: Unclosed;
  /** The comments since the last token or macro, which a trailing one would describe. */
  #pending: DocComment[] | undefined;
  #lastMacro: Macro | undefined;
  #guard: string | undefined;
  /** The latest branch that was passed over, until a token follows it: its start, and how things stood there. */
  #skipped: { from: number; depth: number; comments: number } | undefined;
  #gap: Gap = Gap.lineBreak;

  constructor(
    source: Source,
    private readonly lines: LineMap,
    skipsBodies: boolean,
  ) {
    this.#text = source.text;
    this.commentSpans = MAY_HIDE_CODE.test(source.text) ? [] : undefined;
    this.#unclosed = new Unclosed(source.text, (message, offset) => this.#complain(message, offset), !skipsBodies);
    this.code = new Code(source.text);
    this.bodies = skipsBodies ? new Bodies(this.code) : undefined;
    this.#branches = new Branches(source.defines);
    this.#readFrom(0);
    const { open } = this.#branches;
    open.forEach(({ start }) => this.#complain("this #if has no #endif", start));
    // The branch that lacks it is most likely the one that has taken the rest of the file.
    if (open.length > 0 && this.#skipped) {
      this.comments.length = this.#skipped.comments;
      this.#branches.reopen(this.#skipped.depth);
      this.#readFrom(this.#skipped.from);
    }
    this.#claimComments();
    this.expansion = new Expansion(this.code, source, lines);
    this.code = this.expansion.code;
  }

  #readFrom(start: number): void {
    for (let at = start; at < this.#text.length;) at = this.#step(at);
  }

  #complain(message: string, offset: number): void {
    this.faults.push({ message, offset });
  }

  /** Reads white space and then one token, comment or directive. */
  #step(from: number): number {
    const text = this.#text;
    let at = from;
    let char = text.charAt(at);
    for (; char <= " " || char === "\\" || char === "\u00a0" || char === "\ufeff"; char = text.charAt(at)) {
      if (char === "\n") this.#gap = this.#gap < Gap.lineBreak ? Gap.lineBreak : Gap.blankLine;
      if (++at === text.length) return at;
    }
    if (at > from) this.#gap ||= Gap.space;
    if (char === "/" && this.#startsComment(at)) return this.#noteSpan(at, this.#comment(at));
    if (char === "#" && this.#gap >= Gap.lineBreak) return this.#directive(at);
    let spelling = spellingAt(text, at);
    if (at + spelling.text.length === text.length && isOpenRawString(spelling.text))
      spelling = symbolOf(text.slice(at, this.#unclosed.endOfString(at)));
    const end = at + spelling.text.length;
    if (!this.#branches.isActive) this.#gap = Gap.space;
    else {
      this.#add(spelling, at);
      if (char === "{" && this.bodies) return this.bodies.skip(end);
    }
    return end;
  }

  #add(spelling: Spelling, start: number): void {
    const alternative = this.#branches.state === "alternative" ? ALTERNATIVE : 0;
    this.code.add(spelling, start, this.#gap | alternative, this.#pending && this.#claimComments());
    this.#gap = Gap.none;
    this.#lastMacro = this.#guard = this.#skipped = undefined;
  }

  /** Hands trailing comments to what precedes them, and gives the comment for what follows. */
  #claimComments(): DocComment | undefined {
    const pending = this.#pending;
    let leading: DocComment | undefined;
    for (let index = 0; pending && index < pending.length; index++) {
      const comment = pending[index] as DocComment;
      if (roleOf(comment) !== "declaration") continue;
      if (!comment.isTrailing) leading = comment;
      else if (this.#lastMacro) this.#lastMacro.comments.push(comment);
      else this.code.setTrailing(this.code.spellings.length - 1, comment);
    }
    this.#pending = undefined;
    return leading;
  }

  #startsComment(at: number): boolean {
    return this.#text[at] === "/" && (this.#text[at + 1] === "/" || this.#text[at + 1] === "*");
  }

  #commentEnd(at: number): number {
    if (this.#text[at + 1] === "*") return this.#unclosed.endOfComment(at);
    const end = this.#text.indexOf("\n", at + 2);
    return end < 0 ? this.#text.length : end;
  }

  /** Gives the comment's end. */
  #noteSpan(start: number, end: number): number {
    const spans = this.commentSpans;
    if (spans && start >= (spans.at(-1)?.end ?? 0)) spans.push({ start, end });
    return end;
  }

  #comment(at: number): number {
    const end = this.#commentEnd(at);
    const { state, isActive } = this.#branches;
    this.#gap ||= Gap.space;
    const comment = state === "inactive" ? undefined : docCommentAt(this.#text, at, end, this.lines);
    if (!comment) return end;
    const previous = (isActive ? this.#pending : this.comments)?.at(-1);
    const whole = previous && continues(previous, comment, this.#text) ? join(previous, comment) : comment;
    if (whole === comment) {
      this.comments.push(comment);
      if (isActive) this.#pending = extended(this.#pending, comment);
    }
    if (!comment.isBlock && addLinesBelow(whole, this.#text) > 0) this.#gap = Gap.blankLine;
    return whole.end;
  }

  #directive(start: number): number {
    const text = this.#text;
    const opening = matchAt(DIRECTIVE_START, text, start) ?? "#";
    const name = opening.slice(1).trim();
    const from = start + opening.length;
    const comments: number[] = [];
    let rest = "";
    let at = from;
    while (at < text.length && text[at] !== "\n") {
      if (this.#startsComment(at)) {
        comments.push(at);
        rest += " ";
        at = this.#noteSpan(at, this.#commentEnd(at));
      } else if (text.startsWith("\\\n", at)) {
        rest += " ";
        at += 2;
      } else {
        const piece = matchAt(text[at] === '"' ? LITERAL : PLAIN_RUN, text, at) ?? text.charAt(at);
        rest += piece;
        at += piece.length;
      }
    }
    const { isActive } = this.#branches;
    if (name === "include" && isActive) this.#claimComments();
    else if (name === "define" && isActive) {
      this.#define(rest.trim(), from);
      const last = comments.at(-1);
      if (last !== undefined && this.#lastMacro?.start === from) this.#takeLastComment(this.#lastMacro, last, at);
      for (const comment of comments) if (text[comment + 3] === "<") at = Math.max(at, this.#comment(comment));
    } else if (/^(?:if|el|endif)/.test(name)) this.#branch(name, rest.trim(), start);
    if (isActive && !this.#branches.isActive)
      this.#skipped = { from: at, depth: this.#branches.open.length, comments: this.comments.length };
    return at;
  }

  /** A comment that ends a macro's body has no code after it to describe, so it is the macro's. */
  #takeLastComment(macro: Macro, start: number, bodyEnd: number): void {
    const end = this.#commentEnd(start);
    const comment = docCommentAt(this.#text, start, end, this.lines);
    if (!comment || comment.isTrailing || /[^\s\\]/.test(this.#text.slice(end, bodyEnd))) return;
    if (roleOf(comment) === "declaration") macro.comments.push(comment);
  }

  #define(definition: string, start: number): void {
    const { text: name, isWord } = spellingAt(definition, 0);
    if (!isWord) return;
    const close = definition[name.length] === "(" ? definition.indexOf(")") : -1;
    const parameters = close < 0 ? undefined : definition.slice(name.length + 1, close);
    const value = definition
      .slice(close < 0 ? name.length : close + 1)
      .trim()
      .replace(/\s+/g, " ");
    this.#skipped = undefined;
    const leading = this.#claimComments();
    const isGuard = name === this.#guard && (value === "" || (value === "1" && /_H(?:PP|XX)?_*$|INCLUDED/.test(name)));
    if (isGuard) {
      // The comment above a guard is about the file.
      if (leading) leading.role = "file";
      return;
    }
    this.#lastMacro = { name, start, parameters, value, comments: leading ? [leading] : [] };
    this.macros.push(this.#lastMacro);
  }

  /** Where branches give one declaration several heads, the kept head takes the comment of a dropped one. */
  #lendComment(branchEnd: number): void {
    const { code } = this;
    const [comment, open] = [this.comments.at(-1), this.#branches.open.at(-1)];
    const count = code.spellings.length;
    if (!comment || !open || comment.isTrailing || comment.start < code.start(count - 1)) return;
    if (comment.start < open.start || roleOf(comment) !== "declaration") return;
    if (/[;}]/.test(this.#text.slice(comment.end, branchEnd))) return;
    let head = count - 1;
    while (head > open.before.count && !/^[;{}]$/.test(code.text(head - 1))) head--;
    if (head >= open.before.count && !code.leading(head)) code.setLeading(head, comment);
  }

  #branch(name: string, argument: string, start: number): void {
    if (name.startsWith("if"))
      this.#guard = name === "ifndef" ? argument : /^!\s*defined[\s(]*(\w+)[\s)]*$/.exec(argument)?.[1];
    else if (this.#branches.state === "dropped") this.#lendComment(start);
    const count = this.code.spellings.length;
    const progress = {
      depth: this.code.openBraces + this.code.openBrackets,
      count,
      isAtEnd: DECLARATION_ENDS.has(this.code.text(count - 1)) || endsInLoneMacros(this.code),
    };
    if (!this.#branches.obey(name, argument, start, progress)) this.#complain(`this #${name} has no #if`, start);
  }
}
