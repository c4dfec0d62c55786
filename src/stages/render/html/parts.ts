/** The further pages of an entry that is too large. Loose members go by file, as headers are a C library's chapters. */
import { addTo } from "../../../model/declarations.js";
import { compareText } from "../../../model/order.js";
import type { Entry } from "../outline/outline.js";
import { partsOf } from "../outline/split.js";

/** With fewer, a page for each file would be mostly frame. */
const MIN_MEMBERS_PER_FILE = 10;

export interface Part {
  /** A section that has the part's members, and the types that it lists, as its children. */
  section: Entry;
  /** What its page would like to be called. */
  name: string;
  /** The name of the source file that its members are from, if they went by file. */
  source: string | undefined;
  /** Whether it has all the members of that file. */
  isWholeSource: boolean;
}

/** Empty if one page is enough. */
export function sitePartsOf(owner: Entry): Part[] {
  const runs = partsOf(owner);
  const [first] = runs;
  if (!first) return [];
  // A file's types have pages of their own, and are listed with its members.
  const declared = owner.children.filter(({ role }) => role === "member" || role === "type");
  const files = new Map<string, Entry[]>();
  for (const entry of declared) addTo(files, entry.file?.attributes.name ?? "", entry);
  if (owner.role === "type" || files.size === 1 || files.size * MIN_MEMBERS_PER_FILE > declared.length)
    return numbered(runs, undefined);
  return [...files]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([source, children]) => {
      const section = { ...first, id: `${owner.id} ${source}`, title: source, construct: owner.construct, children };
      const own = partsOf(section);
      return own.length > 0 ? numbered(own, source) : [{ section, name: source, source, isWholeSource: true }];
    });
}

function numbered(runs: readonly Entry[], source: string | undefined): Part[] {
  return runs.map((run, index) => ({
    section: source === undefined ? run : { ...run, title: `${source} / ${run.title}` },
    name: `${source ?? "part"}-${index + 1}`,
    source,
    isWholeSource: false,
  }));
}
