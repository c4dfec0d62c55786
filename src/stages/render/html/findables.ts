/** What a search can find: entries by their names and summaries, and topics heading by heading. */
import { type Node, textOf } from "../../../model/tree.js";
import { isTopic, mainTitleOf } from "../outline/entry.js";
import { enclosingType, headingOf, namespaceOf, overloadSets, qualifiedTitle } from "../outline/labels.js";
import type { Entry } from "../outline/outline.js";
import { type Place, spotAnchorOf } from "../outline/places.js";
import { foldSpace } from "../prose/flow.js";
import type { SiteMap } from "./site-map.js";

export interface Findable {
  name: string;
  /** A name that a query may put before its own. */
  owner: string;
  kind: string;
  where: string;
  place: Place | undefined;
  text: string;
}

export function findablesOf(map: SiteMap): Findable[] {
  const from = (entry: Entry): Findable[] => {
    const isText = isTopic(entry) || mainTitleOf(entry) !== undefined;
    return [
      ...(isText ? passagesOf(entry, map) : entry.role === "assembly" ? [] : [findableOf([entry], map)]),
      ...overloadSets(entry.children.filter(({ role }) => role === "member")).map((set) => findableOf(set, map)),
      ...entry.children.filter(({ role }) => role !== "member").flatMap(from),
    ];
  };
  return [...map.guides, ...map.assemblies].flatMap(from);
}

function findableOf(overloads: [Entry, ...Entry[]], map: SiteMap): Findable {
  const [entry] = overloads;
  const type = enclosingType(entry);
  const namespace = entry.role === "namespace" ? undefined : namespaceOf(entry);
  return {
    name: entry.role === "member" ? (entry.construct.attributes.name ?? "") : entry.title,
    owner: type?.title ?? namespace?.split(/\.|::/).at(-1) ?? "",
    kind: entry.kind,
    where: [namespace, type && qualifiedTitle(type)].filter(Boolean).join(".") || homeOf(entry),
    place: map.placeOf(entry),
    text: spacedText(overloads.flatMap(({ blocks }) => blocks.filter(({ name }) => name === "brief"))),
  };
}

function homeOf({ parent, kind, assembly }: Entry): string {
  if (parent && isTopic(parent)) return parent.title;
  return kind === "guide" ? "Guides" : (assembly.attributes.name ?? "");
}

/** A topic up to its first heading, and each heading up to the next. */
function passagesOf(topic: Entry, map: SiteMap): Findable[] {
  const place = map.placeOf(topic);
  if (!place) return [];
  const title = headingOf(topic);
  const kind = isTopic(topic) ? topic.kind : "page";
  let passage: Findable = { name: title, owner: "", kind, where: homeOf(topic), place, text: "" };
  const passages = [passage];
  const read = (node: Node): void => {
    if (node.type === "text") return void (passage.text += ` ${node.value}`);
    const anchor = node.name === "heading" ? spotAnchorOf(node, place) : undefined;
    if (anchor === undefined) return node.children.forEach(read);
    const name = foldSpace(textOf(node)).trim();
    passages.push(
      (passage = { name, owner: title, kind: "heading", where: title, place: { ...place, anchor }, text: "" }),
    );
  };
  topic.blocks.forEach(read);
  return passages;
}

/** The text of prose, in which an element ends a word. */
function spacedText(nodes: readonly Node[]): string {
  return nodes.map((node) => (node.type === "text" ? node.value : spacedText(node.children))).join(" ");
}
