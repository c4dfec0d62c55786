/** Turns the parser's tokens into tags. Their names are the model's own, which an author may write too. */
import type { MarkdownIt, Token } from "markdown-it";
import { LineMap, type Position } from "../../model/lines.js";
import {
  type Attributes,
  type Content,
  type Element,
  type Node,
  append,
  element,
  textOf,
  toNodes,
} from "../../model/tree.js";
import { isXref } from "../../model/xrefs.js";
import type { CommentLine } from "../xml/parse.js";
import { definitionsIn } from "./definitions.js";
import type { MarkdownDialect } from "./dialect.js";
import { parserFor, parserForDocuments } from "./parser.js";
import { ATOM, DEEPEST, type Reading } from "./reading.js";

const TAGS = new Map(
  Object.entries({
    paragraph_open: "para",
    heading_open: "heading",
    blockquote_open: "quote",
    list_item_open: "item",
    th_open: "description",
    td_open: "description",
    strong_open: "b",
    em_open: "i",
    s_open: "s",
    hardbreak: "br",
    hr: "rule",
  }),
);
/** MkDocs' kinds of admonition, as alerts. */
const NOTE_TYPES = new Map(
  Object.entries({
    tip: "tip",
    hint: "tip",
    important: "important",
    warning: "warning",
    attention: "warning",
    caution: "caution",
    danger: "caution",
    error: "caution",
  }),
);
const ALERT = /^\[!([a-z]+)\][ \t]*\n?/i;

export interface Piece {
  /** Without their common margin. */
  lines: readonly CommentLine[];
  /** What the atoms in the lines stand for. */
  atoms: readonly Node[];
  /** Whether the tags carry their places, as those do that an author wrote. */
  isWritten: boolean;
  /** A whole file. Its headings have levels, and it may hold `tab`, `footnote` and `raw-html`, for its reader to arrange. */
  isDocument?: boolean;
}

export class TagMaker {
  readonly #parser: MarkdownIt;
  readonly #reading: Reading;
  readonly #source: string;
  /** That of the latest block, since table cells have none of their own. */
  #line = 0;
  #spanDepth = 0;

  constructor(
    private readonly piece: Piece,
    dialect: MarkdownDialect,
  ) {
    const { level = "usual" } = dialect;
    this.#source = piece.lines.map((line) => line.text).join("\n");
    this.#parser = piece.isDocument ? parserForDocuments() : parserFor(level);
    const references = level === "off" || piece.isDocument ? {} : definitionsIn(dialect.context ?? this.#source);
    this.#reading = { level, dialect, unclosed: new Set(), references };
  }

  blocks(): Node[] {
    const reading = this.piece.isDocument ? this.#reading : { ...this.#reading, references: {} };
    const tokens = this.#parser.parse(this.#source, reading);
    return this.#nest(tokens, (token, inside) => this.#block(token, inside));
  }

  spans(): Node[] {
    return this.#inline(this.#source, this.#placesIn(this.#source));
  }

  /** `convert` is given each token that is not a closing one, and a function that converts what is within it. */
  #nest(tokens: readonly Token[], convert: (token: Token, inside: () => Node[]) => Content): Node[] {
    let [next, depth] = [0, 0];
    const siblings = (): Node[] => {
      const nodes: Node[] = [];
      let skipped = 0;
      for (let token; (token = tokens[next++]) && (token.nesting >= 0 || skipped > 0);) {
        if (token.nesting < 0) skipped--;
        else if (token.nesting > 0 && depth > 2 * DEEPEST) skipped++;
        else {
          depth++;
          for (const node of toNodes(convert(token, token.nesting > 0 ? siblings : () => []))) append(nodes, node);
          depth--;
        }
      }
      return nodes;
    };
    return siblings();
  }

