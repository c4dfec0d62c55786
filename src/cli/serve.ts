import type { Command } from "commander";
import type { RunOptions } from "../host/config/settings.js";
import type { RunResult } from "../pipeline/commands.js";
import type { BuiltIns } from "../pipeline/session.js";
import { printDiagnostics, serveSummary } from "../pipeline/summary.js";
import { addOptions, optionsOf } from "./flags.js";

/** These choose files to write, or shape Markdown. */
const UNUSED_FLAGS = /--(output|format|force|layout|file-names|front-matter)\b/;

export function addServeCommand(program: Command, builtIns: BuiltIns, pathsHelp: string): void {
  const command = program
    .command("serve")
    .description("show the site in a browser, and reload it after each edit")
    .argument("[paths...]", pathsHelp)
    .option("--port <number>", "the port on 127.0.0.1; 0 picks a free one (default: 4180, or the next free one)");
  addOptions(command, ({ flag = "" }) => !UNUSED_FLAGS.test(flag)).action(() =>
    serveUntilStopped(optionsOf(command), builtIns),
  );
}

async function serveUntilStopped(options: RunOptions, builtIns: BuiltIns): Promise<void> {
  // Nothing is written, so there is nothing to finish: neither a long build nor a plugin's timer may delay the end.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(0));
  const onBuild = (result: RunResult): void => {
    printDiagnostics(result.diagnostics);
    console.error(serveSummary(result));
  };
  const { runServe } = await import("../commands/serve/serve.js");
  const { url } = await runServe(
    { ...options, onBuild, onProblem: (problem) => printDiagnostics([problem]) },
    builtIns,
  );
  console.log(`Serving at ${url} (Ctrl-C stops)`);
}
