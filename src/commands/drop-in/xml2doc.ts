/** Xml2Doc's command line. */
import { EOL } from "node:os";
import { join, relative } from "node:path";
import { Option } from "commander";
import { UsageError } from "../../model/diagnostics/errors.js";
import type { BuildResult } from "../../pipeline/commands.js";
import type { BuiltIns } from "../../pipeline/session.js";
import { printDiagnostics } from "../../pipeline/summary.js";
import { createCommand, finish } from "./command.js";
import { convert, pathOf } from "./convert.js";
import { asFile, outputFileOf, overwrite } from "./write.js";
import { addressesOf } from "./xml2doc-addresses.js";
import {
  SETTINGS,
  type Xml2DocSettings,
  checkSettings,
  readNamedText,
  readSettings,
  refusal,
} from "./xml2doc-settings.js";

export const XML2DOC_FLAGS = new Set(["--config", ...SETTINGS.flatMap(({ flags }) => flags)]);

const DIFFERENCES_FOUND = 3;

export async function runXml2Doc(args: readonly string[], builtIns: BuiltIns): Promise<number> {
  const settings = settingsOf(args);
  const result = await writeAsXml2Doc(settings, builtIns);
  if (!result.ok || !(settings.DryRun || settings.Diff)) return finish(result);
  printDiagnostics(result.diagnostics);
  const changed = result.files.filter(({ status }) => status === "written");
  for (const { path } of changed) console.log(`Would write ${relative(".", join(result.output, path))}`);
  return settings.Diff && changed.length > 0 ? DIFFERENCES_FOUND : 0;
}

function settingsOf(args: readonly string[]): Xml2DocSettings {
  const command = createCommand("Xml2Doc").option("--config <file>", "the same settings in JSON; flags win");
  const given: Xml2DocSettings = {};
  const inputs: string[] = [];
  for (const setting of SETTINGS) {
    const { key, kind, help, choices = ["value"] } = setting;
    for (const flag of setting.flags) {
      const takesValue = kind !== "switch" && kind !== "refused";
      const option = new Option(takesValue ? `${flag} <${choices.join("|")}>` : flag, help).hideHelp(
        kind === "refused",
      );
      command.addOption(option).on(`option:${option.name()}`, (value: string) => {
        if (kind === "refused") throw refusal(setting, flag);
        if (kind === "list") inputs.push(value);
        else
          Object.assign(
            given,
            checkSettings([[key, takesValue ? value : !option.negate]], () => flag),
          );
      });
    }
  }
  const { config } = command.parse(args, { from: "user" }).opts<{ config?: string }>();
  return { ...(config !== undefined && readSettings(config)), ...given, ...(inputs.length > 0 && { Xml: inputs }) };
}

/** `reference` names XML files that serve for look-up and get no pages. */
export async function writeAsXml2Doc(
  settings: Xml2DocSettings,
  builtIns: BuiltIns,
  reference: string[] = [],
): Promise<BuildResult> {
  const { Xml: inputs = [], Out: out, Single, FileNames, RootNamespace, CodeLanguage } = settings;
  if (inputs.length === 0)
    throw new UsageError('give --xml or the key "Xml", or start with a command, such as "tagloom build"');
  if (out === undefined) throw new UsageError('give --out or the key "Out"');
  const file = Single ? outputFileOf(out, inputs) : undefined;
  const start = settings.FrontMatter === undefined ? "" : `${readNamedText(settings.FrontMatter).trimEnd()}\n\n`;
  const lineEnd = { lf: "\n", crlf: "\r\n", native: EOL }[settings.LineEndings ?? "lf"];

  const conversion = await convert(
    inputs,
    builtIns,
    {
      reference,
      layout: Single ? "single" : "type",
      fileNames: FileNames ?? "verbatim",
      codeLanguage: CodeLanguage ?? "csharp",
      ...(RootNamespace !== undefined && { rootNamespace: RootNamespace }),
    },
    addressesOf(settings),
  );
  for (const page of conversion.pages) page.content = (start + page.content).replaceAll("\n", lineEnd);
  const isDry = settings.DryRun === true || settings.Diff === true;
  return file === undefined ? overwrite(conversion, pathOf(out), isDry) : overwrite(...asFile(conversion, file), isDry);
}
