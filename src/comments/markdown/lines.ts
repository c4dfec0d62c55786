/** Reads the Markdown of a comment's lines into written tags. HTML is not read: a `<` is text. */
import { type Node, toNodes, writtenTag } from "../../model/tree.js";
import type { CommentLine } from "../xml/parse.js";
import type { MarkdownDialect } from "./dialect.js";
import { mayHaveMarkdown } from "./hint.js";
import { TagMaker, marginOf } from "./tags.js";

/** Gives blocks. The margin that all the lines share does not count as indentation. */
export function parseMarkdown(lines: readonly CommentLine[], dialect: MarkdownDialect = {}): Node[] {
  const own = withoutMargin(lines, marginOf(lines.map(({ text }) => text)));
  const source = joined(own);
  const [first] = own;
  if (!first || source.trim() === "") return [];
  if (mayHaveMarkdown(source, dialect) || /\n\s*\n/.test(source))
    return new TagMaker({ lines: own, atoms: [], isWritten: true }, dialect).blocks();
  return [writtenTag("para", { line: first.line, column: first.column }, {}, source.trim())];
}

/** Gives the content of one paragraph, whatever its lines start with. */
export function parseMarkdownSpans(lines: readonly CommentLine[], dialect: MarkdownDialect = {}): Node[] {
  const source = joined(lines);
  if (!mayHaveMarkdown(source, dialect)) return toNodes(source);
  return new TagMaker({ lines, atoms: [], isWritten: true }, dialect).spans();
}

export function withoutMargin(lines: readonly CommentLine[], margin: number): readonly CommentLine[] {
  if (margin === 0) return lines;
  return lines.map(({ text, line, column }) => ({ text: text.slice(margin), line, column: column + margin }));
}

const joined = (lines: readonly CommentLine[]): string => lines.map(({ text }) => text).join("\n");
