/** DocFX's cross-reference map. */
import { dump } from "js-yaml";
import type { OutputFile } from "../../../model/api.js";
import { idsIn } from "../../../model/links.js";
import { compareText } from "../../../model/order.js";
import type { PageContext } from "../context.js";
import { fullTitle, overloadName, qualifiedTitle } from "../outline/labels.js";
import { type Entry, isTopic } from "../outline/entry.js";
import { baseUrlOf, publishedEntries } from "./published.js";

interface Reference {
  uid: string;
  name: string;
  href: string;
  commentId?: string;
  fullName?: string;
  nameWithType?: string;
}

export function renderXrefmap(context: PageContext): OutputFile[] {
  const byUid = new Map<string, Reference>();
  // An xrefmap that is written beside Markdown has always led to it.
  const formats = context.options.formats?.includes("markdown") ? ["markdown"] : context.options.formats;
  const { hrefs, spots } = publishedEntries({ ...context, options: { ...context.options, formats } });
  const entries = [...hrefs];
  // A declaration keeps a uid that a topic has too.
  const all = [
    ...entries.flatMap(([entry, href]) => declarationReferences(entry, href)),
    ...entries.flatMap(([entry, href]) => topicReferences(entry, href)),
    ...spots.map(({ name, title, href }) => ({ uid: name, name: title, href })),
  ];
  for (const reference of all) if (!byUid.has(reference.uid)) byUid.set(reference.uid, reference);
  const references = [...byUid.values()].sort((a, b) => compareText(a.uid, b.uid));
  const baseUrl = baseUrlOf(context);
  const map = { ...(baseUrl !== undefined && { baseUrl }), references };
  return [{ path: "xrefmap.yml", content: `### YamlMime:XRefMap\n${dump(map, { lineWidth: -1 })}` }];
}

/** A method or a property also has the uid with a star, which stands for all of its overloads. */
function declarationReferences(entry: Entry, href: string): Reference[] {
  const { id } = entry;
  if (!/^[NTMPFE]:/.test(id)) return [];
  const describe = (uid: string, commentId: string, shown: Entry): Reference => ({
    uid,
    name: shown.title,
    href,
    commentId,
    fullName: fullTitle(shown),
    nameWithType: qualifiedTitle(shown),
  });
  const own = describe(id.slice(2), id, entry);
  if (!/^[MP]:/.test(id)) return [own];
  const stem = id.slice(2).replace(/(``\d+)?((?<!\boperator)\(.*|~\d+)?$/s, "");
  return [own, describe(`${stem}*`, `Overload:${stem}`, { ...entry, title: overloadName(entry) })];
}

function topicReferences(entry: Entry, href: string): Reference[] {
  if (!isTopic(entry)) return [];
  const ids = [entry.id, ...idsIn(entry.construct.attributes.aliases)];
  return ids.map((id) => ({ uid: id.replace(/^S:/, ""), name: entry.title, href }));
}
