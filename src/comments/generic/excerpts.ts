/** The code between a `?[` and a `?]` comment is quoted in the documentation. */
import type { RawComment } from "./scan.js";

/** Replaces each such pair, and the comments within it, by a line comment for each quoted line. */
export function withExcerpts(comments: readonly RawComment[], text: string): RawComment[] {
  const result: RawComment[] = [];
  let lines: string[] | undefined;
  let start: number | undefined;
  for (const comment of comments) {
    const mark = comment.form === "line" && !comment.isTrailing ? comment.body.text.trimEnd() : "";
    if (mark === "?[") start = result.length;
    const opener = mark === "?]" && start !== undefined ? result.splice(start)[0] : undefined;
    if (!opener) {
      result.push(comment);
      continue;
    }
    start = undefined;
    lines ??= text.split("\n");
    const quoted = lines
      .slice(opener.body.line, comment.body.line - 1)
      .map((line) => ` ${line.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}`);
    ["? <code>", ...quoted, " </code>"].forEach((each, index) => {
      result.push({ ...opener, body: { ...opener.body, text: each, line: opener.body.line + index } });
    });
  }
  return result;
}
