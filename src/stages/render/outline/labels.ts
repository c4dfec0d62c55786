/** What entries are called, and how a container's members are grouped. */
import { addTo } from "../../../model/declarations.js";
import { compareText } from "../../../model/order.js";
import { structureOf } from "../../../model/tree.js";
import { isCallable } from "../../../model/vocabulary.js";
import { type Entry, isSet, isTopic, mainTitleOf } from "./entry.js";

export function enclosingType(entry: Entry): Entry | undefined {
  let outer = entry.parent;
  while (outer?.role === "section") outer = outer.parent;
  return outer?.role === "type" ? outer : undefined;
}

/** A title after those of the types around it: `Cart.Add(string)`. A section's comes after its parents'. */
export function qualifiedTitle(entry: Entry, title = entry.title): string {
  if (isTopic(entry) || isSet(entry)) return title;
  if (entry.role === "section")
    return entry.parent?.role === "section" ? `${qualifiedTitle(entry.parent)} / ${title}` : title;
  const type = enclosingType(entry);
  if (!type) return title;
  const isNamedAfterType =
    entry.construct.name === "ctor" && entry.construct.attributes.name === type.construct.attributes.name;
  return isNamedAfterType ? qualifiedTitle(type, title) : `${qualifiedTitle(type)}.${title}`;
}

/** A title for a list, where entries of one name must be told apart. */
export function listedTitle({ title, origin }: Entry): string {
  return origin === undefined ? title : `${title} (${origin})`;
}

export function namespaceOf(entry: Entry): string | undefined {
  const own = entry.role === "namespace" ? entry.title : entry.construct.attributes.namespace;
  return own ?? (entry.parent && namespaceOf(entry.parent));
}

export function fullTitle(entry: Entry): string {
  const namespace = entry.role === "namespace" ? undefined : namespaceOf(entry);
  return namespace ? `${namespace}.${qualifiedTitle(entry)}` : qualifiedTitle(entry);
}

/** What a link shows. Within a type, its own members need no qualifier. */
export function linkTitle(entry: Entry, from: Entry): string {
  if (entry.role === "assembly") return mainTitleOf(entry) || entry.title;
  const type = enclosingType(entry);
  return entry.role === "member" && type === (from.role === "type" ? from : enclosingType(from))
    ? entry.title
    : qualifiedTitle(entry);
}

/** The heading of an entry, or of several overloads: `Cart.Add method`. */
export function headingOf(entry: Entry): string {
  if (entry.role === "assembly") return mainTitleOf(entry) || `${entry.title} API reference`;
  if (entry.role === "section") return qualifiedTitle(entry);
  const name = mayBeOverloaded(entry) ? overloadName(entry) : entry.title;
  return `${qualifiedTitle(entry, name)}${name.includes(entry.kind) && entry.kind === "operator" ? "" : ` ${entry.kind}`}`;
}

function mayBeOverloaded({ construct, kind }: Entry): boolean {
  return isCallable(construct) || kind === "indexer";
}

export function overloadName({ construct: { attributes } }: Entry): string {
  return attributes.interface === undefined ? (attributes.name ?? "") : `${attributes.interface}.${attributes.name}`;
}

export interface Category {
  title: string;
  /** Set for a section within a type, which may have documentation of its own. */
  section: Entry | undefined;
  entries: Entry[];
}

const EXPLICIT = "explicit interface implementation";
const CATEGORY_ORDER = [
  "class",
  "record",
  "struct",
  "record struct",
  "interface",
  "enum",
  "delegate",
  "constructor",
  "value",
  "constant",
  "field",
  "variable",
  "property",
  "method",
  "function",
  "event",
  "operator",
  EXPLICIT,
  "nested type",
];
const CATEGORY_OF_KIND = new Map(Object.entries({ indexer: "property", finalizer: "method", enumerator: "value" }));

