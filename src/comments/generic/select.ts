/** Picks the comments that hold generic tags: those with a marker, and those with a line that starts with a known tag. */
import { trimBlockComment, trimLineComment } from "../delimiters.js";
import type { CommentLine } from "../xml/parse.js";
import { withExcerpts } from "./excerpts.js";
import { BLOCK_TAGS, STRUCTURE_TAGS } from "./hint.js";
import type { RawComment } from "./scan.js";

export interface GenericComment {
  /** Without markers. */
  lines: CommentLine[];
  place: "before" | "trailing" | "docstring";
  firstLine: number;
  lastLine: number;
}

const TAG_AT_START = new RegExp(`^\\s*<(/?)(${STRUCTURE_TAGS}|${BLOCK_TAGS})(?=[\\s/>])([^>]*)`);
const STRUCTURE = new RegExp(`^(${STRUCTURE_TAGS})$`);
const ABOUT_A_FILE = /^(license|requires)$/;
const ENDS_STRUCTURE = new RegExp(`</(?:${STRUCTURE_TAGS})>$`);

/** Nothing continues a closed construct, and a newly marked line is not about the section that opens above it. */
function isComplete({ lines }: GenericComment, isNextMarked: boolean): boolean {
  const last = lines.at(-1)?.text.trimEnd() ?? "";
  return ENDS_STRUCTURE.test(last.slice(-20)) || (isNextMarked && /^\s*<section\b[^>]*>$/.test(last));
}

export function selectComments(raw: readonly RawComment[], text: string, needsStructure: boolean): GenericComment[] {
  const closed = new Set([...text.matchAll(/<\/(\w+)>/g)].map(([, name]) => name));
  const opened = new Set<string>();
  /** Usage notes are full of `<arg>` and `<var>`, so without a marker a tag must be named or closed. */
  const startsWithTag = (line: string, isMarked: boolean): boolean => {
    const [, slash, name = "", attributes = ""] = TAG_AT_START.exec(line) ?? [];
    if (name === "" || (needsStructure && !isMarked && !STRUCTURE.test(name) && !ABOUT_A_FILE.test(name))) return false;
    if (slash) return isMarked || opened.has(name);
    const counts =
      isMarked ||
      ((STRUCTURE.test(name) || name === "requires") && /\b(?:name|module)\s*=/.test(attributes)) ||
      (name !== "section" && closed.has(name));
    if (counts) opened.add(name);
    return counts;
  };

  const selected: (GenericComment & { form: RawComment["form"] })[] = [];
  for (const { form, body: written, isTrailing } of withExcerpts(raw, text)) {
    const marker = /^\?*/.exec(written.text)?.[0].length ?? 0;
    // Decoration such as that of `/**` and `##` may stand before a tag.
    const skipped = marker || (/^[*!#/-]+(?=\s*(<|\n))/.exec(written.text)?.[0].length ?? 0);
    const body = { ...written, text: written.text.slice(skipped), column: written.column + skipped };
    const lines = form === "line" ? [body] : trimBlockComment(body);
    const lastLine = body.line + body.text.split("\n").length - 1;
    const tagged = lines.findIndex((line) => startsWithTag(line.text, marker > 0));
    const previous = selected.at(-1);
    const follows =
      form === "line" &&
      !isTrailing &&
      previous?.form === "line" &&
      previous.place === "before" &&
      previous.lastLine === body.line - 1 &&
      (written.text.trim() === "-" || !isComplete(previous, marker > 0));

    if (follows && written.text.trim() === "-") selected.pop();
    else if (follows) {
      previous.lines.push(body);
      previous.lastLine = lastLine;
    } else if (tagged >= 0 || (marker > 0 && !needsStructure)) {
      const place = form === "docstring" ? form : isTrailing ? "trailing" : "before";
      selected.push({ form, place, lines: lines.slice(marker > 0 ? 0 : tagged), firstLine: body.line, lastLine });
    }
  }
  return selected.map((comment) =>
    comment.form === "line" ? { ...comment, lines: trimLineComment(comment.lines) } : comment,
  );
}
