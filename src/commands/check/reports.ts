/** The findings of `check` for people, scripts, code scanning and GitHub Actions. */
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { type Diagnostic, formatDiagnostic } from "../../model/diagnostics/log.js";
import { encodePath } from "../../model/urls.js";
import type { Coverage } from "./coverage.js";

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

export function sarifReport(findings: readonly Diagnostic[], coverage: readonly Coverage[], version: string): string {
  const codes = [...new Set(findings.map(({ code }) => code))].sort();
  const results = findings.map(({ severity, code, message, file, line, column }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity === "info" ? "note" : severity,
    message: { text: message },
    locations:
      file === undefined
        ? undefined
        : [
            {
              physicalLocation: {
                artifactLocation: { uri: isAbsolute(file) ? pathToFileURL(file).href : encodePath(file) },
                region: line === undefined ? undefined : { startLine: line, startColumn: column },
              },
            },
          ],
  }));
  const tool = { driver: { name: "tagloom", version, rules: codes.map((id) => ({ id })) } };
  const run = { tool, columnKind: "utf16CodeUnits", results, properties: { coverage } };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, null, 2)}\n`;
}

/** Workflow commands. Their escapes keep a message from starting a command of its own. */
export function githubReport(findings: readonly Diagnostic[]): string {
  return findings
    .map(({ severity, code, message, file, line, column }) => {
      const properties = Object.entries({ file, line, col: column, title: code })
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
      return `::${severity === "info" ? "notice" : severity} ${properties.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
    })
    .join("");
}
