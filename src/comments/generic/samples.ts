import { findMarkdownCode } from "../markdown/code.js";
import type { CommentLine } from "../xml/parse.js";

/** A back quote within one tag and another within the next make no span. */
const LEAVES_A_TAG = /^[^<]*<\/(?:c|code|pre|tt|verbatim)>/;
const MARKUP = /<(?!(?:see|paramref)\s)|&(?![#\w]+;)/g;

/** No compiler reads these comments as XML, so what stands in Markdown's code is text, as in `List<T>`. */
export function withSamplesEscaped(lines: readonly CommentLine[]): readonly CommentLine[] {
  const source = lines.map(({ text }) => text).join("\n");
  let [escaped, at] = ["", 0];
  for (const { start, end } of findMarkdownCode(source)) {
    const code = source.slice(start, end);
    if (LEAVES_A_TAG.test(code)) continue;
    escaped += source.slice(at, start) + code.replace(MARKUP, (mark) => (mark === "<" ? "&lt;" : "&amp;"));
    at = end;
  }
  if (at === 0) return lines;
  const texts = (escaped + source.slice(at)).split("\n");
  return lines.map((line, index) => ({ ...line, text: texts[index] ?? "" }));
}
