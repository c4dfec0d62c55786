import { posix } from "node:path";
import { toUnexpectedTagAction } from "../../host/config/options.js";
import { isMapping, lineOfKey, parseYaml } from "../../host/files/yaml.js";
import { ParseError } from "../../model/diagnostics/errors.js";
import { nearestWord } from "../../model/suggest.js";
import type { Attributes } from "../../model/tree.js";

export interface HeaderText {
  /** Those of the `header` element. */
  attributes: Attributes;
  body: string;
  /** The line of the file on which the body starts. */
  bodyLine: number;
  slips: Slip[];
}

/** Something that the author seems to have meant for tagloom, but that has no effect. */
export interface Slip {
  line: number;
  message: string;
}

const CLOSING_LINE = /^(---|\.\.\.)[ \t]*$/;
const KEY_LINE = /^\s*(\{|["']?[\p{L}\d_$][\p{L}\d_$. -]*["']?:(\s|$))/u;

/** Whether an opening `---` starts YAML, sound or broken. It may as well be a rule above ordinary text. */
export function hasFrontMatter(text: string): boolean {
  if (!/^---[ \t]*\n/.test(text)) return false;
  const lines = text.split("\n").slice(1);
  const end = lines.findIndex((line) => CLOSING_LINE.test(line));
  const block = end < 0 ? (lines.join("\n").trimStart().split("\n\n", 1)[0] ?? "").split("\n") : lines.slice(0, end);
  if (block.some((line) => FIELDS.has(/^\s*["']?(\w+)["']?\s*[:=]/.exec(line)?.[1]?.toLowerCase() ?? ""))) return true;
  if (end < 0) return false;
  const written = block.filter((line) => line.trim() !== "");
  // Rules stand apart from the text between them; the marks of front matter hug it.
  if (written.length > 0 && block[0]?.trim() === "" && block.at(-1)?.trim() === "") return false;
  const first = written.find((line) => !line.trimStart().startsWith("#"));
  return first === undefined || KEY_LINE.test(first);
}

/** Splits a header file. Keys that are not tagloom's belong to other tools and are passed over. Throws a ParseError. */
export async function parseHeader(text: string): Promise<HeaderText> {
  if (!hasFrontMatter(text)) return { attributes: {}, body: text, bodyLine: 1, slips: [] };
  const lines = text.split("\n");
  const end = lines.findIndex((line, index) => index > 0 && CLOSING_LINE.test(line));
  if (end < 0) throw new ParseError("the front matter has no closing `---`", 1, 1);

  // The opening line stays, empty, so that YAML's line numbers are the file's.
  const yaml = ["", ...lines.slice(1, end)].join("\n");
  const values = (await parseYaml(yaml, true)) || {};
  if (!isMapping(values)) throw new ParseError("the front matter must be a map of keys and values", 2, 1);

  const attributes: Attributes = {};
  const slips: Slip[] = [];
  for (const [key, value] of Object.entries(values)) {
    const field = FIELDS.get(key.trim().toLowerCase());
    const meant = field ? undefined : nearestWord(key.replace(/[\s_.-]/g, ""), Object.keys(KEYS));
    if (meant)
      slips.push({ line: lineOfKey(yaml, key), message: `the key "${key}" is ignored; did you mean "${meant}"?` });
    if (!field || value === "" || value === null) continue;
    const read = typeof value === "string" ? field.read(value.trim()) : undefined;
    if (read === undefined) {
      // Aliases can make a short list stand for a huge one, so only text is quoted.
      const shown = typeof value === "string" ? JSON.stringify(value) : "a list or a map";
      throw new ParseError(`${key} must be ${field.expected}, not ${shown}`, lineOfKey(yaml, key), 1);
    }
    attributes[field.attribute] = read;
  }
  return { attributes, body: lines.slice(end + 1).join("\n"), bodyLine: end + 2, slips };
}

interface Field {
  attribute: string;
  expected: string;
  read: (value: string) => string | undefined;
}

const KEYS: Record<string, Field> = {
  MergeSequence: { attribute: "sequence", expected: "a number or a word", read: (value) => value },
  OutputFile: { attribute: "output", expected: "a file inside the output folder", read: outputPath },
  UnexpectedTagAction: { attribute: "unexpected", expected: "Error, Warn or None", read: toUnexpectedTagAction },
};
const FIELDS = new Map(Object.entries(KEYS).map(([key, field]) => [key.toLowerCase(), field]));

function outputPath(written: string): string | undefined {
  const path = posix.normalize(written.replaceAll("\\", "/"));
  return /^(\/|\w:|\.\.?(\/|$))|\/$|\p{Cc}/u.test(path) ? undefined : path;
}
