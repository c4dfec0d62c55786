/** A doc comment as the editor has it: which of its text can give way to a tag. */
import { parseComment } from "../../comments/xml/parse.js";
import { type Node, textOf } from "../../model/tree.js";
import type { Span } from "../fmt/reflow.js";

/** The `<` of `///<` is a marker unless it opens a tag. */
const OPENER = /^[ \t]*\/(?:\/[/!]|\*[*!])(?:<(?![\w/!][^<>]*>))?/;
const MARGIN = /^[ \t]*\*(?!\/)/;
/** Markers are replaced by this, which no source text keeps, so that offsets hold. */
const MASK = "\0";
const PROBE = "tagloom-probe";
const WORD = /[\p{L}\p{M}\p{N}_]+/gu;
const QUALIFIERS = /(?:[\p{L}\p{M}\p{N}_]+(?:\.|::))+$/u;
const TYPE_ARGUMENTS = /^(?:&lt;[^&<>\n]*(?:&gt;|>)|\{[^{}\n]*\})/;
const COMMAND_START = /[\s\0][@\\](?:[a-z]+(?:\[[^\]]*\])?[ \t]*)?$/;
/** No name is longer, and a very long line stays cheap. */
const REACH = 300;

/** All spans are offsets in the document. */
export class CommentText {
  readonly #masked: string;

  constructor(
    text: string,
    readonly span: Span,
  ) {
    const mask = (marker: string): string => MASK.repeat(marker.length);
    let isInBlock = false;
    this.#masked = text.slice(span.start, span.end).replace(/[^\r\n]+/g, (line) => {
      const opens = !isInBlock && /^\s*\/\*/.test(line);
      const bare = line.replace(isInBlock ? MARGIN : OPENER.test(line) ? OPENER : /.*/s, mask);
      const close = isInBlock || opens ? bare.indexOf("*/") : -1;
      isInBlock = (isInBlock || opens) && close < 0;
      return close < 0 ? bare : bare.slice(0, close) + mask(bare.slice(close));
    });
  }

  /** Whether it is written with commands such as `@param`, whose arguments a tag would break. */
  get hasCommands(): boolean {
    return !/^[\s\0]*</.test(this.#masked) && /(?:^|[\s\0])[@\\][a-z]+\b/.test(this.#masked);
  }

  /** Whether a span is a command's name or first argument, as XML comments may have a command among their tags. */
  isInCommand({ start }: Span): boolean {
    return COMMAND_START.test(this.slice({ start: start - REACH, end: start }));
  }

  slice({ start, end }: Span): string {
    return this.#masked.slice(Math.max(0, start - this.span.start), Math.max(0, end - this.span.start));
  }

  /** A selection less the white space around it, or the word at a caret. Undefined unless it is text of one line. */
  targetOf(selection: Span): Span | undefined {
    if (selection.start === selection.end) return this.#wordAt(selection.start);
    if (selection.start < this.span.start || selection.end > this.span.end) return undefined;
    const written = this.slice(selection);
    const trimmed = written.trim();
    if (trimmed === "" || /[\0\r\n\p{Cs}]|\]\]>/u.test(trimmed)) return undefined;
    const start = selection.start + written.length - written.trimStart().length;
    return { start, end: start + trimmed.length };
  }

  /** The readings of a word as a name, fullest first: `Shop.Box&lt;T&gt;`, then `Box&lt;T&gt;`. */
  namesAround(word: Span): Span[] {
    const before = QUALIFIERS.exec(this.slice({ start: word.start - REACH, end: word.start }))?.[0] ?? "";
    const after = TYPE_ARGUMENTS.exec(this.slice({ start: word.end, end: word.end + REACH }))?.[0] ?? "";
    return [...new Set([before.length, 0])].map((length) => ({
      start: word.start - length,
      end: word.end + after.length,
    }));
  }

  /** The tags that would enclose a tag put in a span's place. Undefined if it would be no tag, or the XML broken. */
  tagsAround({ start, end }: Span): string[] | undefined {
    const before = this.slice({ start: this.span.start, end: start });
    const nodes = parseStrictly(`${before}<${PROBE}/>${this.slice({ start: end, end: this.span.end })}`);
    return nodes && routeToProbe(nodes);
  }

  /** A span's text with its entities decoded. Undefined if it holds markup, or part of an entity. */
  plainText(span: Span): string | undefined {
    const written = this.slice(span);
    const nodes = written.includes("<") ? undefined : parseStrictly(written);
    return nodes && textOf(nodes);
  }

  #wordAt(caret: number): Span | undefined {
    const from = Math.max(this.span.start, caret - REACH);
    for (const { 0: word, index } of this.slice({ start: from, end: caret + REACH }).matchAll(WORD)) {
      const [start, end] = [from + index, from + index + word.length];
      if (start <= caret && caret <= end) return word.length < REACH ? { start, end } : undefined;
    }
    return undefined;
  }
}

function parseStrictly(masked: string): Node[] | undefined {
  let isBroken = false;
  const text = masked.replaceAll(MASK, " ");
  const nodes = parseComment([{ text, line: 1, column: 1 }], () => (isBroken = true));
  return isBroken ? undefined : nodes;
}

function routeToProbe(nodes: readonly Node[]): string[] | undefined {
  for (const node of nodes) {
    if (node.type === "text") continue;
    if (node.name === PROBE) return [];
    const route = routeToProbe(node.children);
    if (route) return [node.name, ...route];
  }
  return undefined;
}
