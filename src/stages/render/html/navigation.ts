/** The data of the side bar. It is split by namespace and loaded by script, so that no page grows with the API. */
import { qualifiedTitle, sectionsIn } from "../outline/labels.js";
import { type Entry, typesIn } from "../outline/outline.js";
import { type SiteMap, addressOf } from "./site-map.js";

/** Title, address from the site's root, kind, and the address of the file that holds its children. */
type NavigationItem = [title: string, href: string, kind: string, children?: string];

/** Data travels as a script that calls the site's own, since a page on file:// may fetch nothing. */
export function dataScript(path: string, data: unknown): string {
  return `tagloomData(${JSON.stringify(addressOf(path))},${JSON.stringify(data)});\n`;
}

/** By path. */
export function navigationData(map: SiteMap): Map<string, NavigationItem[]> {
  const files = new Map<string, NavigationItem[]>();
  const itemOf = (entry: Entry): NavigationItem => [
    qualifiedTitle(entry),
    addressOf(map.pages.get(entry) ?? ""),
    entry.kind,
  ];
  const ownTypes = ({ children }: Entry): NavigationItem[] =>
    children
      .filter(({ role }) => role === "type")
      .flatMap((type) => [type, ...typesIn(type)])
      .map(itemOf);
  const withChildren = (entry: Entry, children: NavigationItem[]): NavigationItem => {
    const [title, href, kind] = itemOf(entry);
    const path = `${map.pages.get(entry)?.replace(/\.html$/, "")}.nav.js`;
    if (children.length > 0) files.set(path, children);
    return children.length > 0 ? [title, href, kind, addressOf(path)] : [title, href, kind];
  };
  const contentsOf = (assembly: Entry): NavigationItem[] => [
    ...sectionsIn(assembly).map((group) => withChildren(group, ownTypes(group))),
    ...ownTypes(assembly),
  ];

  const [only] = map.assemblies;
  const top =
    only && map.assemblies.length === 1
      ? contentsOf(only)
      : map.assemblies.map((assembly) => withChildren(assembly, contentsOf(assembly)));
  return files.set("assets/navigation.js", top);
}
