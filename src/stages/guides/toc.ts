/** Reads toc.yml and toc.md. */
import { TagMaker } from "../../comments/markdown/tags.js";
import type { Workspace } from "../../host/files/workspace.js";
import { isMapping } from "../../host/files/yaml.js";
import { textOf } from "../../model/tree.js";
import { isXref, parseXref } from "../../model/xrefs.js";
import { isTag } from "./arrange.js";
import type { GuideFile } from "./files.js";
import { yamlOf } from "./guide.js";

export interface TocEntry {
  name?: string | undefined;
  href?: string | undefined;
  /** The entry's own page, where `href` is a folder or a toc. */
  topicHref?: string | undefined;
  uid?: string | undefined;
  line: number;
  items: TocEntry[];
}

export interface Toc extends GuideFile {
  entries: TocEntry[];
}

export async function readToc(file: GuideFile, workspace: Workspace): Promise<Toc> {
  const text = workspace.readText(file.path) ?? "";
  if (/\.md$/i.test(file.path)) return { ...file, entries: entriesOfMarkdown(text) };
  const value = (await yamlOf(text, file.path, workspace)) ?? [];
  // The parser keeps no places, but entries come in the order of the text.
  const starts = text.split("\n").flatMap((line, index) => (/^\s*- /.test(line) ? [index + 1] : []));
  let count = 0;
  const entriesOf = (list: unknown, line: number): TocEntry[] => {
    if (Array.isArray(list) && list.every(isMapping)) return list.map(entryOf);
    const message = "a toc's entries must be a list of maps, each with a name, an href or a uid";
    workspace.log.add("invalid-guide", message, { file: workspace.nameOf(file.path), line });
    return [];
  };
  const entryOf = (entry: Record<string, unknown>): TocEntry => {
    const line = starts[count++] ?? 1;
    const field = (...keys: string[]): string | undefined =>
      keys.map((key) => entry[key]).find((each): each is string => typeof each === "string" && each !== "");
    return {
      name: field("name"),
      href: field("tocHref", "href"),
      topicHref: field("topicHref", "homepage") ?? (field("tocHref") && field("href")),
      uid: field("uid", "topicUid", "homepageUid"),
      line,
      items: entriesOf(entry.items || [], line),
    };
  };
  return { ...file, entries: entriesOf(isMapping(value) ? value.items : value, 1) };
}

/** Each heading is an entry, below the last one of a higher level. */
function entriesOfMarkdown(text: string): TocEntry[] {
  const source = text.replace(/^(#+)(?=[^#\s])/gm, "$1 ");
  const lines = source.split("\n").map((line, index) => ({ text: line, line: index + 1, column: 1 }));
  const top: TocEntry[] = [];
  const open: { level: number; entry: TocEntry }[] = [];
  for (const node of new TagMaker(
    { lines, atoms: [], isWritten: true, isDocument: true },
    { level: "full" },
  ).blocks()) {
    if (!isTag(node, "heading")) continue;
    const words = textOf(node).trim();
    const address = node.children.find((child) => isTag(child, "ref"))?.attributes.href;
    const mention = /^@["']?([^"']+)/.exec(words)?.[1];
    const uid = address !== undefined && isXref(address) ? parseXref(address).name : mention;
    const name = mention === undefined && words !== "" ? words : undefined;
    const entry = { name, href: uid === undefined ? address : undefined, uid, line: node.data.line, items: [] };
    const level = Number(node.attributes.level);
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    (open.at(-1)?.entry.items ?? top).push(entry);
    open.push({ level, entry });
  }
  return top;
}
