/** Finds the closing quote of a string. */
import type { CommentSyntax } from "../../model/api.js";
import { anyOf } from "./hint.js";

const MAX_FIELD_DEPTH = 16;

export const isOneLine = (quote: string): boolean => quote.length === 1 && quote !== "`";

export class Strings {
  /** What matters within a field. Undefined if strings have no fields. */
  #fieldMarks: RegExp | undefined;
  /** The last search, by quote. */
  readonly #searches = new Map<string, { start: number; stop: number }>();

  constructor(
    private readonly text: string,
    private readonly syntax: CommentSyntax,
  ) {
    const { line = [], block = [], strings = [], literals, fields } = syntax;
    const marks = anyOf(
      [...strings, ...line, ...block.map(([open]) => open), "{", "}"].sort((a, b) => b.length - a.length),
    );
    if (fields) this.#fieldMarks = new RegExp(literals ? `${literals.source}|${marks}` : marks, "gm");
  }

  /** The offset of the closing quote, or of the end of the line or text that comes first, as after an apostrophe. */
  stopOf(start: number, quote: string): number {
    const last = this.#searches.get(quote);
    // Searching anew from each escaped quote in a string that was not believed would be quadratic.
    if (last && last.start <= start && start <= last.stop && this.text[start - quote.length - 1] === "\\")
      return last.stop;
    const stop = this.#search(start, quote, 0);
    this.#searches.set(quote, { start, stop });
    return stop;
  }

  #search(start: number, quote: string, depth: number): number {
    const { text } = this;
    const endsWithLine = isOneLine(quote);
    const escapes = !this.syntax.verbatim?.includes(quote);
    const field = this.syntax.fields?.[quote];
    for (let at = start; at < text.length; at++) {
      if (text.startsWith(quote, at) || (endsWithLine && text[at] === "\n")) return at;
      if (escapes && text[at] === "\\") at++;
      else if (field && text.startsWith(field, at)) at = this.#endOfField(at + field.length, depth) ?? at;
    }
    return text.length;
  }

  /** The offset of the closing brace. After one field without it, fields are plain text, or the search would be quadratic. */
  #endOfField(start: number, depth: number): number | undefined {
    const { text } = this;
    const { line = [], block = [], strings = [] } = this.syntax;
    for (let at = start, braces = 1; this.#fieldMarks && depth < MAX_FIELD_DEPTH;) {
      this.#fieldMarks.lastIndex = at;
      const match = this.#fieldMarks.exec(text);
      if (!match) break;
      const { 0: mark, index } = match;
      at = index + Math.max(1, mark.length);
      braces += Number(mark === "{") - Number(mark === "}");
      if (braces === 0) return index;
      const closer = line.includes(mark) ? "\n" : block.find(([open]) => open === mark)?.[1];
      if (closer !== undefined) {
        const close = text.indexOf(closer, at);
        if (close < 0) break;
        at = close + closer.length;
      } else if (strings.includes(mark)) {
        const stop = isOneLine(mark) ? this.stopOf(at, mark) : this.#search(at, mark, depth + 1);
        if (text.startsWith(mark, stop)) at = stop + mark.length;
        else if (!isOneLine(mark)) break;
      }
    }
    this.#fieldMarks = undefined;
    return undefined;
  }
}
