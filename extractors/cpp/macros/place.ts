/** Follows the code token by token, to tell whether a macro's expansion would declare something where it stands. */
import { NOTHING } from "../syntax/tokens.js";
import { CLASS_KEYS, type Spelling, setOf } from "../syntax/words.js";
import type { Token } from "./expander.js";

/** A `scope` holds declarations, and a `body` statements or values. */
type Block = "scope" | "enum" | "body";

const SCOPE_KEYS = setOf("class struct union __interface interface namespace property event");
const DECLARING_KEYS = new Set([...CLASS_KEYS, ...setOf("typedef using template generic namespace event delegate")]);
const AFTER_DECLARATOR = setOf("; { = ( noexcept override");

/** A macro where it is used. */
export interface Use {
  name: Spelling;
  isCall: boolean;
  startsLine: boolean;
  next: Spelling;
}

export function braceBalance(tokens: readonly Token[]): number {
  return tokens.reduce((sum, { spelling: { text } }) => sum + Number(text === "{") - Number(text === "}"), 0);
}

export class Place {
  readonly blocks: Block[] = [];
  /** What a brace would open now. */
  opens: Block = "body";
  #last = NOTHING;
  #brackets = 0;
  #isInValue = false;
  /** Whether the statement has nothing so far but modifiers and macros. */
  #isAtStart = true;

  get isInBrackets(): boolean {
    return this.#brackets > 0;
  }

  pass(spelling: Spelling): void {
    const { text } = spelling;
    const last = this.#last;
    this.#last = spelling;
    if (text === "(" || text === "[") this.#brackets++;
    else if (text === ")" || text === "]") this.#brackets = Math.max(0, this.#brackets - 1);
    else if (text === "{" || text === "}" || text === ";") this.#endStatement(text, last);
    else if (this.#brackets > 0) return;
    else if (text === ":" && last.isAccess) this.#isAtStart = true;
    else if (text === "=") this.#isInValue = last.text !== "operator";
    else if (text === ">" || (text === "," && this.blocks.at(-1) === "enum")) this.#isInValue = false;
    else {
      if (text === "enum") this.opens = "enum";
      else if (SCOPE_KEYS.has(text) && this.opens === "body" && last.text !== "<" && last.text !== ",")
        this.opens = "scope";
      this.#isAtStart &&= spelling.role === "modifier" || spelling.macroScore > 1;
    }
  }

  #endStatement(text: string, last: Spelling): void {
    const isBody = this.#isInValue || this.#brackets > 0 || this.blocks.at(-1) === "body";
    const isLinkage = last.text.startsWith('"') || last.text === "export";
    if (text === "{") this.blocks.push(isBody ? "body" : isLinkage ? "scope" : this.opens);
    else if (text === "}") this.blocks.pop();
    // A bracket that is left open spoils no more than its statement.
    if (this.blocks.at(-1) !== "body") this.#brackets = 0;
    this.opens = "body";
    this.#isInValue = false;
    this.#isAtStart = true;
  }

  wants({ name, isCall, startsLine, next }: Use, made: readonly Token[]): boolean {
    const block = this.blocks.at(-1) ?? "scope";
    const has = (text: string): boolean => made.some(({ spelling }) => spelling.text === text);
    const last = this.#last;
    if (made.length === 0 || name.role !== "name") return false;
    const isName = made.every(({ spelling }) => spelling.role === "name" && !spelling.mayDeprecate);
    if (isName && (last.text === "namespace" || (next.text === "::" && !isCall))) return true;
    if (this.#brackets > 0) return false;
    if (braceBalance(made) !== 0) return true;
    if (block === "body" || this.#isInValue) return false;
    if (block === "enum") return has(",") || (isCall && !name.mayDeprecate && (last.text === "{" || last.text === ","));

    const isAtStart = this.#isAtStart || (startsLine && (last.text === ")" || last.text === ">"));
    // A function may have a macro of its own name, as `getc` does.
    if (!isAtStart && name.macroScore === 0 && last.text !== "typedef") return false;
    const first = made.find(({ spelling }) => spelling.role !== "modifier" || spelling.text === "typedef")?.spelling;
    if (!first || first.text === "do" || first.text === "if" || first.text === "(") return false;
    if (has(";") || has("{") || first.isAccess || DECLARING_KEYS.has(first.text)) return true;
    if (!isCall) return false;
    if (isName && made.length === 1) return next.text === "(" || (CLASS_KEYS.has(last.text) && !next.isWord);
    return isAtStart && first.role !== "annotation" && AFTER_DECLARATOR.has(next.text);
  }
}