  #block(token: Token, inside: () => Node[]): Content {
    const line = (this.#line = token.map?.[0] ?? this.#line);
    const at = this.#placeOf(line, Math.max(0, this.piece.lines[line]?.text.search(/\S/) ?? 0));
    const ofDocument = this.piece.isDocument ? this.#documentBlock(token, at, inside) : undefined;
    if (ofDocument) return ofDocument;
    switch (token.type) {
      case "inline":
        return this.#inline(token.content, this.#placesIn(token.content));
      case "fence":
      case "code_block":
        return this.#code(token, at);
      case "bullet_list_open":
        return this.#tag("list", at, { type: "bullet" }, inside());
      case "ordered_list_open":
        return this.#tag("list", at, { type: "number", start: token.attrGet("start")?.toString() }, inside());
      case "table_open":
        return this.#tag("list", at, { type: "table" }, inside());
      case "thead_open":
        return inside().map((row) => ({ ...row, name: "listheader" }));
      case "tr_open":
        return this.#tag("item", at, {}, inside());
      case "blockquote_open":
        return this.#quote(inside(), at);
      case "admonition_open":
        return this.#tag("note", at, { title: this.#plain(token.info), type: this.#noteType(token) }, inside());
      case "tab_open":
        return [this.#tag("heading", at, {}, this.#plain(token.info)), inside()];
      case "reference_definition":
        return this.#definition(token, at);
      default:
        return token.hidden ? inside() : this.#plainTag(token, at, inside());
    }
  }

  #documentBlock({ type, tag, info, content }: Token, at: Position, inside: () => Node[]): Content | undefined {
    if (type === "heading_open") return this.#tag("heading", at, { level: tag.slice(1) }, inside());
    if (type === "tab_open") return this.#tag("tab", at, { title: info }, inside());
    if (type === "footnote_open") return this.#tag("footnote", at, { label: info }, inside());
    if (type === "html_block") return this.#tag("raw-html", at, { block: "true" }, content);
    return type === "reference_definition" ? [] : undefined;
  }

