/** Gathers inline content into paragraphs, folding white space as a browser would. */
import type { BlockContent, PhrasingContent } from "mdast";

const BLANK_LINE = /\n[ \t]*\n/;
/** A line that the author began as an item or a table row stays a line of its own. */
const TYPED_ITEM = /\n[ \t]*(?=[-*+•] |\d{1,3}[.)] |\|.*\|)/;
const ADDRESS_START = /:\/\/|www\./;
const SPACE_TO_FOLD = /[ \t\r\n]{2,}|[\t\r\n]/g;
const ANY_SPACE_TO_FOLD = /\s{2,}|[^\S ]/g;
/** Most text is a single line of plain words, which one search tells. */
const NOT_PLAIN = /[\t\r\n]| {2}|:\/\/|www\./;
const LINE_OF_ITS_OWN = new RegExp(`${BLANK_LINE.source}|${TYPED_ITEM.source}`);
const BARE_ADDRESS = /(?<![\w@./-])(?:https?:\/\/|ftp:\/\/|www\.)[^\s<>]*[^\s<>?!.,:;*_~'"]/g;

/** Each run of white space as one space. A lone space is not matched, as replacing it would copy nearly every text. */
export function foldSpace(value: string): string {
  return value.replace(ANY_SPACE_TO_FOLD, " ");
}

export class Flow {
  readonly #blocks: BlockContent[] = [];
  #line: PhrasingContent[] = [];
  /** Whether white space came before any content. */
  startsWithSpace = false;
  /** Whether white space came after the last content. */
  endsWithSpace = false;

  /** Within a link, addresses do not become links again. */
  constructor(readonly isInLink: boolean) {}

  get isAtLineStart(): boolean {
    return this.#line.length === 0 || this.#line.at(-1)?.type === "break";
  }

  space(): void {
    if (this.#line.length === 0 && this.#blocks.length === 0) this.startsWithSpace = true;
    this.endsWithSpace = true;
  }

  text(value: string): void {
    if (!NOT_PLAIN.test(value)) return this.#words(value, false);
    if (!LINE_OF_ITS_OWN.test(value)) return this.#fold(value);
    value.split(BLANK_LINE).forEach((paragraph, index) => {
      if (index > 0) this.endParagraph();
      paragraph.split(TYPED_ITEM).forEach((line, lineIndex) => {
        if (lineIndex > 0 && !this.isAtLineStart) this.lineBreak();
        this.#fold(line);
      });
    });
  }

  inline(node: PhrasingContent): void {
    if (this.endsWithSpace && !this.isAtLineStart) this.#add({ type: "text", value: " " });
    this.endsWithSpace = false;
    this.#add(node);
  }

  /** A second break in a row starts a paragraph. */
  lineBreak(): void {
    if (this.isAtLineStart) this.endParagraph();
    else this.#add({ type: "break" });
  }

  block(node: BlockContent): void {
    this.endParagraph();
    this.#blocks.push(node);
  }

  endParagraph(): void {
    if (this.#line.length === 0) return;
    if (this.isAtLineStart) this.#line.pop();
    if (this.#line.length > 0) this.#blocks.push({ type: "paragraph", children: this.#line });
    this.#line = [];
  }

  finish(): BlockContent[] {
    this.endParagraph();
    return this.#blocks;
  }

  #add(node: PhrasingContent): void {
    // An empty array would reserve room for seventeen, and most lines have one node.
    if (this.#line.length === 0) return void (this.#line = [node]);
    const last = this.#line[this.#line.length - 1];
    // Two code spans cannot touch in Markdown.
    if ((node.type === "text" || node.type === "inlineCode") && last?.type === node.type) last.value += node.value;
    else this.#line.push(node);
  }

  #fold(line: string): void {
    const folded = line.replace(SPACE_TO_FOLD, " ");
    this.#words(folded, !this.isInLink && ADDRESS_START.test(folded));
  }

  #words(folded: string, hasAddress: boolean): void {
    const start = folded[0] === " " ? 1 : 0;
    const end = folded.length - (folded[folded.length - 1] === " " ? 1 : 0);
    if (start > 0) this.space();
    if (hasAddress) this.#withAddresses(folded.slice(start, end));
    else if (end > start) this.inline({ type: "text", value: folded.slice(start, end) });
    if (end < folded.length) this.space();
  }

  /** Not every engine links a bare address by itself. */
  #withAddresses(words: string): void {
    let at = 0;
    for (const { 0: found, index } of words.matchAll(BARE_ADDRESS)) {
      const address = found.includes("(") ? found : found.replace(/(?<![).,;:])[).,;:]+$/, "");
      if (index > at) this.inline({ type: "text", value: words.slice(at, index) });
      this.inline({
        type: "link",
        url: address.replace(/^www\./, "http://www."),
        children: [{ type: "text", value: address }],
      });
      at = index + address.length;
    }
    if (at < words.length) this.inline({ type: "text", value: words.slice(at) });
  }
}
