/** Sphinx's inventory, version 2. */
import { deflateSync } from "node:zlib";
import type { OutputFile } from "../../../model/api.js";
import { idsIn } from "../../../model/links.js";
import { isCallable } from "../../../model/vocabulary.js";
import type { PageContext } from "../context.js";
import { enclosingType, fullTitle } from "../outline/labels.js";
import { type Entry, isTopic } from "../outline/entry.js";
import { languageOf, namesOf, projectTitle, publishedEntries } from "./published.js";

interface Item {
  name: string;
  /** The domain and the type of object, such as `py:class`. */
  type: string;
  title?: string;
}

const DOMAINS = new Map<string | undefined, (entry: Entry) => Item[]>([
  ["python", pythonItems],
  ["cpp", cppItems],
]);

const CPP_TYPES = new Map(
  Object.entries({ enum: "enum", enumerator: "enumerator", union: "union", alias: "type", concept: "concept" }),
);

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

export function renderInventory(context: PageContext): OutputFile[] {
  const { outline, hrefs, spots } = publishedEntries(context);
  // Sphinx has one address for a name, so the first overload stands for all.
  const lines = new Map<string, string>();
  const add = ({ name, type, title = "" }: Item, href: string): void => {
    const key = `${oneLine(name)} ${type}`;
    const priority = type.startsWith("std:") ? -1 : 1;
    if (!lines.has(key)) lines.set(key, `${key} ${priority} ${href} ${oneLine(title) || "-"}\n`);
  };
  for (const [entry, href] of hrefs) for (const item of itemsOf(entry)) add(item, href);
  for (const { name, title, href } of spots) add(label(name, title), href);
  const head = [
    "# Sphinx inventory version 2",
    `# Project: ${oneLine(projectTitle(context, outline))}`,
    "# Version: ",
    "# The remainder of this file is compressed using zlib.\n",
  ].join("\n");
  const content = Buffer.concat([Buffer.from(head), deflateSync([...lines.values()].join(""))]);
  return [{ path: "objects.inv", content }];
}

function itemsOf(entry: Entry): Item[] {
  if (isTopic(entry)) return topicItems(entry);
  if (entry.role === "assembly" || entry.role === "section") return [];
  const inDomain = DOMAINS.get(languageOf(entry));
  return inDomain ? inDomain(entry) : [label(namesOf(entry).join("."), fullTitle(entry))];
}

/** `:ref:` looks for its target in lower case. */
function label(name: string, title: string): Item {
  return { name: name.toLowerCase(), type: "std:label", title };
}

function topicItems({ id, title, kind, construct }: Entry): Item[] {
  const names = [id, ...idsIn(construct.attributes.aliases)].map((each) => each.replace(/^S:/, ""));
  const labels = names.map((name) => label(name, title));
  return kind === "guide" ? [{ name: id.slice(2), type: "std:doc", title }, ...labels] : labels;
}

function pythonItems(entry: Entry): Item[] {
  const type = `py:${pythonType(entry)}`;
  const ids = [entry.id, ...idsIn(entry.construct.attributes.aliases)];
  return ids.map((id) => ({ name: id.slice(2).replace(/[(~].*/s, ""), type }));
}

function pythonType(entry: Entry): string {
  const { role, kind, construct } = entry;
  if (role === "namespace") return "module";
  // The roles `class` and `exc` both find a class.
  if (role === "type") return "class";
  if (kind === "property") return "property";
  if (isCallable(construct)) return enclosingType(entry) ? "method" : "function";
  return enclosingType(entry) ? "attribute" : "data";
}

/** What stands outside any namespace may be C, so it is in both domains. */
function cppItems(entry: Entry): Item[] {
  const { role, kind, construct } = entry;
  const names = namesOf(entry);
  const name = names.join("::");
  if (role === "namespace") return [{ name, type: "cpp:type" }];
  if (kind === "macro") return [{ name, type: "c:macro" }];
  const type = CPP_TYPES.get(kind) ?? (role === "type" ? "class" : isCallable(construct) ? "function" : "member");
  const isInType = enclosingType(entry) !== undefined;
  const mayBeC = names.length === (isInType ? 2 : 1) && !(isInType && type === "function") && kind !== "class";
  const inC = { name: names.join("."), type: `c:${type === "class" ? "struct" : type}` };
  return [{ name, type: `cpp:${type}` }, ...(mayBeC ? [inC] : [])];
}
