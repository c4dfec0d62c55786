import { Writable } from "node:stream";
import { type Command, Option } from "commander";
import type { BuiltIns } from "../pipeline/session.js";

export function addLspCommand(program: Command, builtIns: BuiltIns): void {
  program
    .command("lsp")
    .description("serve an editor over standard input and output")
    // Editors add these by themselves.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => {
      // The protocol library would act on the flags as it loads.
      process.argv.splice(2);
      const output = takeStandardOutput();
      // A plugin's forgotten promise must not end the editing session.
      process.on("unhandledRejection", (error) => console.error(error));
      const { startServer } = await import("../commands/lsp/server.js");
      startServer(process.stdin, output, builtIns);
    });
}

/** Gives the only way to standard output. What plugins print goes to standard error from now on. */
function takeStandardOutput(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({ write: (chunk: Buffer, _encoding, done) => void write(chunk, () => done()) });
}
