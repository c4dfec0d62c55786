/** Function bodies are most of the code, and nothing in them is shown. The scanner jumps over those that it can. */
import { borrowsCloser } from "../../dotnet/unclosed.js";
import type { Tokens } from "./tokens.js";
import { setOf } from "./words.js";

/** Code up to a brace, a directive, a block or doc comment, or a literal that is not of the simplest kind. */
const PLAIN_CODE =
  /(?:[^{}"'#/]+|(?<!R)"[^"\\\n]*(?:\\.[^"\\\n]*){0,100}"|(?<![^\WL]|\wL)'(?:\\.|[^'\\\n])'|\/\/(?![/!])[^\n]*|\/(?![/*])){1,500}/y;
const BEFORE_BODY = setOf(") const noexcept override");
/** After one of these, braces hold members, whatever macros come between. */
const OPENS_SCOPE = setOf("class struct union __interface interface namespace property event");
/** From one of these to the end of its statement, all code may be shown. */
const STARTS_VALUE = setOf("= enum requires using typedef");

export class Bodies {
  /** The text of those that were jumped over. */
  readonly skipped: string[] = [];
  /** How many tokens have been looked at, and what is open after them. */
  #seen = 0;
  #brackets = 0;
  #braces = 0;
  #mayOpenScope = false;
  /** The depth of braces at which the current value started. */
  #valueDepth = Infinity;
  /** Where a jump last failed. No body before it is tried, which keeps nested blocks linear. */
  #failedAt = 0;

  constructor(private readonly tokens: Tokens) {}

  /** Where to read on after the latest token, a `{` that ends at an offset: at its `}`, if it opens a plain body. */
  skip(from: number): number {
    const { tokens } = this;
    const open = tokens.spellings.length - 1;
    if (from < this.#failedAt || !BEFORE_BODY.has(tokens.text(open - 1))) return from;
    this.#catchUp(open);
    if (this.#brackets !== 0 || this.#mayOpenScope || this.#valueDepth <= this.#braces) return from;
    const end = endOfPlainCode(tokens.source, from);
    if (tokens.source[end] !== "}") {
      this.#failedAt = end + 1;
      return from;
    }
    this.skipped.push(tokens.source.slice(from, end));
    return end;
  }

  #catchUp(to: number): void {
    for (; this.#seen < to; this.#seen++) {
      const text = this.tokens.text(this.#seen);
      if (text === "(" || text === "[") this.#brackets++;
      else if (text === ")" || text === "]") this.#brackets--;
      else if (this.#brackets === 0) this.#noteOutsideBrackets(text, this.#seen);
    }
  }

  #noteOutsideBrackets(text: string, at: number): void {
    if (text === "{") this.#braces++;
    else if (text === "}") this.#braces--;
    if (text === "{" || text === "}" || text === ";") {
      this.#mayOpenScope = false;
      const endsValue = this.#braces < this.#valueDepth || (text === ";" && this.#braces === this.#valueDepth);
      if (endsValue) this.#valueDepth = Infinity;
    } else if (STARTS_VALUE.has(text)) {
      if (this.tokens.text(at - 1) !== "operator") this.#valueDepth = Math.min(this.#valueDepth, this.#braces);
    } else if (OPENS_SCOPE.has(text)) {
      // In `template <class A, class B>` the keyword opens nothing.
      const before = this.tokens.text(at - 1);
      this.#mayOpenScope ||= before !== "<" && before !== ",";
    }
  }
}

/** The offset of the brace that closes a block, or of the first thing in it that needs the scanner. */
function endOfPlainCode(source: string, from: number): number {
  let at = from;
  for (let depth = 1; ;) {
    const char = source.charAt(at);
    if (char === "{" || char === "}") {
      depth += char === "{" ? 1 : -1;
      if (depth === 0) return at;
      at++;
    } else if (char === "/" && source[at + 1] === "*") {
      const close = source[at + 2] === "*" || source[at + 2] === "!" ? -1 : source.indexOf("*/", at + 2);
      if (close < 0 || borrowsCloser(source, at, close)) return at;
      at = close + 2;
    } else {
      PLAIN_CODE.lastIndex = at;
      if (!PLAIN_CODE.test(source)) return at;
      at = PLAIN_CODE.lastIndex;
    }
  }
}
