import { existsSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { TransformOptions, TransformResult } from "jiti";
import type { Plugin, PluginContext } from "../../model/api.js";
import { ParseError, UsageError, causeOf } from "../../model/diagnostics/errors.js";
import { LineMap, type Position } from "../../model/lines.js";
import { describeAttributes } from "../../model/tree.js";
import { parseDocument } from "../../model/xml/document.js";
import type { Options, PluginEntry } from "../config/options.js";
import { packageFile } from "../files/paths.js";
import type { Workspace } from "../files/workspace.js";
import type { FreshModules } from "./fresh.js";
import { importNatively } from "./native.js";
import { type Flaw, flawsOf } from "./shape.js";

/** Loads a plugin by path or package name, or checks one that is given as an object. With `fresh`, no earlier load counts. */
export async function loadPlugin(
  entry: PluginEntry,
  cwd: string,
  context: PluginContext,
  fresh?: FreshModules,
): Promise<Plugin> {
  if (typeof entry !== "string" && !("use" in entry)) return checked(entry, "given to the library", context);
  const { use, options = {} } = typeof entry === "string" ? { use: entry } : entry;
  let plugin: unknown;
  try {
    const load = (): Promise<unknown> => importModule(use, cwd, fresh);
    const { default: exported } = (await (fresh ? fresh.reload(load) : load())) as { default?: unknown };
    plugin =
      typeof exported === "function" ? await (exported as (...args: unknown[]) => unknown)(options, context) : exported;
  } catch (error) {
    throw new UsageError(`cannot load the plugin ${use}: ${causeOf(error).split("\n")[0]}`, { cause: error });
  }
  const path = resolve(cwd, use);
  return checked(plugin, use, context, statSync(path, { throwIfNoEntry: false })?.isFile() ? path : undefined);
}

export function pluginContext(workspace: Workspace, folder = workspace.cwd): PluginContext {
  return {
    report: (severity, code, message, at) => {
      const named = at?.file !== undefined && isAbsolute(at.file) ? { ...at, file: workspace.nameOf(at.file) } : at;
      workspace.log.report(severity, code, message, named);
    },
    readXml(written) {
      const path = resolve(folder, written);
      const [text, shown] = [workspace.readText(path), workspace.displayPath(path)];
      if (text === undefined) throw new Error(`${shown}: ${workspace.log.diagnostics.at(-1)?.message}`);
      try {
        return { root: parseDocument(text), file: workspace.nameOf(path) };
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        throw new Error(`${shown}:${error.line}:${error.column}: ${error.message}`, { cause: error });
      }
    },
  };
}

async function importModule(specifier: string, cwd: string, fresh?: FreshModules): Promise<unknown> {
  const path = resolve(cwd, specifier);
  const mayBeFile = /^[./\\]|^\w:|\.[cm]?[jt]s$/.test(specifier);
  if (mayBeFile) fresh?.add(path);
  const isFile = mayBeFile && existsSync(path);
  if (isFile && /\.[cm]js$/.test(path)) {
    try {
      return await importNatively(pathToFileURL(path).href);
    } catch (error) {
      if (!lacksTagloom(error)) throw error;
    }
  }
  if (!isFile && /^[./\\]|^\w:/.test(specifier)) throw new Error("there is no such file");
  // jiti strips types, takes either module syntax in a .js file, finds packages from the user's folder, and knows where tagloom is.
  const { createJiti } = await import("jiti");
  const alias = { "tagloom/plugin": packageFile("dist/src/plugin.js") };
  const parent = join(cwd, "index.js");
  const options = { fsCache: false, moduleCache: false, alias };
  const jiti = createJiti(parent, options);
  // Node never sees the modules that jiti transforms, so they are noted here.
  const transform = (module: TransformOptions): TransformResult => {
    if (module.filename !== undefined) fresh?.add(resolve(module.filename));
    return { code: jiti.transform(module) };
  };
  return (fresh ? createJiti(parent, { ...options, transform }) : jiti).import(isFile ? path : specifier);
}

/** Whether Node could not give a plugin `tagloom/plugin`: tagloom is installed elsewhere, or `require` takes no ES module. */
function lacksTagloom(error: unknown): boolean {
  const { code = "", message = "" } = (error ?? {}) as NodeJS.ErrnoException;
  return /MODULE_NOT_FOUND|ERR_REQUIRE_ESM/.test(code) && /'tagloom[/']|dist.src.plugin\.js/.test(message);
}

/** Warns of a plugin's flaws, or throws them all if it cannot run. `path` is its file, where that is known. */
function checked(plugin: unknown, source: string, { report }: PluginContext, path?: string): Plugin {
  const flaws = [...flawsOf(plugin)];
  if (flaws.length === 0) return plugin as Plugin;
  const text = path === undefined ? "" : readFileSync(path, "utf8");
  const placeOf = ({ word }: Flaw): Position => new LineMap(text).positionAt(offsetOf(word, text));
  const [first] = flaws;
  if (first && flaws.some(({ isFatal }) => isFatal)) {
    const place = path === undefined ? "" : `${source}:${placeOf(first).line}: `;
    throw new UsageError(
      `${place}the plugin ${source} is not valid: ${flaws.map(({ message }) => message).join("; ")}`,
    );
  }
  for (const flaw of flaws) {
    const at = path === undefined ? {} : { file: path, ...placeOf(flaw) };
    report("warning", "invalid-plugin", `plugin "${(plugin as Plugin).name}": ${flaw.message}`, at);
  }
  return plugin as Plugin;
}

/** Where a word last stands as a string (the plugin's name is often the same, and comes first), or else as a key. */
function offsetOf(word: string | undefined, text: string): number {
  if (word === undefined) return 0;
  const escaped = word.replace(/[^\w]/g, "\\$&");
  const asKey = text.search(new RegExp(`(?<![\\w$.])${escaped}["']?\\s*[:(,}]`));
  return Math.max(0, ...['"', "'"].map((quote) => text.lastIndexOf(quote + word + quote))) || Math.max(0, asKey);
}

/** The configuration's code-free tags and languages, as a plugin. */
export function configuredPlugin({ tags = {}, languages = {} }: Options): Plugin {
  return {
    name: "the configuration",
    extractors: Object.entries(languages).map(([language, { extensions, ...comments }]) => ({
      language,
      extensions: extensions.map((extension) => extension.toLowerCase().replace(/^\*?\.?/, ".")),
      // The configuration has one list for endings and whole names.
      fileNames: extensions.filter((name) => !/^[*.]/.test(name)).map((name) => name.toLowerCase()),
      comments,
    })),
    handlers: Object.entries(tags).map(([tag, { title, as, drop }]) => ({
      tag,
      handle: ({ attributes, children }, { element }) => {
        if (drop) return [];
        if (as !== undefined) return element(as, attributes, children);
        const details = describeAttributes(attributes);
        return element("note", { title }, [details && element("para", {}, details), children]);
      },
    })),
  };
}
