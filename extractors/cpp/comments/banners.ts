/** Lines of one repeated mark mostly decorate a comment. Only some are Markdown's rules and underlines. */
import type { CommentLine } from "../../../src/plugin.js";
import type { CodeMap } from "./code-map.js";

const BANNER = /^\s*([-=*/_])\1{3,}\s*$/;
const DOUBLE_LINE = /^\s*={4,}\s*$/;
const PROSE = /^\s*[^\s@\\]/;

const blanked = (line: CommentLine): CommentLine => ({ ...line, text: "" });

/** In XML, the other marks are text. */
export function withoutXmlBanners(lines: readonly CommentLine[]): CommentLine[] {
  return lines.map((line) => (DOUBLE_LINE.test(line.text) ? blanked(line) : line));
}

/** The lines that only decorate: they neither part two paragraphs nor underline a title of one line. */
export function bannersOf(lines: readonly CommentLine[], code: CodeMap): Set<CommentLine> {
  const banners = new Set<CommentLine>();
  if (!lines.some(({ text }) => BANNER.test(text))) return banners;
  const isWorded = (line: CommentLine | undefined): boolean =>
    /\S/.test(line?.text ?? "") && !BANNER.test(line?.text ?? "");
  const [first, last] = [lines.findIndex(isWorded), lines.findLastIndex(isWorded)];
  lines.forEach((line, index) => {
    const mark = BANNER.exec(line.text)?.[1];
    if (mark === undefined || code.isFenced(line)) return;
    const [beforeTitle, title] = [lines[index - 2], lines[index - 1]];
    const isRule = "-_".includes(mark) && !isWorded(title) && !isWorded(lines[index + 1]);
    const isUnderline =
      "-=".includes(mark) && isWorded(title) && PROSE.test(title?.text ?? "") && !isWorded(beforeTitle);
    if (index < first || index > last || !(isRule || isUnderline)) banners.add(line);
  });
  return banners;
}
