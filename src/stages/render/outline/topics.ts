/** Arranges one assembly's topics: nests them, and gives the groups their members. */
import { addTo } from "../../../model/declarations.js";
import { LIMITS } from "../../../model/limits.js";
import { type Entry, isSet, isTopic } from "./entry.js";

/** The topics directly below an entry, in order. */
export const topicsIn = ({ children }: Entry): Entry[] => children.filter(isTopic);

/** The topics below an entry, each followed by those nested in it. */
export function allTopicsIn(entry: Entry): Entry[] {
  return topicsIn(entry).flatMap((topic) => [topic, ...allTopicsIn(topic)]);
}

/** `groupIds` are the `groups` of each entry's parts. It comes before hidden entries are dropped. */
export function arrangeTopics(byId: ReadonlyMap<string, Entry>, groupIds: ReadonlyMap<Entry, readonly string[]>): void {
  const topics = new Set([...byId.values()].filter(isTopic));
  if (topics.size === 0) return;
  const shownTopics = (ids: readonly string[]): Entry[] =>
    [...new Set(ids)].flatMap((id) => byId.get(id) ?? []).filter((topic) => topics.has(topic) && topic.isShown);
  const groups = new Map([...groupIds].map(([entry, ids]) => [entry, shownTopics(ids)]));
  const formerHomes = new Set<Entry>();
  const listed = new Map<Entry, Entry[]>();
  const move = (entry: Entry, home: Entry): void => {
    if (!entry.parent || entry.parent === home) return;
    formerHomes.add(entry.parent);
    entry.parent = home;
    home.children.push(entry);
  };

  for (const topic of topics) {
    const [parent] = shownTopics([topic.construct.attributes.parent ?? "", ...(groupIds.get(topic) ?? [])]);
    if (parent && mayHold(parent, topic)) move(topic, parent);
  }
  for (const set of new Set([...groups.keys()].flatMap((entry) => [entry, entry.parent ?? entry]).filter(isSet))) {
    const group = isFree(set) && !set.assembly.attributes.flat ? groupOfSet(set, groups) : undefined;
    if (group && mayHold(group, set)) move(set, group);
  }
  for (const [entry, own] of groups) {
    const [first] = own;
    if (!first || !entry.parent || isSet(entry)) continue;
    const isInSet = isSet(entry.parent) && entry.parent.parent === first;
    if (entry.role === "member" && isFree(entry) && !isInSet && !entry.assembly.attributes.flat) {
      if (entry.parent.role === "namespace") leaveNamespace(entry, entry.parent, listed);
      move(entry, first);
    }
    for (const group of own) if (group !== entry && !isWithin(entry, group)) addTo(listed, group, entry);
  }
  for (const home of formerHomes) home.children = home.children.filter(({ parent }) => parent === home);
  for (const [holder, entries] of listed) {
    holder.listed = entries.filter(({ isShown }) => isShown);
    holder.isShown ||= holder.listed.length > 0;
  }
}

/** Topics with an `order` come first. The others keep the order in which they were read. */
export function rankOf(entry: Entry): number {
  const order = isTopic(entry) ? Number(entry.construct.attributes.order) : NaN;
  return Number.isFinite(order) ? order : Number.MAX_SAFE_INTEGER;
}

/** Not if that would close a circle, or nest deeper than any reader could follow. */
function mayHold(parent: Entry, topic: Entry): boolean {
  let depth = 0;
  for (let at: Entry | undefined = parent; at; at = at.parent)
    if (at === topic || ++depth > LIMITS.nesting) return false;
  return !isDeeperThan(topic, LIMITS.nesting - depth);
}

const isDeeperThan = (topic: Entry, levels: number): boolean =>
  levels < 0 || topicsIn(topic).some((child) => isDeeperThan(child, levels - 1));

const isFree = ({ parent }: Entry): boolean => !parent || (parent.role !== "type" && isFree(parent));

const isWithin = ({ parent }: Entry, group: Entry): boolean =>
  parent === group || (parent !== undefined && isSet(parent) && parent.parent === group);

/** Its own, or else the one that its members agree on. */
function groupOfSet(set: Entry, groups: ReadonlyMap<Entry, readonly Entry[]>): Entry | undefined {
  const ofMembers = new Set(set.children.flatMap((member) => groups.get(member)?.[0] ?? []));
  return groups.get(set)?.[0] ?? (ofMembers.size === 1 ? [...ofMembers][0] : undefined);
}

/** The namespace goes on listing it, and stays a part of its name. */
function leaveNamespace(member: Entry, namespace: Entry, listed: Map<Entry, Entry[]>): void {
  addTo(listed, namespace, member);
  member.construct = {
    ...member.construct,
    attributes: { namespace: namespace.title, ...member.construct.attributes },
  };
}
