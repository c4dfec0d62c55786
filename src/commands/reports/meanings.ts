/** What each diagnostic code means. The manual ships with the package and is the one place that says so. */
import { existsSync, readFileSync } from "node:fs";
import { packageFile } from "../../host/files/paths.js";

const ROW = /^\| *`([\w-]+)` *\| *(?:error|warning|info) *\|((?:\\.|[^\\|\n])+)\|/gm;

/** Plain sentences, by code. */
export function readMeanings(): Map<string, string> {
  const manual = packageFile("docs/diagnostics.md");
  const rows = existsSync(manual) ? readFileSync(manual, "utf8").matchAll(ROW) : [];
  return new Map([...rows].map(([, code = "", meaning = ""]) => [code, withoutMarkup(meaning)]));
}

function withoutMarkup(markdown: string): string {
  return markdown
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/`|\\(?=\|)/g, "")
    .trim();
}
