/** One build of the site, in memory. */
import { join, resolve } from "node:path";
import { DEFAULT_FILES } from "../../host/config/file.js";
import type { RunOptions } from "../../host/config/settings.js";
import { Consulted } from "../../host/files/consulted.js";
import { entriesOf } from "../../host/files/paths.js";
import type { FreshModules } from "../../host/loading/fresh.js";
import type { OutputFile } from "../../model/api.js";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import { type RunResult, resultOf } from "../../pipeline/commands.js";
import { render, renderersFor } from "../../pipeline/render.js";
import { type BuiltIns, type Session, startSession } from "../../pipeline/session.js";
import { LiveModel } from "./revise.js";

/** By path. A file's content may be made only when it is read. */
export type SiteFiles = ReadonlyMap<string, OutputFile>;

export interface SiteBuild {
  result: RunResult;
  files: SiteFiles;
  consulted: Consulted;
  /** That of a good build, for the next to start from. */
  live: LiveModel | undefined;
}

export const HOME_PAGE = "index.html";

/** The last build, and the files that were edited since. */
export interface Edits {
  live: LiveModel;
  paths: ReadonlySet<string>;
}

/** Never throws: whatever goes wrong is a diagnostic of the result. */
export async function buildSite(
  options: RunOptions,
  builtIns: BuiltIns,
  modules: FreshModules,
  edits: Edits | undefined,
): Promise<SiteBuild> {
  let session: Session | undefined;
  let live: LiveModel | undefined;
  let result: RunResult;
  let files: SiteFiles = new Map();
  try {
    live = (await edits?.live.revise(edits.paths)) ? edits?.live : undefined;
    session = live?.session ?? (await startSession({ ...options, format: ["html"] }, builtIns, modules));
    renderersFor(session);
    live ??= await LiveModel.of(session);
    const rendered = await render(live.trees, session);
    files = new Map([...rendered.values()].flat().map((file) => [file.path, file]));
    // Making one page shows up a broken template while the last good site can still be kept.
    void files.get(HOME_PAGE)?.content;
    result = resultOf(live.counts, session);
  } catch (error) {
    const diagnostics = [...(session?.workspace.log.diagnostics ?? []), diagnosticOf(error)];
    result = { ok: false, diagnostics, counts: { assemblies: 0, files: 0, declarations: 0 } };
  }
  return { result, files, consulted: consultedBy(session, options, modules), live: result.ok ? live : undefined };
}

export function diagnosticOf(error: unknown): Diagnostic {
  const hint = error instanceof UsageError ? "" : " (this is a fault in tagloom)";
  return { severity: "error", code: "build-failed", message: causeOf(error) + hint };
}

function consultedBy(session: Session | undefined, options: RunOptions, modules: FreshModules): Consulted {
  const consulted = session?.workspace.consulted ?? new Consulted();
  const { cwd = ".", config } = options;
  if (config !== false)
    for (const name of config === undefined ? DEFAULT_FILES : [config]) consulted.files.add(resolve(cwd, name));
  for (const path of modules.files) consulted.files.add(path);
  const templates = session?.settings.templates;
  if (templates !== undefined) addTemplates(templates, consulted);
  return consulted;
}

/** All of them count, since a page that is made later may ask for any. */
function addTemplates(folder: string, consulted: Consulted): void {
  consulted.addFolder(folder, (path) => !/[/\\]\.[^/\\]*$|~$/.test(path));
  for (const entry of entriesOf(folder)) {
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) addTemplates(join(folder, entry.name), consulted);
    else consulted.files.add(join(folder, entry.name));
  }
}
