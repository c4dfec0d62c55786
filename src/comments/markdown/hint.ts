/** Most comments have no markup at all, and never reach the parser. */
import type { MarkdownDialect, MarkdownLevel } from "./dialect.js";

const OFF = String.raw`\x60\x60\x60|~~~|\|[ \t]*:?-|-:?[ \t]*\|`;
const SAFE = String.raw`${OFF}|\x60|\$[^$]+\$|\*\*|\][(:[]|\[!|<\w+:|!!! |\?\?\?|===|\n[ \t]*\n(?: {2}|\t| \t)`;
const USUAL = String.raw`${SAFE}|[*\\]|~~|(?<![\w])_|^[ \t]*(?:[-+#>=]|\d+[.)])`;

const HINTS: Record<MarkdownLevel, RegExp> = {
  off: new RegExp(OFF),
  safe: new RegExp(SAFE),
  usual: new RegExp(USUAL, "m"),
  full: new RegExp(`${USUAL}|&[#\\w]+;|  \\n|^ {4}|^\\t|<\\S+@`, "m"),
};

export function mayHaveMarkdown(text: string, { level = "usual", span, context }: MarkdownDialect): boolean {
  if (HINTS[level].test(text) || (span && text.search(span.pattern) >= 0)) return true;
  return context !== undefined && text.includes("[") && context.includes("]:");
}
