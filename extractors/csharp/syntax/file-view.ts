/** What the scanner kept of a file, by the outlines that it belongs to. */
import { type Element, type Node, type Report, element, lastAtOrBefore, parseComment } from "../../../src/plugin.js";
import { NONE, type Outline, type ParsedFile } from "./outline.js";
import type { DocComment, Scanner } from "./scanner.js";

const COMMENTS = /(?<!\s)\s*\/\/[^"']*$|\/\*[^"']*?\*\//g;

export class FileView {
  readonly #scanner: Scanner;
  readonly #sourceOffset: ParsedFile["sourceOffset"];
  /** Set when the comment at hand has a fault. */
  #malformed: Element | undefined;

  constructor(
    { scanner, sourceOffset }: ParsedFile,
    private readonly report: Report,
  ) {
    this.#scanner = scanner;
    this.#sourceOffset = sourceOffset;
  }

  lineAt(offset: number): string {
    return `${this.#scanner.lines.positionAt(this.#sourceOffset(offset)).line}`;
  }

  initialiserOf(nameAt: number): string | undefined {
    const code = this.#scanner.initialisers.get(this.#sourceOffset(nameAt));
    return code?.includes("/") ? code.replace(COMMENTS, "") : code;
  }

  hasBody({ start, end }: Outline): boolean {
    const { bodies } = this.#scanner;
    const last = this.#sourceOffset(end - 1);
    const body = bodies[lastAtOrBefore(bodies, last)] ?? -1;
    return body >= this.#sourceOffset(start) && body <= last;
  }

  /** The parsed doc comment before a declaration, which counts as attached from then on. */
  commentBefore({ start }: Outline): readonly Node[] {
    const comment = this.#scanner.comments.get(this.#sourceOffset(start));
    if (!comment || comment.isAttached) return NONE;
    comment.isAttached = true;
    const nodes = parseComment(comment.lines, this.#reportMalformed);
    const malformed = this.#malformed;
    this.#malformed = undefined;
    return malformed ? [malformed, ...nodes] : nodes;
  }

  readonly #reportMalformed: Report = (...fault) => {
    this.#malformed = element("malformed");
    this.report(...fault);
  };

  /** To be called once all declarations have taken their comments. */
  reportOrphans(): void {
    const { orphans, comments, lines } = this.#scanner;
    const report = (comment: DocComment): void => {
      if (comment.isAttached || !comment.lines.some(({ text }) => /[\p{L}\p{N}]/u.test(text))) return;
      this.report(
        "warning",
        "orphan-comment",
        "this doc comment belongs to no declaration",
        lines.positionAt(comment.start),
      );
    };
    orphans.forEach(report);
    comments.forEach(report);
  }
}
