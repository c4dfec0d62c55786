/** A header's links into the API: found when it is read, and bound when all declarations are known. */
import type { Nodes } from "mdast";
import type { Log } from "../../model/diagnostics/log.js";
import type { Links } from "../../model/links.js";
import { type Element, elementsOf, structureOf } from "../../model/tree.js";
import { AT_NAME, MENTION, XREF, isXref, mentionIn } from "../../model/xrefs.js";

export interface WrittenXref {
  start: number;
  end: number;
  url: string;
  /** As Markdown; empty if the target's title is to be shown. */
  label: string;
  /** Whether it is plain text unless it names something. */
  isOptional?: boolean;
}

const MENTIONS = new RegExp(
  String.raw`${AT_NAME.source}|(?<![\w\]\\])\[(?<label>[^\[\]\n]{1,300})\]\[(?<name>[\w.:]*)\]`,
  "gu",
);

export const mayHaveXrefs = (body: string): boolean => /xref:/i.test(body) || body.search(MENTIONS) >= 0;

export function xrefsIn(node: Nodes, body: string): WrittenXref[] {
  if (!("children" in node)) return [];
  const [start, end] = rangeOf(node);
  if (node.type === "link") {
    // An image in the label has an address of its own to adjust.
    if (!isXref(node.url) || body.slice(start, end).includes("![")) return [];
    const labelEnd = rangeOf(node.children.at(-1))[1];
    return [{ start, end, url: node.url, label: body[start] === "<" ? "" : body.slice(start + 1, labelEnd) }];
  }
  const inner = node.children.flatMap((child) => xrefsIn(child, body));
  if (node.type !== "paragraph" && node.type !== "tableCell") return inner;
  const texts = textRanges(node);
  const isText = (offset: number): boolean => texts.some(([from, to]) => from <= offset && offset < to);
  const mentions = [...body.slice(start, end).matchAll(MENTIONS)].flatMap((match) => {
    const { label = "", name } = match.groups ?? {};
    const url = mentionIn(match) ?? (name || label.replaceAll("`", ""));
    const from = start + match.index;
    return isText(from) ? [{ start: from, end: from + match[0].length, url, label, isOptional: true }] : [];
  });
  return [...inner, ...mentions];
}

const rangeOf = (node: Nodes | undefined): [number, number] => [
  node?.position?.start.offset ?? 0,
  node?.position?.end.offset ?? 0,
];

function textRanges(node: Nodes): [number, number][] {
  if (node.type === "text") return [rangeOf(node)];
  return "children" in node && !node.type.startsWith("link") ? node.children.flatMap(textRanges) : [];
}

/** Gives each such link its `target`, and returns the IDs. */
export function bindHeaderXrefs(assembly: Element, links: Links, log: Log): string[] {
  const [file] = structureOf(assembly, "file");
  if (!file) return [];
  const from = { construct: file, parent: undefined, file, assembly };
  return structureOf(assembly, "header").flatMap((header) =>
    elementsOf(header).flatMap(({ attributes }) => {
      const { xref, line } = attributes;
      if (xref === undefined) return [];
      const target = links.resolve((line === undefined ? MENTION : XREF) + xref, from);
      if (target !== undefined) return (attributes.target = target);
      const at = { file: header.attributes.file, line: Number(line) };
      if (line !== undefined) log.add("unresolved-reference", `the xref "${xref}" names nothing that is known`, at);
      return [];
    }),
  );
}
