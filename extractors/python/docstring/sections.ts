/** Finds the sections of a docstring. Each is recognised by its own form, so styles may be mixed. */
import { startsWithLetter } from "../names.js";
import { type Line, bodyOf, endOfIndented, findFrom, hasText } from "./lines.js";

export type Meaning =
  | "text"
  | "param"
  | "typeparam"
  | "returns"
  | "exception"
  | "attributes"
  | "listing"
  | "example"
  | "seealso"
  | "deprecated"
  | "note"
  | "unknown";

export interface Section {
  style: "text" | "google" | "numpy" | "sphinx";
  title: string;
  meaning: Meaning;
  at: Line;
  body: readonly Line[];
  /** The index of the line after it. For plain text and an underlined section, which end at the next one, that of its body. */
  next: number;
}

const TITLES: [Meaning, string][] = [
  ["param", "args,arguments,parameters,parameter,params,keyword args,keyword arguments,keyword parameters,kwargs"],
  ["param", "other parameters,other params,other args,other arguments"],
  ["typeparam", "type parameters,type params,type args,type arguments"],
  ["returns", "returns,return"],
  ["exception", "raises,raise,exceptions,throws"],
  ["attributes", "attributes"],
  ["listing", "yields,yield,receives,receive,warns,methods,functions,classes,modules"],
  ["example", "example,examples,usage,example usage"],
  ["seealso", "see also"],
  ["deprecated", "deprecated"],
  [
    "note",
    "note,notes,warn,warning,warnings,references,reference,todo,attention,caution,danger,error,hint,important,tip",
  ],
  ["note", "author,authors,copyright,license,version,since"],
];
const MEANINGS = new Map(TITLES.flatMap(([meaning, titles]) => titles.split(",").map((title) => [title, meaning])));

/** As tags, these titles would mean something else, and would not be shown. */
const TAKEN_NAMES = /^(code|list|table|value|summary|remarks|description|details|include|image|term|item|link)$/i;
const FIELD = /^:([A-Za-z][\w-]*(?: (?:[^:`]|:[\w:]{1,30}:`[^`]*`|`[^`]*`){1,300}?)?):(?!`|\w+:`)(.*)/s;
const KEYWORD = /^([A-Za-z]+(?: [A-Za-z]+){0,2}) ?:(?:\s+(.*))?$/s;

const NO_LINES: readonly Line[] = [];

export function sectionsOf(lines: readonly Line[]): Section[] {
  const sections: Section[] = [];
  // Text goes to the last underlined section, which has no other end than the next one.
  let open: Section | undefined;
  for (let at = 0, count = lines.length; at < count;) {
    const line = lines[at] as Line;
    const { kind, text } = line;
    if (kind === "blank") {
      at++;
      continue;
    }
    const hasColon = text.includes(":");
    const isUnderlined = at + 1 < count && (lines[at + 1] as Line).kind === "underline";
    let found = isUnderlined ? numpySection(lines, at, open) : undefined;
    if (hasColon && !found) {
      if (kind !== "text") found = sphinxField(lines, at, open);
      else if (open?.style !== "numpy") found = googleSection(lines, at, open, sections.at(-1));
    }
    if (found) {
      if (open) open.body = lines.slice(open.next, at);
      sections.push(found);
      open = found.style === "numpy" ? found : undefined;
      at = found.next;
      continue;
    }
    if (!open)
      sections.push((open = { style: "text", title: "", meaning: "text", at: line, body: NO_LINES, next: at }));
    const holdsLines =
      kind === "fence" || kind === "admonition" || kind === "explicit" || (hasColon && text.endsWith("::"));
    at = holdsLines ? endOfIndented(lines, at) : at + 1;
  }
  if (open) open.body = lines.slice(open.next);
  return sections;
}

function startsParagraph(lines: readonly Line[], at: number): boolean {
  return at === 0 || (lines[at - 1] as Line).kind === "blank";
}

function numpySection(lines: readonly Line[], at: number, open: Section | undefined): Section | undefined {
  const line = lines[at] as Line;
  const title = line.text.endsWith(":") ? line.text.slice(0, -1) : line.text;
  let meaning = MEANINGS.get(title.toLowerCase());
  if (!meaning) {
    // Other titles are headings in the text, unless they follow a section, which they have to end.
    const endsSection = open?.style === "numpy" && startsParagraph(lines, at) && line.indent <= open.at.indent;
    if (!endsSection || !startsWithLetter(title)) return undefined;
    meaning = /^[A-Z][A-Za-z]+$/.test(title) && !TAKEN_NAMES.test(title) ? "unknown" : "note";
  }
  return { style: "numpy", title, meaning, at: line, body: NO_LINES, next: at + 2 };
}

function sphinxField(lines: readonly Line[], at: number, open: Section | undefined): Section | undefined {
  const line = lines[at] as Line;
  const field = line.text.startsWith(":") ? FIELD.exec(line.text) : null;
  if (!field || (open?.style === "numpy" && line.indent > open.at.indent)) return undefined;
  const next = endOfIndented(lines, at);
  const body = bodyOf(line, field[2] ?? "", lines.slice(at + 1, next));
  return { style: "sphinx", title: field[1] ?? "", meaning: "unknown", at: line, body, next };
}

function googleSection(
  lines: readonly Line[],
  at: number,
  open: Section | undefined,
  previous: Section | undefined,
): Section | undefined {
  const line = lines[at] as Line;
  const keyword = KEYWORD.exec(line.text);
  if (!keyword) return undefined;
  const title = keyword[1] ?? "";
  const rest = keyword[2];
  const isFirst = previous === undefined;
  const followsBlank = startsParagraph(lines, at);
  const meaning = MEANINGS.get(title.toLowerCase());
  let end = endOfIndented(lines, at);
  const isIndented = hasText(lines.slice(at + 1, end));
  const isCapitalised = /^[A-Z]/.test(title);
  if (meaning === undefined) {
    // Several words are as often a label in prose, so they count only next to another section.
    const isTitle = isCapitalised && (!title.includes(" ") || previous?.style === "google");
    const isKeyword = !isFirst && followsBlank && !rest && isIndented && isTitle && !/ [a-z]/.test(title);
    if (!isKeyword || !/^[^-*>]/.test(lines[at + 1]?.text ?? "")) return undefined;
  } else if (rest ?? !isIndented) {
    const followsSentence = followsBlank || !open || /[.!?]$/.test(lines[at - 1]?.text ?? "");
    if (!isCapitalised || !followsSentence || (isFirst && rest && meaning === "note")) return undefined;
    // Without indentation, the section is the rest of its paragraph.
    if (!isIndented)
      end = findFrom(lines, at + 1, ({ kind, text }) => kind === "blank" || (kind !== "fenced" && startsSection(text)));
    if (!rest && end === at + 1) return undefined;
  } else if (!isCapitalised && !followsBlank) return undefined;
  const below = lines.slice(at + 1, end);
  const body = rest ? bodyOf(line, rest, below) : below;
  return { style: "google", title, meaning: meaning ?? "unknown", at: line, body, next: end };
}

function startsSection(text: string): boolean {
  const title = KEYWORD.exec(text)?.[1] ?? "";
  return FIELD.test(text) || (/^[A-Z]/.test(title) && MEANINGS.has(title.toLowerCase()));
}
