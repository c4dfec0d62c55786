#!/usr/bin/env node

import { load } from "./launch/load.js";

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`tagloom: error write-failed: cannot write to standard output: ${error.message}\n`);
  process.exit(1);
});
const { program } = load();
program.tuneEngine();
void program.main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
  // Once all is done, Node would still take its heap apart, which the system does sooner.
  process.once("exit", () => process.exit());
});
