/** The file of changes that are known, and so fail nothing. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { decode } from "../../host/files/decode.js";
import { isMapping } from "../../host/files/yaml.js";
import { addTo } from "../../model/declarations.js";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import type { Change } from "./change.js";

interface Entry {
  /** An ID or a title. */
  name: string;
  /** What else must be so of the change. */
  conditions: Partial<Record<(typeof CONDITIONS)[number], unknown>>;
  line?: number;
}

export interface AcceptedFile {
  file: string;
  entries: Entry[];
}

/** With these, a report does not excuse a later, different change of the same declaration. Reasons may be reworded. */
const CONDITIONS = ["assembly", "change", "breaking", "new"] as const;
const KIND_AND_NAME = /^(?:(added|removed|changed|deprecated)\s+)?(.*)$/s;
/** An ID can hold `#`, as in `#ctor`, but never after a space. */
const COMMENT = /(?:^|\s)#.*/s;

/** `file` is shown as it is given. Throws a UsageError. */
export function readAccepted(file: string, cwd: string): AcceptedFile {
  let text: string | undefined;
  try {
    text = decode(readFileSync(resolve(cwd, file)))?.text;
  } catch (error) {
    throw new UsageError(`cannot read the accepted changes in ${file}: ${causeOf(error)}`);
  }
  if (text === undefined) throw new UsageError(`cannot read the accepted changes in ${file}: it is a binary file`);
  return { file, entries: /^\s*[{[]/.test(text) ? entriesOfReport(text, file) : entriesOfList(text) };
}

function entriesOfList(text: string): Entry[] {
  return text.split(/\r\n?|\n/).flatMap((written, index) => {
    const [, change, name] = KIND_AND_NAME.exec(written.replace(COMMENT, "").trim()) ?? [];
    return name ? [{ name, conditions: { change }, line: index + 1 }] : [];
  });
}

function entriesOfReport(text: string, file: string): Entry[] {
  let report: unknown;
  try {
    report = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${file} is not valid JSON: ${causeOf(error)}`);
  }
  if (!isMapping(report) || !Array.isArray(report.changes))
    throw new UsageError(`${file} has no list of "changes", as the report of diff --report json has`);
  return report.changes.map((change: unknown, index) => {
    if (!isMapping(change) || typeof change.id !== "string")
      throw new UsageError(`${file}: change ${index + 1} has no "id"`);
    const compound = CONDITIONS.find((key) => typeof change[key] === "object" && change[key] !== null);
    if (compound) throw new UsageError(`${file}: the "${compound}" of change ${index + 1} must be a single value`);
    return { name: change.id, conditions: change };
  });
}

/** The changes that the file accepts, and a notice for each entry that accepts none. */
export function applyAccepted(
  changes: readonly Change[],
  { file, entries }: AcceptedFile,
): { accepted: Set<Change>; notices: Diagnostic[] } {
  const byName = new Map<string, Change[]>();
  for (const change of changes) for (const name of [change.id, change.title]) addTo(byName, keyOf(name), change);
  const accepted = new Set<Change>();
  const notices: Diagnostic[] = [];
  for (const entry of entries) {
    const named = byName.get(keyOf(entry.name)) ?? [];
    const matches = named.filter((change) => unmetCondition(entry, change) === undefined);
    for (const change of matches) accepted.add(change);
    if (matches.length > 0) continue;
    const place = entry.line === undefined ? { file } : { file, line: entry.line, column: 1 };
    notices.push({ severity: "info", code: "unused-acceptance", message: whyUnused(entry, named[0]), ...place });
  }
  return { accepted, notices };
}

/** People space a list of parameters as they like. */
function keyOf(name: string): string {
  return name.replace(/\s+/g, "");
}

function unmetCondition({ conditions }: Entry, change: Change): (typeof CONDITIONS)[number] | undefined {
  return CONDITIONS.find((key) => conditions[key] !== undefined && conditions[key] !== change[key]);
}

function whyUnused(entry: Entry, namesake: Change | undefined): string {
  const key = namesake && unmetCondition(entry, namesake);
  if (!namesake || !key) return `no change matches ${entry.name}; correct the entry or delete it`;
  const [expected, found] = [entry.conditions[key], namesake[key]].map((value) => JSON.stringify(value));
  return `this entry does not accept ${entry.name}, whose "${key}" is ${found} and not ${expected}`;
}
