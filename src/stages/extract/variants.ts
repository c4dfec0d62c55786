/**
 * Joins what the variants of a project declare. A file that reads differently in some of them stays one `file` for each
 * reading, since names are bound in a file's own surroundings. Each declaration is left in only one of those.
 */
import type { Variant } from "../../model/api.js";
import { type Element, type Node, isWritten } from "../../model/tree.js";
import { isConstruct, isFromComment } from "../../model/vocabulary.js";

/** One way to read a file. */
export interface Way {
  defines: Readonly<Record<string, string>>;
  /** The places, among the project's variants, of those that read it so. */
  variants: number[];
}

export interface VariedFile {
  file: Element;
  variants: readonly number[];
}

/** What has one name and signature, in whichever files and variants. */
interface Tally {
  /** By the place of each variant that has it, the highest `meritOf` there. */
  merits: Map<number, number>;
  members: Map<string, Tally>;
}

const [COMMENTED, VISIBLE] = [1, 2];
/** What a repeated container keeps, for its members' sake. */
const SIGNATURE = new Set(["decl", "typearg", "arg"]);

/** The distinct ways in which the variants read a file, that of the first variant first. */
export function waysToRead(variants: readonly Variant[], path: string, text: string): Way[] {
  const ways = new Map<string, Way>();
  variants.forEach((variant, place) => {
    const defines = variant.definesFor(path, text);
    if (!defines) return;
    const key = JSON.stringify(Object.entries(defines).sort());
    if (!ways.has(key)) ways.set(key, { defines, variants: [] });
    ways.get(key)?.variants.push(place);
  });
  return [...ways.values()];
}

/** Changes the files in place, and gives those that still say something. */
export function mergeVariants(readings: readonly VariedFile[], variants: readonly Variant[]): Element[] {
  const top: Tally = { merits: new Map(variants.map((_, place) => [place, VISIBLE])), members: new Map() };
  for (const reading of readings) count(reading.file, top, reading.variants);

  const firsts = new Map<string | undefined, Element>();
  const further: Element[] = [];
  for (const { file, variants: places } of readings) {
    prune(file, top, places, variants);
    if (!firsts.has(file.attributes.name)) firsts.set(file.attributes.name, file);
    else if (file.children.some(isConstruct))
      further.push({ ...file, children: file.children.filter((child) => !isFromComment(child)) });
  }
  return [...firsts.values(), ...further];
}

function keyOf({ name: construct, attributes: { namespace = "", name, title = name } }: Element): string {
  return `${construct} ${namespace} ${title}`;
}

function meritOf({ attributes, children }: Element): number {
  return (attributes.view === "internal" ? 0 : VISIBLE) + (children.some(isWritten) ? COMMENTED : 0);
}

function count(container: Element, outer: Tally, places: readonly number[]): void {
  for (const construct of container.children.filter(isConstruct)) {
    const key = keyOf(construct);
    const tally: Tally = outer.members.get(key) ?? { merits: new Map(), members: new Map() };
    outer.members.set(key, tally);
    const merit = meritOf(construct);
    for (const place of places) tally.merits.set(place, Math.max(merit, tally.merits.get(place) ?? 0));
    count(construct, tally, places);
  }
}

/** The variants that offer it, in their order. One that keeps to itself what others publish does not. */
function offering({ merits }: Tally): number[] {
  const all = [...merits.keys()].sort((a, b) => a - b);
  const visible = all.filter((place) => (merits.get(place) ?? 0) >= VISIBLE);
  return visible.length > 0 ? visible : all;
}

/** The variant whose declaration is kept: the first that offers it with a comment, else the first that offers it. */
function leaderOf(tally: Tally, among: readonly number[]): number | undefined {
  return among.find((place) => (tally.merits.get(place) ?? 0) & COMMENTED) ?? among[0];
}

function prune(
  container: Element,
  outer: Tally,
  places: readonly number[],
  variants: readonly Variant[],
  around: readonly number[] = offering(outer),
): void {
  container.children = container.children.filter((child: Node) => {
    const tally = isConstruct(child) && outer.members.get(keyOf(child));
    if (!tally) return true;
    const own = offering(tally).filter((place) => around.includes(place));
    if (!own.some((place) => places.includes(place))) return false;
    // A member says nothing that holds for all of its type.
    if (own.length < around.length) child.attributes.frameworks = own.map((place) => variants[place]?.name).join(" ");
    prune(child, tally, places, variants, own);
    if (places.includes(leaderOf(tally, own) ?? -1)) return true;
    keepOnlyMembers(child);
    return child.children.some(isConstruct);
  });
}

/** Makes a container a further part of the one that is kept, with nothing to say but its members. */
function keepOnlyMembers(container: Element): void {
  container.children = container.children.filter(
    (child: Node) => child.type === "element" && !child.data && (SIGNATURE.has(child.name) || isConstruct(child)),
  );
  delete container.attributes.base;
  delete container.attributes.deprecated;
  container.attributes.repeated = "true";
}
