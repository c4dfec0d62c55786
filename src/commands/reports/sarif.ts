/** SARIF 2.1.0, as GitHub's code scanning takes it. */
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { Severity } from "../../model/diagnostics/catalogue.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import { encodePath } from "../../model/urls.js";

/** GitHub refuses a whole upload if one result has no file. */
export type PlacedFinding = Diagnostic & { file: string };

export interface SarifRun {
  version: string;
  /** One or more plain sentences for each code. A code that is not here gets a general description. */
  meanings: ReadonlyMap<string, string>;
  /** What the command has to tell besides its findings. */
  properties?: Record<string, unknown>;
}

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const LEVELS = { error: "error", warning: "warning", info: "note" } as const satisfies Record<Severity, string>;
/** GitHub refuses a run with more. */
const MOST_RESULTS = 25_000;

export function sarifReport(findings: readonly PlacedFinding[], { version, meanings, properties }: SarifRun): string {
  const kept = findings.length > MOST_RESULTS ? gravestFirst(findings).slice(0, MOST_RESULTS) : findings;
  const codes = [...new Set(kept.map(({ code }) => code))].sort();
  const rules = codes.map((code) => ruleOf(code, meanings.get(code)));
  const run = {
    tool: { driver: { name: "tagloom", fullName: `tagloom ${version}`, version, rules } },
    invocations: kept === findings ? undefined : [invocationThatOmits(findings.length - kept.length)],
    columnKind: "utf16CodeUnits",
    results: kept.map((finding) => resultOf(finding, codes.indexOf(finding.code))),
    properties,
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: "2.1.0", runs: [run] }, null, 2)}\n`;
}

function gravestFirst(findings: readonly PlacedFinding[]): PlacedFinding[] {
  return Object.keys(LEVELS).flatMap((level) => findings.filter(({ severity }) => severity === level));
}

function invocationThatOmits(count: number): object {
  const text = `Code scanning takes ${MOST_RESULTS} results, so ${count} more are left out. --report json has them all.`;
  return { executionSuccessful: true, toolExecutionNotifications: [{ level: "warning", message: { text } }] };
}

function ruleOf(code: string, meaning = `A finding of the kind ${code}. Its message gives the cause.`): object {
  const [firstSentence = meaning] = meaning.split(/(?<=\.) /);
  return {
    id: code,
    name: code.replace(/(?:^|[-_ ]+)(.)/g, (_, initial: string) => initial.toUpperCase()),
    shortDescription: messageOf(firstSentence),
    fullDescription: messageOf(meaning),
    help: messageOf(meaning),
  };
}

function resultOf({ severity, code, message, file, line = 1, column }: PlacedFinding, ruleIndex: number): object {
  const artifactLocation = { uri: isAbsolute(file) ? pathToFileURL(file).href : encodePath(file) };
  return {
    ruleId: code,
    ruleIndex,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [{ physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column } } }],
  };
}

/** Even in plain text, SARIF reads `{0}` as a placeholder and `[a](b)` as a link. */
function messageOf(plain: string): { text: string } {
  const text = plain.replace(/[{}]/g, "$&$&");
  return { text: text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text };
}
