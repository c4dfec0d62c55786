import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { DROP_IN_EXAMPLES } from "../commands/drop-in/help.js";
import type { RunOptions } from "../host/config/settings.js";
import { packageFile } from "../host/files/paths.js";
import { UsageError, causeOf } from "../model/diagnostics/errors.js";
import { runBuild, runExtract } from "../pipeline/commands.js";
import type { BuiltIns } from "../pipeline/session.js";
import { buildSummary, extractSummary, printDiagnostics } from "../pipeline/summary.js";
import { addCheckCommand } from "./check.js";
import { addDiffCommand } from "./diff.js";
import { addOptions, optionsOf } from "./flags.js";
import { addFmtCommand } from "./fmt.js";
import { addLspCommand } from "./lsp.js";
import { withProgress } from "./progress.js";
import { addServeCommand } from "./serve.js";

const EXAMPLES = `
Examples:
  tagloom build                          document this folder into docs/
  tagloom build src -o site/api          choose what is read and where it goes
  tagloom build App.sln --strict         fail on any warning
  tagloom build docs/docfx.json          take the settings of DocFX, or of a Doxyfile
  tagloom build --plugin ./tags.mjs      handle your own tags
  tagloom check --min-coverage 90        find faulty and missing comments
  tagloom diff v1.2.0                    list the API changes since a git revision
  tagloom serve                          preview the site while you edit
  tagloom extract src/Core -o core.xml   extract now...
  tagloom build core.xml web.xml         ...and build from saved files later${DROP_IN_EXAMPLES}`;

const PATHS_HELP = "folders, source files, projects, solutions, XML files, a docfx.json or a Doxyfile (default: .)";

/** Runs the command line and gives its exit code. `defaults` stand in for options that the arguments leave out. */
export async function main(args: readonly string[], builtIns: BuiltIns, defaults: RunOptions = {}): Promise<number> {
  let exitCode = 0;
  const program = createProgram(builtIns, defaults, (ok) => (exitCode = ok ? 0 : 1));
  try {
    // Without a command, the flags may be those of a tool that tagloom replaces.
    const dropIn = args[0]?.startsWith("-")
      ? (await import("../commands/drop-in/index.js")).dropInFor(args)
      : undefined;
    if (dropIn) return await dropIn(args, builtIns);
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const isUsage = error instanceof UsageError;
    const hint = isUsage ? "" : " (this is a fault in tagloom; --debug shows where)";
    console.error(`tagloom: error: ${causeOf(error).replace(/\s*\n\s*/g, " ")}${hint}`);
    if (args.includes("--debug")) console.error(error);
    return isUsage ? 2 : 1;
  }
}

function createProgram(builtIns: BuiltIns, defaults: RunOptions, finish: (ok: boolean) => void): Command {
  const { version, description } = JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as Record<
    string,
    string
  >;
  const program = new Command("tagloom")
    .description(description ?? "")
    .version(version ?? "", "-v, --version")
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(`tagloom: ${message.trim().replaceAll("\n", " ")}\n`) })
    .addHelpText("afterAll", EXAMPLES);

  const buildCommand = program
    .command("build")
    .description("write the documentation")
    .argument("[paths...]", PATHS_HELP);
  addOptions(buildCommand, () => true).action(async () => {
    const result = await withProgress((onProgress) =>
      runBuild({ ...defaults, ...optionsOf(buildCommand), onProgress }, builtIns),
    );
    printDiagnostics(result.diagnostics);
    (result.ok ? console.log : console.error)(buildSummary(result));
    finish(result.ok);
  });

  const extractCommand = program
    .command("extract")
    .description("write the intermediate XML, with tags as written")
    .argument("[paths...]", PATHS_HELP)
    .option("-o, --output <file>", "where to write (default: standard output)");
  addOptions(extractCommand, ({ isForOutput }) => !isForOutput).action(async () => {
    const options = optionsOf(extractCommand);
    const result = await withProgress((onProgress) => runExtract({ ...options, onProgress }, builtIns));
    printDiagnostics(result.diagnostics);
    const isPrinted = result.ok && options.output === undefined;
    // The stream's listener tells of a failure, and a reader that has left early needs no summary.
    if (isPrinted && (await new Promise((done) => process.stdout.write(result.xml, done)))) return;
    (result.ok && options.output !== undefined ? console.log : console.error)(extractSummary(result, options.output));
    finish(result.ok);
  });
  addCheckCommand(program, builtIns, PATHS_HELP, finish);
  addDiffCommand(program, builtIns, finish);
  addServeCommand(program, builtIns, PATHS_HELP);
  addLspCommand(program, builtIns);
  addFmtCommand(program, builtIns, finish);
  return program;
}
