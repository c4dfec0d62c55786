/** Epytext's markup within a paragraph: a capital letter and a pair of braces. */
import { type Element, type Node, type Position, lastAtOrBefore, text, textOf } from "../../../../src/plugin.js";
import { isDottedName } from "../../names.js";
import type { Line } from "../lines.js";
import { tag, words } from "../tags.js";
import { ESCAPES, SYMBOLS } from "./symbols.js";

/** Deeper markup stays as typed. */
const DEEPEST = 20;
/** Authors also write bare addresses and reStructuredText's literals, which can mean nothing else. */
const SPAN = /[BCEGILMSUX]\{|``[^`{}]{1,2000}``|\bhttps?:\/\/[^\s<>`"{}]*[^\s<>`"{}.,;:!?)\]']/g;
const WITHIN_SPAN = /[BCEGILMSUX]\{/g;

export function epytextSpans(lines: readonly Line[]): Node[] {
  const paragraph = new Paragraph(lines);
  return paragraph.spans(0, paragraph.written.length, 0);
}

/** The text that a reader would see, for a place that holds no markup, such as a type. */
export function plainText(lines: readonly Line[]): string {
  return flattened(epytextSpans(lines));
}

function flattened(nodes: readonly Node[]): string {
  return nodes.map((node) => textOf(node)).join("");
}

class Paragraph {
  readonly written: string;
  readonly #lineStarts: number[] = [];
  /** The offset of each closing brace, by that of its opening one. */
  readonly #closers = new Map<number, number>();

  constructor(private readonly lines: readonly Line[]) {
    this.written = lines.map((line) => line.text).join(" ");
    let offset = 0;
    for (const line of lines) {
      this.#lineStarts.push(offset);
      offset += line.text.length + 1;
    }
    const open: number[] = [];
    for (const { 0: brace, index } of this.written.matchAll(/[{}]/g)) {
      if (brace === "{") open.push(index);
      else if (open.length > 0) this.#closers.set(open.pop() as number, index);
    }
  }

  spans(start: number, end: number, depth: number): Node[] {
    const part = this.written.slice(start, end);
    if (depth > DEEPEST) return words(part);
    const nodes: Node[] = [];
    let copied = 0;
    for (const { 0: found, index } of part.matchAll(depth === 0 ? SPAN : WITHIN_SPAN)) {
      const closer = found.endsWith("{") ? this.#closers.get(start + index + 1) : start + index + found.length - 1;
      if (index < copied || closer === undefined) continue;
      if (index > copied) nodes.push(text(part.slice(copied, index)));
      for (const node of this.#span(found, start + index, closer, depth + 1)) nodes.push(node);
      copied = closer + 1 - start;
    }
    return nodes.concat(words(part.slice(copied)));
  }

  #span(opener: string, start: number, end: number, depth: number): Node[] {
    const at = this.#positionOf(start);
    if (opener.startsWith("`")) return [code(opener.slice(2, -2), at)];
    if (opener.startsWith("http")) return [tag("see", at, { href: opener }, words(opener))];
    const inner = this.written.slice(start + 2, end);
    if (opener === "E{") return words(ESCAPES.get(inner) ?? inner);
    if (opener === "S{") return words(SYMBOLS.get(inner) ?? inner);
    if (opener !== "L{" && opener !== "U{") return styled(opener, this.spans(start + 2, end, depth), at);
    const bracket = inner.trimEnd().endsWith(">") ? inner.lastIndexOf("<") : -1;
    const label = this.spans(
      start + 2,
      bracket < 0 ? end : start + 2 + inner.slice(0, bracket).trimEnd().length,
      depth,
    );
    const target = bracket < 0 ? flattened(label) : inner.trimEnd().slice(bracket + 1, -1);
    const shown = label.length > 0 ? label.map(withoutLink) : words(target);
    return [opener === "U{" ? webLink(target, shown, at) : nameLink(target, shown, at)];
  }

  #positionOf(offset: number): Position {
    const index = lastAtOrBefore(this.#lineStarts, offset);
    const { line, column } = this.lines[index] as Line;
    return { line, column: column + offset - (this.#lineStarts[index] as number) };
  }
}

function code(written: string, at: Position): Element {
  return tag("c", at, {}, words(written));
}

function isLink(node: Node): node is Element {
  return node.type === "element" && node.name === "see";
}

function withoutLink(node: Node): Node {
  return isLink(node) ? text(textOf(node)) : node;
}

function styled(opener: string, content: Node[], at: Position): Node[] {
  if (content.length === 0) return [];
  // `M{}` holds no TeX, and like an index term it is only set in italics.
  if (opener !== "C{" && opener !== "G{") return [tag(opener === "B{" ? "b" : "i", at, {}, content)];
  return content.every(isLink) ? content : [code(flattened(content), at)];
}

/** An address may be broken over lines, and may leave out its scheme. */
function webLink(target: string, shown: Node[], at: Position): Element {
  const address = target.replace(/\s/g, "").replace(/^UR[IL]:/, "");
  const scheme = /^[\w+.-]+:(?!\d)/.test(address) ? "" : /^[\w.+-]+@[\w.-]+$/.test(address) ? "mailto:" : "http://";
  return tag("see", at, { href: scheme + address }, shown);
}

function nameLink(target: string, shown: Node[], at: Position): Element {
  const cref = target
    .replace(/\(.*/, "")
    .replace(/\s*\.\s*/g, ".")
    .trim();
  const caption = flattened(shown);
  if (/^https?:/.test(target)) return webLink(target, shown, at);
  if (!isDottedName(cref)) return code(caption === target ? caption : `${caption} <${target}>`, at);
  const isName = caption === target || target.endsWith(`.${caption}`);
  return tag("see", at, { cref }, isName ? [code(caption, at)] : shown);
}
