/** Something on another site, as a map of that site gives it. */
export interface MapTarget {
  /** Its ID without the prefix. */
  uid: string;
  /** Given if the map tells what kind of thing it is. */
  id: string | undefined;
  title: string | undefined;
  href: string;
}

export interface SiteIndex {
  /** The address that the map itself gives for its site. */
  baseUrl?: string | undefined;
  targets: MapTarget[];
}

/** A declaration whose name may have `::` between its parts. */
export function declared(prefix: string, name: string, href: string): MapTarget {
  const uid = name.replaceAll("::", ".");
  return { uid, id: `${prefix}:${uid}`, title: name, href };
}
