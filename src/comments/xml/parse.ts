/** Reads the XML of a doc comment. Broken markup is repaired so that every word stays. */
import type { Report } from "../../model/diagnostics/log.js";
import { LIMITS } from "../../model/limits.js";
import type { Position } from "../../model/lines.js";
import { type Element, type Node, append, text } from "../../model/tree.js";
import { type TagToken, type Token, tokenise } from "./tokens.js";

/** One line of a comment without its markers, and where its first character stands in the file. */
export interface CommentLine extends Position {
  text: string;
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** Tags that start a new part of a comment, and so end one that was left open. */
const PARTS = names(
  "summary remarks param typeparam returns value exception example seealso permission brief desc arg return",
);
/** Tags that are complete without a closing tag. */
const VOID = names("br hr img see seealso paramref typeparamref inheritdoc include");
/** Tags that the next one of their name ends, as in HTML. */
const REPEATING = names("p para li item tr td th dt dd");
const FORMATTING = names("c code list listheader term description note a b i u em strong tt pre ul ol dl table");

/** Each by itself: tags share these strings, which are quicker to compare than copies cut from a comment. */
const KNOWN = new Map([...PARTS, ...VOID, ...REPEATING, ...FORMATTING].map((name) => [name, name]));

/** Parses a comment into text and written tags. The first fault is reported, as the rest often follow from it. */
export function parseComment(lines: readonly CommentLine[], report: Report): Node[] {
  return new CommentParser(lines, report).parse();
}

interface OpenTag {
  element: Element;
  token: TagToken;
}

class CommentParser {
  readonly #source: string;
  readonly #top: Node[] = [];
  readonly #open: OpenTag[] = [];
  #fault: { message: string; offset: number } | undefined;
  /** The line of the latest position that was asked for: its index, and its offsets in the source. */
  #line = -1;
  #lineStart = 0;
  #lineEnd = -1;

  constructor(
    private readonly lines: readonly CommentLine[],
    private readonly report: Report,
  ) {
    this.#source = lines.map(textOfLine).join("\n");
  }

  parse(): Node[] {
    tokenise(
      this.#source,
      (token) => this.#take(token),
      (message, offset) => this.#complain(message, offset),
    );
    this.#closeUnclosed(0);
    const fault = this.#fault;
    if (fault) this.report("warning", "malformed-markup", fault.message, this.#positionAt(fault.offset));
    return this.#top;
  }

  #take(token: Token): void {
    if (token.kind === "text") this.#add({ type: "text", value: token.value });
    else if (token.kind === "close") this.#close(token);
    else this.#start(token);
  }

  #add(node: Node): void {
    const open = this.#open;
    append(open.length > 0 ? (open[open.length - 1] as OpenTag).element.children : this.#top, node);
  }

  #start(token: TagToken): void {
    const { name, attributes } = token;
    const data = this.#positionAt(token.start);
    const children: Node[] = [];
    const element: Element = { type: "element", name: KNOWN.get(name) ?? name, attributes, children, data };
    if (token.kind === "empty") {
      this.#add(element);
    } else if (this.#open.length < LIMITS.nesting) {
      this.#open.push({ element, token });
    } else {
      const message = `tags nest more than ${LIMITS.nesting} deep`;
      this.report("warning", "limit-exceeded", message, this.#open.at(-1)?.element.data);
      this.#add(this.#asText(token));
    }
  }

  #close(token: TagToken): void {
    const open = this.#open;
    let index = open.length - 1;
    while (index >= 0 && open[index]?.token.name !== token.name) index--;
    if (index >= 0) {
      if (index < open.length - 1) this.#closeUnclosed(index + 1);
      this.#add(this.#finish().element);
    } else {
      this.#complain(`</${token.name}> closes nothing`, token.start);
      if (!KNOWN.has(token.name)) this.#add(this.#asText(token));
    }
  }

  #closeUnclosed(downTo: number): void {
    while (this.#open.length > downTo) {
      const { element, token } = this.#finish();
      this.#complain(`<${token.name}> is never closed`, token.start);
      const meant = repaired(element, this.#source.charAt(token.start - 1));
      for (const node of meant ?? [this.#asText(token), ...element.children]) this.#add(node);
    }
  }

  /** Takes the innermost open tag off. */
  #finish(): OpenTag {
    const tag = this.#open.pop() as OpenTag;
    // An array that has grown keeps spare room, which for a whole tree adds up.
    tag.element.children = tag.element.children.slice();
    return tag;
  }

  #asText({ start, end }: TagToken): Node {
    return text(this.#source.slice(start, end));
  }

  #complain(message: string, offset: number): void {
    if (!this.#fault || offset < this.#fault.offset) this.#fault = { message, offset };
  }

  /** Tags come in order, so the search goes on from the one before. */
  #positionAt(offset: number): Position {
    const source = this.#source;
    if (offset < this.#lineStart) this.#line = this.#lineEnd = -1;
    while (this.#lineEnd < offset) {
      this.#line++;
      this.#lineStart = this.#lineEnd + 1;
      const end = source.indexOf("\n", this.#lineStart);
      this.#lineEnd = end < 0 ? source.length : end;
    }
    const { line, column } = this.lines[this.#line] ?? { line: this.#line + 1, column: 1 };
    return { line, column: column + offset - this.#lineStart };
  }
}

const textOfLine = (line: CommentLine): string => line.text;

/** What an unclosed tag was meant to be. Undefined if it was most likely no tag, as in `List<T>`. */
function repaired(unclosed: Element, characterBefore: string): Node[] | undefined {
  const { name, children, attributes } = unclosed;
  const hasAttributes = Object.keys(attributes).length > 0;
  if (VOID.has(name)) return [{ ...unclosed, children: [] }, ...children];
  if (!KNOWN.has(name) && !hasAttributes) return undefined;
  if (name.length === 1 && !hasAttributes && /\w/.test(characterBefore)) return undefined;
  const next = children.findIndex(
    (child) => child.type === "element" && (PARTS.has(child.name) || (child.name === name && REPEATING.has(name))),
  );
  return next < 0 ? [unclosed] : [{ ...unclosed, children: children.slice(0, next) }, ...children.slice(next)];
}
