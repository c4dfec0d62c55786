/** Lays out the pieces of one comment. Only white space changes, and the order of the top-level tags. */
import type { Frame } from "./frame.js";
import { type Piece, type Tagged, headerOf, nameOf, piecesOf } from "./markup.js";
import { type Signature, inOrder, partsAmong } from "./order.js";
import type { Style } from "./style.js";
import { ITEM_MARKER, MEANS_MORE_AT_LINE_START, PARAGRAPH_BREAK, keptLines, leadOf } from "./typed.js";
import { BLOCKS, INDENTED, INLINE, VERBATIM } from "./vocabulary.js";
import { Writer } from "./writer.js";

/** Text that no line break may split, a block, or lines that stay as they are. */
interface Unit {
  kind: "word" | "item" | "block" | "kept";
  before: "space" | "line" | "paragraph";
  text: string;
  piece: Piece;
}

/** In C++, the next line would be spliced onto one that ends so. */
export const CONTINUATION = /(?:\\|\?\?\/)[ \t]*$/;

const ENDS_AS_STATEMENT = /[;}](?:\s*(?:\/\/.*|\/\*.{0,500}?\*\/)$|$)/m;

export function layOut(frame: Frame, style: Style, signature: Signature | undefined): string[] {
  const source = frame.lines.join("\n");
  const writer = new Writer(frame.margin, style);
  new Layout(source, style, writer).comment(piecesOf(source), frame.pad, signature);
  return writer.lines;
}

class Layout {
  constructor(
    private readonly source: string,
    private readonly style: Style,
    private readonly writer: Writer,
  ) {}

  comment(pieces: readonly Piece[], indent: string, signature: Signature | undefined): void {
    const units = this.#unitsOf(pieces, indent, partsAmong(pieces));
    const parts = new Set(units.flatMap(({ kind, piece }) => (kind === "block" ? [piece] : [])));
    for (const piece of parts) if (BLOCKS.has(nameOf(piece))) parts.delete(piece);
    const ordered = inOrder(
      units.map(({ piece }) => piece),
      parts,
      signature,
    );
    units.forEach((unit, index) => {
      unit.piece = ordered[index] ?? unit.piece;
      if (parts.has(unit.piece) && parts.has(ordered[index - 1] ?? unit.piece)) unit.before = "line";
    });
    this.#write(units, indent);
  }

  #unitsOf(pieces: readonly Piece[], indent: string, parts?: ReadonlySet<Piece>): Unit[] {
    const kept = keptLines(this.source, pieces, indent);
    const units: Unit[] = [];
    let [previous, keptUpTo] = [pieces[0], 0];
    for (const [index, piece] of pieces.entries()) {
      if (piece.start < keptUpTo) continue;
      const { gap } = piece;
      const [last, run, next] = [units.at(-1), kept.get(piece), pieces[index + 1]];
      const startsLine = !last || gap.includes("\n");
      const add = (kind: Unit["kind"], text: string, isOnNewLine: boolean): void => {
        const before = PARAGRAPH_BREAK.test(gap) ? "paragraph" : isOnNewLine ? "line" : "space";
        units.push({ kind, before, text, piece });
      };
      if (run) {
        const lines = leadOf(piece) + this.source.slice(piece.start, (keptUpTo = run.last.end));
        add("kept", run.margin === undefined ? lines : moved(lines, run.margin, indent), true);
      } else if (parts?.has(piece) || BLOCKS.has(nameOf(piece))) {
        add("block", "", true);
      } else {
        const text = this.#inline(piece, indent);
        const followsBlock = !last || last.kind === "block" || last.kind === "kept";
        // Whether a sample is a block or part of a sentence depends on what shares its line.
        const touchesSample = this.#isSample(piece) || (!!previous && this.#isSample(previous));
        const followsBreak = !!previous && nameOf(previous) === "br";
        // Only a space after it makes a marker an item, so one that is alone on its line stays as it is.
        const followsMarker = !!last && last.before !== "space" && ITEM_MARKER.test(last.text.trimEnd());
        const keepsLine = touchesSample || followsBreak || followsMarker;
        const isItem = (startsLine || followsBlock) && ITEM_MARKER.test(text) && this.source[piece.end] === " ";
        const endsLine = !next || next.gap.includes("\n") || BLOCKS.has(nameOf(next));
        if (isItem) add("item", endsLine ? `${text} ` : text, true);
        else if (followsBlock || PARAGRAPH_BREAK.test(gap) || (startsLine && keepsLine)) add("word", text, true);
        else if (gap === "") last.text += text;
        else if (touchesSample || MEANS_MORE_AT_LINE_START.test(text) || this.#holdsOn(last, previous))
          last.text += ` ${text}`;
        else add("word", text, false);
      }
      previous = piece;
    }
    return units;
  }

