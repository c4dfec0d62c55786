/** Steps through declarations with sticky patterns, so that no token becomes a string unless it is wanted. */
import type { Commas, Scanner } from "../scanner.js";

/** Thrown at anything that the quick parser does not know. */
export class Unusual extends Error {}

const SPACE = 0x20;
const HASH = 0x23;
const SLASH = 0x2f;
const TILDE = 0x7e;

export class Cursor {
  /** Where the next token starts, and its first character, which is empty at the end. */
  at = 0;
  next = "";
  /** Where the previous token ends. */
  end = 0;
  readonly #text: string;
  /** The start of the latest token that has a comment or a directive before it, and of the one before that. */
  #latestAfterTrivia = -1;
  #earlierAfterTrivia = -1;

  constructor(private readonly scanner: Scanner) {
    this.#text = scanner.text;
    this.#moveTo(0);
  }

  /** Steps over a character if it is this one. */
  skip(character: string): boolean {
    if (this.next !== character) return false;
    this.#moveTo(this.at + 1);
    return true;
  }

  expect(character: string): void {
    if (this.next !== character) throw new Unusual();
    this.#moveTo(this.at + 1);
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.#text);
  }

  /** Steps over a match if there is one. */
  take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.#text)) return false;
    this.#moveTo(pattern.lastIndex);
    return true;
  }

  /** The same, and gives the match; empty if there is none. */
  read(pattern: RegExp): string {
    const start = this.at;
    return this.take(pattern) ? this.#text.slice(start, this.end) : "";
  }

  need(pattern: RegExp): string {
    const match = this.read(pattern);
    if (match === "") throw new Unusual();
    return match;
  }

  /** The text from a token's start to the end of one that was read. It must hold no comment and no directive. */
  since(start: number, end = this.end): string {
    if ((this.#latestAfterTrivia < this.at ? this.#latestAfterTrivia : this.#earlierAfterTrivia) > start)
      throw new Unusual();
    return this.#text.slice(start, end);
  }

  get isAtArrow(): boolean {
    return this.next === "=" && this.#text[this.at + 1] === ">";
  }

  /** Steps over a block, over `=>` with its expression and semicolon, or over the semicolon that stands for either. */
  skipBody(): void {
    const { scanner, at } = this;
    if (this.next === "{") {
      scanner.bodies.push(at);
      scanner.at = at + 1;
      scanner.skipBlock();
      return this.#moveTo(scanner.at);
    }
    if (this.isAtArrow) {
      scanner.bodies.push(at);
      this.skipCode();
    }
    this.expect(";");
  }

  /** Steps over `=` and its value, if they are next. */
  skipInitialiser(nameAt: number, commas: Commas): void {
    if (this.next !== "=" || this.isAtArrow) return;
    this.scanner.at = this.at + 1;
    this.scanner.skipInitialiser(nameAt, commas);
    this.#moveTo(this.scanner.at);
  }

  /** Steps over a character and the code after it, up to a semicolon or a bracket that the code did not open. */
  skipCode(): void {
    this.scanner.at = this.at + 1;
    this.scanner.skipExpression("none");
    this.#moveTo(this.scanner.at);
  }

  #moveTo(end: number): void {
    const text = this.#text;
    let at = end;
    let code = at < text.length ? text.charCodeAt(at) : 0;
    if (code === SPACE) code = text.charCodeAt(++at);
    // Between most tokens there is one space or none, which needs no scanner.
    if (code <= SPACE || code === SLASH || code === HASH || code > TILDE) {
      const { scanner } = this;
      scanner.at = at;
      scanner.skipTrivia();
      at = scanner.at;
      if (scanner.hadTrivia) {
        this.#earlierAfterTrivia = this.#latestAfterTrivia;
        this.#latestAfterTrivia = at;
      }
    }
    this.end = end;
    this.at = at;
    this.next = at < text.length ? text.charAt(at) : "";
  }
}
