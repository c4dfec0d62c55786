/** What indentation says of where a block ends. It is asked only when a file's braces do not pair. */
import type { LineMap } from "../../../../src/plugin.js";

export class Layout {
  readonly #indents: number[];

  constructor(
    private readonly text: string,
    private readonly lines: LineMap,
  ) {
    this.#indents = text.split("\n").map((line) => line.search(/\S/));
  }

  /** Whether the token at an offset lies past the block of the declaration at `head`. `last` is the block's last member. */
  isOutside(at: number, head: number, last: number): boolean {
    const indent = this.#indentAt(at);
    if (this.#columnAt(at) !== indent) return false;
    const outer = this.#indentAt(head);
    return this.text[at] === "}" ? indent < outer : indent <= outer && this.#columnAt(last) > outer;
  }

  /** Whether a token's line is indented further than a block's start. A `}` there does not end the block. */
  isInside(at: number, opener: number): boolean {
    return this.#indentAt(at) > this.#indentAt(opener);
  }

  #indentAt(offset: number): number {
    return this.#indents[this.lines.positionAt(offset).line - 1] ?? 0;
  }

  #columnAt(offset: number): number {
    return this.lines.positionAt(offset).column - 1;
  }
}
