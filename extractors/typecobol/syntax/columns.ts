/** Fixed and free format: which part of a line is text. Columns keep their place, so that indentation can be compared. */

/** The index of column 7. */
export const INDICATOR = 6;
const TEXT_END = 72;
const CARD_END = 80;

const FORMAT_DIRECTIVE = /^.{0,6}? {0,20}(?:>> ?SOURCE|\$ ?SET SOURCE)[ "(]*(?:FORMAT)?[ "'(]*(?:IS )?(FREE|FIXED)/i;
/** Fixed format allows none of these before column 8. */
const FREE_CODE =
  /^ {0,6}(?:(?:identification|id|data|procedure) +division|program-id|declare +(?:procedure|function) |01 +[\w-]+\.|\d\d? +[\w-]+ +(?:typedef|pic|picture|type)\b)/i;
const EARLY_MARKER = /^ {0,5}(?:[*%]<<|[*%]>>|\*>|\*[[<]\/?(?:dsc|dpc|lng)|#(?:end|if|else|region|temp|provisional))/i;

export interface Line {
  /** Without the identification area. */
  text: string;
  /** Whether columns 1 to 6 are a sequence area and column 7 an indicator. */
  isFixed: boolean;
}

export function linesOf(source: string): Line[] {
  const lines = source
    .replace(/^\uFEFF/, "")
    .split("\n")
    .map(expandTabs);
  let isFixed = !lines.some((line) => FREE_CODE.test(line));
  return lines.map((line) => {
    const format = FORMAT_DIRECTIVE.exec(line)?.[1];
    if (format === undefined)
      return { text: isFixed ? withoutIdentification(line) : line, isFixed: isFixed && !EARLY_MARKER.test(line) };
    isFixed = format.toUpperCase() === "FIXED";
    return { text: "", isFixed };
  });
}

export function withoutSequence(text: string): string {
  return " ".repeat(INDICATOR) + text.slice(INDICATOR);
}

function expandTabs(line: string): string {
  if (!line.includes("\t")) return line.trimEnd();
  let added = 0;
  return line.trimEnd().replace(/\t/g, (_tab, index: number) => {
    const width = 8 - ((index + added) % 8);
    added += width - 1;
    return " ".repeat(width);
  });
}

/** Some layouts have no right margin, so text that merely runs on past column 72 is kept. */
function withoutIdentification(line: string): string {
  if (line.length <= TEXT_END || line.length > CARD_END) return line;
  const [text, tail] = [line.slice(0, TEXT_END), line.slice(TEXT_END)];
  const isLabel = /^[A-Z\d$#@]{8}$|^\d{4,}$/.test(tail) || (text.endsWith("  ") && !/[*%]>>|^ *\.$/.test(tail));
  return isLabel ? text.trimEnd() : line;
}
