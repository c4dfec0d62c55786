/** The generic tag set: lets ordinary comments, in any language, document and arrange a file's constructs. */
import type { CommentSyntax, Source } from "../../model/api.js";
import { addTo } from "../../model/declarations.js";
import { LIMITS } from "../../model/limits.js";
import type { Position } from "../../model/lines.js";
import { type Element, element, isWritten, text } from "../../model/tree.js";
import { isCallable, isConstruct } from "../../model/vocabulary.js";
import { type CommentLine, parseComment } from "../xml/parse.js";
import { KNOWN_OF_FILE, statedIn, tagsFor } from "./attributes.js";
import { CodeMap, lineOf } from "./code.js";
import { Owners } from "./owners.js";
import { fillInParameters } from "./parameters.js";
import { type Piece, piecesOf } from "./pieces.js";
import { checkParts, isMemberTag, reportMisplaced } from "./placement.js";
import { withSamplesEscaped } from "./samples.js";
import { scanComments } from "./scan.js";
import { type Section, type Timeline, wrapInSections } from "./sections.js";
import { type GenericComment, selectComments } from "./select.js";

/** An opening tag that waits for its closing one. */
interface Frame {
  name: string;
  target: Element;
  at: Position;
  comment: GenericComment;
  section: Section | undefined;
}

type Tag = Piece & { is: "open" | "close" };

const MAX_NAMESAKES = 256;
const MEMBER_TAGS = new Map(Object.entries({ fn: "method", var: "field" }));
const ABOUT_THE_WHOLE = /^\s*<(desc|brief|license|requires)\b/;

/** `isParsed` tells whether an extractor has filled the file with its declarations. */
export function applyGenericTags(file: Element, source: Source, syntax: CommentSyntax, isParsed: boolean): void {
  const { comments, code, unclosed } = scanComments(source.text, syntax, isParsed);
  for (const { what, at } of unclosed) source.report("warning", "syntax-error", `this ${what} is never closed`, at);
  const selected = selectComments(comments, source.text, syntax.needsStructure ?? false);
  if (selected.length === 0) return;
  const map = new CodeMap(file, code, syntax.declarations);
  const owners = new Owners(file, map, { code, text: source.text }, isParsed);
  new Application(file, map, owners, source, isParsed).run(selected);
}

class Application {
  readonly #open: Frame[] = [];
  readonly #sections: Section[] = [];
  readonly #timeline: Timeline = [[0, undefined]];
  /** Parsed only at the end, since a tag may open in one comment and close in another. */
  readonly #texts = new Map<Element, CommentLine[]>();
  readonly #withParameterComments = new Set<Element>();
  /** Where a tag last stated a construct's type, base or value. */
  readonly #describedAt = new Map<Element, Position>();
  /** The constructs that were added, by line and name, since several comments may stand at one declaration. */
  readonly #addedAt = new Map<string, Element>();
  /** Members that found no class. */
  readonly #strays = new Set<Element>();

  constructor(
    private readonly file: Element,
    private readonly code: CodeMap,
    private readonly owners: Owners,
    private readonly source: Source,
    private readonly isParsed: boolean,
  ) {}

