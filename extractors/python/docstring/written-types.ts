/** An annotation wins over the type that a docstring writes, but the latter may say more. */
import { type Element, type Position, element, writtenTag } from "../../../src/plugin.js";

/** Words that only join types, or say what the signature shows. */
const FILLERS = new Set(["a", "an", "the", "of", "or", "and", "to", "optional", "none", "nonetype", "union"]);
const SYNONYMS = new Map([
  ["string", "str"],
  ["integer", "int"],
  ["boolean", "bool"],
  ["dictionary", "dict"],
  ["function", "callable"],
]);

/** Whether it has a word that the annotation lacks. Case, plurals and the paths before names do not count. */
export function saysMore(written: string, annotation: string): boolean {
  const known = new Set(wordsOf(annotation));
  return wordsOf(written).some((word) => !known.has(word) && !FILLERS.has(word));
}

export function typeNote(text: string, at: Position): Element {
  return writtenTag("note", { line: at.line, column: at.column }, { title: "Type" }, element("c", {}, text));
}

function wordsOf(type: string): string[] {
  return (type.toLowerCase().match(/[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*/gu) ?? []).map((path) => {
    const singular = path.slice(path.lastIndexOf(".") + 1).replace(/(?<=.)s$/, "");
    return SYNONYMS.get(singular) ?? singular;
  });
}
