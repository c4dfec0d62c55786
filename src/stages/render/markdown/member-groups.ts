/** Inherited and attached members, as lines of links. */
import { addTo } from "../../../model/declarations.js";
import { qualifiedTitle } from "../outline/labels.js";
import type { Entry } from "../outline/outline.js";
import type { MemberGroup, MemberList } from "../outline/relations.js";
import type { Targets } from "../outline/targets.js";
import { type Target, targetNode } from "../prose/to-mdast.js";
import { cellMarkdown } from "./serialise.js";

interface GroupView {
  title: string;
  lists: { owner: string; members: string }[];
}

/** A list this short costs little more than a link to its like. */
const SHORT_LIST = 300;
/** As for a few lists from different owners, which a page may repeat. */
const SHORT_GROUP = 1000;

const markdownOf = (target: Target): string => cellMarkdown([targetNode(target)]);
const counted = (count: number): string => `${count} ${count === 1 ? "member" : "members"}`;

/** Serves one page. Many of its types can have the same long list, which is written out only for the first. */
export class MemberGroups {
  readonly #firstWith = new Map<string, Entry>();
  readonly #links = new Map<Target, string>();

  constructor(private readonly targets: Targets) {}

  viewOf(type: Entry, groups: readonly MemberGroup[]): GroupView[] {
    return groups.map(({ title, lists }) => ({ title, lists: this.#lines(type, lists) }));
  }

  #lines(type: Entry, lists: readonly MemberList[]): GroupView["lists"] {
    const lines = lists.map(({ owner, count, members }) => {
      const links = members.length > 0 ? members.map(this.#linkTo).join(", ") : counted(count);
      return { owner: markdownOf(owner), count, links, first: this.#earlierWith(`${owner.href} ${links}`, type) };
    });
    const repeated = lines.filter(({ first }) => first);
    const isCrowded = repeated.reduce((sum, { owner, links }) => sum + owner.length + links.length, 0) > SHORT_GROUP;
    const referred = new Set(repeated.filter(({ links }) => isCrowded || links.length > SHORT_LIST));
    const byFirst = new Map<Entry | undefined, typeof lines>();
    for (const line of referred) addTo(byFirst, line.first, line);
    return lines.flatMap((line) => {
      const { first } = line;
      if (!first || !referred.has(line)) return { owner: line.owner, members: line.links };
      // Lists that one type has shown share a line.
      const alike = byFirst.get(first) ?? [];
      if (alike[0] !== line) return [];
      const link = markdownOf({ title: qualifiedTitle(first), href: this.targets.hrefOf(first) });
      return {
        owner:
          alike.length > 3 ? `${line.owner} and ${alike.length - 1} more` : alike.map(({ owner }) => owner).join(", "),
        members: `${counted(alike.reduce((sum, { count }) => sum + count, 0))}, as for ${link}`,
      };
    });
  }

  readonly #linkTo = (member: Target): string => {
    let link = this.#links.get(member);
    if (link === undefined) this.#links.set(member, (link = markdownOf(member)));
    return link;
  };

  #earlierWith(list: string, type: Entry): Entry | undefined {
    const first = this.#firstWith.get(list);
    if (!first) this.#firstWith.set(list, type);
    return first === type ? undefined : first;
  }
}
