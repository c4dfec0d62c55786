/** The changes of a diff for people, scripts, code scanning and GitHub Actions. */
import { resolve } from "node:path";
import { githubReport } from "../../reports/github.js";
import { fromRoot, repositoryRootOf } from "../../reports/repository.js";
import { type PlacedFinding, sarifReport } from "../../reports/sarif.js";
import type { Change } from "../change.js";
import { MEANINGS, findingsOf } from "./findings.js";
import { markdownReport } from "./markdown.js";
import { versionStepOf } from "./sections.js";
import { textReport } from "./text.js";

export type ReportFormat = "text" | "markdown" | "json" | "sarif" | "github";

export interface ReportContext {
  /** The folder that the changes' files are relative to. */
  cwd: string;
  /** tagloom's own. */
  version: string;
  accepted?: ReadonlySet<Change>;
}

/** The whole text of a report. */
export function writeReport(format: ReportFormat, changes: readonly Change[], context: ReportContext): string {
  const { cwd, version, accepted = new Set() } = context;
  switch (format) {
    case "text":
      return textReport(changes, accepted);
    case "markdown":
      return markdownReport(changes);
    case "json":
      return `${JSON.stringify({ changes: changes.map(publicFieldsOf) }, null, 2)}\n`;
    case "sarif": {
      const properties = { versionStep: versionStepOf(changes) };
      return sarifReport(inRepository(findingsOf(changes, accepted), cwd), { version, meanings: MEANINGS, properties });
    }
    case "github":
      return githubReport(inRepository(findingsOf(changes, accepted), cwd));
  }
}

function publicFieldsOf({ assembly, id, change, breaking, reason, old, new: now, file, line }: Change): object {
  return { assembly, id, change, breaking, reason, old, new: now, file, line };
}

function inRepository(findings: readonly PlacedFinding[], cwd: string): PlacedFinding[] {
  const paths = new Set(findings.map(({ file }) => resolve(cwd, file)));
  return fromRoot(findings, cwd, repositoryRootOf(cwd, [...paths]));
}
