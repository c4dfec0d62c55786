import { dirname, resolve } from "node:path";
import { ParseError, UsageError } from "../../model/diagnostics/errors.js";
import { didYouMean } from "../../model/suggest.js";
import { disk } from "../files/disk.js";
import { encodingNamed } from "../files/encodings.js";
import { textOrNothing } from "../files/quiet.js";
import { Workspace } from "../files/workspace.js";
import { isMapping, lineOfKey, parseYaml } from "../files/yaml.js";
import { checkOption } from "./check.js";
import { OPTIONS, type Options, type PluginEntry, isOptionName } from "./options.js";
import { toPath, withPathsFrom } from "./paths.js";

/** The first that exists is read. */
export const DEFAULT_FILES = ["tagloom.config.yaml", "tagloom.config.yml"];

/** Reads the named configuration file, else the working directory's if it has one. `encoding` is the flag's. */
export async function readConfiguration(cwd: string, file: string | undefined, encoding?: string): Promise<Options> {
  const name = file ?? DEFAULT_FILES.find((each) => disk.exists(resolve(cwd, each)));
  if (name === undefined) return {};
  const path = toPath(cwd, name);
  const source = sourceOf(path, cwd, encoding);

  const values = await parseYaml(source, false).catch((error: unknown) => {
    throw error instanceof ParseError
      ? new UsageError(`${name}:${error.line}:${error.column}: ${error.message}`)
      : error;
  });
  if (values === undefined) return {};
  if (!isMapping(values)) throw new UsageError(`${name}:1: the configuration must be a map of keys and values`);

  const options: Record<string, unknown> = {};
  for (const [key, written] of Object.entries(values)) {
    const place = `${name}:${lineOfKey(source, key)}`;
    const [option, value] = optionFor(key, written);
    if (!isOptionName(option))
      throw new UsageError(`${place}: unknown key "${key}"${didYouMean(option, Object.keys(OPTIONS))}`);
    if (value === null || options[option] === false) continue;
    options[option] = fromFolder(option, checkOption(option, value, `${place}: ${key}`), dirname(path));
  }
  return options;
}

/** A configuration that names a code page may be written in it. Text that is likely to be garbled is refused. */
function sourceOf(path: string, cwd: string, encoding: string | undefined): string {
  const named = /^encoding *: *["']?([\w-]+)/m.exec(textOrNothing(path))?.[1];
  const workspace = new Workspace(cwd, [], { encoding: encoding ?? (named && encodingNamed(named)) });
  const source = workspace.readText(path);
  const problem = workspace.log.diagnostics.find(({ severity }) => severity !== "info");
  if (source !== undefined && !problem) return source;
  throw new UsageError(`${workspace.displayPath(path)}:${problem?.line}: ${problem?.message}`);
}

/** A key may be spelled as its flag is: `unexpected-tag`, `plugin`, `no-plugins`. */
function optionFor(key: string, value: unknown): [name: string, value: unknown] {
  const name = key.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  if (name === "noPlugins" && typeof value === "boolean") return ["plugins", value ? false : null];
  if (name === "noCache" && typeof value === "boolean") return ["cache", !value];
  return [["plugin", "rule", "samplePath"].includes(name) ? `${name}s` : name, value];
}

function fromFolder(option: keyof Options, value: unknown, folder: string): unknown {
  const fromHere = (path: string): string => toPath(folder, path);
  if (option === "plugins" && value !== false) {
    const toSpecifier = (use: string): string =>
      use.startsWith(".") || disk.exists(fromHere(use)) ? fromHere(use) : use;
    return (value as PluginEntry[]).map((entry) => {
      if (typeof entry === "string") return toSpecifier(entry);
      if ("use" in entry && typeof entry.use === "string") return { ...entry, use: toSpecifier(entry.use) };
      throw new UsageError('each of the configuration\'s plugins must be a path, a package name or a map with "use"');
    });
  }
  return withPathsFrom(folder, option, value);
}