/** The types and members of an entry by kind and then by its sets, which in a type all sections are. */
export function categoriesOf(container: Entry): Category[] {
  const byKind = new Map<string, Entry[]>();
  for (const entry of container.children) {
    if (entry.role === "type") addTo(byKind, container.role === "type" ? "nested type" : entry.kind, entry);
    if (entry.role !== "member") continue;
    const isExplicit = entry.construct.attributes.interface !== undefined && entry.kind !== "operator";
    addTo(byKind, isExplicit ? EXPLICIT : (CATEGORY_OF_KIND.get(entry.kind) ?? entry.kind), entry);
  }
  const rank = (kind: string): number =>
    (CATEGORY_ORDER.indexOf(kind) + CATEGORY_ORDER.length + 1) % (CATEGORY_ORDER.length + 1);
  const kinds = [...byKind]
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([kind, entries]) => ({ title: plural(kind), section: undefined, entries }));
  const sections = container.role === "type" ? sectionsIn(container) : setsIn(container);
  return [
    ...kinds,
    ...sections.map((section) => ({
      title: qualifiedTitle(section),
      section,
      entries: section.children.filter(({ role }) => role !== "section"),
    })),
  ];
}

/** For an entry's tables: its categories, with what it only lists among what it holds. */
export function listingsOf(container: Entry): Category[] {
  if (container.listed.length === 0) return categoriesOf(container);
  const keyOf = ({ role, title }: Entry): string => (role === "section" ? "" : title.toLowerCase());
  const children = [...container.children, ...container.listed].sort((a, b) => compareText(keyOf(a), keyOf(b)));
  return categoriesOf({ ...container, children });
}

const setsIn = ({ children }: Entry): Entry[] => children.filter(isSet).flatMap((set) => [set, ...setsIn(set)]);

/** The namespaces and sections directly below an entry, each followed by those nested in it. Topics come first. */
export function sectionsIn(entry: Entry): Entry[] {
  return entry.children
    .filter((child) => child.role === "namespace" || (child.role === "section" && !isFreeSet(child)))
    .sort((a, b) => precedenceOf(a) - precedenceOf(b))
    .flatMap((group) => [group, ...sectionsIn(group)]);
}

const isFreeSet = (entry: Entry): boolean => isSet(entry) && !enclosingType(entry);

const precedenceOf = (entry: Entry): number => (!isTopic(entry) ? 2 : entry.kind === "group" ? 1 : 0);

/** What a namespace or section holds, for when it has no summary: `3 classes, 1 interface`. */
export function inventoryOf(group: Entry): string {
  const inSets = setsIn(group).flatMap(({ children }) => children);
  const children = [...group.children, ...group.listed, ...inSets].filter(({ role }) => role !== "section");
  const counts = categoriesOf({ ...group, children }).map(
    ({ title, entries }) => `${entries.length} ${entries.length === 1 ? entries[0]?.kind : title.toLowerCase()}`,
  );
  return counts.join(", ");
}

function plural(kind: string): string {
  const word = /s$/.test(kind) ? `${kind}es` : `${kind.replace(/(?<=[^aeiou])y$/, "ie")}s`;
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Members in runs that share a heading: the overloads of one name, or one member alone. */
export function overloadSets(members: readonly Entry[]): [Entry, ...Entry[]][] {
  const sets = new Map<string | Entry, Entry[]>();
  for (const member of members) addTo(sets, mayBeOverloaded(member) ? headingOf(member) : member, member);
  return [...sets.values()] as [Entry, ...Entry[]][];
}

/** An enumerator with no more than a summary needs no section beside its row. */
export function isWholeInTable({ kind, blocks, construct }: Entry): boolean {
  return (
    kind === "enumerator" &&
    construct.attributes["stated-type"] === undefined &&
    construct.attributes.frameworks === undefined &&
    blocks.every(({ name }) => name === "decl" || name === "brief")
  );
}

/** Loose helper files beside real projects need no page to say that they show nothing. */
export function isWorthAPage({ children, blocks, assembly }: Entry): boolean {
  const isNamed = assembly.attributes.project !== undefined || structureOf(assembly, "header").length > 0;
  return children.length > 0 || blocks.length > 0 || isNamed;
}
