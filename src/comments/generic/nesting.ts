/** Which lines of code stand within which, going by indentation and, where that says nothing, by brackets. */
import { withoutStrings } from "./guess.js";

/** A line of code, as the possible head of a block. */
interface Head {
  line: number;
  indent: number;
  /** How many brackets are open before it. */
  depth: number;
  outer: Head | undefined;
  level: number;
  hasIndentedBody: boolean;
}

const MAX_LINE_LENGTH = 500;
const MAX_LEVELS = 32;
const CLOSER = /^\s*(?:[)}]|end\b)/;
const CONTINUATION = /^\s*(?:\(\s*$|\{|where\b)/;

function innermost(from: Head | undefined, indent: number, depth: number): Head | undefined {
  let head = from;
  while (head && indent <= head.indent && depth <= head.depth) head = head.outer;
  return head;
}

export class Nesting {
  /** For each line, the latest head and the number of open brackets at its end. */
  readonly #after: { head: Head | undefined; depth: number }[] = [];

  constructor(code: readonly string[]) {
    let head: Head | undefined;
    let depth = 0;
    code.forEach((text, index) => {
      const indent = text.search(/\S/);
      if (indent >= 0 && CLOSER.test(text)) {
        while (head && head.indent > indent) head = head.outer;
        // A bracket in a pattern or a long string miscounts, and the layout puts that right.
        if (head?.indent === indent && head.hasIndentedBody)
          depth = Math.min(depth, head.depth + Number(!/^\s*e/.test(text)));
      } else if (indent >= 0 && !CONTINUATION.test(text)) {
        const outer = innermost(head, indent, depth);
        if (outer && indent > outer.indent) outer.hasIndentedBody = true;
        const level = (outer?.level ?? 0) + 1;
        head = level > MAX_LEVELS ? outer : { line: index + 1, indent, depth, outer, level, hasIndentedBody: false };
      }
      for (const char of withoutStrings(text.slice(0, MAX_LINE_LENGTH)))
        depth = Math.max(0, depth + Number("({".includes(char)) - Number(")}".includes(char)));
      this.#after.push({ head, depth });
    });
  }

  /** The first lines of the blocks around what starts on a line at an indentation, innermost first. */
  around(line: number, indent: number): number[] {
    const { head: latest, depth = 0 } = this.#after[line - 2] ?? {};
    const lines: number[] = [];
    for (let head = latest; head; head = head.outer)
      if (lines.length > 0 || indent > head.indent || depth > head.depth) lines.push(head.line);
    return lines;
  }
}
