/** Which declaration a comment stands at: one that the extractor found, else one guessed from the line of code. */
import type { DeclarationRule } from "../../model/api.js";
import { addTo } from "../../model/declarations.js";
import { lastAtOrBefore } from "../../model/lines.js";
import { type Element, element, structureOf } from "../../model/tree.js";
import { isConstruct } from "../../model/vocabulary.js";
import { guessDeclaration, outerLinesOf, withoutStrings } from "./guess.js";
import type { GenericComment } from "./select.js";

/** Templates, attributes and decorators put a declaration's name at most this far below its start. */
const MAX_HEAD_LINES = 30;
const MAX_LINE_LENGTH = 500;
/** A decorator, attribute, template head or macro call, which belongs to the declaration below. */
const PREFIX = /^(?:@|#?\[|(?:template|generic|requires|__attribute__|__declspec)\b|[A-Z_][A-Z\d_]*\s*\(.*\)$)/;
/** One with no declaration after it on its line. */
const DECORATOR = /^(?:@[\w.]+(?:\(.*[^\w\s;{}]|\([^)]*)?|#\[.*\])$/;
const MAX_NAMESAKES = 64;
const MAX_DECLARATORS = 64;
const VALUES = new Set(["var", "field", "const"]);
const STATEMENT = /[;{}:)]$|=|^(?:#include|import|from|def|pass|return|raise)\b/;

export const lineOf = (construct: Element): number => Number(construct.attributes.linenum ?? 0);

export class CodeMap {
  readonly #constructs: Element[] = [];
  readonly #lines: number[];
  #firstCode: number | undefined;
  #outerLines: number[] | undefined;
  readonly #parents = new Map<Element, Element>();
  readonly #byName = new Map<string | undefined, Element[]>();

  constructor(
    file: Element,
    private readonly code: readonly string[],
    private readonly rules?: readonly DeclarationRule[],
  ) {
    const add = (parent: Element): void => {
      for (const construct of parent.children.filter(isConstruct)) {
        if (construct.name !== "section") this.#constructs.push(construct);
        this.#parents.set(construct, parent);
        addTo(this.#byName, construct.attributes.name, construct);
        add(construct);
      }
    };
    add(file);
    const starts = new Map(this.#constructs.map((construct) => [construct, this.#headLineOf(construct)]));
    const startOf = (construct: Element): number => starts.get(construct) ?? 0;
    this.#lines = this.#constructs.sort((a, b) => startOf(a) - startOf(b)).map(startOf);
  }

  /** The line of a construct's name, unless that follows its members, as in `typedef struct { … } name`. */
  #headLineOf(construct: Element): number {
    const first = construct.children.find(isConstruct);
    if (!first || lineOf(first) >= lineOf(construct)) return lineOf(construct);
    const above = Array.from({ length: MAX_HEAD_LINES }, (_, distance) => lineOf(first) - distance);
    return above.find((line) => /\btypedef\b/.test(this.textAt(line))) ?? lineOf(construct);
  }

  parentOf(construct: Element): Element | undefined {
    return this.#parents.get(construct);
  }

  named(name: string): readonly Element[] {
    return this.#byName.get(name) ?? [];
  }

  /** The line of code that a comment is about; undefined if there is none. */
  lineFor({ place, firstLine, lastLine }: GenericComment): number | undefined {
    const step = place === "docstring" ? -1 : 1;
    for (let line = place === "before" ? lastLine : firstLine; line >= 1 && line <= this.code.length; line += step) {
      if (this.textAt(line) !== "") return line;
      if (Math.abs(line - lastLine) > MAX_HEAD_LINES + lastLine - firstLine) break;
    }
    return undefined;
  }

  hasCodeBefore(line: number): boolean {
    this.#firstCode ??= this.code.findIndex((text) => !/^\s*(#|$)/.test(text));
    return this.#firstCode >= 0 && this.#firstCode < line - 1;
  }

  textAt(line: number): string {
    return this.code[line - 1]?.trim() ?? "";
  }

  constructFor(comment: GenericComment): Element | undefined {
    const line = this.lineFor(comment);
    if (line === undefined) return undefined;
    const isAbove = comment.place === "before";
    const limit = line - Number(isAbove);
    const nearest = lastAtOrBefore(this.#lines, limit);
    const index = (this.#lines[nearest] ?? Infinity) <= limit ? nearest : -1;
    const [last, next] = [this.#constructs[index], this.#constructs[index + 1]];
    if (isAbove && next && this.#leadsTo(line, this.#lines[index + 1] ?? line)) return next;
    if (isAbove || !last || !this.#reaches(this.#lines[index] ?? line, line)) return this.#repeatedAt(line, last);
    // Of several on one line, the comment is about the outermost.
    const parent = this.#parents.get(last);
    return parent && lineOf(parent) === lineOf(last) && parent.name !== "section" ? parent : last;
  }

  /** All the values that one statement declares on a line, as `int a, b;` does. Else only the construct itself. */
  declaredWith(construct: Element): Element[] {
    const line = lineOf(construct);
    if (!VALUES.has(construct.name) || /;./.test(this.#bareAt(line))) return [construct];
    const end = lastAtOrBefore(this.#lines, line) + 1;
    const all = this.#constructs
      .slice(Math.max(0, end - MAX_DECLARATORS), end)
      .filter(
        (each) => lineOf(each) === line && VALUES.has(each.name) && this.parentOf(each) === this.parentOf(construct),
      );
    return all.includes(construct) ? all : [construct];
  }

  /** The one parameter on a line of a signature that has several lines. */
  parameterAt(line: number, construct: Element): { name: string; isLast: boolean } | undefined {
    const depths = this.#depths(lineOf(construct), line + 1);
    const [before = 0, after = 0] = [depths.at(-2), depths.at(-1)];
    if (before <= 0 && after <= 0) return undefined;
    const text = this.#bareAt(line);
    const words = new Set(text.slice(before > 0 ? 0 : text.indexOf("(")).match(/[\p{L}_][\p{L}\p{N}_]*/gu));
    const [name, ...others] = structureOf(construct, "arg")
      .map(({ attributes }) => attributes.name ?? "")
      .filter((each) => words.has(each));
    return name !== undefined && others.length === 0 ? { name, isLast: after <= 0 } : undefined;
  }

  #bareAt(line: number): string {
    return withoutStrings(this.textAt(line).slice(0, MAX_LINE_LENGTH));
  }

  /** How many brackets are open after each line from `first` to just before `last`. None if they are too many. */
  #depths(first: number, last: number): number[] {
    let depth = 0;
    return Array.from({ length: last - first > MAX_HEAD_LINES ? 0 : last - first }, (_, index) => {
      for (const char of this.#bareAt(first + index))
        depth += Number("([".includes(char)) - Number(")]".includes(char));
      return depth;
    });
  }

  /** The first line from `first` on that is no part of a decorator or the like. */
  #afterPrefixes(first: number, prefix: RegExp): number {
    let line = first;
    while (line - first < MAX_HEAD_LINES && prefix.test(this.#bareAt(line)) && !this.textAt(line).endsWith(";"))
      line += this.#depths(line, line + MAX_HEAD_LINES).findIndex((depth) => depth <= 0) + 1 || MAX_HEAD_LINES;
    return line;
  }

  /** Whether all lines from `first` on belong to the declaration whose name is on `last`. */
  #leadsTo(first: number, last: number): boolean {
    if (last - first > MAX_HEAD_LINES) return false;
    for (let line = this.#afterPrefixes(first, PREFIX); line < last; line = this.#afterPrefixes(line + 1, PREFIX))
      if (this.textAt(line) === "" || STATEMENT.test(this.textAt(line))) return false;
    return true;
  }

  /** Whether the statement that starts on `first` goes on to `last`. */
  #reaches(first: number, last: number): boolean {
    return (
      last - first <= MAX_HEAD_LINES &&
      this.#depths(first, last).every((depth, index) => depth > 0 || /[,\\=]$/.test(this.textAt(first + index)))
    );
  }

  /** What a line declares once more, as a property's setter does. The extractor made no second construct of it. */
  #repeatedAt(first: number, previous: Element | undefined): Element | undefined {
    const line = this.#afterPrefixes(first, DECORATOR);
    const name = guessDeclaration(this.#bareAt(line))?.name;
    if (!previous || name === undefined) return undefined;
    const indentAt = (each: number): number | undefined => this.code[each - 1]?.search(/\S/);
    return this.named(name)
      .slice(0, MAX_NAMESAKES)
      .findLast(
        (each) =>
          lineOf(each) < line &&
          this.parentOf(each) === this.parentOf(previous) &&
          indentAt(lineOf(each)) === indentAt(line),
      );
  }

  /** For a language without a grammar. Undefined if the line looks like no declaration. */
  guess(comment: GenericComment): Element | undefined {
    const first = this.lineFor(comment);
    if (first === undefined) return undefined;
    const line = comment.place === "before" ? this.#afterPrefixes(first, DECORATOR) : first;
    const text = this.textAt(line).slice(0, MAX_LINE_LENGTH);
    this.#outerLines ??= outerLinesOf(this.code);
    const outer = this.textAt((this.#outerLines[line - 1] ?? -1) + 1).slice(0, MAX_LINE_LENGTH);
    const found = guessDeclaration(text, this.rules, outer);
    const decl = element("decl", {}, text.replace(/\s*(\{.*|;)$/, ""));
    return found && element(found.tag, { name: found.name, linenum: String(line), view: "interface" }, decl);
  }
}
