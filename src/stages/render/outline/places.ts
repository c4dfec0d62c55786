/** Where entries stand in the output, and the links between those places. */
import { posix } from "node:path";
import { addTo } from "../../../model/declarations.js";
import { safeFileName, shortDigest } from "../../../model/file-names.js";
import { compareText } from "../../../model/order.js";
import type { Element } from "../../../model/tree.js";
import { encodePath } from "../../../model/urls.js";
import { type Entry, isTopic } from "./entry.js";

export interface Place {
  /** Relative to the output folder. */
  path: string;
  /** Undefined at the top of the page. */
  anchor: string | undefined;
}

const UNSAFE_IN_FRAGMENT = /[^\w.,()[\]~@*:=+-]/;
const UNSAFE_RUNS = new RegExp(`${UNSAFE_IN_FRAGMENT.source}+`, "g");
const UNSAFE_IN_ANCHOR = /[\s"<>&\\|]+/g;
/** Most anchors come from linking in lower-case ASCII, which one search tells. */
const MAY_FOLD = /[^ -@[-~]/;
const MAY_CHANGE_IN_ANCHOR = /[^a-z\d_.,()[\]`#@-]/;

/** A relative address. Without `from`, it starts at the output folder. */
export function hrefTo({ path, anchor }: Place, from: string | undefined): string {
  const fragment =
    anchor === undefined
      ? ""
      : `#${UNSAFE_IN_FRAGMENT.test(anchor) ? anchor.replace(UNSAFE_RUNS, encodeURIComponent) : anchor}`;
  if (path === from && fragment !== "") return fragment;
  return encodePath(relativePath(from ?? "", path)) + fragment;
}

/** From a page to another path, both relative to the output folder. The page is inside it; the other may not be. */
export function relativePath(from: string, to: string): string {
  const folder = from.slice(0, from.lastIndexOf("/") + 1);
  if (to.startsWith(folder) && to !== folder) return to.slice(folder.length);
  const [start, end] = [
    posix
      .dirname(from)
      .split("/")
      .filter((part) => part !== "."),
    to.split("/"),
  ];
  let shared = 0;
  while (shared < start.length && shared < end.length - 1 && start[shared] === end[shared]) shared++;
  return [...start.slice(shared).map(() => ".."), ...end.slice(shared)].join("/") || ".";
}

/** A file's name without its ending. Site generators skip a leading underscore, and `#` and `%` are parts of addresses. */
export function fileStemOf(name: string): string {
  return safeFileName(name.replaceAll("::", "."))
    .replace(/[#%\s]/g, "-")
    .replace(/^_/, "-");
}

/** The path of a topic's own page, without its ending. Its kind keeps it from taking a type's name. */
export function topicStemOf({ kind, id, construct }: Entry): string {
  const { path } = construct.attributes;
  if (kind !== "guide") return fileStemOf(`${kind}-${id.slice(2)}`);
  const names = (path ?? id.slice(2).replace(/^guides\//, "")).split("/").filter((name) => !/^\.{0,2}$/.test(name));
  return ["guides", ...names.map(safeFileName)].join("/");
}

/** A guide that is only a line of the table of contents has no page: a title above others, or an outside address. */
export function isOnlyATitle(entry: Entry): boolean {
  return isTopic(entry) && entry.kind === "guide" && entry.blocks.length === 0 && !entry.construct.attributes.path;
}

/** A heading or an anchor keeps its own name in the entry that tops a page, and elsewhere follows its entry's. */
export function spotAnchorOf(
  { attributes: { id, anchor = id?.replace(/^S:(.*#)?/, "") } }: Element,
  owner: Place | undefined,
): string | undefined {
  if (!anchor) return undefined;
  return (owner?.anchor === undefined ? anchor : `${owner.anchor}-${anchor}`).replace(UNSAFE_IN_ANCHOR, "-");
}

/** The anchor that an entry would like to have. */
export function anchorOf(entry: Entry): string {
  const { role, id, title, construct } = entry;
  if (isTopic(entry)) return topicStemOf(entry).toLowerCase().replace(UNSAFE_IN_ANCHOR, "-").replaceAll("/", "-");
  const anchor = construct.attributes.anchor ?? id.slice(2);
  const wanted = role === "type" || role === "member" ? anchor : `${role}-${role === "section" ? anchor : title}`;
  return MAY_CHANGE_IN_ANCHOR.test(wanted) ? wanted.toLowerCase().replace(UNSAFE_IN_ANCHOR, "-") : wanted;
}

/** The anchor that a declaration had by itself, before it was joined with another. */
export function formerAnchorOf({ attributes }: Element): string | undefined {
  return attributes["former-anchor"]?.replace(UNSAFE_IN_ANCHOR, "-");
}

/**
 * Gives each entry a name that is unique even where letter case does not count. Of those that want the same, the first
 * by ID keeps it and the others get a digest of their ID, so that adding an entry never shifts a numbering.
 */
export function distinctNames(
  entries: readonly Entry[],
  wanted: (entry: Entry) => string,
  reserved: readonly string[] = [],
): Map<Entry, string> {
  const names = new Map<Entry, string>();
  const holders = new Map<string, Entry>();
  const rivals = new Map<string, Entry[]>();
  entries.forEach((entry) => {
    const name = wanted(entry);
    const folded = MAY_FOLD.test(name) ? name.normalize().toLowerCase() : name;
    const holder = holders.get(folded);
    if (holder && names.has(entry)) return;
    names.set(entry, name);
    if (!holder) holders.set(folded, entry);
    else if (!rivals.has(folded)) rivals.set(folded, [holder]);
    if (holder || reserved.includes(folded)) addTo(rivals, folded, entry);
  });
  const key = ({ id, assembly }: Entry): string => `${id} ${assembly.attributes.name}`;
  for (const [name, group] of rivals) {
    const losers = group.sort((a, b) => compareText(key(a), key(b))).slice(reserved.includes(name) ? 0 : 1);
    for (const entry of losers) names.set(entry, `${names.get(entry)}-${shortDigest(key(entry))}`);
  }
  return names;
}