  #noteType({ markup }: Token): string | undefined {
    return this.piece.isDocument ? (NOTE_TYPES.get(markup.toLowerCase()) ?? "note") : undefined;
  }

  #plainTag({ type }: Token, at: Position, children: Node[]): Content {
    const name = TAGS.get(type);
    return name === undefined ? children : this.#tag(name, at, {}, children);
  }

  /** What a fence says beside its language is shown above it: a title by itself, anything else as typed. */
  #code({ content, info }: Token, at: Position): Content {
    const [, language, rest = ""] = /^\{?\s*\.?([\w#+-][\w#+.-]*(?![\w=]))?\s*\}?(.*)/s.exec(this.#plain(info)) ?? [];
    const title = /\btitle=(["'])(.*?)\1/.exec(rest)?.[2] ?? rest.replace(/[\w-]+=(["']).*?\1|[{}]/g, "").trim();
    if (language === "math" && title === "")
      return this.#tag("math", at, { display: "true" }, this.#plain(content).trim());
    const lines = this.#plain(content).trimEnd().split("\n");
    const margin = marginOf(lines);
    const code = lines.map((line) => line.slice(margin)).join("\n");
    // A written tag's handler takes the margin off again, and needs a line end to see where it is.
    const sample = this.#tag("code", at, { language }, this.piece.isWritten ? `\n${code}\n` : code);
    return title === "" ? sample : [this.#tag("heading", at, {}, title), sample];
  }

  /** One that starts with `[!NOTE]` is an alert. */
  #quote(children: Node[], at: Position): Element {
    const [first] = children;
    const start = first?.type === "element" && first.name === "para" ? first.children[0] : undefined;
    const [mark, type] = (start?.type === "text" && ALERT.exec(start.value)) || [];
    if (start?.type !== "text" || mark === undefined || type === undefined) return this.#tag("quote", at, {}, children);
    start.value = start.value.slice(mark.length);
    const title = type.charAt(0).toUpperCase() + type.slice(1).toLowerCase();
    return this.#tag("note", at, { title, type: this.piece.isDocument ? type.toLowerCase() : undefined }, children);
  }

  #definition({ map, meta }: Token, at: Position): Content {
    const written = this.piece.lines.slice(...(map ?? [])).map((line) => line.text);
    const used = this.#reading.references?.[meta?.label as string];
    const isUsed = used && this.#parser.utils.unescapeAll(written.join()).includes(used.href);
    return isUsed ? "\n" : this.#tag("para", at, {}, this.#withAtoms(written.join("\n")));
  }

  #inline(source: string, placeOf: (offset: number) => Position): Node[] {
    if (this.#spanDepth > DEEPEST) return this.#withAtoms(source);
    const tokens: Token[] = [];
    this.#parser.inline.parse(source, this.#parser, this.#reading, tokens);
    this.#spanDepth++;
    const nodes = this.#nest(tokens, (token, inside) => {
      if (token.type === "text" || token.type === "text_special") return this.#withAtoms(token.content);
      return token.type === "softbreak" ? "\n" : this.#span(token, inside, placeOf(token.map?.[0] ?? 0));
    });
    this.#spanDepth--;
    return nodes;
  }

  #span(token: Token, inside: () => Node[], at: Position): Content {
    const { dialect } = this.#reading;
    const inner = (source: string): Node[] => this.#inline(source, () => at);
    const attribute = (name: string): string => this.#plain(String(token.attrGet(name) ?? ""));
    // Pages have no tooltips. In a tag of its own, a title's full stop does not end the summary.
    const title = attribute("title") && [" ", this.#tag("i", at, {}, `(${attribute("title")})`)];
    switch (token.type) {
      case "code_inline": {
        const [only, other] = this.#withAtoms(token.content);
        return only?.type === "element" && !other ? only : this.#tag("c", at, {}, this.#plain(token.content));
      }
      case "math":
        return this.#tag(
          "math",
          at,
          token.markup === "$$" ? { display: "true" } : {},
          this.#plain(token.content).trim(),
        );
      case "html_inline":
        return this.#tag("raw-html", at, {}, token.content);
      case "link_open": {
        const href = attribute("href");
        // The address is all the text that `<xref:Name>` has.
        const label = inside().filter(() => !(isXref(href) && token.markup === "autolink"));
        return [(isXref(href) && dialect.xref?.(href, label, at)) || this.#tag("ref", at, { href }, label), title];
      }
      case "image":
        return [this.#tag("image", at, { src: attribute("src"), alt: textOf(inner(token.content)) }), title];
      case "span":
        return this.#restored(toNodes(dialect.span?.read(token.meta?.match as RegExpExecArray, at, inner) ?? []));
      case "reference": {
        const label = inner(token.content);
        return (
          dialect.reference?.(this.#plain(token.info), label, at) ?? [
            "[",
            label,
            "][",
            this.#withAtoms(token.info),
            "]",
          ]
        );
      }
      default:
        return this.#plainTag(token, at, inside());
    }
  }

  #tag(name: string, { line, column }: Position, attributes: Attributes, content?: Content): Element {
    const made = element(name, attributes, content);
    return this.piece.isWritten ? { ...made, data: { line, column } } : made;
  }

  #withAtoms(value: string): Node[] {
    if (this.piece.atoms.length === 0) return toNodes(value);
    return toNodes(value.split(ATOM).map((part, index) => (index % 2 ? (this.piece.atoms[Number(part)] ?? "") : part)));
  }

  /** A dialect's span may have taken in atoms. */
  #restored(nodes: Node[]): Node[] {
    if (this.piece.atoms.length === 0) return nodes;
    return nodes.flatMap((node) => {
      if (node.type === "text") return this.#withAtoms(node.value);
      const attributes = Object.entries(node.attributes).map(
        ([name, value]) => [name, this.#plain(value ?? "")] as const,
      );
      return { ...node, attributes: Object.fromEntries(attributes), children: this.#restored(node.children) };
    });
  }

  /** Where only text can stand, a tag gives its words or what it names. */
  #plain(value: string): string {
    return this.piece.atoms.length === 0 ? value : this.#withAtoms(value).map(wordsOf).join("");
  }

  /** Places in a block's inline text, each of whose lines is a part of a line of the comment. */
  #placesIn(source: string): (offset: number) => Position {
    const first = this.#line;
    let map: LineMap | undefined;
    const starts = new Map<number, number>();
    return (offset) => {
      const { line, column } = (map ??= new LineMap(source)).positionAt(offset);
      if (!starts.has(line)) {
        const start = source.slice(offset - column + 1, offset - column + 41).split("\n", 1)[0] ?? "";
        starts.set(line, Math.max(0, this.piece.lines[first + line - 1]?.text.indexOf(start) ?? 0));
      }
      return this.#placeOf(first + line - 1, (starts.get(line) ?? 0) + column - 1);
    };
  }

  #placeOf(index: number, offset: number): Position {
    const { line = 1, column = 1 } = this.piece.lines[index] ?? {};
    return { line, column: column + offset };
  }
}

function wordsOf(node: Node): string {
  if (node.type === "text") return node.value;
  const { name, langword, cref, target, href, alt } = node.attributes;
  return node.children.map(wordsOf).join("") || (name ?? langword ?? cref ?? target?.slice(2) ?? href ?? alt ?? "");
}

/** The least indentation of the lines that are not blank; 0 if all are. */
export function marginOf(lines: readonly string[]): number {
  let margin = Infinity;
  for (const line of lines) if (line.trim() !== "") margin = Math.min(margin, line.search(/\S/));
  return margin === Infinity ? 0 : margin;
}
