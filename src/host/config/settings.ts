import { resolve } from "node:path";
import { CATALOGUE } from "../../model/diagnostics/catalogue.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import type { GuideSet, Setup } from "../../model/setup-api.js";
import { disk } from "../files/disk.js";
import { isFolder } from "../files/paths.js";
import { checkOption } from "./check.js";
import { readConfiguration } from "./file.js";
import { OPTIONS, type Options, type UnexpectedTagAction, isOptionName } from "./options.js";
import { splitXref, withPathsFrom } from "./paths.js";

/** How far a long stage has come. */
export interface Progress {
  stage: string;
  done: number;
  total: number;
}

export interface RunOptions extends Options {
  /** The folder that relative paths start from. Default: the process's. */
  cwd?: string;
  /** The configuration file; `false` reads none. Default: `tagloom.config.yaml` or `.yml` in `cwd`, if it is there. */
  config?: string | false;
  onProgress?: (progress: Progress) => void;
}

type Defaulted =
  | "paths"
  | "output"
  | "format"
  | "view"
  | "hide"
  | "exclude"
  | "define"
  | "reference"
  | "xref"
  | "overwrites"
  | "samplePaths";

/** The options of a run: checked, merged with the configuration, with defaults, and with absolute paths. */
export interface Settings extends Omit<Options, Defaulted | "guides">, Required<Pick<Options, Defaulted>> {
  cwd: string;
  guides: GuideSet[];
  /** The options that a flag or the configuration gives. */
  stated: ReadonlySet<string>;
  /** What other tools' settings files say, by the PATH that names or holds each. */
  setups: Map<string, Setup>;
  /** Apart from `unexpectedTag`, because headers rank between the flag and the configuration. */
  configuredUnexpectedTag: UnexpectedTagAction;
  onProgress: (progress: Progress) => void;
}

export async function settingsFor(run: RunOptions): Promise<Settings> {
  const { cwd: folder = ".", config, onProgress = () => undefined, ...rest } = run;
  const cwd = resolve(folder);
  const given = checkOptions(rest, cwd);
  const { unexpectedTag = "warn", ...configured } =
    config === false ? {} : await readConfiguration(cwd, config, given.encoding);
  const settings: Settings = {
    paths: [cwd],
    output: resolve(cwd, "docs"),
    format: ["markdown"],
    view: ["interface"],
    ...configured,
    ...given,
    // These add to the configuration's.
    hide: [...(configured.hide ?? []), ...(given.hide ?? [])],
    exclude: [...(configured.exclude ?? []), ...(given.exclude ?? [])],
    define: [...(configured.define ?? []), ...(given.define ?? [])],
    reference: [...(configured.reference ?? []), ...(given.reference ?? [])],
    xref: [...(configured.xref ?? []), ...(given.xref ?? [])],
    overwrites: [...(configured.overwrites ?? []), ...(given.overwrites ?? [])],
    samplePaths: [...(configured.samplePaths ?? []), ...(given.samplePaths ?? [])],
    guides: (given.guides ?? configured.guides ?? []) as GuideSet[],
    tags: { ...configured.tags, ...given.tags },
    rules: { ...configured.rules, ...given.rules },
    plugins: given.plugins === false ? [] : [...(configured.plugins || []), ...(given.plugins ?? [])],
    cwd,
    stated: new Set(Object.keys({ ...configured, ...given })),
    setups: new Map(),
    configuredUnexpectedTag: unexpectedTag,
    onProgress,
  };
  checkPaths(settings);
  // Plugins have codes of their own, which nothing lists.
  const unknown = Object.keys(settings.rules ?? {}).find((code) => !Object.hasOwn(CATALOGUE, code));
  if (unknown !== undefined && !configured.plugins && !given.plugins)
    throw new UsageError(`--rule or rules: there is no code "${unknown}"`);
  return settings;
}

function checkOptions(options: Options, cwd: string): Options {
  const checked: Record<string, unknown> = {};
  for (const [name, written] of Object.entries(options)) {
    if (!isOptionName(name)) throw new UsageError(`unknown option "${name}"`);
    if (written === undefined || (Array.isArray(written) && written.length === 0)) continue;
    const { flag } = OPTIONS[name];
    const value = checkOption(
      name,
      written,
      flag?.match(/--[\w-]+/)?.[0] ?? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
    );
    checked[name] = withPathsFrom(cwd, name, value);
  }
  return checked;
}

function checkPaths(settings: Settings): void {
  const { paths, reference, xref, overwrites, samplePaths, guides, cwd } = settings;
  const shown = (path: string): string => (path.startsWith(cwd) ? path.slice(cwd.length).replace(/^[/\\]/, "") : path);
  const maps = xref.map((written) => splitXref(written).path);
  const missing = [...paths, ...reference, ...maps, ...overwrites, ...samplePaths].find((path) => !disk.exists(path));
  if (missing !== undefined) throw new UsageError(`there is no such file or folder: ${shown(missing)}`);
  for (const { folder } of guides)
    if (!isFolder(folder)) throw new UsageError(`--guides: there is no such folder: ${shown(folder)}`);
  for (const name of ["templates", "headers", "root"] as const) {
    const path = settings[name];
    if (path !== undefined && !isFolder(path))
      throw new UsageError(`--${name}: there is no such folder: ${shown(path)}`);
  }
}
