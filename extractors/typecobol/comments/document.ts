/** Turns a comment into the tags that every language shares. */
import {
  type Attributes,
  type CommentLine,
  type Content,
  type Element,
  type Node,
  type Origin,
  writtenTag,
  isBlank,
  parseMarkdown,
  structureOf,
  text,
} from "../../../src/plugin.js";
import type { Comment, TextLine } from "../syntax/blocks.js";
import { splitAtFields } from "./at-fields.js";
import { type Field, after, originOf } from "./fields.js";
import { splitListFields } from "./list-fields.js";

type Prose = (lines: readonly TextLine[]) => Node[];

const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs|cf)|\.)[.!?](?=\s)/i;
const DIRECTION = /^ *(input|output|in-?out)(?![\p{L}\d])[^\p{L}\d`*]*/iu;
const NOTE_TITLES = new Map(
  Object.entries({
    replacedby: "Replaced by",
    restriction: "Restriction",
    need: "Needs",
    todo: "To do",
    "*length": "Length",
  }),
);
/** The star keeps `- length:` in a Markdown comment a tag of its own name. */
const KEYWORDS_OF_TAGS = new Map(Object.entries({ DPC: "deprecated", LNG: "*length" }));
const TAGS = new Map([["see", "seealso"]]);

/** A program or region may have several comments, of which the first gives the summary. */
const summarised = new WeakSet<Element>();

export function document(construct: Element, { opener, lines, at }: Comment): void {
  const args = new Map(structureOf(construct, "arg").map((arg) => [arg.attributes.name?.toLowerCase(), arg]));
  const start = lines[0] ?? { text: "", line: at.line };
  const isMarkdown = opener === "*<<";
  const fields = isMarkdown
    ? splitListFields(lines, start, (name) => args.has(name.toLowerCase()))
    : opener.endsWith("<<<")
      ? splitAtFields(lines, start)
      : [{ keyword: KEYWORDS_OF_TAGS.get(opener.slice(2, -1)) ?? "description", at, lines, items: [] }];
  const prose = isMarkdown ? markdownProse : plainProse;

  const description = fields.filter(({ keyword }) => keyword === "description").flatMap((field) => field.lines);
  const [summary, remarks] = summarised.has(construct) ? [[], prose(description)] : splitSummary(prose(description));
  if (!isBlank(summary)) {
    construct.children.push(written("summary", {}, summary, at));
    summarised.add(construct);
  }
  if (!isBlank(remarks)) construct.children.push(written("remarks", {}, remarks, at));
  for (const field of fields) {
    if (field.keyword === "description") continue;
    const tags =
      field.keyword === "parameters"
        ? entriesOf(field).map((entry) => parameterTag(entry, construct, args, prose))
        : tagsOf(field, prose);
    for (const tag of tags) construct.children.push(tag);
  }
}

function written(name: string, attributes: Attributes, content: Content, at: Origin): Element {
  return writtenTag(name, { line: at.line, column: at.column }, attributes, content);
}

function plainProse(lines: readonly TextLine[]): Node[] {
  const joined = lines
    .map((line) => line.text.trim())
    .filter(Boolean)
    .join(" ");
  return joined === "" ? [] : [text(joined)];
}

function markdownProse(lines: readonly TextLine[]): Node[] {
  const nodes = parseMarkdown(aligned(lines), { level: "full" });
  const [only] = nodes;
  return nodes.length === 1 && only?.type === "element" && only.name === "para" ? only.children : nodes;
}

/** The first line follows a marker, so its column says nothing of the margin unless it starts a list. */
function aligned(lines: readonly TextLine[]): CommentLine[] {
  const startsList = /^ *(?:[-*+]|\d+[.)]) /.test(lines[0]?.text ?? "");
  const indents = lines.map(({ text }) => (text.trim() === "" ? Infinity : text.search(/\S/)));
  const rest = indents.slice(1).reduce((least, indent) => Math.min(least, indent), Infinity);
  const margin = Math.min(indents[0] ?? Infinity, rest);
  // Text that lines up a little right of the first line is not yet an indented code block.
  const cut = startsList || rest - margin >= 4 ? margin : rest;
  return lines.map(({ text, line }, index) => {
    const own = index === 0 ? text.trimStart() : text.slice(cut);
    return { text: own, line, column: text.length - own.length + 1 };
  });
}

function splitSummary(nodes: readonly Node[]): [summary: Node[], remarks: Node[]] {
  const [first, ...others] = nodes;
  if (first?.type === "element" && (first.name === "para" || first.name === "heading")) {
    const [summary, rest] = splitSummary(first.children);
    return [summary, isBlank(rest) ? others : [{ ...first, name: "para", children: rest }, ...others]];
  }
  if (first?.type === "element" && /^(?:list|code|quote|rule|note)$/.test(first.name)) return [[], [...nodes]];
  for (const [index, node] of nodes.entries()) {
    const end = node.type === "text" ? SENTENCE_END.exec(node.value) : null;
    if (node.type !== "text" || !end) continue;
    const [head, tail] = [node.value.slice(0, end.index + 1), node.value.slice(end.index + 1).trimStart()];
    return [
      [...nodes.slice(0, index), text(head)],
      [...(tail ? [text(tail)] : []), ...nodes.slice(index + 1)],
    ];
  }
  return [[...nodes], []];
}

/** Text on the keyword's line counts as the first item. */
function entriesOf({ lines, items }: Field): TextLine[][] {
  return [lines, ...items]
    .filter((entry) => entry.some((line) => line.text.trim() !== ""))
    .map((entry) => entry.slice(entry.findIndex((line) => line.text.trim() !== "")));
}

function tagsOf(field: Field, prose: Prose): Element[] {
  const { keyword, at } = field;
  if (keyword === "error") return entriesOf(field).map((entry) => written("exception", {}, prose(entry), at));
  const title = NOTE_TITLES.get(keyword);
  if (title === undefined) return [written(TAGS.get(keyword) ?? keyword, {}, prose(field.lines), at)];
  const entries = entriesOf(field).map(prose);
  const items = entries.map((entry) => written("item", {}, entry, at));
  return [
    written("note", { title }, entries.length > 1 ? written("list", { type: "bullet" }, items, at) : entries, at),
  ];
}

function parameterTag(
  entry: readonly TextLine[],
  construct: Element,
  args: ReadonlyMap<string | undefined, Element>,
  prose: Prose,
): Element {
  const [first = { text: "", line: 1 }, ...rest] = entry;
  const [head = "", name = ""] = /^ *[`*]*([^\s:`*]*)[`*]* *:?/.exec(first.text) ?? [];
  const at = originOf(first);
  let lead = after(first, head.length);
  if (name.toLowerCase() === construct.attributes.returning?.toLowerCase())
    return written("returns", {}, prose([lead, ...rest]), at);

  // A program's header has no directions, so the text may start with one.
  const [phrase, word] = (construct.attributes.kind === "program" && DIRECTION.exec(lead.text)) || [];
  if (phrase !== undefined) lead = after(lead, phrase.length);
  const direction = word?.toLowerCase().replace("inout", "in-out");
  const declared = args.get(name.toLowerCase())?.attributes.name;
  return written("param", { name: declared ?? name, direction }, prose([lead, ...rest]), at);
}
