/** The other half of msbuild/tagloom.targets, which passes every value in the environment so that no shell reads it. */
import { resolve } from "node:path";
import { toUnexpectedTagAction } from "../../host/config/options.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import { type Diagnostic, formatDiagnostic } from "../../model/diagnostics/log.js";
import { type BuildResult, runBuild } from "../../pipeline/commands.js";
import type { BuiltIns } from "../../pipeline/session.js";
import { buildSummary } from "../../pipeline/summary.js";
import { SETTINGS, checkSettings } from "./xml2doc-settings.js";
import { writeAsXml2Doc } from "./xml2doc.js";

/** The properties whose names are not `Xml2Doc_` and their JSON key. */
const PROPERTIES = new Map([
  ["Single", "SingleFile"],
  ["FileNames", "FileNameMode"],
  ["RootNamespace", "RootNamespaceToTrim"],
  ["CodeLanguage", "CodeBlockLanguage"],
]);

const property = (name: string): string => process.env[`TAGLOOM_${name}`]?.trim() ?? "";
const pathsIn = (name: string): string[] => [...new Set(property(name).split("\n").filter(Boolean))];

export async function runFromMsBuild(_args: readonly string[], builtIns: BuiltIns): Promise<number> {
  const inputs = pathsIn("Inputs");
  if (inputs.length === 0) throw new UsageError("--msbuild is for tagloom.targets");
  const mode = property("Mode").toLowerCase() || "xml2doc";
  if (mode !== "xml2doc" && mode !== "headers")
    throw new UsageError(`Tagloom_Mode must be Xml2Doc or Headers, not "${property("Mode")}"`);
  const reference = pathsIn("References").filter((path) => !inputs.includes(path));
  const result = await (mode === "headers" ? mergeHeaders : writePages)(inputs, reference, builtIns);
  for (const diagnostic of result.diagnostics) console.log(forMsBuild(diagnostic));
  if (result.ok) console.log(buildSummary(result));
  return result.ok ? 0 : 1;
}

function writePages(inputs: string[], reference: string[], builtIns: BuiltIns): Promise<BuildResult> {
  const nameOf = (key: string): string => `Xml2Doc_${PROPERTIES.get(key) ?? key}`;
  const values = SETTINGS.map(({ key, kind }): [string, unknown] => {
    const value = property(nameOf(key));
    return [key, kind !== "text" && /^(true|false)$/i.test(value) ? value.toLowerCase() === "true" : value];
  });
  const settings = checkSettings(values, nameOf);
  const out = settings.Single
    ? property("Xml2Doc_OutputFile") || "docs/api.md"
    : property("Xml2Doc_OutputDir") || "docs";
  return writeAsXml2Doc({ FileNames: "clean", ...settings, Xml: inputs, Out: out }, builtIns, reference);
}

function mergeHeaders(paths: string[], reference: string[], builtIns: BuiltIns): Promise<BuildResult> {
  const action = property("UnexpectedTagAction");
  const unexpectedTag = toUnexpectedTagAction(action);
  if (action !== "" && !unexpectedTag)
    throw new UsageError(`Tagloom_UnexpectedTagAction must be Error, Warn or None, not "${action}"`);
  return runBuild(
    {
      paths,
      reference,
      headers: property("HeaderDir") || ".",
      output: property("DocsDir") || "../Docs",
      force: true,
      config: false,
      ...(unexpectedTag && { unexpectedTag }),
    },
    builtIns,
  );
}

/** MSBuild knows a warning or an error by this form: `path(line,column): warning code: message`. */
function forMsBuild({ file, line, column = 1, ...rest }: Diagnostic): string {
  if (file === undefined) return formatDiagnostic(rest);
  return formatDiagnostic({ ...rest, file: resolve(file) + (line === undefined ? "" : `(${line},${column})`) });
}
