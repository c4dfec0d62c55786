/** Hides from tree-sitter's grammar the syntax that is newer than it. */

const ANTI_CONSTRAINT = /\ballows\s+ref\s+struct\b/g;

/** Nothing moves, so the tree's offsets hold for the given text, from which the outlines take their words. */
export function inKnownSyntax(skeleton: string): string {
  return skeleton.replace(ANTI_CONSTRAINT, (words) => "_".repeat(words.length));
}