  run(comments: readonly GenericComment[]): void {
    for (const comment of comments) {
      const pieces = piecesOf(withSamplesEscaped(comment.lines));
      pieces.forEach((piece, index) => {
        if (piece.is === "text") this.#addText(piece.lines, comment, pieces[index + 1]);
        else if (piece.is === "open") this.#start(piece, comment);
        else this.#close(piece);
      });
    }
    this.#closeDownTo(0, Number.MAX_SAFE_INTEGER);
    for (const [target, lines] of this.#texts) {
      const members = target.children.filter(isConstruct);
      const rest = target.children.filter((child) => !isConstruct(child));
      const comment = parseComment(lines, this.source.report);
      checkParts(comment, target, this.source.report);
      fillInParameters(comment, target);
      if (!rest.some(isWritten)) target.attributes.markdown = "usual";
      target.children = [...rest, text("\n\n"), ...comment, ...members];
    }
    if (this.#sections.length > 0) wrapInSections(this.file, this.#sections, this.#timeline);
    handDownViews(this.file, this.file.attributes["stated-view"]);
  }

  #addText(lines: CommentLine[], comment: GenericComment, next: Piece | undefined): void {
    const frame = this.#open.at(-1);
    const isInFrame =
      frame &&
      (frame.comment === comment || (next?.is === "close" && next.name === frame.name && !holdsMembers(frame)));
    const target = isInFrame ? frame.target : this.#targetOfText(lines, comment, frame);
    const [first] = lines;
    for (const each of isInFrame || target === frame?.target ? [target] : this.code.declaredWith(target)) {
      if (first && this.#texts.has(each)) addTo(this.#texts, each, { ...first, text: "" });
      for (const line of this.#asParameter(lines, comment, each) ?? lines) addTo(this.#texts, each, line);
    }
  }

  /** Text beside a parameter describes it. After the closing bracket, only if the others are described that way. */
  #asParameter(lines: CommentLine[], comment: GenericComment, target: Element): CommentLine[] | undefined {
    const [first, last] = [lines[0], lines.at(-1)];
    if (comment.place !== "trailing" || !isCallable(target) || !first || !last || /^\s*</.test(first.text))
      return undefined;
    const parameter = this.code.parameterAt(comment.firstLine, target);
    if (!parameter || (parameter.isLast && !this.#withParameterComments.has(target))) return undefined;
    this.#withParameterComments.add(target);
    return [{ ...first, text: `<arg name="${parameter.name}">` }, ...lines, { ...last, text: "</arg>" }];
  }

  #targetOfText(lines: CommentLine[], comment: GenericComment, frame: Frame | undefined): Element {
    const written = lines.map((line) => line.text).join("\n");
    const around = frame?.target ?? this.file;
    const isApart = comment.place === "before" && this.code.lineFor(comment) !== comment.lastLine + 1;
    if ((ABOUT_THE_WHOLE.test(written) && isApart) || /^\s*<(license|requires)\b/.test(written)) return around;
    const construct = this.isParsed ? this.code.constructFor(comment) : isApart ? undefined : this.code.guess(comment);
    if (construct) return this.isParsed ? construct : this.#added(construct, comment);
    const isIntroduction =
      around.name === "file"
        ? !this.code.hasCodeBefore(comment.firstLine)
        : frame?.comment.lastLine === comment.firstLine - 1;
    if (!isIntroduction && !ABOUT_THE_WHOLE.test(written) && /[\p{L}\p{N}]/u.test(written))
      this.#reportOrphan(lines[0]);
    return around;
  }

  #start(tag: Tag, comment: GenericComment): void {
    const { name, attributes, at } = tag;
    this.#closeDownTo(this.#open.findLastIndex(holdsMembers) + 1, at.line);
    if (this.#open.length >= LIMITS.nesting) {
      this.source.report("warning", "limit-exceeded", `tags nest more than ${LIMITS.nesting} deep`, at);
      this.#closeDownTo(LIMITS.nesting - 1, at.line);
    }
    let section = this.#open.at(-1)?.section;
    let target = this.file;
    if (name === "section") {
      target = element("section", { name: attributes.name?.trim() || "Section", linenum: String(at.line) });
      section = { element: target, parent: section };
      this.#sections.push(section);
      this.#timeline.push([at.line + Number(comment.place === "trailing"), section]);
    } else if (name === "doc") {
      target = element("section", { name, describes: "assembly", linenum: String(at.line) });
      this.file.children.push(target);
    } else if (name !== "file") {
      target = this.#constructFor(tag, comment) ?? this.#open.at(-1)?.target ?? this.file;
      const isStray = this.#strays.has(target) || target.name === "fn" || target.name === "var";
      if (isMemberTag(name) && isStray) reportMisplaced(name, "a class", at, this.source.report);
    }
    if (name === "file" || name === "doc") this.#describeWhole(target, tag);
    else this.#describe(target, tag);
    this.#open.push({ name, target, at, comment, section });
  }

  #describeWhole(target: Element, { attributes: { name, ...others }, at }: Tag): void {
    const { view, deprecated } = others;
    Object.assign(target.attributes, statedIn({ view, deprecated }));
    const written = name === undefined || this.source.name.endsWith(name) ? others : { name, ...others };
    target.children.push(...tagsFor(written, at, KNOWN_OF_FILE));
  }

  #describe(target: Element, { name, attributes, at }: Tag): void {
    const isOwn = name === "section" || (target !== this.file && target !== this.#open.at(-1)?.target);
    for (const key of isOwn ? ["type", "base", "value"] : []) {
      const [earlier, later] = [target.attributes[`stated-${key}`], attributes[key] ?? "_"];
      if (earlier === undefined || later === "_" || later === earlier) continue;
      const message = `${key}="${earlier}" is replaced by ${key}="${later}" on line ${at.line}; keep one of them`;
      this.source.report("warning", "malformed-markup", message, this.#describedAt.get(target));
    }
    if (isOwn) Object.assign(target.attributes, statedIn(attributes));
    if (isOwn && (attributes.type ?? attributes.base ?? attributes.value)) this.#describedAt.set(target, at);
    for (const written of tagsFor(attributes, at)) target.children.push(written);
  }

  #constructFor({ name: tag, attributes, at }: Tag, comment: GenericComment): Element | undefined {
    const name = attributes.name === "_" ? undefined : attributes.name?.trim() || undefined;
    const fits = (construct: Element): boolean => tag === "_" || (tag === "class") === (construct.name === "class");
    const adjacent = this.isParsed ? this.code.constructFor(comment) : this.code.guess(comment);
    const isMeant =
      adjacent &&
      adjacent !== this.#open.at(-1)?.target &&
      fits(adjacent) &&
      (name ?? adjacent.attributes.name) === adjacent.attributes.name;
    const found = isMeant ? adjacent : name === undefined ? undefined : this.#declared(name, fits, at);
    if (found) {
      // The code knows a method from a function; only the author knows a constant from a variable.
      const areValues = [tag, found.name].every((each) => each === "var" || each === "const");
      if (areValues || (!this.isParsed && tag !== "_")) found.name = tag;
      return this.isParsed ? found : this.#added(found, comment);
    }
    if (name === undefined) return void this.#reportOrphan(at);
    const construct = element(tag === "_" ? (adjacent?.name ?? "var") : tag, {
      name,
      linenum: String(at.line),
      view: "interface",
    });
    const neighbour =
      this.isParsed && adjacent && !isCallable(construct) === !isCallable(adjacent)
        ? this.code.parentOf(adjacent)
        : undefined;
    return this.#added(construct, comment, neighbour);
  }

