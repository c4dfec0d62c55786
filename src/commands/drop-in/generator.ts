/** XmlCommentMarkDownGenerator's command line: one XML file to one Markdown file. */
import { buffer } from "node:stream/consumers";
import { Option } from "commander";
import { toUnexpectedTagAction } from "../../host/config/options.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import type { BuiltIns } from "../../pipeline/session.js";
import { printDiagnostics } from "../../pipeline/summary.js";
import { createCommand, finish } from "./command.js";
import { convert } from "./convert.js";
import { asFile, outputFileOf, overwrite } from "./write.js";

export const GENERATOR_FLAGS = new Set("-i --inputfile --cin -o --outputfile --cout -u --unexpected".split(" "));

interface Flags {
  inputfile?: string;
  cin?: true;
  outputfile?: string;
  cout?: true;
  unexpected: string;
}

export async function runGenerator(args: readonly string[], builtIns: BuiltIns): Promise<number> {
  const { inputfile, cin, outputfile, cout, unexpected } = createCommand("XmlCommentMarkDownGenerator")
    .option("-i, --inputfile <file>", "the compiler's XML file")
    .addOption(new Option("--cin", "read it from standard input").conflicts("inputfile"))
    .option("-o, --outputfile <file>", "the Markdown file")
    .addOption(new Option("--cout", "write it to standard output").conflicts("outputfile"))
    .option("-u, --unexpected <action>", "for a tag without a handler: Error, Warn or Accept", "Error")
    .parse(args, { from: "user" })
    .opts<Flags>();
  if (!inputfile && !cin) throw new UsageError('give -i or --cin, or start with a command, such as "tagloom build"');
  if (!outputfile && !cout) throw new UsageError("give -o or --cout");
  const unexpectedTag = toUnexpectedTagAction(unexpected);
  if (!unexpectedTag) throw new UsageError(`--unexpected must be Error, Warn or Accept, not "${unexpected}"`);

  const inputs = [inputfile ?? { name: "<stdin>", bytes: await buffer(process.stdin) }];
  const path = outputfile && outputFileOf(outputfile, inputs);
  const conversion = await convert(inputs, builtIns, { layout: "single", unexpectedTag });
  if (path) return finish(overwrite(...asFile(conversion, path)));
  printDiagnostics(conversion.diagnostics);
  if (conversion.ok) for (const { content } of conversion.pages) process.stdout.write(content);
  return conversion.ok ? 0 : 1;
}
