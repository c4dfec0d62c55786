/** The view of the members that a type has from elsewhere: names, each with a number for every further overload. */
import { addTo } from "../../../model/declarations.js";
import { compareText } from "../../../model/order.js";
import type { MemberGroup } from "../outline/relations.js";
import type { Target } from "../prose/to-mdast.js";
import { escapeHtml, isRemote, linkHtml } from "./escape.js";

/** The lists of a group start unfolded until they show this many names. */
const MAX_OPEN_NAMES = 100;
const NAME = /^(?!operator\b)[\p{L}\p{N}_]+(?=[<(])/u;

export function memberListsOf({ lists }: MemberGroup): object[] {
  let room = MAX_OPEN_NAMES;
  return lists.map(({ owner, count, members }) => {
    const byName = new Map<string, Target[]>();
    for (const member of members) addTo(byName, NAME.exec(member.title)?.[0] ?? member.title, member);
    // What a framework gives, such as the members of every object, says least about a type.
    const isOpen = byName.size <= room && !isRemote(owner.href ?? "");
    if (isOpen) room -= byName.size;
    return {
      base: escapeHtml(owner.title),
      baseLink: linkHtml(owner.href, escapeHtml(owner.title)),
      count,
      isOpen,
      links: [...byName]
        .sort(([a], [b]) => compareText(a.toLowerCase(), b.toLowerCase()))
        .map(([name, overloads]) => overloadsHtml(name, overloads)),
    };
  });
}

function overloadsHtml(name: string, overloads: readonly Target[]): string {
  const [first = "", ...others] = overloads.map(({ title, href }, index) => {
    const [tag, address] = href === undefined ? ["span", ""] : ["a", ` href="${escapeHtml(href)}"`];
    return `<${tag}${address} title="${escapeHtml(title)}">${index === 0 ? escapeHtml(name) : index + 1}</${tag}>`;
  });
  return others.length > 0 ? `${first}<sup>${others.join(" ")}</sup>` : first;
}
