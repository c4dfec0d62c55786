import type { Command } from "commander";
import type { FormatOptions, FormatResult } from "../commands/fmt/run.js";
import type { BuiltIns } from "../pipeline/session.js";
import { printDiagnostics } from "../pipeline/summary.js";
import { addOptions, optionsOf } from "./flags.js";
import { withProgress } from "./progress.js";

/** The flags of `build` that choose files or judge the run. */
const SHARED_FLAGS = /--(plugin|exclude|framework|root|strict) ?(<|$)/;

export function addFmtCommand(program: Command, builtIns: BuiltIns, finish: (ok: boolean) => void): void {
  const command = program
    .command("fmt")
    .description("reflow the XML doc comments in C# and C++ sources")
    .argument("[paths...]", "folders, source files, projects or solutions (default: .)")
    .option("--check", "show the diff, write nothing, and fail if anything would change");
  addOptions(command, ({ flag = "" }) => SHARED_FLAGS.test(flag)).action(async () => {
    const options: FormatOptions = optionsOf(command);
    const { runFormat } = await import("../commands/fmt/run.js");
    const result = await withProgress((onProgress) => runFormat({ ...options, onProgress }, builtIns));
    for (const { diff = "" } of result.changed) process.stdout.write(diff);
    printDiagnostics(result.diagnostics);
    (options.check || !result.ok ? console.error : console.log)(summaryOf(result, options.check ?? false));
    finish(result.ok);
  });
}

function summaryOf({ ok, changed, files }: FormatResult, isCheck: boolean): string {
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;
  if (changed.length === 0)
    return ok || isCheck ? `Nothing to change in ${count(files, "file")}` : "Nothing was written";
  const comments = changed.reduce((sum, file) => sum + file.comments, 0);
  return `${isCheck ? "Would reflow" : "Reflowed"} ${count(comments, "comment")} in ${changed.length} of ${count(files, "file")}`;
}
