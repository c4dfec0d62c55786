import { type RunOptions, type Settings, settingsFor } from "../host/config/settings.js";
import { Workspace } from "../host/files/workspace.js";
import type { FreshModules } from "../host/loading/fresh.js";
import { configuredPlugin, loadPlugin, pluginContext } from "../host/loading/load.js";
import { Registry } from "../host/loading/registry.js";
import type { Addresses, Extractor, Plugin, PluginContext } from "../model/api.js";
import { UsageError, causeOf } from "../model/diagnostics/errors.js";
import { isSavedXml } from "../stages/find/find.js";
import { applySetups } from "../stages/find/setups.js";

/** What every stage of one run shares. */
export interface Session {
  settings: Settings;
  workspace: Workspace;
  registry: Registry;
  /** Settings files of other tools that would give more if a PATH named them. */
  unusedSetups?: readonly string[];
  /** Whether header files are looked for. Default: they are. */
  readsHeaders?: boolean;
  /** For Markdown alone: its functions cannot be sent to the threads that make a site. */
  addresses?: Addresses | undefined;
}

/** What ships with tagloom. src/index.ts makes it, and everything below is handed it. */
export interface BuiltIns {
  /** Some take their options from tagloom's flags. */
  plugins(settings: Settings, context: PluginContext): Plugin[];
  /** Those of the plugins' extractors that a worker thread can run. */
  extractors: readonly Extractor[];
}

/** Throws a UsageError if the run cannot start. */
export async function startSession(options: RunOptions, builtIns: BuiltIns, fresh?: FreshModules): Promise<Session> {
  return sessionFor(await settingsFor(options), builtIns, { fresh });
}

export interface Loading {
  fresh?: FreshModules | undefined;
  /** Where plugins are sought. It is the user's folder even when the sources are a revision's copy. */
  pluginFolder?: string;
}

export async function sessionFor(settings: Settings, builtIns: BuiltIns, loading: Loading): Promise<Session> {
  const { fresh, pluginFolder = settings.cwd } = loading;
  const sources = settings.paths.filter((path) => !isSavedXml(path));
  const workspace = new Workspace(settings.cwd, sources.length > 0 ? sources : settings.paths, settings);
  workspace.log.setSeverities(settings.rules);
  const context = pluginContext(workspace, pluginFolder);
  const plugins = [configuredPlugin(settings)];
  for (const entry of new Set(settings.plugins || []))
    plugins.push(await loadPlugin(entry, pluginFolder, context, fresh));
  const registry = newRegistry(() => builtIns.plugins(settings, context), plugins);
  const unusedSetups = await applySetups(settings, workspace, registry);
  return { settings, workspace, registry, unusedSetups };
}

function newRegistry(builtIns: () => Plugin[], plugins: readonly Plugin[]): Registry {
  try {
    return new Registry(builtIns(), plugins);
  } catch (error) {
    throw new UsageError(causeOf(error), { cause: error });
  }
}
