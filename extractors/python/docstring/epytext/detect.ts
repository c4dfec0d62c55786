/** Tells epytext by its marks, where the module declares no format. */
import { type Line, endOfIndented } from "../lines.js";
import { endOfDoctest } from "./blocks.js";

const FIELD =
  /^@(?:(?:param|type|arg|keyword|kwarg|[ic]?var|raises?) +[^\s:]+ *|returns?|rtype|type|raises?|see|since|note|author|version|deprecated):/;
/** Not the end of a word, or of a command or an index in TeX. */
const SPAN = /(?<![\w\\{}^$])[BCILU]\{(?![{}])/;
const QUOTED = /``.*?``|`[^`]*`|\$[^$]*\$/g;
/** A directive or a fence, which epytext could not show. */
const OTHER_BLOCK = /^(?:\.\. [\w:-]+::|```)/;

export function isEpytext(lines: readonly Line[], format: string | undefined): boolean {
  if (format !== undefined) return format === "epytext";
  if (!lines.some(({ text }) => text.startsWith("@") || text.includes("{"))) return false;
  const prose: string[] = [];
  for (let at = 0; at < lines.length; at = nextProseLine(lines, at)) {
    const { kind, text } = lines[at] as Line;
    if (kind !== "prompt" && kind !== "fenced") prose.push(text);
  }
  if (prose.some((text) => FIELD.test(text))) return true;
  const hasSpan = (text: string): boolean => text.includes("{") && SPAN.test(text.replace(QUOTED, ""));
  return prose.some(hasSpan) && !prose.some((text) => OTHER_BLOCK.test(text));
}

/** The index of the next line, past the doctest or the literal block that this one starts. */
export function nextProseLine(lines: readonly Line[], at: number): number {
  const { kind, text } = lines[at] as Line;
  if (kind === "prompt") return endOfDoctest(lines, at);
  return text.endsWith("::") ? endOfIndented(lines, at) : at + 1;
}
