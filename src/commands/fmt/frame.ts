/** Takes the markers off a comment, and puts them back. */

export interface Frame {
  /** What follows the marker on each line, with its leading space. */
  lines: string[];
  /** What stands before each line in the file. */
  margin: string;
  /** What a new line starts with, after the margin. */
  pad: string;
  /** The comment with other lines in it. `fits` says whether a line of the file is within the width. */
  around(lines: readonly string[], fits: (line: string) => boolean): string[];
}

const isEmpty = (line: string): boolean => /^[ \t]*$/.test(line);
export const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? "";

/** `written` starts at the first marker. Undefined if it is unclear what is marker and what is text. */
export function frameOf(written: readonly string[], indent: string): Frame | undefined {
  return written[0]?.startsWith("/*") ? blockFrame(written, indent) : lineFrame(written, indent);
}

function lineFrame(written: readonly string[], indent: string): Frame {
  return {
    lines: written.map((line) => line.slice(indentOf(line).length + "///".length)),
    margin: `${indent}///`,
    pad: " ",
    around: (lines) => lines.map((line, index) => `${index > 0 ? indent : ""}///${line}`),
  };
}

function blockFrame(written: readonly string[], indent: string): Frame | undefined {
  const whole = written.join("\n");
  if (!whole.endsWith("*/") || whole.endsWith("**/") || whole.startsWith("/***")) return undefined;
  const [first = "", ...rest] = whole.slice("/**".length, -"*/".length).split("\n");
  const closing = rest.length > 0 && isEmpty(rest.at(-1) ?? "") ? rest.pop() : undefined;
  const filled = rest.filter((line) => !isEmpty(line));
  const stars = filled[0] === undefined ? `${indent} *` : /^[ \t]*\*/.exec(filled[0])?.[0];
  if (stars !== undefined && !filled.every((line) => line.startsWith(stars))) return undefined;
  const margin = stars ?? "";
  return {
    lines: [first, ...rest.map((line) => line.slice(margin.length))],
    margin,
    pad: stars === undefined ? indentOf(filled[0] ?? "") : " ",
    around(lines, fits) {
      const single = `/**${lines[0]} */`;
      if (written.length === 1 && lines.length === 1 && fits(indent + single)) return [single];
      return ["/**", ...lines.map((line) => margin + line), `${closing ?? stars?.slice(0, -1) ?? `${indent} `}*/`];
    },
  };
}
