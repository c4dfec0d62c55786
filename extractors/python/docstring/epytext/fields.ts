/** Epytext's fields, as the sections that the same fields of Sphinx give. */
import type { Element } from "../../../../src/plugin.js";
import { type Line, lineAt } from "../lines.js";
import { type Section, sectionsOf } from "../sections.js";
import { contentOf } from "./blocks.js";
import { nextProseLine } from "./detect.js";
import { plainText } from "./inline.js";

/** These take no argument, so all that follows their name is text. */
const RESULT = /^@(returns?|rtype)(?:\s*:|\s|$)(.*)/s;
const FIELD = /^@([A-Za-z]\w*)((?:\s[^:]{0,200})?):(.*)/s;
/** The colon is often forgotten. No decorator has one of these names and a word after it. */
const WITHOUT_COLON = /^@(?:(param|type|[ic]?var|keyword|raises?)(\s+[\w*.]+)|(see|since))(\s.*|$)/s;
const SYNONYMS = new Map([
  ["returntype", "rtype"],
  ["yieldtype", "ytype"],
  ["kwparam", "keyword"],
  ["ivariable", "ivar"],
  ["cvariable", "cvar"],
  ["variable", "var"],
]);
/** The title of each note, and the fields that give it. */
const NOTES = [
  "See also:see seealso",
  "Warning:warning warn",
  "Warns:warns",
  "Attention:attention",
  "Bug:bug",
  "Requires:requires require requirement",
  "Precondition:precondition precond",
  "Postcondition:postcondition postcond",
  "Invariant:invariant",
  "Organization:organization org",
  "Status:status",
  "Changed:change changed",
  "Permission:permission",
  "Group:group",
  "Order:sort",
  "Undocumented:undocumented",
  "New field:newfield deffield",
].map((row) => row.split(":"));
const TITLES = new Map(NOTES.flatMap(([title = "", names = ""]) => names.split(" ").map((name) => [name, title])));

export function epytextSections(lines: readonly Line[], owner: Element): Section[] {
  const starts: number[] = [];
  for (let at = 0; at < lines.length; at = nextProseLine(lines, at)) if (headOf(lines[at] as Line)) starts.push(at);
  if (starts.length === 0) {
    // Epytext's spans also turn up in docstrings whose sections are of another style.
    const others = sectionsOf(lines);
    if (others.some(({ style, meaning }) => style === "sphinx" || /^(param|returns|exception)$/.test(meaning)))
      return others;
  }
  const sections = textSections(lines, 0, starts[0] ?? lines.length);
  starts.forEach((start, index) => {
    const limit = starts[index + 1] ?? lines.length;
    const end = endOfField(lines, start, limit);
    sections.push(fieldSection(lines, start, end), ...textSections(lines, end, limit));
  });
  return owner.name === "class" ? withTypedVariables(sections) : sections;
}

function headOf({ text }: Line): { field: string; argument: string; rest: string } | undefined {
  if (!text.startsWith("@")) return undefined;
  const result = RESULT.exec(text);
  if (result) return { field: result[1] ?? "", argument: "", rest: result[2] ?? "" };
  const whole = FIELD.exec(text);
  const loose = WITHOUT_COLON.exec(text);
  // A colon after several words belongs to the description, unless they are a list of names.
  if (whole && (!loose || !/\w\s+\w+\s+\w/.test(whole[2] ?? "") || whole[2]?.includes(",")))
    return { field: whole[1] ?? "", argument: whole[2] ?? "", rest: whole[3] ?? "" };
  return loose ? { field: loose[1] ?? loose[3] ?? "", argument: loose[2] ?? "", rest: loose[4] ?? "" } : undefined;
}

/** A field's first paragraph need not be indented. */
function endOfField(lines: readonly Line[], start: number, limit: number): number {
  const margin = (lines[start] as Line).indent;
  for (let at = start + 1; at < limit; at++) {
    const { kind, indent } = lines[at] as Line;
    if (kind !== "blank" && indent <= margin && lines[at - 1]?.kind === "blank") return at;
  }
  return limit;
}

function textSections(lines: readonly Line[], start: number, next: number): Section[] {
  const body = lines.slice(start, next);
  const at = body.find(({ kind }) => kind !== "blank");
  return at ? [{ style: "text", title: "", meaning: "text", at, body, next }] : [];
}

function fieldSection(lines: readonly Line[], start: number, next: number): Section {
  const at = lines[start] as Line;
  const { field: written = "", argument = "", rest = "" } = headOf(at) ?? {};
  const field = SYNONYMS.get(written.toLowerCase()) ?? written.toLowerCase();
  const subject = plainText([lineAt(at, argument.trim())]);
  let body = contentOf(at, rest, lines.slice(start + 1, next));
  const title = TITLES.get(field);
  if (title)
    return { style: "text", title: subject ? `${title} (${subject})` : title, meaning: "note", at, body, next };
  if (field === "rtype" || (field === "type" && subject))
    body = [lineAt(at, plainText(body.filter(({ kind }) => kind !== "blank")))];
  return { style: "sphinx", title: `${field} ${subject}`.trim(), meaning: "unknown", at, body, next };
}

/** In a class, a type that belongs to no other field declares a variable. */
function withTypedVariables(sections: readonly Section[]): Section[] {
  const described = new Set(sections.map(({ title }) => (title.startsWith("type ") ? "" : title.split(/[ *]/).at(-1))));
  return sections.flatMap((section) => {
    const name = /^type (\w+)$/.exec(section.title)?.[1];
    return name && !described.has(name) ? [{ ...section, title: `ivar ${name}`, body: [] }, section] : section;
  });
}
