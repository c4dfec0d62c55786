import type { Command } from "commander";
import { OPTIONS, type Options } from "../host/config/options.js";
import type { BuiltIns } from "../pipeline/session.js";
import { printDiagnostics } from "../pipeline/summary.js";
import { addOptions, optionsOf } from "./flags.js";
import { withProgress } from "./progress.js";

/** The shared options that bear on what is declared. */
const READING: readonly (keyof Options)[] = [
  "view",
  "plugins",
  "assembly",
  "exclude",
  "allProjects",
  "framework",
  "encoding",
  "define",
  "reference",
  "root",
  "jobs",
  "cache",
  "strict",
];

export function addDiffCommand(program: Command, builtIns: BuiltIns, finish: (ok: boolean) => void): void {
  const command = program
    .command("diff")
    .description("report what has changed in the API, and what breaks")
    .argument("<old>", "a folder, a saved intermediate file or a git revision")
    .argument("[new]", "the same (default: the working tree)")
    .option("--report <format>", "text (default), markdown, json, sarif or github");
  addOptions(command, (spec) => READING.some((name) => OPTIONS[name] === spec)).action(
    async (old: string, now: string | undefined) => {
      const [{ runDiff }, { writeReport }] = await Promise.all([
        import("../commands/diff/run.js"),
        import("../commands/diff/reports/index.js"),
      ]);
      // The arguments are sides, not PATHs.
      const options = { ...optionsOf(command), paths: [], old, new: now };
      const result = await withProgress((onProgress) => runDiff({ ...options, onProgress }, builtIns));
      const context = { cwd: result.cwd, version: program.version() ?? "", accepted: new Set(result.accepted) };
      printDiagnostics(result.diagnostics);
      process.stdout.write(writeReport(result.report, result.changes, context));
      finish(result.ok);
    },
  );
}
