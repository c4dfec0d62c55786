/** Fills lines up to the width. */
import { type Style, columnAfter } from "./style.js";

export class Writer {
  readonly lines: string[] = [];
  #column = 0;
  #isOpen = false;
  readonly #start: number;

  constructor(
    margin: string,
    private readonly style: Style,
  ) {
    this.#start = columnAfter(0, margin, style);
  }

  /** Whether the text would fit on a line of its own. */
  fits(line: string): boolean {
    return !line.includes("\n") && columnAfter(this.#start, line, this.style) <= this.style.width;
  }

  endLine(): void {
    this.#isOpen = false;
  }

  blankLine(): void {
    this.line("");
  }

  line(text: string): void {
    this.endLine();
    this.word(text, "");
    this.endLine();
  }

  /** Adds text that cannot be broken. A new line starts with `indent`; the text's own later lines stay as they are. */
  word(text: string, indent: string): void {
    const [first = ""] = text.split("\n", 1);
    if (this.#isOpen && columnAfter(this.#column + 1, first, this.style) <= this.style.width) {
      this.append(` ${text}`);
    } else {
      this.#newLine();
      this.append(indent + text);
    }
  }

  /** Adds to the last line, however long it is. */
  append(text: string): void {
    text.split("\n").forEach((part, index) => {
      if (index > 0) this.#newLine();
      this.lines[this.lines.length - 1] += part;
      this.#column = columnAfter(this.#column, part, this.style);
    });
  }

  #newLine(): void {
    this.lines.push("");
    this.#column = this.#start;
    this.#isOpen = true;
  }
}
