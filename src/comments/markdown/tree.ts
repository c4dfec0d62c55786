/** Reads the Markdown in the text between tags. To the parser, each inline tag is a word. */
import type { Position } from "../../model/lines.js";
import { type Element, type Node, append, text, textOf } from "../../model/tree.js";
import type { CommentLine } from "../xml/parse.js";
import type { MarkdownDialect } from "./dialect.js";
import { mayHaveMarkdown } from "./hint.js";
import { withoutMargin } from "./lines.js";
import { atomFor } from "./reading.js";
import { TagMaker, marginOf } from "./tags.js";

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** Their content is never Markdown. */
const LITERAL = names("c code pre tt kbd samp verbatim math decl paramref typeparamref");
const INLINE = names("c tt kbd samp see ref a paramref typeparamref b i u s em strong sub sup br img image math span");
/** These end a run of text wherever they stand. A tag of neither kind does if it has a line of its own. */
const BLOCK = names(
  "summary brief remarks desc param arg typeparam typearg returns return exception example note deprecated para p div " +
    "list listheader item term description ul ol li dl dt dd table tr td th pre quote blockquote heading rule hr",
);

/**
 * Gives the nodes themselves if they hold no Markdown, and never changes them. Paragraphs stay text with blank lines
 * between. With `at`, the place where the nodes start, the new tags count as written and carry their lines.
 */
export function withMarkdown(nodes: Node[], dialect: MarkdownDialect = {}, at?: Position): Node[] {
  if (!mayHold(nodes, dialect)) return nodes;
  return read(nodes, { ...dialect, context: dialect.context ?? contextOf(nodes) }, at);
}

function mayHold(nodes: readonly Node[], dialect: MarkdownDialect): boolean {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (node.type === "text") {
      if (mayHaveMarkdown(node.value, dialect)) return true;
    } else if (node.children.length > 0 && !LITERAL.has(node.name) && mayHold(node.children, dialect)) return true;
  }
  return false;
}

function contextOf(nodes: readonly Node[]): string {
  const parts = nodes.map((node) => {
    if (node.type === "text") return node.value;
    return LITERAL.has(node.name) || INLINE.has(node.name) ? "-" : `\n\n${contextOf(node.children)}\n\n`;
  });
  return parts.join("");
}

function read(nodes: Node[], dialect: MarkdownDialect, at: Position | undefined): Node[] {
  const result: Node[] = [];
  let run: Node[] = [];
  let start = at;
  const endRun = (): void => {
    for (const node of readRun(run, dialect, start)) append(result, node);
    run = [];
  };
  nodes.forEach((node, index) => {
    if (node.type === "text") return void append(run, node);
    const place = at && (node.data ?? at);
    const isRead = !LITERAL.has(node.name) && mayHold(node.children, dialect);
    const inner = isRead ? { ...node, children: read(node.children, dialect, place) } : node;
    if (!endsRun(node, nodes[index - 1], nodes[index + 1])) return void run.push(inner);
    endRun();
    result.push(inner);
    start = place && { line: place.line + lineEndsIn(node), column: place.column };
  });
  endRun();
  return result;
}

function endsRun(tag: Element, before: Node | undefined, after: Node | undefined): boolean {
  if (INLINE.has(tag.name)) return false;
  if (BLOCK.has(tag.name) || lineEndsIn(tag) > 0) return true;
  const isAtStart = before?.type !== "text" || before.value.slice(before.value.lastIndexOf("\n") + 1).trim() === "";
  return isAtStart && (after?.type !== "text" || /^[ \t]*(?:\n|$)/.test(after.value));
}

const lineEndsIn = (node: Node): number => textOf(node).split("\n").length - 1;

function readRun(run: Node[], dialect: MarkdownDialect, at: Position | undefined): Node[] {
  if (!run.some((node) => node.type === "text" && mayHaveMarkdown(node.value, dialect))) return run;
  const { lines, atoms } = linesOf(run, at ?? { line: 1, column: 1 });
  const [first, ...rest] = lines as [CommentLine, ...CommentLine[]];
  // The first line follows a tag, and says nothing of the margin. The tag that follows the last line does.
  const last = first.text.trim() !== "" && rest.at(-1)?.text.trim() === "" ? [`${rest.at(-1)?.text}<`] : [];
  const margin = marginOf([...rest.map((line) => line.text), ...last]);
  const own = [...withoutMargin([first], marginOf([first.text])), ...withoutMargin(rest, margin)];
  const blocks = new TagMaker({ lines: own, atoms, isWritten: at !== undefined }, dialect).blocks();

  const source = lines.map((line) => line.text).join("\n");
  const result: Node[] = [text(source.slice(0, source.length - source.trimStart().length))];
  blocks.forEach((block, index) => {
    if (index > 0) result.push(text("\n\n"));
    const isParagraph = block.type === "element" && block.name === "para";
    for (const node of isParagraph ? block.children : [block]) result.push(node);
  });
  return [...result, text(source.slice(source.trimEnd().length))];
}

function linesOf(run: readonly Node[], { line, column }: Position): { lines: CommentLine[]; atoms: Node[] } {
  const atoms: Node[] = [];
  const atom = (node: Node): string => atomFor(atoms.push(node) - 1);
  let current: CommentLine = { text: "", line, column };
  const lines = [current];
  for (const node of run) {
    if (node.type === "element") {
      // Tags know their lines, which makes up for what earlier ones spanned.
      if (node.data && node.data.file === undefined) current.line = line = node.data.line;
      current.text += atom(node);
      continue;
    }
    node.value.split(/\r\n?|\n/).forEach((part, index) => {
      if (index > 0) lines.push((current = { text: "", line: ++line, column }));
      current.text += part.replace(/\uFDD0/g, (mark) => atom(text(mark)));
    });
  }
  return { lines, atoms };
}
