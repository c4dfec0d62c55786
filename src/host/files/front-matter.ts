/** The YAML at the top of a Markdown file. */

const CLOSING_LINE = /^(---|\.\.\.)[ \t]*$/;
const KEY_LINE = /^\s*(\{|["']?[\p{L}\d_$][\p{L}\d_$. -]*["']?:(\s|$))/u;
const OWN_KEYS = new Set(["mergesequence", "outputfile", "unexpectedtagaction"]);

/** Whether an opening `---` starts YAML, sound or broken. It may as well be a rule above ordinary text. */
export function hasFrontMatter(text: string): boolean {
  if (!/^---[ \t]*\n/.test(text)) return false;
  const lines = text.split("\n").slice(1);
  const end = lines.findIndex((line) => CLOSING_LINE.test(line));
  const block = end < 0 ? (lines.join("\n").trimStart().split("\n\n", 1)[0] ?? "").split("\n") : lines.slice(0, end);
  if (block.some((line) => OWN_KEYS.has(/^\s*["']?(\w+)["']?\s*[:=]/.exec(line)?.[1]?.toLowerCase() ?? "")))
    return true;
  if (end < 0) return false;
  const written = block.filter((line) => line.trim() !== "");
  // Rules stand apart from the text between them; the marks of front matter hug it.
  if (written.length > 0 && block[0]?.trim() === "" && block.at(-1)?.trim() === "") return false;
  const first = written.find((line) => !line.trimStart().startsWith("#"));
  return first === undefined || KEY_LINE.test(first);
}

export interface SplitText {
  /** Undefined if there is none, or if it is not closed. Its line numbers are the file's. */
  yaml: string | undefined;
  body: string;
  /** The line of the file on which the body starts. */
  bodyLine: number;
}

export function splitFrontMatter(text: string): SplitText {
  const lines = hasFrontMatter(text) ? text.split("\n") : [];
  const end = lines.findIndex((line, index) => index > 0 && CLOSING_LINE.test(line));
  if (end < 0) return { yaml: undefined, body: text, bodyLine: 1 };
  return { yaml: ["", ...lines.slice(1, end)].join("\n"), body: lines.slice(end + 1).join("\n"), bodyLine: end + 2 };
}
