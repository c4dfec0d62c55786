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
} from "../../../src/plugin.js";
import { withoutXmlBanners } from "./banners.js";
import { translate } from "./blocks.js";
import { CodeMap } from "./code-map.js";
import { hasCommand, hasXmlPart } from "./dialect.js";
import { INTERNAL, type Labels, hiddenNote, splitHidden } from "./hiding.js";
import { readMarkdown } from "./markdown.js";
import { POSITION } from "./markup.js";

export interface WrittenComment {
  /** Without their comment markers. */
  lines: readonly CommentLine[];
  mayHaveCommands: boolean;
}

/** The outermost nodes of the comments that were read as Doxygen. */
const readNodes = new WeakSet<Node>();

/** `startsHidden` is for a comment that starts within a `@cond`. */
export function parseDocComment(comment: WrittenComment, report: Report, holds: Labels, startsHidden: boolean): Node[] {
  const parts = comment.mayHaveCommands || startsHidden ? splitHidden(comment.lines, holds, startsHidden) : undefined;
  if (!parts) return parseLines(comment, report);
  return [...parts].flatMap(([title, lines]) => {
    const [first] = lines;
    const nodes = first ? parseLines({ lines, mayHaveCommands: true }, report) : [];
    if (title === "") return nodes;
    // A bare `@internal` says nothing, but marks its declaration.
    if (isBlank(nodes) && title !== INTERNAL) return [];
    const note = hiddenNote(title, nodes, first ?? (comment.lines[0] as CommentLine));
    if (nodes.some(isRead)) readNodes.add(note);
    return note;
  });
}

function parseLines({ lines, mayHaveCommands }: WrittenComment, report: Report): Node[] {
  const code = new CodeMap(lines);
  const isXml = hasXmlPart(lines, code);
  if (isXml && !(mayHaveCommands && hasCommand(lines, code))) return parseComment(withoutXmlBanners(lines), report);

  // Doxygen takes HTML with its closing tags left out, so only XML can be malformed.
  const reportFault: Report = (severity, name, ...rest) => {
    if (isXml || name !== "malformed-markup") report(severity, name, ...rest);
  };
  const translated = parseComment(translate(lines, code, report), reportFault);
  restorePositions(translated);
  const nodes = lines[0] ? readMarkdown(translated, lines[0]) : translated;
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
