/** Finds where a string or a comment ends, or should have. */
import type { CommentSyntax } from "../../model/api.js";
import type { LineMap } from "../../model/lines.js";
import { Doubts } from "./doubts.js";
import { anyOf } from "./hint.js";
import { Strings, isOneLine } from "./strings.js";

export interface End {
  /** The offset after the content. */
  end: number;
  /** Whether a closer follows, which is part of it. */
  isClosed: boolean;
  /** Whether it seems to be left open by mistake. */
  isFault: boolean;
}

const closedAt = (end: number): End => ({ end, isClosed: true, isFault: false });

export class Ends {
  readonly #doubts: Doubts;
  readonly #strings: Strings;
  readonly #resumes: RegExp;
  /** Where the last search stopped, by what was looked for. Searching anew from each opener would be quadratic. */
  readonly #stops = new Map<string | RegExp, number>();
  /** The quotes of the strings that were believed to hold doc comments on purpose. */
  readonly #believed = new Set<string>();
  /** Those of them that turned out not to pair up. */
  readonly unpaired = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly lines: LineMap,
    syntax: CommentSyntax,
    private readonly isParsed: boolean,
    private readonly distrusted: ReadonlySet<string> | undefined,
  ) {
    const { line = [], block = [], definitions } = syntax;
    const comments = anyOf([...block.map(([open]) => open), ...line]);
    this.#resumes = new RegExp(`\\n[ \\t]*(?:${comments}${definitions ? `|${definitions.source}` : ""})`, "g");
    this.#strings = new Strings(text, syntax);
    this.#doubts = new Doubts(text, syntax);
  }

  ofLine(start: number): End {
    const end = this.#stopOf("\n", start, () => this.text.indexOf("\n", start));
    return { end, isClosed: false, isFault: false };
  }

  ofString(start: number, quote: string, isDocstring: boolean): End {
    const { text } = this;
    const content = { start, end: this.#strings.stopOf(start, quote) };
    const { end } = content;
    const isClosed = text.startsWith(quote, end);
    if (isOneLine(quote)) return { end, isClosed, isFault: false };
    const cut = (isFault: boolean): End => ({ end: this.#cut(start, end), isClosed: false, isFault });
    if (!isClosed) {
      if (this.#believed.has(quote)) this.unpaired.add(quote);
      return cut(isDocstring);
    }
    const hidesMark = this.#hidesMark(start, end);
    if (!hidesMark && !(isDocstring && this.#nextResume(start) < end)) return closedAt(end);
    const isDistrusted = hidesMark && this.distrusted?.has(quote) && !this.#doubts.closesString(content, quote);
    if (isDistrusted || this.#doubts.opensString(content, quote)) return cut(true);
    if (hidesMark) this.#believed.add(quote);
    return closedAt(end);
  }

  ofBlock(start: number, opener: string, closer: string): End {
    const { text } = this;
    const index = start - opener.length;
    const end = this.#stopOf(closer, start, () => text.indexOf(closer, start));
    if (end === text.length) {
      // An extractor reports this itself, and an opener in the middle of a word is more likely part of a path.
      const isFault = !this.isParsed && text.charAt(index - 1).trim() === "";
      return { end: this.#cut(start, end), isClosed: false, isFault };
    }
    if (!this.#hidesMark(start, end) || this.#doubts.hasOwnCloser(index, opener, closer)) return closedAt(end);
    // An extractor took it for one comment, and left no declarations there to document.
    if (this.isParsed) return { end, isClosed: true, isFault: true };
    return { end: this.#cut(start, end), isClosed: false, isFault: true };
  }

  #hidesMark(start: number, end: number): boolean {
    const { lines } = this;
    if (this.#doubts.markIn({ start, end }) === undefined) return false;
    return lines.positionAt(start).line < lines.positionAt(end).line;
  }

  /** What is left open ends before the next line that starts a comment or a definition, or holds a doc comment. */
  #cut(start: number, end: number): number {
    const limit = Math.min(end, this.#nextResume(start));
    const mark = this.#doubts.markIn({ start, end: limit });
    if (mark === undefined) return limit;
    const lineEnd = mark - this.lines.positionAt(mark).column;
    return lineEnd < start ? mark : lineEnd;
  }

  #nextResume(start: number): number {
    return this.#stopOf(this.#resumes, start, () => {
      this.#resumes.lastIndex = start;
      return this.#resumes.exec(this.text)?.index ?? -1;
    });
  }

  /** The end of the text if the search finds nothing. */
  #stopOf(wanted: string | RegExp, start: number, search: () => number): number {
    let stop = this.#stops.get(wanted) ?? -1;
    if (stop < start) {
      stop = search();
      this.#stops.set(wanted, (stop = stop < 0 ? this.text.length : stop));
    }
    return stop;
  }
}
