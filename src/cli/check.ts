import { resolve } from "node:path";
import type { Command } from "commander";
import type { RunOptions } from "../host/config/settings.js";
import { UsageError } from "../model/diagnostics/errors.js";
import type { BuiltIns, Session } from "../pipeline/session.js";
import { checkSummary } from "../pipeline/summary.js";
import { addOptions, optionsOf } from "./flags.js";
import { withProgress } from "./progress.js";

export function addCheckCommand(
  program: Command,
  builtIns: BuiltIns,
  pathsHelp: string,
  finish: (ok: boolean) => void,
): void {
  const command = program
    .command("check")
    .description("report faulty and missing comments, and write nothing")
    .argument("[paths...]", pathsHelp)
    .option("--min-coverage <percent>", "judge missing comments only by this share of each assembly")
    .option("--report <format>", "text (default), json, sarif or github");
  addOptions(command, ({ isForOutput }) => !isForOutput).action(async () =>
    finish(await checkAndReport(optionsOf(command), builtIns, program.version() ?? "")),
  );
}

async function checkAndReport(options: RunOptions, builtIns: BuiltIns, version: string): Promise<boolean> {
  if (options.report === "markdown")
    throw new UsageError("--report markdown is for diff; check has text, json, sarif and github");
  const [{ runCheck }, reports] = await Promise.all([
    import("../commands/check/run.js"),
    import("../commands/check/reports.js"),
  ]);
  const result = await withProgress((onProgress) => runCheck({ ...options, onProgress }, builtIns));
  const { diagnostics, coverage, session } = result;
  // The configuration's `markdown` is meant for diff.
  const { report: stated = "text" } = session.settings;
  const report = stated === "markdown" ? "text" : stated;
  if (report === "text") process.stderr.write(reports.textReport(diagnostics, sourceLines(session)));
  else if (report === "json") process.stdout.write(reports.jsonReport(diagnostics, coverage));
  else if (report === "sarif") process.stdout.write(reports.codeScanningReport(result, version));
  else process.stdout.write(reports.annotationsReport(result));
  // Standard output is the report's alone when a program is to read it.
  (report === "text" ? process.stdout : process.stderr).write(
    `${reports.coverageReport(coverage)}${checkSummary(result)}\n`,
  );
  return result.ok;
}

/** Findings come file by file, so only the last one read is kept. */
function sourceLines({ workspace }: Session): (file: string, line: number) => string | undefined {
  let last: { file: string; lines: string[] } | undefined;
  return (file, line) => {
    const path = resolve(workspace.cwd, file);
    // A finding may be about a file that was refused, which must not be shown either.
    if (last?.file !== file)
      last = { file, lines: (workspace.consulted.files.has(path) && workspace.readText(path)?.split("\n")) || [] };
    return last.lines[line - 1];
  };
}
