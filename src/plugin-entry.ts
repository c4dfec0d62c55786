/// <reference types="node" preserve="true" />
/** `tagloom/plugin` as the package exports it. Testing needs the built-ins, so it stands above the API that they use. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Options } from "./host/config/options.js";
import { isInside } from "./host/files/paths.js";
import { BUILT_INS } from "./index.js";
import type { Plugin } from "./model/api.js";
import { UsageError } from "./model/diagnostics/errors.js";
import type { Diagnostic } from "./model/diagnostics/log.js";
import type { Element } from "./model/tree.js";
import { countsOf } from "./pipeline/commands.js";
import { gather } from "./pipeline/gather.js";
import { buildModel } from "./pipeline/model.js";
import { render } from "./pipeline/render.js";
import { startSession } from "./pipeline/session.js";
import { withPluginTopics } from "./pipeline/topics.js";

export * from "./plugin.js";

export interface PluginTestResult {
  /** The tree after the handlers. */
  model: Element;
  diagnostics: Diagnostic[];
  /** What a build would write, by path, read as UTF-8. */
  files: Record<string, string>;
}

/** Builds source texts, given by file name, with a plugin. They lie in a temporary folder named `sample`. */
export async function testPlugin(
  plugin: Plugin,
  sources: Readonly<Record<string, string>>,
  options: Options = {},
): Promise<PluginTestResult> {
  const scratch = mkdtempSync(join(tmpdir(), "tagloom-"));
  try {
    const cwd = join(scratch, "sample");
    mkdirSync(cwd);
    for (const [name, text] of Object.entries(sources)) {
      const path = resolve(cwd, name);
      if (!isInside(cwd, path)) throw new UsageError(`the source ${name} needs a relative name without ".."`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    const plugins = [plugin, ...(options.plugins || [])];
    const session = await startSession({ cache: false, ...options, cwd, plugins }, BUILT_INS);
    const doc = await gather(session);
    const trees = await buildModel(doc, session);
    trees.model = await withPluginTopics(trees, session);
    const rendered = await render(trees, session, countsOf(doc).declarations);
    const files = Object.fromEntries(
      [...rendered.values()].flat().map(({ path, content }) => [path, Buffer.from(content).toString()]),
    );
    return { model: trees.model, diagnostics: session.workspace.log.diagnostics, files };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
