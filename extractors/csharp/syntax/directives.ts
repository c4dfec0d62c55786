/** C#'s preprocessor: `#if` and its relatives, `#define`, `#nullable`. */
import { LIMITS, type Span } from "../../../src/plugin.js";
import { WORD, isIdentifier } from "../words.js";
import { endOfLine } from "./literals.js";

const DIRECTIVE = /#[ \t]*(\w*)/y;
const CONDITIONAL_LINE = /\n[^\S\n]*(?=#[ \t]*(?:if|elif|else|endif)\b)/g;
const CONDITION_TOKENS = new RegExp(String.raw`&&|\|\||[=!]=|${WORD}|\S`, "g");
const NULLABLE = /^(enable|disable)(?:\s+annotations)?$/;
const OFF = /^(?:0|false)$/i;

interface Directive {
  name: string;
  argument: string;
  start: number;
  end: number;
}

export class Preprocessor {
  /** The file's first `#nullable` setting for annotations, if it has one. */
  nullable: string | undefined;
  /** Each directive, with the inactive text that follows it. */
  readonly skipped: Span[] = [];
  /** What the file's own `#define` and `#undef` have said. */
  #symbols: Map<string, boolean> | undefined;
  /** For each open `#if`: where it stands, and whether one of its branches was taken. */
  readonly #open: { at: number; isTaken: boolean }[] = [];
  #hasReadOpenBranch = false;

  constructor(
    private readonly text: string,
    private readonly defines: Readonly<Record<string, string>>,
    private readonly complain: (message: string, offset: number) => void,
  ) {}

  /** Obeys the directive at an offset. Gives where active text resumes, and whether the directive was conditional. */
  run(start: number): { end: number; isConditional: boolean } {
    const directive = this.#read(start);
    const { name, argument } = directive;
    const isConditional = name === "if" || name === "endif" || name === "else" || name === "elif";
    const end = isConditional ? this.#nextActive(directive) : directive.end;
    this.skipped.push({ start, end });
    if (name === "define" || name === "undef") (this.#symbols ??= new Map()).set(argument, name === "define");
    else if (name === "nullable") this.nullable ??= NULLABLE.exec(argument)?.[1];
    return { end, isConditional };
  }

  finish(): void {
    for (const { at } of this.#open) this.complain("this #if has no #endif", at);
  }

  #read(start: number): Directive {
    const { text } = this;
    DIRECTIVE.lastIndex = start;
    const name = DIRECTIVE.exec(text)?.[1] ?? "";
    const end = endOfLine(text, start);
    const rest = text.slice(DIRECTIVE.lastIndex, end);
    const comment = rest.indexOf("//");
    return { name, argument: (comment < 0 ? rest : rest.slice(0, comment)).trim(), start, end };
  }

  /** Inactive text is not C#: only the nesting of its directives counts. */
  #nextActive(first: Directive): number {
    let branch = first;
    for (let directive = first, depth = 0; ;) {
      if (depth === 0 && this.#activates((branch = directive))) return directive.end;
      if (directive.name === "endif") depth--;
      CONDITIONAL_LINE.lastIndex = directive.end;
      if (!CONDITIONAL_LINE.test(this.text)) break;
      directive = this.#read(CONDITIONAL_LINE.lastIndex);
      if (directive.name === "if") depth++;
    }
    // A branch that never ends would cost the rest of the file. Reading more than one such could be quadratic.
    if (this.#hasReadOpenBranch) return this.text.length;
    this.#hasReadOpenBranch = true;
    return branch.end;
  }

  /** Whether the text after a conditional directive is active. */
  #activates({ name, argument, start }: Directive): boolean {
    if (name === "if") this.#open.push({ at: start, isTaken: false });
    const open = name === "endif" ? this.#open.pop() : this.#open.at(-1);
    if (!open) this.complain(`this #${name} has no #if`, start);
    if (!open || name === "endif") return true;
    if (open.isTaken) return false;
    if (name === "else") return (open.isTaken = true);
    const condition = new Condition(argument, this.#isDefined);
    open.isTaken = condition.evaluate();
    if (!condition.isSound) this.complain("this condition is malformed", start);
    return open.isTaken;
  }

  readonly #isDefined = (name: string): boolean =>
    this.#symbols?.get(name) ?? (Object.hasOwn(this.defines, name) && !OFF.test(this.defines[name] ?? ""));
}

class Condition {
  /** False once something malformed was met. */
  isSound = true;
  readonly #tokens: string[];
  #at = 0;

  constructor(
    text: string,
    private readonly isDefined: (name: string) => boolean,
  ) {
    this.#tokens = text.match(CONDITION_TOKENS) ?? [];
  }

  evaluate(): boolean {
    const value = this.#or(0);
    this.isSound &&= this.#at === this.#tokens.length;
    return value;
  }

  #take(token: string): boolean {
    return this.#tokens[this.#at] === token && ++this.#at > 0;
  }

  #or(depth: number): boolean {
    let value = this.#and(depth);
    while (this.#take("||")) value = this.#and(depth) || value;
    return value;
  }

  #and(depth: number): boolean {
    let value = this.#equality(depth);
    while (this.#take("&&")) value = this.#equality(depth) && value;
    return value;
  }

  #equality(depth: number): boolean {
    let value = this.#primary(depth);
    for (let isEqual; (isEqual = this.#take("==")) || this.#take("!=");)
      value = isEqual === (value === this.#primary(depth));
    return value;
  }

  #primary(depth: number): boolean {
    if (depth <= LIMITS.nesting && this.#take("!")) return !this.#primary(depth + 1);
    if (depth <= LIMITS.nesting && this.#take("(")) {
      const value = this.#or(depth + 1);
      this.isSound &&= this.#take(")");
      return value;
    }
    const name = this.#tokens[this.#at++] ?? "";
    this.isSound &&= isIdentifier(name);
    return name === "true" || this.isDefined(name);
  }
}
