/** Shares out the members of an entry whose page would be too large to read. */
import { idsIn } from "../../../model/links.js";
import { type Element, type Node, element } from "../../../model/tree.js";
import { categoriesOf, overloadSets, qualifiedTitle } from "./labels.js";
import type { Entry } from "./outline.js";

/** GitHub shows no more than about 500 kB of a Markdown file, and a weight is only an estimate of bytes. */
const HEAVIEST_PAGE = 450_000;
const HEAVIEST_PART = 250_000;
/** Of a heading and a row, of a block's label, and of a link's address. */
const [MEMBER_WEIGHT, BLOCK_WEIGHT, LINK_WEIGHT] = [60, 10, 40];

const known = new WeakMap<Entry, readonly Entry[]>();

/**
 * The further pages of a type, namespace or section; none if one page holds it. Each is a section whose `parent` is the
 * entry and whose `children` are some of its members, which keep their own `parent`. Overloads stay together.
 */
export function partsOf(container: Entry): readonly Entry[] {
  if (container.children.length === 0 || isPart(container) || container.assembly.attributes.flat) return [];
  let parts = known.get(container);
  if (!parts) known.set(container, (parts = split(container)));
  return parts;
}

export const isPart = ({ construct }: Entry): boolean => construct.name === "part";

function split(container: Entry): Entry[] {
  // The members of a section within a type stay with that section's text.
  const members = container.children.filter(({ role }) => role === "member");
  if (weightOf(members) <= HEAVIEST_PAGE) return [];
  const runs: { run: Entry[]; title: string }[] = [];
  // What is left on the last part, if that holds whole categories.
  let room = 0;
  for (const { title, entries } of categoriesOf({ ...container, children: members })) {
    const [weight, last] = [weightOf(entries), runs.at(-1)];
    if (last && weight <= room) {
      last.run = last.run.concat(entries);
      last.title += `, ${title.toLowerCase()}`;
      room -= weight;
      continue;
    }
    const own = runsOf(entries);
    for (const run of own) runs.push({ run, title: own.length === 1 ? title : `${title}: ${rangeOf(run)}` });
    room = HEAVIEST_PART - weight;
  }
  return runs.map(({ run, title }, index) => ({
    ...container,
    role: "section",
    kind: "section",
    id: `S:${container.id.slice(2)}-part-${index + 1}`,
    title,
    construct: element("part", { name: title }),
    parent: container,
    blocks: [],
    surface: [],
    children: run,
    listed: [],
    isDeprecated: false,
    origin: undefined,
  }));
}

/** What a part's page is headed with: `gl namespace / Functions: glAccum to glEnd`. */
export function partHeading({ parent, title }: Entry): string {
  return parent ? `${qualifiedTitle(parent)} / ${title}` : title;
}

function runsOf(members: readonly Entry[]): Entry[][] {
  const runs: Entry[][] = [];
  let room = 0;
  for (const overloads of overloadSets(members)) {
    const weight = weightOf(overloads);
    if (weight > room) {
      runs.push([]);
      room = HEAVIEST_PART;
    }
    room -= weight;
    for (const member of overloads) runs.at(-1)?.push(member);
  }
  return runs;
}

function rangeOf(run: readonly Entry[]): string {
  const [first, last] = [run[0], run.at(-1)].map((member) => member?.construct.attributes.name ?? "");
  return first === last ? `${first}` : `${first} to ${last}`;
}

function weightOf(members: readonly Entry[]): number {
  let weight = 0;
  for (const { id, title, blocks, surface, file, construct } of members) {
    // The anchor, the title and the summary each stand in a row and in the member's own section.
    weight += MEMBER_WEIGHT + 2 * (id.length + title.length);
    // Its links to its source and to the types in its signature.
    weight += (file?.attributes.source?.length ?? 0) + idsIn(construct.attributes.uses).length * LINK_WEIGHT;
    for (const { attributes } of surface) weight += BLOCK_WEIGHT + (attributes.text?.length ?? 0);
    for (const block of blocks) weight += BLOCK_WEIGHT + textWeight(block) * (block.name === "brief" ? 2 : 1);
  }
  return weight;
}

function textWeight(block: Element): number {
  let weight = 0;
  const pending: Node[] = [block];
  for (let node; (node = pending.pop());) {
    if (node.type === "text") {
      weight += Buffer.byteLength(node.value);
      continue;
    }
    const { name = "", type = "", target, href = "" } = node.attributes;
    weight += name.length + type.length + href.length + (target === undefined ? 0 : LINK_WEIGHT + target.length);
    for (const child of node.children) pending.push(child);
  }
  return weight;
}
