import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { TransformOptions, TransformResult } from "jiti";
import type { Plugin, PluginContext } from "../../model/api.js";
import { ParseError, UsageError, causeOf } from "../../model/diagnostics/errors.js";
import { describeAttributes } from "../../model/tree.js";
import { parseDocument } from "../../model/xml/document.js";
import type { Options, PluginEntry } from "../config/options.js";
import { packageFile } from "../files/paths.js";
import type { Workspace } from "../files/workspace.js";
import { isMapping } from "../files/yaml.js";
import type { FreshModules } from "./fresh.js";

/** Loads a plugin by path or package name, or checks one that is given as an object. With `fresh`, no earlier load counts. */
export async function loadPlugin(
  entry: PluginEntry,
  cwd: string,
  context: PluginContext,
  fresh?: FreshModules,
): Promise<Plugin> {
  if (typeof entry !== "string" && !("use" in entry)) return checked(entry, "given to the library");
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
  return checked(plugin, use);
}

export function pluginContext(workspace: Workspace): PluginContext {
  return {
    report: workspace.log.report,
    readXml(written) {
      const path = resolve(workspace.cwd, written);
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
    const importNatively = createRequire(import.meta.url)(packageFile("dist/src/host/loading/import.cjs")) as (
      url: string,
    ) => Promise<unknown>;
    return importNatively(pathToFileURL(path).href);
  }
  if (!isFile && /^[./\\]|^\w:/.test(specifier)) throw new Error("there is no such file");
  // jiti strips types, takes either module syntax in a .js file, and finds packages from the user's folder.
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

/** For each list of a plugin: the property that names an entry, and the function that it must have. */
const PARTS = { handlers: ["tag", "handle"], extractors: ["language", "extract"], renderers: ["format", "render"] };

function checked(plugin: unknown, source: string): Plugin {
  const fail = (problem: string): never => {
    throw new UsageError(`the plugin ${source} is not valid: ${problem}`);
  };
  if (!isMapping(plugin)) return fail("its default export must be an object, or a function that returns one");
  if (typeof plugin.name !== "string" || plugin.name === "") fail("it has no name");
  for (const [list, [key = "", method = ""]] of Object.entries(PARTS)) {
    const parts = plugin[list] ?? [];
    if (!Array.isArray(parts)) return fail(`${list} must be an array`);
    parts.forEach((part: unknown, index) => {
      if (!isMapping(part) || typeof part[key] !== "string") return fail(`${list}[${index}] has no ${key}`);
      if (typeof part[method] !== "function" && !(list === "extractors" && (part.comments ?? part.saved)))
        fail(`${list}[${index}] has no ${method} function`);
      if (list === "extractors" && !Array.isArray(part.extensions)) fail(`${list}[${index}] has no extensions`);
    });
  }
  return plugin as unknown as Plugin;
}

/** The configuration's code-free tags and languages, as a plugin. */
export function configuredPlugin({ tags = {}, languages = {} }: Options): Plugin {
  return {
    name: "the configuration",
    extractors: Object.entries(languages).map(([language, { extensions, ...comments }]) => ({
      language,
      extensions: extensions.map((extension) => extension.toLowerCase().replace(/^\*?\.?/, ".")),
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
