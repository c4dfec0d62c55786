/** Joins a construct's handled comment with what its code declares. */
import { splitFirstSentence } from "../../model/sentences.js";
import { type Element, type Node, append, element, isBlank, text } from "../../model/tree.js";
import { BLOCKS } from "../../model/vocabulary.js";
import { isInternal } from "./internal-text.js";

const RANKS = new Map([...BLOCKS].map((name, rank) => [name, rank]));
const LINE_END = text("\n");

/** `declared` are the blocks that the extractor made: the signature, the parameters, a deprecation. */
export function assemble(declared: readonly Element[], handled: readonly Node[]): Element[] {
  const blocks = declared.slice();
  let places: ParameterPlaces | undefined;
  const hasLoose = handled.some(isLoose);
  const loose: Node[] = [];

  for (let index = 0; index < handled.length; index++) {
    const node = handled[index] as Node;
    if (node.type === "text" || (hasLoose && isLoose(node))) {
      if (hasLoose) append(loose, node);
      continue;
    }
    if (hasLoose) append(loose, LINE_END);
    const { name } = node;
    const isParameter = name === "arg" || name === "typearg";
    const place = isParameter ? (places ??= parameterPlaces(declared))[name].get(node.attributes.name) : undefined;
    if (place !== undefined) blocks[place] = documented(blocks[place] as Element, withViewOnText(node));
    else if (name === "decl" && blocks[0]?.name === "decl") blocks[0] = node;
    else blocks.push(node);
  }

  if (hasLoose) {
    const [brief, desc] = blocks.some(({ name }) => name === "brief") ? [[], loose] : splitFirstSentence(loose);
    if (!isBlank(brief)) blocks.push(element("brief", {}, brief));
    if (!isBlank(desc)) blocks.push(element("desc", {}, desc));
  }
  return inOrder(blocks);
}

/** Whether a node says something outside any block. */
function isLoose(node: Node): boolean {
  return node.type === "text" ? node.value.trim() !== "" : node.data !== undefined || !RANKS.has(node.name);
}

type ParameterPlaces = Record<"arg" | "typearg", Map<string | undefined, number>>;

function parameterPlaces(declared: readonly Element[]): ParameterPlaces {
  const places: ParameterPlaces = { arg: new Map(), typearg: new Map() };
  for (let index = 0; index < declared.length; index++) {
    const { name, attributes } = declared[index] as Element;
    if (name === "arg" || name === "typearg") places[name].set(attributes.name, index);
  }
  return places;
}

/** The parameter itself is public, even if what is said of it is not. */
function withViewOnText(block: Element): Element {
  if (!isInternal(block)) return block;
  const { view, ...attributes } = block.attributes;
  return element(block.name, attributes, element("para", { view }, block.children));
}

function documented({ type, name, attributes, children }: Element, block: Element): Element {
  let merged = attributes;
  for (const key in block.attributes) {
    if (merged[key] !== block.attributes[key]) merged = Object.assign({}, attributes, block.attributes);
  }
  const joined = children.length > 0 ? [...children, text("\n\n"), ...block.children] : block.children;
  return { type, name, attributes: merged, children: joined };
}

/** Stable, and for a handful of ranks much quicker than `sort`. */
function inOrder(blocks: readonly Element[]): Element[] {
  const ranks = blocks.map(rankOf);
  const ordered = blocks.slice();
  for (let rank = 0, count = 0; count < blocks.length; rank++) {
    for (let at = ranks.indexOf(rank); at >= 0; at = ranks.indexOf(rank, at + 1))
      ordered[count++] = blocks[at] as Element;
  }
  return ordered;
}

function rankOf({ name }: Element): number {
  return RANKS.get(name) ?? RANKS.size;
}
