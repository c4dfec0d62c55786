import type { Element } from "../../../src/plugin.js";
import { isFact } from "./blocks.js";
import type { Token } from "./scanner.js";

const END: Token = { text: "", word: "", line: 1, column: 1, startsLine: true, comments: [] };
const DIVISIONS = new Set(["IDENTIFICATION", "ID", "ENVIRONMENT", "DATA", "PROCEDURE"]);
const BOUNDARIES = new Set(["", "DECLARE", "END-DECLARE", "PROGRAM-ID"]);

export class Cursor {
  #index = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(offset = 0): Token {
    return this.tokens[this.#index + offset] ?? END;
  }

  next(): Token {
    return this.tokens[this.#index++] ?? END;
  }

  /** Takes the next token if it is one of the words. */
  accept(...words: string[]): Token | undefined {
    return words.includes(this.peek().word) ? this.next() : undefined;
  }

  /** Whether something starts here that no sentence runs into, even one that lacks its period. */
  get isAtBoundary(): boolean {
    const { word, label } = this.peek();
    const following = this.peek(1).word;
    if (BOUNDARIES.has(word) || label !== undefined) return true;
    return (following === "DIVISION" && DIVISIONS.has(word)) || (word === "END" && following === "PROGRAM");
  }

  /** The rest of the sentence. Its period is taken and left out. */
  sentence(endsBefore?: (token: Token) => boolean): Token[] {
    const tokens: Token[] = [];
    while (!this.accept(".") && !this.isAtBoundary && !endsBefore?.(this.peek())) tokens.push(this.next());
    return tokens;
  }
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text).join(" ");
}

export function isName({ word }: Token): boolean {
  return /^[\p{L}\d_:][\p{L}\d_:-]*$/u.test(word);
}

/** Gives a construct the last description before a token, and the facts around it. */
export function claim(token: Token, construct: Element): void {
  const description = token.comments.findLast((comment) => !isFact(comment));
  for (const comment of token.comments) if (comment === description || isFact(comment)) comment.owner = construct;
}
