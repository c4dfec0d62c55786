/** The library entry, and the one place where the built-ins are wired in. */
import { EXTRACTORS } from "../extractors/index.js";
import { handlers } from "../handlers/index.js";
import { docfx } from "../plugins/docfx/index.js";
import { doxyfile } from "../plugins/doxyfile/index.js";
import { openApi } from "../plugins/openapi/index.js";
import type { CheckResult } from "./commands/check/run.js";
import type { Change } from "./commands/diff/change.js";
import type { DiffOptions, DiffResult } from "./commands/diff/run.js";
import type { FormatOptions, FormatResult } from "./commands/fmt/run.js";
import type { ServeOptions, Serving } from "./commands/serve/serve.js";
import type { RunOptions } from "./host/config/settings.js";
import { type BuildResult, type ExtractResult, runBuild, runExtract } from "./pipeline/commands.js";
import type { BuiltIns } from "./pipeline/session.js";
import { renderers } from "./stages/render/index.js";

export type { RunOptions as Options } from "./host/config/settings.js";
export { UsageError } from "./model/diagnostics/errors.js";
export { type Diagnostic, formatDiagnostic } from "./model/diagnostics/log.js";
export type { BuildResult, ExtractResult } from "./pipeline/commands.js";
export type { Plugin } from "./model/api.js";
export type { CheckResult, ServeOptions, Serving };
export type { Change, DiffOptions, DiffResult };
export type { FormatOptions, FormatResult };

/** For tagloom's own launcher. */
export const BUILT_INS: BuiltIns = {
  extractors: EXTRACTORS,
  plugins: (settings, context) => [
    {
      name: "tagloom",
      handlers,
      extractors: EXTRACTORS,
      renderers,
    },
    docfx,
    doxyfile,
    openApi(
      {
        config: settings.openapiConfig,
        syntax: settings.openapiSyntax,
        spec: settings.openapiSpec,
        page: settings.endpointsPage,
        title: settings.title,
        version: settings.openapiVersion,
        description: settings.openapiDescription,
        camelCase: settings.openapiCamelCase,
        mendNames: settings.openapiMendNames,
      },
      context,
    ),
  ],
};

/** `tagloom build`. Faults in the input come back as diagnostics; wrong options throw a UsageError. */
export function build(options: RunOptions = {}): Promise<BuildResult> {
  return runBuild(options, BUILT_INS);
}

/** `tagloom check`. */
export async function check(options: RunOptions = {}): Promise<CheckResult> {
  const { runCheck } = await import("./commands/check/run.js");
  const { ok, diagnostics, counts, coverage } = await runCheck(options, BUILT_INS);
  return { ok, diagnostics, counts, coverage };
}

/** `tagloom diff`. Wrong options, and a side that cannot be read or holds nothing, throw a UsageError. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const { runDiff } = await import("./commands/diff/run.js");
  const { ok, changes, accepted, diagnostics } = await runDiff(options, BUILT_INS);
  return { ok, changes, accepted, diagnostics };
}

/** `tagloom serve`. Resolves after the first build, good or not; wrong options throw a UsageError. */
export async function serve(options: ServeOptions = {}): Promise<Serving> {
  const { runServe } = await import("./commands/serve/serve.js");
  return runServe(options, BUILT_INS);
}

/** `tagloom fmt`. With `check` it writes nothing, and gives a diff for each file that would change. */
export async function fmt(options: FormatOptions = {}): Promise<FormatResult> {
  const { runFormat } = await import("./commands/fmt/run.js");
  return runFormat(options, BUILT_INS);
}

/** `tagloom extract`. The XML is also written to a file if `output` names one. */
export function extract(options: RunOptions = {}): Promise<ExtractResult> {
  return runExtract(options, BUILT_INS);
}
