import { Command, Option } from "commander";
import type { BuildResult } from "../../pipeline/commands.js";
import { buildSummary, printDiagnostics } from "../../pipeline/summary.js";

/** A parser that fails as tagloom's own does: with one line, and without ending the process. */
export function createCommand(replaced: string): Command {
  return new Command("tagloom")
    .description(`the command line of ${replaced}; "tagloom build --help" shows tagloom's own`)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(`tagloom: ${message.trim().replaceAll("\n", " ")}\n`) })
    .addOption(new Option("--debug").hideHelp());
}

/** Tells how a run went, and gives its exit code. */
export function finish(result: BuildResult): number {
  printDiagnostics(result.diagnostics);
  (result.ok ? console.log : console.error)(buildSummary(result));
  return result.ok ? 0 : 1;
}
