/**
 * Tells a string or block comment that was left open from one that holds doc comments on purpose, as sample source
 * and commented-out code do. It is left open if its closer plainly belongs to another.
 */
import type { CommentSyntax, Span } from "../../model/api.js";
import { lastAtOrBefore } from "../../model/lines.js";
import { BLOCK_TAGS, STRUCTURE_TAGS, anyOf, escapePattern } from "./hint.js";

/** How much text beside a quote is looked at. */
const REACH = 500;
const STARTS_CONTENT = /^[\p{L}\p{N}_$<(^@]/u;
const AWAITS_VALUE = /[=(][ \t]*$/;
const AFTER_GAP = /\S $/;
const OPENS_BODY = /:\n\s*[a-z]{0,2}$/i;
const MAY_FOLLOW = /^(?:[;,)\]}+]|\.\w|\s|$)/;
const ENDS_EXPRESSION = /^(?:[;,)\]]+[ \t]*(?:\n|$)|\.\w+\()/;

export class Doubts {
  #marks: number[] | undefined;
  readonly #paired = new Map<string, Set<number>>();

  constructor(
    private readonly text: string,
    private readonly syntax: CommentSyntax,
  ) {}

  /** Where the first comment with a marker or a tag would start in a span, if that were code. Its end counts too. */
  markIn({ start, end }: Span): number | undefined {
    const marks = (this.#marks ??= [-1, ...Array.from(this.text.matchAll(marksOf(this.syntax)), ({ index }) => index)]);
    const mark = marks[lastAtOrBefore(marks, start - 1) + 1];
    return mark !== undefined && mark <= end ? mark : undefined;
  }

  /** Whether the quote after a string's content reads as the start of another. */
  opensString({ start, end }: Span, quote: string): boolean {
    const before = this.text.slice(Math.max(start, end - REACH), end);
    const after = this.#after(end + quote.length);
    if (this.syntax.docstrings?.includes(quote) && (OPENS_BODY.test(before) || after.startsWith("?"))) return true;
    if (ENDS_EXPRESSION.test(after)) return false;
    if (AWAITS_VALUE.test(before) || STARTS_CONTENT.test(after)) return true;
    // Triple quotes often end prose, after a space or a quotation.
    if (quote.length > 1) return false;
    const isInsideOut = ENDS_EXPRESSION.test(this.#after(start));
    return isInsideOut || /^["']/.test(after) || (AFTER_GAP.test(before) && !MAY_FOLLOW.test(after));
  }

  /** Whether that quote can only be an end. */
  closesString({ end }: Span, quote: string): boolean {
    return ENDS_EXPRESSION.test(this.#after(end + quote.length));
  }

  /** Whether a block comment keeps a closer when each comment within it takes one. */
  hasOwnCloser(index: number, opener: string, closer: string): boolean {
    let paired = this.#paired.get(opener);
    if (!paired) this.#paired.set(opener, (paired = pairedOpeners(this.text, opener, closer)));
    return opener === closer || paired.has(index);
  }

  #after(offset: number): string {
    return this.text.slice(offset, offset + REACH);
  }
}

function marksOf({ line = [], block = [], docstrings = [], reserved = [], needsStructure }: CommentSyntax): RegExp {
  const opener = `(?<!\\S)${reserved.length > 0 ? `(?!${anyOf(reserved)})` : ""}(?:${anyOf([...line, ...block.map(([open]) => open)])})`;
  const tag = `[\\s?*!#/-]{0,80}<(?:${STRUCTURE_TAGS}${needsStructure ? "" : `|${BLOCK_TAGS}`})[\\s/>]`;
  const marks = [opener + tag, ...docstrings.map((quote) => `${escapePattern(quote)}\\?`)];
  return new RegExp((needsStructure ? marks : [...marks, `${opener}\\?`]).join("|"), "g");
}

function pairedOpeners(text: string, opener: string, closer: string): Set<number> {
  const [open, close] = [escapePattern(opener), escapePattern(closer)];
  // Marks within a path or a pattern do not count, nor does the empty comment that often ends commented-out code.
  const opens = `(?:(?<![\\w"'*./\\\\])${open}|(?<=\\w)${open}(?=\\s))(?! ?${close})`;
  const closes = `${close}(?![*"'])(?!(?<=\\S${close})[^\\s)},])`;
  const waiting: number[] = [];
  const paired = new Set<number>();
  let latest: number | undefined;
  for (const { 1: opened, index } of text.matchAll(new RegExp(`(${opens})|${closes}`, "g"))) {
    // After an inner comment, a closer with no space before it is more likely the end of a pattern.
    if (opened) waiting.push((latest = index));
    else if (waiting.at(-1) === latest || text.charAt(index - 1).trim() === "" || text.endsWith(closer, index))
      paired.add(waiting.pop() ?? -1);
  }
  return paired;
}
