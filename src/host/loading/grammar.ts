import { createRequire } from "node:module";
import type { Node as SyntaxNode, Parser } from "web-tree-sitter";
import { packageFile } from "../files/paths.js";

export type { SyntaxNode };

// web-tree-sitter's types use these without declaring them. Being empty, they merge with the real ones.
/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace */
declare global {
  interface EmscriptenModule {}
  namespace WebAssembly {
    interface Module {}
  }
}
/* eslint-enable */

/**
 * Parses a text and hands the root to `read`. The tree is freed when `read` returns, so keep no node of it. Recovery
 * from faults takes quadratic time, so with `giveUp` the parser may stop at a fault and call that instead.
 */
export type SyntaxParser = <T>(text: string, read: (root: SyntaxNode) => T, giveUp?: () => T) => T;

type Runtime = typeof import("web-tree-sitter");

let runtime: Promise<Runtime> | undefined;
const parsers = new Map<string, Promise<Parser>>();

/** Loads a tree-sitter grammar once: one that tagloom ships, by name, or any other by the path of its .wasm file. */
export async function loadGrammar(grammar: string): Promise<SyntaxParser> {
  const loading = parsers.get(grammar) ?? createParser(grammar);
  parsers.set(grammar, loading);
  const parser = await loading;
  const parse: SyntaxParser = (text, read, giveUp) => {
    const tree = parser.parse(text, null, giveUp && { progressCallback: ({ hasError }) => hasError });
    if (!tree && giveUp) {
      parser.reset();
      return giveUp();
    }
    if (!tree) throw new Error(`the ${grammar} parser gave no tree`);
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  };
  return (text, read, giveUp) => {
    try {
      return parse(text, read, giveUp);
    } catch (error) {
      if (!(error instanceof Error && error.name === "RuntimeError")) throw error;
      // tree-sitter overflowed its own stack and spoilt its memory, so the next file gets a new copy of it.
      runtime = undefined;
      parsers.clear();
      throw new Error("its code is too tangled for the parser", { cause: error });
    }
  };
}

/** Always a new copy, with a memory of its own. */
async function startRuntime(): Promise<Runtime> {
  const require = createRequire(import.meta.url);
  Reflect.deleteProperty(require.cache, require.resolve("web-tree-sitter"));
  const module = require("web-tree-sitter") as Runtime;
  await module.Parser.init();
  return module;
}

async function createParser(grammar: string): Promise<Parser> {
  runtime ??= startRuntime();
  const { Language, Parser } = await runtime;
  const path = grammar.endsWith(".wasm") ? grammar : packageFile(`dist/grammars/tree-sitter-${grammar}.wasm`);
  return new Parser().setLanguage(await Language.load(path));
}
