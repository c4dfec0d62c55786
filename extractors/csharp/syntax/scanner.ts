/** Steps through C# text. It obeys directives, gathers doc comments, and can pass over code without reading it. */
import { type CommentLine, LineMap, type Source, trimBlockComment, trimLineComment } from "../../../src/plugin.js";
import { Unclosed } from "../../dotnet/unclosed.js";
import { WORD } from "../words.js";
import { Preprocessor } from "./directives.js";
import { endOfLine, endOfLiteral, search } from "./literals.js";

export interface DocComment {
  /** The offset of its first marker. */
  start: number;
  lines: CommentLine[];
  /** Whether a declaration has taken it. */
  isAttached: boolean;
}

const NOT_SPACE = /\S/g;
const NEXT_DOC_LINE = /\n[ \t]*\/\/\/(?!\/)/y;
const BRACE_STOPS = /[{}"'/#]/g;
/** An access modifier cannot stand in a body, so one at the start of a line shows that a bracket is missing. */
const BLOCK_STOPS = /[{}"'/#]|\n(?=[ \t]*(?:public|private|protected|internal)\s)/g;
const EXPRESSION_STOPS = /[{}()[\];,"'/#]|\n(?=[ \t]*(?:public|private|protected|internal)\s)/g;
const NAME = String.raw`@?(?!\d)${WORD}`;
const MORE_DECLARATORS = new RegExp(
  String.raw`,(?:\s|//.*\n|/\*(?:(?!\*/)[^])*\*/)*${NAME}(?:\s*,\s*${NAME})*\s*(?:=(?![=>])|;)`,
  "y",
);

/** Which commas end an expression. */
export type Commas = "all" | "declarators" | "none";

export class Scanner {
  readonly text: string;
  readonly lines: LineMap;
  readonly preprocessor: Preprocessor;
  readonly unclosed: Unclosed;
  /** By the offset of the token that each stands before. */
  readonly comments = new Map<number, DocComment>();
  /** Doc comments that can belong to no declaration. */
  readonly orphans: DocComment[] = [];
  /** The offsets at which the bodies of members start, in ascending order. Its caller tells them. */
  readonly bodies: number[] = [];
  /** The text of each initialiser, by the offset of the name that it belongs to. */
  readonly initialisers = new Map<number, string>();
  at = 0;
  /** Whether anything but white space stood before the token at `at`. */
  hadTrivia = false;

  #pending: DocComment | undefined;
  #run: CommentLine[] = [];
  #isInterrupted = false;

  /** `isBroken` tells that an earlier pass has found faults in the file's structure. */
  constructor(
    private readonly source: Pick<Source, "text" | "defines" | "report">,
    isBroken = false,
  ) {
    const complain = (message: string, offset: number): void => this.complain(message, offset);
    this.text = source.text;
    this.lines = new LineMap(source.text);
    this.unclosed = new Unclosed(source.text, complain, isBroken);
    this.preprocessor = new Preprocessor(source.text, source.defines, complain);
  }

  complain(message: string, offset: number): void {
    this.source.report("warning", "syntax-error", message, this.lines.positionAt(offset));
  }

  /** Moves to the start of the next token. False at the end of the text. */
  skipTrivia(): boolean {
    const { text } = this;
    this.hadTrivia = false;
    while ((this.at = search(NOT_SPACE, text, this.at)) < text.length && this.#skipOneTrivium()) this.hadTrivia = true;
    if (this.#pending) this.comments.set(this.at, this.#take(this.#pending));
    return this.at < text.length;
  }

  /** Passes over the rest of a block whose `{` was just read. */
  skipBlock(holdsMembers = false): void {
    const start = this.at - 1;
    for (let depth = 1, stop; depth > 0; this.at++) {
      if ((stop = this.#nextStop(holdsMembers ? BRACE_STOPS : BLOCK_STOPS)) === undefined)
        return this.complain("this `{` is never closed", start);
      depth += stop === "{" ? 1 : -1;
    }
  }

  /**
   * Moves to the end of an expression: a `;`, a closing bracket that it did not open, or a comma. In a field's
   * initialiser, only a comma before another name counts, since type arguments have commas too.
   */
  skipExpression(commas: Commas): void {
    for (let depth = 0, stop; (stop = this.#nextStop(EXPRESSION_STOPS)) !== undefined;) {
      if (stop === ";" || stop === "}" || (depth === 0 && (stop === ")" || stop === "]"))) return;
      if (stop === "," && depth === 0 && commas !== "none") {
        MORE_DECLARATORS.lastIndex = this.at;
        if (commas === "all" || MORE_DECLARATORS.test(this.text)) return;
      }
      this.at++;
      if (stop === "{") this.skipBlock();
      else if (stop !== ",") depth += stop === "(" || stop === "[" ? 1 : -1;
    }
  }

  /** Passes over the string or character whose first quote is next. */
  skipLiteral(): void {
    this.at = endOfLiteral(this.text, this.at) ?? this.unclosed.endOfString(this.at);
  }

  /** Passes over the value after an `=` that was just read, and keeps it. */
  skipInitialiser(nameAt: number, commas: Commas): void {
    const start = this.at;
    this.skipExpression(commas);
    this.initialisers.set(nameAt, this.text.slice(start, this.at));
  }

  /** Moves to the next punctuation that `stops` finds in code. Undefined at the end, or where a member seems to start. */
  #nextStop(stops: RegExp): string | undefined {
    const { text } = this;
    while ((this.at = search(stops, text, this.at)) < text.length) {
      const character = text.charAt(this.at);
      if (character === "\n") return undefined;
      if (character === '"' || character === "'") this.skipLiteral();
      else if (character !== "/" && character !== "#") return character;
      else if (!this.#skipOneTrivium()) this.at++;
      else if (this.#pending) this.#orphanPending();
    }
    return undefined;
  }

  /** A doc comment within code belongs to nothing, but is read to its end so that it counts as one. */
  #orphanPending(): void {
    const start = this.at;
    this.skipTrivia();
    // Back up, so that the search sees the line break before the next token.
    while (this.at > start && " \t\n".includes(this.text.charAt(this.at - 1))) this.at--;
  }

  #skipOneTrivium(): boolean {
    const { text, at: start } = this;
    if (text[start] === "#") {
      const { end, isConditional } = this.preprocessor.run(start);
      this.at = end;
      this.#isInterrupted ||= !isConditional;
    } else if (text[start] !== "/") {
      return false;
    } else if (text[start + 1] === "/") {
      if (text[start + 2] === "/" && text[start + 3] !== "/") this.#addLines(start);
      else {
        this.at = endOfLine(text, start);
        this.#isInterrupted = true;
      }
    } else if (text[start + 1] === "*") {
      this.at = this.unclosed.endOfComment(start);
      const end = this.at - (text.endsWith("*/", this.at) ? 2 : 0);
      if (text[start + 2] === "*" && text[start + 3] !== "*" && end > start + 2) this.#addBlock(start, end);
      else this.#isInterrupted = true;
    } else {
      return false;
    }
    return true;
  }

  /** Reads a `///` line and those right below it. */
  #addLines(start: number): void {
    const { text } = this;
    this.#continuePending(start);
    const run = this.#run;
    let { line, column } = this.lines.positionAt(start + 3);
    for (let from = start + 3; ; line++) {
      const end = (this.at = endOfLine(text, from));
      run.push({ text: text.slice(from, end), line, column });
      NEXT_DOC_LINE.lastIndex = end;
      if (!NEXT_DOC_LINE.test(text)) return;
      from = NEXT_DOC_LINE.lastIndex;
      column = from - end;
    }
  }

  #addBlock(start: number, close: number): void {
    const pending = this.#continuePending(start);
    this.#endRun(pending);
    const body = { text: this.text.slice(start + 3, close), ...this.lines.positionAt(start + 3) };
    for (const line of trimBlockComment(body)) pending.lines.push(line);
  }

  /** As for the compiler, an ordinary comment between two doc comments cuts the first off. */
  #continuePending(start: number): DocComment {
    if (this.#isInterrupted && this.#pending) this.orphans.push(this.#take(this.#pending));
    this.#isInterrupted = false;
    return (this.#pending ??= { start, lines: [], isAttached: false });
  }

  #endRun(pending: DocComment): void {
    const lines = trimLineComment(this.#run);
    if (pending.lines.length === 0) pending.lines = lines;
    else for (const line of lines) pending.lines.push(line);
    this.#run = [];
  }

  #take(pending: DocComment): DocComment {
    this.#endRun(pending);
    this.#pending = undefined;
    return pending;
  }
}
