/** A Doxyfile's syntax: assignments, continued lines, quotes and `@INCLUDE`. */
import { dirname } from "node:path";
import { LIMITS, type SetupContext, locate } from "../../src/plugin.js";

/** A setting's words, and where it was last assigned. */
export interface Setting {
  words: string[];
  at: { file: string; line: number };
}

/** Replaces the variables in the value of a setting. */
export type Expand = (value: string, name: string) => string;

const ASSIGNMENT = /^\s*(@?[A-Za-z_]\w*)\s*(\+?)=([^]*)$/;
const CONTINUED = /\\\s*$/;
/** Quotes may open within a word, as in `NAME="a b"`. */
const WORD = /(?:"(?:\\.|[^"\\])*(?:"|\\?$)|[^\s"])+/g;
const QUOTED = /"((?:\\.|[^"\\])*\\?)(?:"|$)/g;

export function readSettings(path: string, expand: Expand, context: SetupContext): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  const seen = new Set<string>();
  const read = (file: string, depth: number): void => {
    seen.add(file);
    for (const { text, line } of statementsIn(context.readText(file) ?? "")) {
      const at = { file: context.nameOf(file), line };
      const [, name, plus, value = ""] = ASSIGNMENT.exec(text) ?? [];
      if (name === undefined) {
        context.report("warning", "project-problem", "this line is not read: expected NAME = VALUE", at);
        continue;
      }
      const words = wordsOf(expand(value, name));
      if (name !== "@INCLUDE") {
        const earlier = (plus && settings.get(name)?.words) || [];
        for (const word of words) earlier.push(word);
        settings.set(name, { words: earlier, at });
        continue;
      }
      const bases = [dirname(path), dirname(file), context.root];
      const searched = (settings.get("@INCLUDE_PATH")?.words ?? []).flatMap((folder) =>
        bases.flatMap((base) => locate(base, folder) ?? []),
      );
      const included = [...bases, ...searched].map((base) => locate(base, words.join(" "))).find(Boolean);
      if (included === undefined)
        context.report("warning", "project-problem", `@INCLUDE: there is no file ${value.trim()}`, at);
      else if (depth >= LIMITS.includeDepth)
        context.report("warning", "limit-exceeded", `@INCLUDE nests more than ${LIMITS.includeDepth} deep`, at);
      else if (!seen.has(included)) read(included, depth + 1);
    }
  };
  read(path, 0);
  return settings;
}

function* statementsIn(source: string): Generator<{ text: string; line: number }, void, void> {
  let parts: string[] = [];
  for (const [index, line] of [...source.split("\n"), ""].entries()) {
    const isComment = line.trimStart().startsWith("#");
    if (isComment && parts.length === 0) continue;
    parts.push(isComment ? "" : line.replace(CONTINUED, ""));
    if (CONTINUED.test(line)) continue;
    const text = parts.join(" ");
    if (text.trim() !== "") yield { text, line: index + 2 - parts.length };
    parts = [];
  }
}

function wordsOf(value: string): string[] {
  // A template's variable may bring continued lines of its own.
  const words = value.replace(/\\\n/g, " ").match(WORD) ?? [];
  const comment = words.findIndex((word) => word.startsWith("#"));
  return words
    .slice(0, comment < 0 ? undefined : comment)
    .map((word) => word.replace(QUOTED, (_, inner: string) => inner.replaceAll('\\"', '"')))
    .filter((word) => word !== "");
}
