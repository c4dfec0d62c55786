/** Merge conflicts that are still in a source. No language's parser makes sense of the two sides together. */
import type { Report } from "../../model/diagnostics/log.js";

const MARKER = /^([<|=>])\1{6}(?: |$)/;

/** The text with only the first side of each conflict. All its lines keep their numbers. */
export function withoutConflicts(text: string, report: Report): string {
  if (!text.includes("\n>>>>>>>")) return text;
  const lines = text.split("\n");
  let [start, otherSide] = [-1, -1];
  lines.forEach((line, index) => {
    const mark = MARKER.exec(line)?.[1];
    if (mark === "<") [start, otherSide] = [index, -1];
    else if (mark === undefined || start < 0) return;
    else if (mark !== ">") otherSide = otherSide < 0 ? index : otherSide;
    else if (otherSide >= 0) {
      const at = { line: start + 1, column: 1 };
      report("warning", "syntax-error", "this merge conflict is not resolved; only its first side is read", at);
      lines.fill("", otherSide, index + 1)[start] = "";
      start = -1;
    }
  });
  return lines.join("\n");
}