  /** Puts a construct that no extractor found into the class around it, else beside its neighbour, else into the file. */
  #added(construct: Element, comment: GenericComment, besideNeighbour?: Element): Element {
    const key = `${lineOf(construct)} ${construct.name === "class"} ${construct.attributes.name}`;
    const added = this.#addedAt.get(key) ?? this.#placed(construct, comment, besideNeighbour);
    this.#addedAt.set(key, added);
    return added;
  }

  #placed(construct: Element, comment: GenericComment, besideNeighbour: Element | undefined): Element {
    const open = this.#open.findLast(({ target }) => target.name === "class")?.target;
    const around = this.owners.of(lineOf(construct), isMemberTag(construct.name));
    // Of the class whose tag is open and the one whose code is, the later is the inner.
    const owner = open && around && lineOf(around) > lineOf(open) ? around : (open ?? around);
    const container = owner ?? besideNeighbour ?? this.file;
    if (construct.name === "class") {
      const head = this.isParsed
        ? undefined
        : Number(this.code.guess(comment)?.attributes.linenum ?? this.code.lineFor(comment));
      return this.owners.addClass(construct, head, container);
    }
    if (owner && !this.isParsed) construct.name = MEMBER_TAGS.get(construct.name) ?? construct.name;
    if (container.name !== "class" && isMemberTag(construct.name)) this.#strays.add(construct);
    container.children.push(construct);
    return construct;
  }

  /** The one of that name in the class around the tag, else the first in the file. */
  #declared(name: string, fits: (construct: Element) => boolean, at: Position): Element | undefined {
    const candidates = this.code.named(name).slice(0, MAX_NAMESAKES).filter(fits);
    if (candidates.length === 0) return undefined;
    const owner = this.#open.findLast(({ target }) => target.name === "class")?.target ?? this.owners.of(at.line, true);
    return (
      candidates.find((each) => this.code.parentOf(each) === owner) ??
      (owner ? candidates.find((each) => this.code.parentOf(each)?.name !== "class") : candidates[0])
    );
  }

  #close({ name, at }: Tag): void {
    const index = this.#open.findLastIndex((frame) => frame.name === name);
    if (index < 0) return this.source.report("warning", "malformed-markup", `</${name}> closes nothing`, at);
    this.#closeDownTo(index + 1, at.line);
    this.#pop(at.line);
  }

  #closeDownTo(depth: number, line: number): void {
    for (let frame; this.#open.length > depth && (frame = this.#open.at(-1)); this.#pop(line)) {
      this.source.report("warning", "malformed-markup", `<${frame.name}> is never closed`, frame.at);
    }
  }

  #pop(line: number): void {
    if (this.#open.pop()?.name === "section")
      this.#timeline.push([line + Number(this.code.textAt(line) !== ""), this.#open.at(-1)?.section]);
  }

  #reportOrphan(at: Position | undefined): void {
    const message = "this doc comment belongs to no declaration; its text goes to the section or file around it";
    this.source.report("warning", "orphan-comment", message, at && { line: at.line, column: at.column });
  }
}

function holdsMembers({ name, target }: Frame): boolean {
  return (
    name === "section" ||
    name === "file" ||
    name === "doc" ||
    (target.name === "class" && (name === "class" || name === "_"))
  );
}

/** A class's or section's stated view is that of the members that state none, unless they are internal anyway. */
function handDownViews(container: Element, inherited: string | undefined): void {
  for (const construct of container.children.filter(isConstruct)) {
    const { attributes } = construct;
    const view = attributes["stated-view"] ?? (attributes.view === "internal" ? undefined : inherited);
    if (view !== undefined) Object.assign(attributes, { view, "stated-view": view });
    handDownViews(construct, view);
  }
}
