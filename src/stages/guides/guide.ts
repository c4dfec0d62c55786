/** Makes a topic of one Markdown file. */
import { basename, dirname } from "node:path";
import GithubSlugger from "github-slugger";
import { splitFrontMatter } from "../../host/files/front-matter.js";
import type { Workspace } from "../../host/files/workspace.js";
import { isMapping, parseYaml } from "../../host/files/yaml.js";
import { ParseError } from "../../model/diagnostics/errors.js";
import { type Element, type Node, eachTag, isBlank, textOf } from "../../model/tree.js";
import { parseXref } from "../../model/xrefs.js";
import { isTag, mapTags } from "./arrange.js";
import type { DocumentReader } from "./document.js";
import type { GuideFile } from "./files.js";

export interface Guide extends GuideFile {
  /** Undefined if the file gives none. */
  title: string | undefined;
  uid: string | undefined;
  sequence: string;
  prose: Node[];
  /** The ID that each fragment leads to. */
  anchors: Map<string, string>;
}

export const idAt = (place: string): string => `S:guides/${place}`;

export const isIndex = (path: string): boolean => /^(index|readme)\.\w+$/i.test(basename(path));

export function titleFromName(path: string): string {
  const name = basename(isIndex(path) ? dirname(path) : path)
    .replace(/\.(md|markdown)$/i, "")
    .replace(/[-_]+/g, " ");
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** A fault in the YAML is reported, and gives undefined. */
export async function yamlOf(source: string, path: string, workspace: Workspace): Promise<unknown> {
  try {
    return await parseYaml(source, true);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { line, column } = error;
    workspace.log.add("invalid-guide", `not valid YAML: ${error.message}`, {
      file: workspace.nameOf(path),
      line,
      column,
    });
    return undefined;
  }
}

export async function readGuide(
  file: GuideFile,
  reader: DocumentReader,
  workspace: Workspace,
): Promise<Guide | undefined> {
  const text = workspace.readText(file.path);
  if (text === undefined) return undefined;
  const { yaml, body, bodyLine } = splitFrontMatter(text);
  const values = yaml === undefined ? undefined : await yamlOf(yaml, file.path, workspace);
  const field = (name: string): string | undefined => {
    const value = Object.entries(isMapping(values) ? values : {}).find(([key]) => key.toLowerCase() === name)?.[1];
    return (typeof value === "string" && value.trim()) || undefined;
  };
  const nodes = reader.read(body, bodyLine, file.path, file.home);
  const id = idAt(file.place);
  const anchors = nameAnchors(nodes, id);

  // A heading that opens the file is its title, unless the front matter gives another.
  const first = nodes.find((node) => isTag(node, "heading") || !isBlank([{ type: "text", value: textOf(node) }]));
  const opening = isTag(first, "heading") && first.attributes.level === "1" ? first : undefined;
  const title = field("title") ?? (opening && (wordsOf(opening) || undefined));
  const repeated = opening && wordsOf(opening) === title ? opening : undefined;
  if (repeated) eachTag([repeated], ({ attributes: { id: own } }) => own && anchors.set(own.slice(id.length + 1), id));
  // A badge beside the title stays.
  const prose = nodes.flatMap((node) => (node === repeated ? repeated.children.filter(holdsImage) : node));
  raiseHeadings(prose);
  return { ...file, title, uid: field("uid"), sequence: field("mergesequence") ?? "0", prose, anchors };
}

const holdsImage = (node: Node): boolean =>
  isTag(node, "image") || (node.type === "element" && node.children.some(holdsImage));

function wordsOf(heading: Element): string {
  const words = (node: Node): string => {
    if (node.type === "text") return node.value;
    if (node.name === "xref" && node.children.length === 0)
      return node.attributes.otherwise ?? parseXref(node.attributes.href ?? "").name;
    return node.children.map(words).join("");
  };
  return words(heading).replace(/\s+/g, " ").trim();
}

/** Gives headings GitHub's anchors, or the one that they state as `{#name}`. */
function nameAnchors(nodes: readonly Node[], topic: string): Map<string, string> {
  const slugger = new GithubSlugger();
  const anchors = new Map<string, string>();
  mapTags(nodes, (tag) => {
    const { name, attributes, children } = tag;
    if (name !== "anchor" && !(name === "heading" && attributes.level)) return undefined;
    const last = children.at(-1);
    const stated = last?.type === "text" ? /\{:? ?#([\w.:-]+) ?\}$/.exec(last.value) : null;
    if (stated && last?.type === "text") last.value = last.value.slice(0, stated.index).trimEnd();
    const anchor = stated?.[1] ?? attributes.anchor ?? slugger.slug(wordsOf(tag));
    const isNew = anchor !== "" && !anchors.has(anchor);
    delete attributes.anchor;
    if (!isNew) return name === "anchor" ? [] : undefined;
    anchors.set(anchor, (attributes.id = `${topic}#${anchor}`));
    if (name === "heading") attributes.anchor = anchor;
    return undefined;
  });
  return anchors;
}

/** The highest level that is left becomes the first below the title. */
export function raiseHeadings(nodes: readonly Node[]): void {
  const headings: Element[] = [];
  eachTag(nodes, (tag) => tag.name === "heading" && tag.attributes.level && headings.push(tag));
  const highest = headings.reduce((least, { attributes }) => Math.min(least, Number(attributes.level)), 6);
  for (const { attributes } of headings) attributes.level = `${Number(attributes.level) - highest + 1}`;
}
