/** The data of the side bar. It is split by namespace and group and loaded by script, so that no page grows with the API. */
import { compareText } from "../../../model/order.js";
import { isSafeUrl } from "../../../model/urls.js";
import { isSet, isTopic } from "../outline/entry.js";
import { qualifiedTitle, sectionsIn } from "../outline/labels.js";
import { type Entry, typesIn } from "../outline/outline.js";
import { topicsIn } from "../outline/topics.js";
import { ABOUT, type SiteMap, addressOf } from "./site-map.js";

/**
 * Title, address from the site's root or elsewhere, kind, and its children or the address of the file that holds them.
 * A mere title has no address.
 */
type NavigationItem = [title: string, href: string, kind: string, children?: string | NavigationItem[]];

/** Data travels as a script that calls the site's own, since a page on file:// may fetch nothing. */
export function dataScript(path: string, data: unknown): string {
  return `tagloomData(${JSON.stringify(addressOf(path))},${JSON.stringify(data)});\n`;
}

/** By path. */
export function navigationData(map: SiteMap): Map<string, NavigationItem[]> {
  const files = new Map<string, NavigationItem[]>();
  const itemOf = (entry: Entry): NavigationItem => {
    const outside = isTopic(entry) ? entry.construct.attributes.href : undefined;
    const href = outside !== undefined && isSafeUrl(outside) ? outside : addressOf(map.pages.get(entry) ?? "");
    const title = (isTopic(entry) ? entry.construct.attributes.label : undefined) ?? qualifiedTitle(entry);
    return [title, map.pages.has(entry) || href === outside ? href : "", entry.kind];
  };
  const typeItems = (types: readonly Entry[]): NavigationItem[] =>
    types.flatMap((type) => [type, ...typesIn(type)]).map(itemOf);
  const withChildren = (entry: Entry, children: NavigationItem[]): NavigationItem => {
    const [title, href, kind] = itemOf(entry);
    if (children.length === 0) return [title, href, kind];
    if (entry.kind === "guide") return [title, href, kind, children];
    const path = `${map.pages.get(entry)?.replace(/\.html$/, "")}.nav.js`;
    files.set(path, children);
    return [title, href, kind, addressOf(path)];
  };
  const topicItem = (topic: Entry): NavigationItem =>
    withChildren(topic, [...topicsIn(topic).map(topicItem), ...typeItems(ownTypes(topic).sort(byTitle))]);
  const pagesOf = (assembly: Entry): NavigationItem[] => {
    const items = topicsIn(assembly)
      .filter(({ kind }) => kind !== "group")
      .map(topicItem);
    const about = map.headerPages.get(assembly);
    return about === undefined ? items : [...items, [ABOUT, addressOf(about), "page"]];
  };
  const referenceOf = (assembly: Entry): NavigationItem[] => {
    const groups = topicsIn(assembly).filter(({ kind }) => kind === "group");
    const sections = sectionsIn(assembly).filter((section) => !isTopic(section));
    const itemsOf = (entries: Entry[]): NavigationItem[] =>
      entries.map((section) => withChildren(section, typeItems(ownTypes(section))));
    if (groups.length === 0) return [...itemsOf(sections), ...typeItems(ownTypes(assembly))];
    // The groups lead, and the other ways to the same things are folded below them.
    return [
      ...groups.map(topicItem),
      ...folded("Namespaces", itemsOf(sections.filter(({ role }) => role === "namespace"))),
      ...folded("Types", typeItems(ownTypes(assembly).filter((type) => !map.groupOf(type)))),
      ...folded("Files", itemsOf(sections.filter(({ role }) => role !== "namespace"))),
    ];
  };

  const only = map.assemblies.length === 1 ? map.assemblies[0] : undefined;
  const manual = [...map.guides.map(topicItem), ...(only ? pagesOf(only) : [])];
  const reference = only
    ? referenceOf(only)
    : map.assemblies.map((assembly) => withChildren(assembly, [...pagesOf(assembly), ...referenceOf(assembly)]));
  const top: NavigationItem[] =
    manual.length > 0 && reference.length > 0
      ? [["Guides", "", "label"], ...manual, ["API reference", "", "label"], ...reference]
      : [...manual, ...reference];
  return files.set("assets/navigation.js", top);
}

/** Those that an entry holds or lists, in its sets too. */
function ownTypes({ children, listed }: Entry): Entry[] {
  return [...children, ...listed].flatMap((child) =>
    child.role === "type" ? [child] : isSet(child) ? ownTypes(child) : [],
  );
}

const byTitle = (a: Entry, b: Entry): number => compareText(a.title.toLowerCase(), b.title.toLowerCase());

function folded(title: string, children: NavigationItem[]): NavigationItem[] {
  return children.length > 0 ? [[title, "", "section", children]] : [];
}
