import { posix } from "node:path";
import { toUnexpectedTagAction } from "../../host/config/options.js";
import { hasFrontMatter, splitFrontMatter } from "../../host/files/front-matter.js";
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

/** Splits a header file. Keys that are not tagloom's belong to other tools and are passed over. Throws a ParseError. */
export async function parseHeader(text: string): Promise<HeaderText> {
  if (!hasFrontMatter(text)) return { attributes: {}, body: text, bodyLine: 1, slips: [] };
  const { yaml, body, bodyLine } = splitFrontMatter(text);
  if (yaml === undefined) throw new ParseError("the front matter has no closing `---`", 1, 1);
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
  return { attributes, body, bodyLine, slips };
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
