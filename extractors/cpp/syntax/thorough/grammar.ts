/** tree-sitter's grammar, for what the quick reader does not know for certain. Few files need it, so it is loaded late. */
import { type SyntaxNode, type SyntaxParser, loadGrammar } from "../../../../src/plugin.js";

class GrammarNeeded extends Error {}

let parse: SyntaxParser | undefined;

/** Runs the reading of a file, and runs it again if it asks for the grammar. A repeated diagnostic is shown once. */
export async function withGrammar<T>(read: () => T): Promise<T> {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof GrammarNeeded)) throw error;
  }
  parse = await loadGrammar("cpp");
  try {
    return read();
  } finally {
    parse = undefined;
  }
}

/** Hands over the node of a text that is one declaration. Undefined if the grammar finds a fault in it. */
export function parseDeclaration<T>(text: string, read: (declaration: SyntaxNode) => T | undefined): T | undefined {
  if (!parse) throw new GrammarNeeded();
  return parse(
    text,
    ({ hasError, namedChildCount, firstNamedChild }) =>
      hasError || namedChildCount !== 1 || !firstNamedChild ? undefined : read(firstNamedChild),
    () => undefined,
  );
}
