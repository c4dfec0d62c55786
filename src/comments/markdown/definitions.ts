/** A comment's link definitions, which hold for all of it even when it is read in pieces. */
import type { Env } from "markdown-it";
import { findMarkdownCode } from "./code.js";
import { parserFor } from "./parser.js";
import { type Reading, isAddress } from "./reading.js";

type References = NonNullable<Env["references"]>;

const DEFINITION = /^[ \t>]*(\[[^[\]\n]+\]:[ \t]*\n?.*(?:\n[ \t]*["'(].*)?)/gm;
/** A label that stands alone, or after a link's text, or before an empty pair of brackets. */
const USE = /(?<!\w)\[([^[\]]+)\](?![:(]|\[[^\]])/g;

/** The pieces of one comment are read one after the other. */
let latest: { comment: string; references: References } | undefined;

/** Those that some link uses. Any other line of that form stays text. */
export function definitionsIn(comment: string): References {
  if (!comment.includes("]:")) return {};
  if (latest?.comment !== comment) latest = { comment, references: search(withoutCode(comment)) };
  return latest.references;
}

function search(prose: string): References {
  const parser = parserFor("safe");
  const reading: Reading = { level: "safe", dialect: {}, unclosed: new Set(), references: {} };
  for (const [, definition = ""] of prose.matchAll(DEFINITION)) parser.parse(definition, reading);
  const used = new Set([...prose.matchAll(USE)].map(([, label = ""]) => parser.utils.normalizeReference(label)));
  const all = Object.entries(reading.references ?? {});
  return Object.fromEntries(all.filter(([label, { href }]) => used.has(label) && isAddress(href)));
}

/** A code span that is a whole label stays. */
function withoutCode(comment: string): string {
  let [prose, at] = ["", 0];
  for (const { start, end } of findMarkdownCode(comment)) {
    prose +=
      comment[start - 1] === "[" && comment[end] === "]" ? comment.slice(at, end) : `${comment.slice(at, start)}-`;
    at = end;
  }
  return prose + comment.slice(at);
}
