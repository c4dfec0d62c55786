/** Reads a C or C++ doc comment, whichever of the two dialects it is in. */
import {
  type Attributes,
  type CommentLine,
  type Node,
  type Report,
  eachTag,
  isBlank,
  isConstruct,
  parseComment,
  writtenTag,
} from "../../../src/plugin.js";
import { withoutXmlBanners } from "./banners.js";
import { translate } from "./blocks.js";
import { CodeMap } from "./code-map.js";
import { settleSamples } from "./commands/samples.js";
import { hasCommand, hasXmlPart } from "./dialect.js";
import { INTERNAL, type Labels, hiddenNote, splitHidden } from "./hiding.js";
import { readMarkdown } from "./markdown.js";
import { POSITION } from "./markup.js";
import { withWholeCommands } from "./wrapped.js";

export interface WrittenComment {
  /** Without their comment markers. */
  lines: readonly CommentLine[];
  mayHaveCommands: boolean;
  /** Whether it is known not to be XML. */
  isDoxygen?: boolean;
}

/** The outermost nodes of the comments that were read as Doxygen. */
const readNodes = new WeakSet<Node>();

/** `startsHidden` is for a comment that starts within a `@cond`. */
export function parseDocComment(comment: WrittenComment, report: Report, holds: Labels, startsHidden: boolean): Node[] {
  const parts = comment.mayHaveCommands || startsHidden ? splitHidden(comment.lines, holds, startsHidden) : undefined;
  if (!parts) return parseLines(comment, report);
  return [...parts].flatMap(([title, lines]) => {
    const [first] = lines;
    const nodes = first ? parseLines({ ...comment, lines, mayHaveCommands: true }, report) : [];
    if (title === "") return nodes;
    // A bare `@internal` says nothing, but marks its declaration.
    if (isBlank(nodes) && title !== INTERNAL) return [];
    const note = hiddenNote(title, nodes, first ?? (comment.lines[0] as CommentLine));
    if (nodes.some(isRead)) readNodes.add(note);
    return note;
  });
}

const CONTENTS_MARK = /^\s*\[TOC\]\s*$/;
const OUTSIDE_REMARKS = new Set(["summary", "seealso", "deprecated", "malformed"]);

/** All of a page's text is remarks, so that it keeps its order and its first sentence. */
export function parseTopicText(
  written: readonly CommentLine[],
  report: Report,
  holds: Labels,
  isPage: boolean,
): Node[] {
  const code = new CodeMap(written);
  const lines = written.map((line) =>
    CONTENTS_MARK.test(line.text) && !code.isFenced(line) ? { ...line, text: "" } : line,
  );
  const nodes = parseDocComment({ lines, mayHaveCommands: true, isDoxygen: isPage }, report, holds, false);
  const [first] = lines;
  if (!first || isBlank(nodes)) return [];
  setLevels(nodes, lines);
  if (!isPage) return nodes;
  const isOutside = (node: Node): boolean => node.type === "element" && OUTSIDE_REMARKS.has(node.name);
  const prose = nodes
    .filter((node) => !isOutside(node))
    .flatMap((node) => (node.type === "element" && node.name === "remarks" ? node.children : node));
  const remarks = writtenTag("remarks", { line: first.line, column: first.column }, {}, prose);
  readNodes.add(remarks);
  return [...nodes.filter(isOutside), remarks];
}

/** Markdown's headings count from the highest that the text uses. */
function setLevels(nodes: readonly Node[], lines: readonly CommentLine[]): void {
  const texts = new Map(lines.map(({ line, text }) => [line, text]));
  const levels = new Map<Attributes, number>();
  let highest = Infinity;
  eachTag(nodes, ({ name, attributes }, { line }) => {
    if (name !== "heading") return;
    const underline = /^\s*([=-])\1+\s*$/.exec(texts.get(line + 1) ?? "")?.[1];
    const level =
      /^\s*(#{1,6})\s/.exec(texts.get(line) ?? "")?.[1]?.length ?? (underline && (underline === "=" ? 1 : 2));
    if (!level) return;
    levels.set(attributes, level);
    highest = Math.min(highest, level);
  });
  for (const [attributes, level] of levels) attributes.level = String(level - highest + 1);
}

function parseLines({ lines, mayHaveCommands, isDoxygen }: WrittenComment, report: Report): Node[] {
  const code = new CodeMap(lines);
  const isXml = !isDoxygen && hasXmlPart(lines, code);
  if (isXml && !(mayHaveCommands && hasCommand(lines, code))) return parseComment(withoutXmlBanners(lines), report);

  // Doxygen takes HTML with its closing tags left out, so only XML can be malformed.
  const reportFault: Report = (severity, name, ...rest) => {
    if (isXml || name !== "malformed-markup") report(severity, name, ...rest);
  };
  const whole = mayHaveCommands ? withWholeCommands(lines) : lines;
  const translated = parseComment(translate(whole, whole === lines ? code : new CodeMap(whole), report), reportFault);
  restorePositions(translated);
  const settled = mayHaveCommands ? settleSamples(translated) : translated;
  const nodes = lines[0] ? readMarkdown(settled, lines[0]) : settled;
  for (const node of nodes) readNodes.add(node);
  return nodes;
}

function restorePositions(nodes: readonly Node[]): void {
  eachTag(nodes, (tag, origin) => {
    const { [POSITION]: position, ...attributes } = tag.attributes;
    if (position === undefined) return;
    const [line = origin.line, column = origin.column] = position.split(":").map(Number);
    tag.attributes = attributes;
    tag.data = { line, column };
  });
}

/** Marks a file or construct, and those within it, if its Markdown has been read and must not be read again. */
export function markReadMarkdown(
  { attributes, children }: { attributes: Attributes; children: Node[] },
  isWithinRead = false,
): void {
  const isOwnRead = children.some(isRead);
  // A construct with no mark would take its file's.
  if (isOwnRead || isWithinRead) attributes.markdown = isOwnRead ? "read" : "safe";
  for (const child of children)
    if (child.type === "element" && isConstruct(child)) markReadMarkdown(child, isOwnRead || isWithinRead);
}

/** A parameter's own comment stands within a `param`. */
function isRead(node: Node): boolean {
  return readNodes.has(node) || (node.type === "element" && node.name === "param" && node.children.some(isRead));
}
