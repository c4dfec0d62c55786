/** Translates Doxygen's block commands to XML, line for line. The Markdown among them stays text. */
import type { CommentLine, Report } from "../../../src/plugin.js";
import { bannersOf } from "./banners.js";
import type { CodeMap } from "./code-map.js";
import { VERBATIM, isBlockCommand, startBlock } from "./commands/index.js";
import { OTHER_FORMATS } from "./commands/dropped.js";
import { type Row, rowsIn } from "./columns.js";
import { closedTagsIn, withImpliedEnds } from "./html.js";
import { type InlineContext, translateInline } from "./inline.js";
import { escape, indentOf, slice, startTag, wrap } from "./markup.js";

const COMMAND =
  /(?:(?<![^\s>])|(?<=[.:,;)])(?=.(?:f[[{]|code\b|verbatim\b))|(?<=\w)(?=.code .{1,300}endcode))[@\\](f[[{]|[A-Za-z]\w*(?:-[A-Za-z]\w*){0,5}(?![\w\\/@]|\.\w))/g;
const OWN_ITEM = /^(\s*)(?:(-#)|[@\\](?:li|arg))\s+(?=\S)/;
const LONE_DASH = /^\s*-\s*$/;
const ITEM_TEXT = /^\s*[^\s@\\`~-]/;
const XML_PART = /<\/?(?:summary|remarks|param|typeparam|returns|exception)[\s>]/g;

export function translate(lines: readonly CommentLine[], code: CodeMap, report: Report): CommentLine[] {
  const translator = new Translator({ code, closed: closedTagsIn(lines) }, bannersOf(lines, code), report);
  const rows = rowsIn(lines);
  const result = lines.map((line, index) => ({
    ...line,
    text: translator.translate(line, lines[index + 1], rows.get(line)),
  }));
  const last = result.at(-1);
  if (last) last.text += translator.finish();
  return withImpliedEnds(result);
}

/** Text that is taken as it stands, up to a closing mark. */
interface Literal {
  end: RegExp;
  start: CommentLine;
  isXml: boolean;
  /** The markup that ends it, if it is no code. */
  closing?: string;
  isDropped?: boolean;
}

class Translator {
  #output = "";
  #block: string | undefined;
  #literal: Literal | undefined;
  /** The mark of an item whose text starts on the next line. */
  #waitingMark = "";

  constructor(
    private readonly context: InlineContext,
    private readonly banners: ReadonlySet<CommentLine>,
    private readonly report: Report,
  ) {}

  translate(line: CommentLine, next: CommentLine | undefined, row: Row | undefined): string {
    this.#output = this.#waitingMark;
    this.#waitingMark = "";
    if (this.#literal) this.#addText(line, false);
    else if (this.context.code.isFenced(line)) return escape(line.text);
    else if (row) this.#addRow(line, row);
    // Left on its own line, the dash would underline a heading.
    else if (LONE_DASH.test(line.text) && ITEM_TEXT.test(next?.text ?? ""))
      this.#waitingMark = `${line.text.trimEnd()} `;
    else if (line.text.trim() !== "" && !this.banners.has(line)) this.#addProse(line);
    else if (this.#block !== "remarks") this.#endBlock();
    return this.#output;
  }

  finish(): string {
    this.#output = "";
    if (this.#literal)
      this.report("warning", "malformed-markup", "this code block is never closed", this.#literal.start);
    this.#endLiteral();
    this.#endBlock();
    return this.#output;
  }

  #endBlock(): void {
    if (this.#block !== undefined) this.#output += `</${this.#block}>`;
    this.#block = undefined;
  }

  #endLiteral(): void {
    if (this.#literal && !this.#literal.isXml) this.#output += this.#literal.closing ?? "\n</code>";
    this.#literal = undefined;
  }

  #addRow(line: CommentLine, { isFirst, isLast, isPlain }: Row): void {
    if (!isPlain) {
      this.#addProse(line);
      if (!isLast && !this.#literal) this.#output += wrap("br", line, {});
      return;
    }
    if (isFirst && this.#block === "summary") this.#endBlock();
    if (isFirst) this.#output += `${startTag("code", line, { lang: "text" })}\n`;
    this.#output += escape(line.text) + (isLast ? "\n</code>" : "");
  }

  /** Doxygen's own list items are respelt as Markdown's, with which they nest. */
  #addProse(line: CommentLine): void {
    const [mark = "", indent, numbered] = OWN_ITEM.exec(line.text) ?? [];
    if (mark) this.#output += indent + (numbered ? "1. " : "- ");
    // reStructuredText, which Breathe's users write, announces code with two colons and shows one.
    this.#addText(slice(line, mark.length, line.text.endsWith("::") ? -1 : undefined), !mark);
  }

  /** Adds a line, in which any number of commands may start and end. */
  #addText(line: CommentLine, isLineStart: boolean): void {
    let rest: CommentLine | undefined = line;
    for (let isFirst = isLineStart; rest; isFirst = false)
      rest = this.#literal ? this.#addLiteral(rest, this.#literal) : this.#addUpToCommand(rest, isFirst);
  }

  #addLiteral(line: CommentLine, literal: Literal): CommentLine | undefined {
    const end = literal.end.exec(line.text);
    const code = line.text.slice(0, end?.index);
    if (!literal.isDropped) this.#output += literal.isXml ? code : escape(code);
    if (!end) return undefined;
    this.#endLiteral();
    return slice(line, end.index + end[0].length);
  }

  #addUpToCommand(line: CommentLine, isLineStart: boolean): CommentLine | undefined {
    const command = this.#nextCommand(line, isLineStart);
    this.#addInline(slice(line, 0, command?.index));
    if (!command) return undefined;
    const [name = "", at] = [command[1], slice(line, command.index)];
    const after = slice(at, command[0].length);
    const end = VERBATIM.get(name);
    if (end !== undefined) {
      if (name.startsWith("f")) return this.#startFormula(end, at, after);
      if (OTHER_FORMATS.includes(name)) {
        this.#literal = { end: new RegExp(`[@\\\\]${end}`), start: at, isXml: false, closing: "", isDropped: true };
        return after;
      }
      const [option = "", lang] = /^\{\.?([\w+#]+)\}/.exec(after.text) ?? [];
      this.#literal = { end: new RegExp(`[@\\\\]${end}`), start: at, isXml: false };
      if (this.#block === "summary") this.#endBlock();
      this.#output += startTag("code", at, { lang: name === "code" ? lang : "text" });
      return slice(after, option.length);
    }
    const argumentsEnd = this.#nextCommand(after, false)?.index ?? after.text.length;
    const block = startBlock(name, slice(after, 0, argumentsEnd), at);
    if (!block) {
      this.#addInline(slice(at, 0, command[0].length + argumentsEnd));
    } else {
      this.#endBlock();
      this.#output += block.markup;
      this.#block = block.open;
      this.#addInline(block.rest);
    }
    return slice(after, argumentsEnd);
  }

  /** `@f{align}{` names the environment that the formula stands in. */
  #startFormula(end: string, at: CommentLine, after: CommentLine): CommentLine {
    const [option = "", environment] = (end === "f}" && /^([\w*]+)\}\{?/.exec(after.text)) || [];
    const [begin, finish] = environment ? [`\\begin{${environment}}`, `\\end{${environment}}`] : ["", ""];
    this.#literal = {
      end: end === "f}" ? /[@\\]f\}/ : /[@\\]f\]/,
      start: at,
      isXml: false,
      closing: `${finish}</math>`,
    };
    if (this.#block === "summary") this.#endBlock();
    this.#output += startTag("math", at, { display: "true" }) + begin;
    return slice(after, option.length);
  }

  #addInline(line: CommentLine): void {
    if (!line.text.includes("<")) return void (this.#output += translateInline(line, this.context));
    const part = this.context.code.findInProse(XML_PART, line);
    this.#output += translateInline(slice(line, 0, part?.index), this.context);
    if (part) {
      this.#endBlock();
      this.#output += translateInline(slice(line, part.index), this.context);
    }
    const [, tag] = /<(code|pre)(?: [^<>]*)?>$/.exec(line.text.trimEnd()) ?? [];
    if (tag !== undefined && this.context.closed.has(tag))
      this.#literal = { end: new RegExp(`(?=</${tag}>)`), start: line, isXml: true };
  }

  /** The first block command. One that Doxygen does not know counts only where a line starts. */
  #nextCommand(line: CommentLine, isLineStart: boolean): RegExpExecArray | undefined {
    const start = isLineStart ? indentOf(line.text) : -1;
    const { code } = this.context;
    let match = code.findInProse(COMMAND, line);
    while (match && match.index !== start && !isBlockCommand(match[1] ?? ""))
      match = code.findInProse(COMMAND, line, match.index + match[0].length);
    return match;
  }
}
