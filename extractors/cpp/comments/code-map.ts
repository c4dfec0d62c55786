/** Where a comment has Markdown's fences and code spans, in which nothing is a command or a tag. */
import { type CommentLine, type Span, findMarkdownCode } from "../../../src/plugin.js";
import { isBlockCommand } from "./commands/index.js";

const MAY_HAVE_CODE = /`|~~~/;
const LEADING_COMMAND = /^\s*[@\\](\w+)/;
const FENCE = /^\s*(?:`{3,}[^`\n]*|~{3,}.*)\n/;

export class CodeMap {
  readonly #fenced = new Set<number>();
  /** For a line's number, a 1 at each column that is in a code span. */
  readonly #inSpan = new Map<number, number[]>();

  constructor(lines: readonly CommentLine[]) {
    if (!lines.some(({ text }) => MAY_HAVE_CODE.test(text))) return;
    eachCode(lines, (line, _, isFence) => isFence && this.#fenced.add(line.line));
    // A stray backtick must not pair with one in another command's paragraph.
    let paragraph: CommentLine[] = [];
    for (const line of lines) {
      const isFenced = this.isFenced(line);
      if (isFenced || isBlockCommand(LEADING_COMMAND.exec(line.text)?.[1] ?? "")) {
        this.#markSpans(paragraph);
        paragraph = [];
      }
      if (!isFenced) paragraph.push(line);
    }
    this.#markSpans(paragraph);
  }

  #markSpans(lines: readonly CommentLine[]): void {
    if (!lines.some(({ text }) => text.includes("`"))) return;
    eachCode(lines, ({ line, column }, { start, end }) => {
      const columns = this.#inSpan.get(line) ?? [];
      for (let index = start; index < end; index++) columns[column + index] = 1;
      this.#inSpan.set(line, columns);
    });
  }

  isFenced({ line }: CommentLine): boolean {
    return this.#fenced.has(line);
  }

  /** The first match of a global pattern that starts outside code, in a line or a slice of one. */
  findInProse(pattern: RegExp, line: CommentLine, from = 0): RegExpExecArray | undefined {
    if (this.isFenced(line)) return undefined;
    const columns = this.#inSpan.get(line.line);
    pattern.lastIndex = from;
    for (let match; (match = pattern.exec(line.text));) {
      if (columns?.[line.column + match.index]) continue;
      // A later `matchAll` or `test` would start where this search ended.
      pattern.lastIndex = 0;
      return match;
    }
    return undefined;
  }
}

/** Visits the part of each line that a fence or a code span covers. */
function eachCode(
  lines: readonly CommentLine[],
  visit: (line: CommentLine, part: Span, isFence: boolean) => void,
): void {
  const source = lines.map(({ text }) => text).join("\n");
  let [index, offset] = [0, 0];
  for (const { start, end } of findMarkdownCode(source)) {
    const isFence = FENCE.test(source.slice(start, end));
    for (let line; (line = lines[index]); index++) {
      const lineEnd = offset + line.text.length;
      if (start <= lineEnd)
        visit(line, { start: Math.max(start - offset, 0), end: Math.min(end, lineEnd) - offset }, isFence);
      if (end <= lineEnd + 1) break;
      offset = lineEnd + 1;
    }
  }
}
