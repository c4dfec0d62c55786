/** How a run went, in the words that every command prints. */
import { join } from "node:path";
import { isInside, relativeName } from "../host/files/paths.js";
import { type Diagnostic, formatDiagnostic } from "../model/diagnostics/log.js";
import type { BuildResult, RunResult } from "./commands.js";

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) console.error(diagnostics.map(formatDiagnostic).join("\n"));
}

export function buildSummary(result: BuildResult): string {
  if (!result.ok) return failureSummary(result);
  const current = result.files.filter(({ status }) => status !== "removed");
  const [only] = current;
  const place =
    only && current.length === 1
      ? shown(join(result.output, only.path))
      : `${count(current.length, "file")} in ${shown(result.output)}`;
  const changes = (["unchanged", "removed"] as const).flatMap((status) => {
    const number = result.files.filter((file) => file.status === status).length;
    return number > 0 ? [`${number} ${status}`] : [];
  });
  return `Documented ${contents(result)}: ${place}${inBrackets([...changes, ...problems(result)])}`;
}

export function extractSummary(result: RunResult, output: string | undefined): string {
  if (!result.ok) return failureSummary(result);
  return `Extracted ${contents(result)}: ${output ?? "standard output"}${inBrackets(problems(result))}`;
}

export function serveSummary(result: RunResult): string {
  if (!result.ok) return `The build failed${inBrackets(problems(result))}; waiting for an edit`;
  return `Documented ${contents(result)}${inBrackets(problems(result))}`;
}

export function checkSummary(result: RunResult): string {
  return `Checked ${contents(result)}: ${problems(result).join(", ") || "no findings"}`;
}

function failureSummary(result: RunResult): string {
  const hasErrors = result.diagnostics.some(({ severity }) => severity === "error");
  return `Nothing was written: ${problems(result).join(", ")}${hasErrors ? "" : " under --strict"}`;
}

function contents({ counts }: RunResult): string {
  const { declarations, files, assemblies } = counts;
  return `${count(declarations, "declaration")} from ${count(files, "file")} in ${count(assemblies, "assembly", "assemblies")}`;
}

function problems({ diagnostics }: RunResult): string[] {
  return (["error", "warning"] as const).flatMap((severity) => {
    const number = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return number > 0 ? [count(number, severity)] : [];
  });
}

function count(number: number, one: string, many = `${one}s`): string {
  return `${number} ${number === 1 ? one : many}`;
}

function inBrackets(parts: readonly string[]): string {
  return parts.length > 0 ? ` (${parts.join(", ")})` : "";
}

function shown(path: string): string {
  return isInside(process.cwd(), path) ? relativeName(process.cwd(), path) || "." : path;
}
