/** Turns the table of options into flags, and parsed flags back into options. */
import { type Command, Option } from "commander";
import { OPTIONS, type OptionSpec } from "../host/config/options.js";
import type { RunOptions } from "../host/config/settings.js";

export function addOptions(command: Command, isWanted: (spec: OptionSpec) => boolean): Command {
  for (const spec of Object.values(OPTIONS)) {
    if (spec.flag === undefined || !(spec.command ? spec.command === command.name() : isWanted(spec))) continue;
    const option = new Option(spec.flag, spec.help);
    const isRepeatable = ["list", "guides", "plugins", "rules"].includes(spec.kind);
    command.addOption(isRepeatable ? option.argParser((value, earlier: string[] = []) => [...earlier, value]) : option);
  }
  return command
    .option("--no-plugins", "load no plugin, whatever names one")
    .option("--config <file>", "the configuration (default: tagloom.config.yaml or .yml, if it is here)")
    .option("--debug", "show a stack trace with an internal error");
}

export function optionsOf(command: Command): RunOptions {
  const { plugin, plugins, rule, samplePath, ...flags } = command.opts<Record<string, unknown>>();
  if (rule !== undefined) flags.rules = rule;
  if (samplePath !== undefined) flags.samplePaths = samplePath;
  delete flags.debug;
  // Commander sets this by default, which would override the configuration.
  if (flags.cache === true) delete flags.cache;
  const paths = command.args.length > 0 ? { paths: command.args } : {};
  return { ...flags, ...paths, plugins: plugins === false ? false : (plugin as string[] | undefined) };
}
