// Unique words, and a check that a build loses none of them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, formatDiagnostic } from "tagloom";
import { Folder } from "./folder.js";

const WORD = /zq[a-z]{4}/g;

/** A function that gives a new word at each call: `zqaaaa`, `zqaaab` and so on. */
export function uniqueWords() {
  let count = 0;
  const letterOf = (digit) => String.fromCharCode(97 + parseInt(digit, 26));
  return () => `zq${(count++).toString(26).padStart(4, "0").replace(/./g, letterOf)}`;
}

export const wordsIn = (text) => text.match(WORD) ?? [];

/**
 * Builds the files in all views, and gives `{ word, file, line }` for each word that is missing from the Markdown or
 * from the site without an excuse. A word is excused if it stands in one of the `hidden` texts, or on a line that a
 * diagnostic points at. `comments` are texts as they stand in the files: a diagnostic in one excuses all its lines.
 */
export async function lostWords(files, { comments = [], hidden = [], options = {} } = {}) {
  const { root } = new Folder(files);
  const everything = { format: ["markdown", "html"], view: ["interface", "internal"] };
  const built = await build({ cwd: root, cache: false, output: ".out", ...everything, ...options });
  if (!built.ok) throw new Error(built.diagnostics.map(formatDiagnostic).join("\n"));
  const [markdown, site] = [".md", ".html"].map((extension) => wordsOnPages(built, extension));
  const excused = new Set(hidden.flatMap(wordsIn));
  const commentOf = new Map(comments.flatMap((comment) => wordsIn(comment).map((word) => [word, comment])));

  return Object.entries(files).flatMap(([file, text]) => {
    const reported = built.diagnostics.filter((diagnostic) => diagnostic.file === file).map(({ line }) => line);
    return wordsIn(text).flatMap((word) => {
      if (excused.has(word) || (markdown.has(word) && site.has(word))) return [];
      const [first, last] = linesOf(commentOf.get(word) ?? word, text);
      return reported.some((line) => line >= first && line <= last) ? [] : { word, file, line: linesOf(word, text)[0] };
    });
  });
}

function wordsOnPages({ files, output }, extension) {
  const pages = files.filter(({ path }) => path.endsWith(extension));
  return new Set(pages.flatMap(({ path }) => wordsIn(readFileSync(join(output, path), "utf8"))));
}

/** The first and last line of a part of a text. */
function linesOf(part, text) {
  const start = text.indexOf(part);
  if (start < 0) throw new Error(`this comment is not in its file as given:\n${part}`);
  const first = text.slice(0, start).split("\n").length;
  return [first, first + part.trimEnd().split("\n").length - 1];
}
