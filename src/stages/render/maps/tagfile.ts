/** Doxygen's tag file. */
import type { OutputFile } from "../../../model/api.js";
import { addTo } from "../../../model/declarations.js";
import { type Element, element, text } from "../../../model/tree.js";
import { isCallable } from "../../../model/vocabulary.js";
import { XmlFile } from "../../../model/xml/serialise.js";
import type { PageContext } from "../context.js";
import { type Entry, isTopic } from "../outline/entry.js";
import { namesOf, publishedEntries } from "./published.js";

const COMPOUND_KINDS = new Set(["struct", "union", "interface"]);

/** Doxygen counts enums and aliases among members. */
const MEMBER_KINDS = new Map(
  Object.entries({
    enum: "enumeration",
    enumerator: "enumvalue",
    alias: "typedef",
    macro: "define",
    property: "property",
    indexer: "property",
    event: "event",
  }),
);

const field = (name: string, value: string): Element => element(name, {}, [text(value)]);

const isMember = ({ role, kind }: Entry): boolean => role === "member" || (role === "type" && MEMBER_KINDS.has(kind));

export function renderTagfile(context: PageContext): OutputFile[] {
  const { hrefs, spots } = publishedEntries(context);
  const members = new Map<Entry, Element[]>();
  for (const [entry, href] of hrefs) if (isMember(entry)) addTo(members, scopeOf(entry), memberOf(entry, href));
  const compounds = [...new Set([...hrefs.keys(), ...members.keys()])].flatMap((entry) => {
    const kind = compoundKind(entry);
    if (kind === undefined || (kind === "file" && !members.has(entry))) return [];
    const isDeclaration = entry.role === "type" || entry.role === "namespace";
    const name = isDeclaration ? namesOf(entry).join("::") : entry.id.slice(2);
    const title = isTopic(entry) ? [field("title", entry.title)] : [];
    const head = [field("name", name), ...title, field("filename", keepingEnding(hrefs.get(entry) ?? ""))];
    return element("compound", { kind }, [...head, ...(members.get(entry) ?? [])]);
  });
  // A `docanchor` would need its name to be its anchor, while a page may have any address.
  for (const { name, title, href } of spots)
    compounds.push(
      element("compound", { kind: "page" }, [field("name", name), field("title", title), field("filename", href)]),
    );
  const file = new XmlFile(({ attributes }) => attributes);
  const lines = compounds.flatMap((each) => [file.text("\n"), file.placeholder(file.markup([file.copy(each)]))]);
  return [{ path: "tagfile.xml", content: file.end(element("tagfile"), [...lines, file.text("\n")], "UTF-8") }];
}

/** Doxygen takes `.html` off the end of a file's name, and puts it back only if no dot is left. */
const LOSES_ENDING = /^[^#]*\.[^#]*\.html(#|$)/;

/** With a fragment, if only an empty one, the ending is not at the end. */
function keepingEnding(href: string): string {
  return LOSES_ENDING.test(href) && !href.includes("#") ? `${href}#` : href;
}

/** An assembly plays the file that declares what is in no namespace. */
function compoundKind(entry: Entry): string | undefined {
  const { role, kind } = entry;
  if (role === "assembly") return "file";
  if (role === "namespace") return "namespace";
  if (role === "section") return !isTopic(entry) ? undefined : kind === "group" ? "group" : "page";
  if (isMember(entry)) return undefined;
  return COMPOUND_KINDS.has(kind) ? kind : "class";
}

function scopeOf(entry: Entry): Entry {
  let scope = entry.parent ?? entry;
  while (scope.parent && (scope.role === "section" || isMember(scope))) scope = scope.parent;
  return scope;
}

function memberOf({ kind, title, construct }: Entry, href: string): Element {
  const [page = "", anchor = ""] = LOSES_ENDING.test(href) ? [keepingEnding(href)] : href.split("#");
  const { name = title } = construct.attributes;
  const list = isCallable(construct) ? (/(?<!\boperator ?)\(.*/s.exec(title)?.[0] ?? "()") : "";
  return element("member", { kind: MEMBER_KINDS.get(kind) ?? (isCallable(construct) ? "function" : "variable") }, [
    field("name", name),
    field("anchorfile", page),
    field("anchor", anchor),
    field("arglist", list),
  ]);
}
