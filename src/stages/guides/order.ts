/** Orders and nests the guides: as their tocs say, and the rest by folder, MergeSequence and name. */
import { posix } from "node:path";
import { slug } from "github-slugger";
import type { Workspace } from "../../host/files/workspace.js";
import { LIMITS } from "../../model/limits.js";
import { compareNaturally } from "../../model/order.js";
import { decodePath, isSafeUrl } from "../../model/urls.js";
import { type GuideFile, isOutsideAddress, locateFrom } from "./files.js";
import { type Guide, isIndex, titleFromName } from "./guide.js";
import { guideAt } from "./links.js";
import type { Toc, TocEntry } from "./toc.js";

/** A guide in its place, or an entry that has no file of its own. */
export interface Placed {
  /** The guide, else the file that gave rise to the entry. */
  source: GuideFile;
  guide?: Guide | undefined;
  place: string;
  parent: Placed | undefined;
  name?: string | undefined;
  href?: string | undefined;
  /** That of the declaration which the entry names. */
  uid?: string | undefined;
  line?: number;
}

export class Ordering {
  readonly #placed = new Map<string, Placed>();
  readonly #taken: Set<string>;
  /** The number to try next for a place that is taken. */
  readonly #counts = new Map<string, number>();
  /** Each folder's index page. */
  readonly #indexes = new Map<string, Guide>();
  readonly #read = new Set<Toc>();
  readonly #byUid: Map<string | undefined, Guide>;
  /** The entry that stands for each folder. */
  readonly #folders = new Map<string, Placed | undefined>([[".", undefined]]);

  /** Both maps are by path. */
  constructor(
    private readonly guides: ReadonlyMap<string, Guide>,
    private readonly tocs: ReadonlyMap<string, Toc>,
    private readonly workspace: Workspace,
  ) {
    this.#taken = new Set([...guides.values()].map(({ place }) => place.toLowerCase()));
    this.#byUid = new Map([...guides.values()].map((guide) => [guide.uid, guide]));
    this.#byUid.delete(undefined);
    for (const guide of [...guides.values()].reverse())
      if (isIndex(guide.path)) this.#indexes.set(posix.dirname(guide.place), guide);
  }

  /** Parents come before their children, and siblings in their order. */
  arrange(): Placed[] {
    const depthOf = ({ place }: GuideFile): number => place.split("/").length;
    const tocs = [...this.tocs.values()].sort((a, b) => depthOf(a) - depthOf(b));
    const rest = [...this.guides.values()].sort(
      (a, b) => compareNaturally(a.sequence, b.sequence) || compareNaturally(sortName(a), sortName(b)),
    );
    for (const toc of tocs) if (!this.#read.has(toc)) this.#addToc(toc, this.#folder(posix.dirname(toc.place), toc), 0);
    for (const guide of rest) {
      if (!this.#placed.has(guide.place)) this.#addGuide(guide, this.#folder(posix.dirname(guide.place), guide));
    }
    return [...this.#placed.values()];
  }

  #addGuide(guide: Guide, parent: Placed | undefined, name?: string): Placed {
    const placed = this.#placed.get(guide.place) ?? { source: guide, guide, place: guide.place, parent, name };
    this.#placed.set(guide.place, placed);
    const folder = posix.dirname(guide.place);
    if (!this.#folders.has(folder) && isIndex(guide.path)) this.#folders.set(folder, placed);
    return placed;
  }

  #addEntry(entry: Placed): Placed {
    let { place } = entry;
    let count = this.#counts.get(entry.place) ?? 2;
    while (this.#taken.has(place.toLowerCase())) place = `${entry.place}-${count++}`;
    this.#counts.set(entry.place, count);
    this.#taken.add(place.toLowerCase());
    const placed = { ...entry, place };
    this.#placed.set(place, placed);
    return placed;
  }

  #folder(folder: string, source: GuideFile): Placed | undefined {
    if (this.#folders.has(folder)) return this.#folders.get(folder);
    const parent = this.#folder(posix.dirname(folder), source);
    const index = this.#indexes.get(folder);
    const placed = index
      ? this.#addGuide(index, parent)
      : this.#addEntry({ source, place: `${folder}/index`, parent, name: titleFromName(folder) });
    this.#folders.set(folder, placed);
    return placed;
  }

  #addToc(toc: Toc, parent: Placed | undefined, depth: number): void {
    if (this.#read.has(toc)) return;
    this.#read.add(toc);
    if (!this.#folders.has(posix.dirname(toc.place))) this.#folders.set(posix.dirname(toc.place), parent);
    for (const entry of toc.entries) this.#addTocEntry(entry, toc, parent, depth);
  }

  #addTocEntry(entry: TocEntry, toc: Toc, parent: Placed | undefined, depth: number): void {
    const { name, href, topicHref, uid, line, items } = entry;
    const nested = href === undefined || isOutsideAddress(href) ? undefined : this.#tocAt(fileIn(href), toc);
    const address = topicHref ?? (nested ? undefined : href);
    const outside = address !== undefined && isOutsideAddress(address) && isSafeUrl(address) ? address : undefined;
    const file = address === undefined || outside ? undefined : fileIn(address);
    const guide = (file === undefined ? undefined : guideAt(file, toc, this.guides)) ?? this.#byUid.get(uid);
    // A folder or a toc that holds no guides is that of the API, which has its own place.
    if (file !== undefined && !guide && !/(\/|\.ya?ml)$/i.test(file)) {
      const message = locateFrom(toc.path, file, toc.home)
        ? `${file} is not among the guides`
        : `there is no file ${file}`;
      this.workspace.log.add("guide-link", message, { file: this.workspace.nameOf(toc.path), line });
    }
    const hasChildren = items.length > 0 || (nested !== undefined && !this.#read.has(nested));
    const title = name ?? uid ?? outside;
    let own = parent;
    if (guide) own = this.#addGuide(guide, parent, name);
    else if (title !== undefined && (hasChildren || outside || uid || address === undefined)) {
      const place = posix.join(posix.dirname(toc.place), slug(title) || "section");
      own = this.#addEntry({ source: toc, place, parent, name: title, href: outside, uid, line });
    }
    if (nested && depth < LIMITS.includeDepth) this.#addToc(nested, own, depth + 1);
    else if (nested) {
      const message = `tocs nest more than ${LIMITS.includeDepth} deep, so ${href} is placed by its folder`;
      this.workspace.log.add("limit-exceeded", message, { file: this.workspace.nameOf(toc.path), line });
    }
    for (const item of items) this.#addTocEntry(item, toc, own, depth);
  }

  #tocAt(written: string, { path, home }: Toc): Toc | undefined {
    const names = [written, ...["yml", "yaml", "md"].map((extension) => `${written}/toc.${extension}`)];
    return names.map((name) => this.tocs.get(locateFrom(path, name, home) ?? "")).find((toc) => toc !== undefined);
  }
}

const fileIn = (address: string): string => decodePath(address.replace(/[?#].*/s, ""));

/** A folder's index comes first in it. */
const sortName = ({ path, place }: Guide): string => (isIndex(path) ? place.replace(/[^/]*$/, "") : place);