  /** Whether a line may not end after this piece. */
  #holdsOn(unit: Unit, piece: Piece | undefined): boolean {
    return !!piece && ((unit.kind === "item" && unit.piece === piece) || CONTINUATION.test(this.#written(piece)));
  }

  #isSample(piece: Piece): boolean {
    if (!piece.element) return piece.isSection ?? false;
    return VERBATIM.has(nameOf(piece)) || (!INLINE.has(nameOf(piece)) && this.#written(piece).includes("\n"));
  }

  #written({ start, end }: Piece): string {
    return this.source.slice(start, end);
  }

  /** An inline element that spans lines is joined if that is safe and the result fits. */
  #inline(piece: Piece, indent: string): string {
    const text = this.#respaced(piece);
    if (!text.includes("\n") || !this.#isPlain(piece) || PARAGRAPH_BREAK.test(text)) return text;
    const lines = text.split("\n").map(withoutSpaces);
    const joined = lines.join(" ");
    const hasTypedLine = lines.some((line) => MEANS_MORE_AT_LINE_START.test(line.split(" ", 1)[0] ?? ""));
    return !hasTypedLine && this.writer.fits(indent + joined) ? joined : text;
  }

  #isPlain({ element, isSection }: Piece): boolean {
    if (!element) return !isSection;
    return INLINE.has(element.open.name) && element.pieces.every((piece) => this.#isPlain(piece));
  }

  /** A piece as written, but for the spacing in its tags. */
  #respaced(piece: Piece): string {
    const { element } = piece;
    if (!element || VERBATIM.has(element.open.name)) return this.#written(piece);
    const { open, close, pieces } = element;
    const header = headerOf(this.source, open, this.style);
    if (!close) return header;
    const content =
      INLINE.has(open.name) && !["c", "tt"].includes(open.name)
        ? pieces.map((each) => each.gap + this.#respaced(each)).join("") +
          this.source.slice(pieces.at(-1)?.end ?? open.end, close.start)
        : this.source.slice(open.end, close.start);
    return `${header}${content}</${open.name}>`;
  }

  #write(units: readonly Unit[], indent: string): void {
    const { writer } = this;
    // Typed items keep their depth among one another.
    const isTyped = ({ kind, piece }: Unit): boolean => kind === "item" && piece.gap.includes("\n");
    const outermost = units
      .filter(isTyped)
      .reduce((least, { piece }) => Math.min(least, leadOf(piece).length), Infinity);
    let hanging = indent;
    units.forEach((unit, index) => {
      const { kind, before, text, piece } = unit;
      if (before === "paragraph" && index > 0) writer.blankLine();
      if (before !== "space") {
        writer.endLine();
        hanging = indent;
      }
      if (kind === "block" && piece.element) this.#block(piece, piece.element, indent);
      else if (kind === "kept") writer.line(text);
      else if (kind === "word") writer.word(text, hanging);
      else {
        const lead = indent + " ".repeat(isTyped(unit) ? leadOf(piece).length - outermost : 0);
        writer.word(text, lead);
        hanging = lead + " ".repeat(piece.end - piece.start + 1);
      }
    });
    writer.endLine();
  }

  #block(piece: Piece, { open, close, pieces }: Tagged, indent: string): void {
    const { writer } = this;
    const [header, footer] = [indent + headerOf(this.source, open, this.style), `</${open.name}>`];
    if (!close) return writer.line(header);
    const isIndented = INDENTED.has(open.name) && pieces.some((each) => BLOCKS.has(nameOf(each)));
    const inner = isIndented ? indent + " ".repeat(this.style.indentSize) : indent;
    const units = this.#unitsOf(pieces, inner);
    const content = this.source.slice(open.end, close.start);
    // A tag that its author opened on a line of its own stays so.
    const isOpened = /^[ \t]*\n/.test(content);
    if ((units[0]?.kind === "kept" && !isOpened) || this.#mayBeBareCode(piece))
      return writer.line(header + content + footer);

    const isSentence = units.every(
      ({ kind, before }, index) => kind !== "block" && kind !== "kept" && (index === 0 || before === "space"),
    );
    const single = header + units.map(({ text }) => text).join(" ") + footer;
    if (!isOpened && isSentence && (units.length === 0 || writer.fits(single))) return writer.line(single);
    writer.line(header);
    this.#write(units, inner);
    if (CONTINUATION.test(writer.lines.at(-1)?.slice(-3) ?? "")) writer.append(footer);
    else writer.line(indent + footer);
  }

  /** The pages show an example as code if it has no tags and its lines end as statements do. */
  #mayBeBareCode(piece: Piece): boolean {
    const pieces = nameOf(piece) === "example" ? (piece.element?.pieces ?? []) : [];
    const last = pieces.at(-1);
    if (!last || pieces.some(({ element }) => element)) return false;
    return !!last.isSection || ENDS_AS_STATEMENT.test(this.source.slice(piece.start, last.end));
  }
}

function moved(lines: string, margin: number, indent: string): string {
  return lines.replace(new RegExp(`^[ \\t]{0,${margin}}(?=.*\\S)`, "gm"), indent);
}

/** Unlike `trim`, this leaves no-break spaces. */
function withoutSpaces(line: string): string {
  return line.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "");
}
