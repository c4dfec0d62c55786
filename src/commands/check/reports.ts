/** The findings of `check` for people, scripts, code scanning and GitHub Actions. */
import { type Diagnostic, formatDiagnostic } from "../../model/diagnostics/log.js";
import { githubReport } from "../reports/github.js";
import { readMeanings } from "../reports/meanings.js";
import { fromRoot, repositoryRootOf } from "../reports/repository.js";
import { sarifReport } from "../reports/sarif.js";
import type { Coverage } from "./coverage.js";
import type { CheckRun } from "./run.js";

const SHOWN_CHARACTERS = 160;

/** Each finding with its line of source, and a caret if it has a column. */
export function textReport(
  findings: readonly Diagnostic[],
  lineOf: (file: string, line: number) => string | undefined,
): string {
  return findings
    .map((finding) => {
      const { file, line, column = 1 } = finding;
      const source = file === undefined || line === undefined ? undefined : lineOf(file, line);
      if (!source?.trim()) return `${formatDiagnostic(finding)}\n`;
      const indent = source.length - source.trimStart().length;
      const start = Math.max(indent, column - 1 - SHOWN_CHARACTERS / 2);
      const shown = source.slice(start, start + SHOWN_CHARACTERS).replace(/\p{Cc}/gu, " ");
      const gutter = " ".repeat(String(line).length);
      return `${formatDiagnostic(finding)}\n  ${line} | ${shown}\n  ${gutter} | ${" ".repeat(Math.max(0, column - 1 - start))}^\n`;
    })
    .join("");
}

export function coverageReport(coverage: readonly Coverage[]): string {
  return coverage
    .map(
      ({ assembly, documented, total, percent }) => `${assembly}: ${percent}% documented (${documented} of ${total})\n`,
    )
    .join("");
}

export function jsonReport(findings: readonly Diagnostic[], coverage: readonly Coverage[]): string {
  return `${JSON.stringify({ findings, coverage }, null, 2)}\n`;
}

export function codeScanningReport(result: CheckRun, version: string): string {
  const placed = result.diagnostics.map((finding) => ({ ...finding, file: finding.file ?? result.homeOf(finding) }));
  const properties = { coverage: result.coverage };
  return sarifReport(inRepository(placed, result), { version, meanings: readMeanings(), properties });
}

export function annotationsReport(result: CheckRun): string {
  return githubReport(inRepository(result.diagnostics, result));
}

function inRepository<T extends Diagnostic>(findings: readonly T[], { session }: CheckRun): T[] {
  const { workspace, settings } = session;
  return fromRoot(findings, workspace.cwd, repositoryRootOf(workspace.base, settings.paths));
}
