/** Reads the settings files of other tools, and gives a run what they say. */
import { basename, dirname, join } from "node:path";
import type { Settings } from "../../host/config/settings.js";
import { entriesOf, gitRootOf, isFolder, isInside } from "../../host/files/paths.js";
import { Workspace } from "../../host/files/workspace.js";
import { parseYaml } from "../../host/files/yaml.js";
import type { Registered, Registry } from "../../host/loading/registry.js";
import { ParseError, causeOf } from "../../model/diagnostics/errors.js";
import type { Setup, SetupContext, SetupReader } from "../../model/setup-api.js";
import { exclusionFor, walk } from "./walk.js";

const MANUAL_FOLDER = /^(docs?|documentation)$/i;

/** Adds to `settings`, and gives the settings files that would give more if a PATH named them. */
export async function applySetups(settings: Settings, workspace: Workspace, registry: Registry): Promise<string[]> {
  const readerOf = (path: string): Registered<SetupReader> | undefined =>
    registry.setups.findLast(({ part }) => part.isSetup(basename(path).toLowerCase()));
  const setupsIn = (folder: string): string[] =>
    entriesOf(folder).flatMap((entry) => (entry.isFile() && readerOf(entry.name) ? join(folder, entry.name) : []));
  const unused: string[] = [];

  for (const path of new Set(settings.paths)) {
    const isNamed = !isFolder(path);
    const [file] = isNamed ? [path] : setupsIn(path);
    const reader = file === undefined ? undefined : readerOf(file);
    if (file !== undefined && reader) {
      const setup = await read(file, reader, isNamed, settings, workspace);
      if (isNamed) applyNamed(file, setup ?? { inputs: [] }, settings, workspace);
      else if (setup) applyShared(path, setup, settings);
      if (!isNamed && setup?.inputs.length !== 0) unused.push(file);
    }
    for (const entry of isNamed ? [] : entriesOf(path))
      if (entry.isDirectory() && MANUAL_FOLDER.test(entry.name)) unused.push(...setupsIn(join(path, entry.name)));
  }
  return unused.filter((file) => !settings.paths.includes(file));
}

async function read(
  path: string,
  { part, plugin }: Registered<SetupReader>,
  isNamed: boolean,
  settings: Settings,
  workspace: Workspace,
): Promise<Setup | undefined> {
  const folder = dirname(path);
  // Without git, a manual's folder still stands for the project around it.
  const own = gitRootOf(folder) ?? (isNamed && MANUAL_FOLDER.test(basename(folder)) ? dirname(folder) : folder);
  if (own !== folder && gitRootOf(folder) === undefined) settings.root ??= own;
  const root = settings.root !== undefined && isInside(settings.root, own) ? settings.root : own;
  // The faults of a file that nobody asked for go to a log that nobody reads.
  const reading = isNamed ? workspace : new Workspace(workspace.cwd, settings.paths, settings);
  try {
    return await part.read(path, contextFor(path, root, isNamed, settings, reading));
  } catch (error) {
    const at = { file: workspace.nameOf(path), line: 1 };
    reading.log.add("plugin-failed", `plugin "${plugin}" could not read this file: ${causeOf(error)}`, at);
    return undefined;
  } finally {
    for (const file of [...reading.consulted.files]) workspace.consulted.files.add(file);
  }
}

function contextFor(
  file: string,
  root: string,
  isNamed: boolean,
  settings: Settings,
  workspace: Workspace,
): SetupContext {
  const { log } = workspace;
  const admits = (path: string): boolean => {
    if (path === file || workspace.mayRead(root, path)) return true;
    const message = `${workspace.displayPath(path)} is outside the repository; --root widens what is read`;
    log.add("outside-root", message, { file: workspace.nameOf(file), line: 1 });
    return false;
  };
  const readText = (path: string): string | undefined => (admits(path) ? workspace.readText(path) : undefined);
  return {
    isNamed,
    root,
    report: log.reporterFor(workspace.nameOf(file)),
    nameOf: (path) => workspace.nameOf(path),
    admits,
    readText,
    async readYaml(path) {
      try {
        return await parseYaml(readText(path) ?? "", true);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        const { line, column } = error;
        log.add("invalid-input", `broken YAML: ${error.message}`, { file: workspace.nameOf(path), line, column });
        return undefined;
      }
    },
    filesIn(folder, isWanted, isRecursive) {
      if (!isFolder(folder) || !admits(folder)) return [];
      const isExcluded = exclusionFor(settings.exclude, settings.cwd, folder);
      return walk(folder, workspace, {
        root,
        isExcluded: (path) => (!isRecursive && dirname(path) !== folder) || isExcluded(path),
        isWanted,
        isScript: () => false,
        compiledBy: () => undefined,
        compiledAbove: undefined,
      });
    },
  };
}

/** What a settings file gives even to a walk of its folder. Later symbols win, so its own go first. */
function applyShared(path: string, setup: Setup, settings: Settings): void {
  settings.setups.set(path, setup);
  settings.define = [...(setup.define ?? []), ...settings.define];
  settings.samplePaths = [...new Set([...settings.samplePaths, ...(setup.samplePaths ?? [])])];
}

function applyNamed(path: string, setup: Setup, settings: Settings, workspace: Workspace): void {
  applyShared(path, setup, settings);
  settings.title ??= setup.title;
  settings.baseUrl ??= setup.baseUrl;
  settings.framework ??= setup.framework;
  if (!settings.stated.has("view")) settings.view = setup.view ?? settings.view;
  if (!settings.stated.has("guides")) settings.guides = [...settings.guides, ...(setup.guides ?? [])];
  for (const list of ["overwrites", "xref", "hide"] as const)
    settings[list] = [...new Set([...settings[list], ...(setup[list] ?? [])])];
  const unhonoured = [...new Set(setup.unhonoured)].join(", ");
  if (unhonoured !== "")
    workspace.log.add("skipped-input", `these settings are not honoured: ${unhonoured}`, {
      file: workspace.nameOf(path),
      line: 1,
    });
}

/** The sample paths that hold no API: those in which neither a PATH nor a settings file names anything. */
export function sampleOnlyFolders({ samplePaths, paths, setups }: Settings): string[] {
  const named = [...paths, ...[...setups.values()].flatMap(({ inputs }) => inputs.map(({ path }) => path))];
  return samplePaths.filter((folder) => !named.some((path) => isInside(folder, path)));
}
