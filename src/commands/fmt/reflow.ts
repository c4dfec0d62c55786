/** Reflows the XML doc comments of one document. */
import { type CommentLine, parseComment } from "../../comments/xml/parse.js";
import type { DocCommentSyntax, Span } from "../../model/api.js";
import { LineMap, type Position } from "../../model/lines.js";
import type { Session } from "../../pipeline/session.js";
import { type Frame, frameOf } from "./frame.js";
import { CONTINUATION, layOut } from "./layout.js";
import { locateComments } from "./locate.js";
import type { Signature } from "./order.js";
import { signatureFinder } from "./signatures.js";
import { type Style, columnAfter, styleFor } from "./style.js";

export type { Span };

export interface Edit extends Span {
  text: string;
}

const LINE_BREAK = /\r\n?|\n/g;
/** Compilers disagree on whether these end a line, or XML cannot hold them. */
// eslint-disable-next-line no-control-regex
const ODD_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f\x85\u2028\u2029]/;
const INNER_COMMENT = /\s\/\*|[\r\n][ \t]*\/\/\//;
const MOST_PASSES = 4;

/** Where each doc comment starts and ends, whether or not it would be reflowed. */
export async function docCommentsIn(path: string, text: string, session: Session): Promise<Span[]> {
  const syntax = await session.registry.extractorFor(path)?.part.docComments?.();
  return syntax ? locateComments(withoutLoneReturns(text), syntax).map(({ start, end }) => ({ start, end })) : [];
}

/** One edit for each wanted comment that changes, in order. `text` may have any line ends; warnings go to the log. */
export async function reflowText(
  path: string,
  text: string,
  session: Session,
  isWanted: (comment: Span) => boolean = () => true,
): Promise<Edit[]> {
  const { registry, workspace } = session;
  const extractor = registry.extractorFor(path);
  const syntax = await extractor?.part.docComments?.();
  const edits: Edit[] = [];
  if (!extractor || !syntax) return edits;
  const plain = withoutLoneReturns(text);
  const lineMap = new LineMap(plain);
  const file = workspace.nameOf(path);
  const signatureAt = signatureFinder(file, text.replace(/^\ufeff/, ""), extractor);
  let style: Style | undefined;

  for (const { start, end, indent } of locateComments(plain, syntax).filter(isWanted)) {
    const comment = text.slice(start, end);
    const written = comment.split(LINE_BREAK);
    if (indent === undefined || ODD_CHARACTER.test(comment) || !mayReflow(written, syntax)) continue;
    const frame = frameOf(written, indent);
    if (!frame || !/[\p{L}\p{N}]/u.test(comment)) continue;
    const position = lineMap.positionAt(start);
    if (comment.startsWith("/*") && INNER_COMMENT.test(comment)) {
      workspace.log.add("not-formatted", "this comment seems to lack its `*/`, and to hold code", {
        file,
        ...position,
      });
      continue;
    }
    let isSound = true;
    parseComment(positioned(frame, written, position), (_severity, code, message, at) => {
      workspace.log.report("warning", code, `${message}; the comment is left as it is`, { ...at, file });
      isSound = false;
    });
    if (!isSound) continue;

    const hasChoice = [/<param\b/g, /<typeparam\b/g].some((tag) => (comment.match(tag)?.length ?? 0) > 1);
    const signature = hasChoice ? await signatureAt(position.line, position.line + written.length - 1) : undefined;
    style ??= await styleFor(workspace.pathOf(file), session);
    const lines = settled(written, indent, style, signature);
    if (!lines || !mayReflow(lines, syntax)) {
      workspace.log.add("not-formatted", "this comment cannot be reflowed safely", { file, ...position });
      continue;
    }
    const ends = comment.match(LINE_BREAK) ?? [];
    const usual = ends.at(-1) ?? lineEndNear(text, start, end);
    const result = lines.map((line, index) => (index === 0 ? "" : (ends[index - 1] ?? usual)) + line).join("");
    if (result !== comment) edits.push({ start, end, text: result });
  }
  return edits;
}

function withoutLoneReturns(text: string): string {
  return text.replace(/\r(?!\n)/g, "\n");
}

function mayReflow(lines: readonly string[], syntax: DocCommentSyntax): boolean {
  if (syntax.splicesLines && lines.some((line) => CONTINUATION.test(line))) return false;
  return !lines.some((line) => /^[ \t]*#[ \t]*(?:if|el|endif)/.test(line)) && (syntax.isXml?.(lines) ?? true);
}

/** The frame's lines, with where each starts in the file. */
function positioned({ lines, margin }: Frame, written: readonly string[], start: Position): CommentLine[] {
  return lines.map((text, index) => {
    const marker = written[0]?.startsWith("/*") ? margin.length : (written[index]?.length ?? 0) - text.length;
    return { text, line: start.line + index, column: index === 0 ? start.column + "///".length : marker + 1 };
  });
}

/** A layout is trusted once it reads back as itself, with the characters that the author wrote. */
function settled(written: string[], indent: string, style: Style, signature?: Signature): string[] | undefined {
  const fits = (line: string): boolean => columnAfter(0, line, style) <= style.width;
  let lines = written;
  let size: number | undefined;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const frame = frameOf(lines, indent);
    const characters = frame?.lines.join("").replace(/\s+/g, "").length;
    if (!frame || characters !== (size ??= characters)) return undefined;
    const next = frame.around(layOut(frame, style, signature), fits);
    if (next.join("\n") === lines.join("\n")) return lines;
    lines = next;
  }
  return undefined;
}

/** The end of a comment's own line, or else of the line before. */
function lineEndNear(text: string, start: number, end: number): string {
  const next = new RegExp(LINE_BREAK);
  next.lastIndex = end;
  return next.exec(text)?.[0] ?? text.slice(0, start).match(LINE_BREAK)?.at(-1) ?? "\n";
}
