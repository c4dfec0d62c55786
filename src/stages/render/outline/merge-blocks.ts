import { type Element, element, isBlank } from "../../../model/tree.js";

/** The lists that were made here, and so may grow in place, with the fingerprints of their blocks. */
const said = new WeakMap<readonly Element[], Set<string>>();

const OR = " or ";

const squeezed = (text: string): string => text.replace(/\\n|\s/g, "");

const isParameter = ({ name }: Element): boolean => name === "arg" || name === "typearg";

const countOf = (blocks: readonly Element[], kind: string): number => blocks.filter(({ name }) => name === kind).length;

/** Equal for blocks that differ only in white space. An entry has one signature, whatever its parts say. */
function fingerprint(block: Element): string {
  if (block.name === "decl") return block.name;
  const content = isParameter(block)
    ? [block.name, block.attributes.name, block.attributes.type, block.children]
    : block;
  return squeezed(JSON.stringify(content));
}

/** An entry's blocks with those of another of its parts. What the parts say alike is kept once. */
export function mergeBlocks(earlierBlocks: readonly Element[], blocks: readonly Element[]): readonly Element[] {
  if (earlierBlocks.length === 0) return blocks;
  const merged = said.has(earlierBlocks) ? (earlierBlocks as Element[]) : earlierBlocks.slice();
  const known = said.get(merged) ?? new Set(merged.map(fingerprint));
  said.set(merged, known);
  const hasAsMany = (kind: string): boolean => countOf(merged, kind) >= countOf(blocks, kind);
  for (const block of blocks) {
    if (known.has(fingerprint(block))) continue;
    known.add(fingerprint(block));
    const index = isParameter(block)
      ? merged.findIndex(({ name, attributes }) => name === block.name && attributes.name === block.attributes.name)
      : -1;
    const earlier = merged[index];
    // The parts of a partial method may name a parameter differently, and that makes no further parameter.
    if (!earlier && isParameter(block) && isBlank(block.children) && hasAsMany(block.name)) continue;
    if (earlier) merged[index] = mergeParameter(earlier, block);
    else merged.push(block);
  }
  return merged;
}

/** Keeps the type that each part gives it, and each text once. */
function mergeParameter(earlier: Element, later: Element): Element {
  const [first, second] = [earlier.attributes.type, later.attributes.type];
  const isNewType = first && second && !first.split(OR).some((type) => squeezed(type) === squeezed(second));
  const type = isNewType ? first + OR + second : first || second;
  const attributes = { ...later.attributes, ...earlier.attributes, type };
  const isSaid = isBlank(later.children) || contentOf(earlier).includes(contentOf(later));
  if (isSaid || isBlank(earlier.children))
    return element(earlier.name, attributes, isSaid ? earlier.children : later.children);
  return element(earlier.name, attributes, [earlier.children, "\n\n", later.children]);
}

const contentOf = ({ children }: Element): string => squeezed(JSON.stringify(children).slice(1, -1));
