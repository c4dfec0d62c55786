/** Applies edits, and shows them. */
import { structuredPatch } from "diff";
import type { Edit } from "./reflow.js";

const CONTEXT = 3;
/** Finding the shortest diff takes the square of this. */
const MOST_CHANGED_LINES = 2000;

export function withEdits(text: string, edits: readonly Edit[]): string {
  const parts = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return parts.join("") + text.slice(edits.at(-1)?.end ?? 0);
}

/** A unified diff. A file with very many changes is shown as replaced whole. */
export function unifiedDiff(name: string, before: string, after: string): string {
  const options = { context: CONTEXT, maxEditLength: MOST_CHANGED_LINES };
  const hunks = structuredPatch(name, name, before, after, undefined, undefined, options)?.hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n${lines.join("\n")}\n`,
  );
  return `--- ${name}\n+++ ${name}\n${hunks?.join("") ?? replacement(before, after)}`;
}

function replacement(before: string, after: string): string {
  const marked = (sign: string, text: string): string[] =>
    text.split(/(?<=\n)/).map((line) => sign + line + (line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n"));
  const [removed, added] = [marked("-", before), marked("+", after)];
  return `@@ -1,${removed.length} +1,${added.length} @@\n${removed.join("")}${added.join("")}`;
}
