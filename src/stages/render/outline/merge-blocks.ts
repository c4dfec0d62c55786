import { type Element, element, isBlank } from "../../../model/tree.js";

/** The lists that were made here, and so may grow in place, with the fingerprints of their blocks. */
const said = new WeakMap<readonly Element[], Set<string>>();

const isParameter = ({ name }: Element): boolean => name === "arg" || name === "typearg";

const countOf = (blocks: readonly Element[], kind: string): number => blocks.filter(({ name }) => name === kind).length;

/** Equal for blocks that differ only in white space. An entry has one signature, whatever its parts say. */
function fingerprint(block: Element): string {
  if (block.name === "decl") return block.name;
  const content = isParameter(block) ? [block.name, block.attributes.name, block.children] : block;
  return JSON.stringify(content).replace(/\\n|\s/g, "");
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
    if (!earlier) merged.push(block);
    else if (!isBlank(block.children))
      merged[index] = element(earlier.name, earlier.attributes, [earlier.children, "\n\n", block.children]);
  }
  return merged;
}
