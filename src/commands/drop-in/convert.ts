/** Turns XML files into pages in memory, as the replaced tools do: without headers or tagloom's configuration. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { toPath } from "../../host/config/paths.js";
import type { Options } from "../../host/config/options.js";
import type { Addresses } from "../../model/api.js";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import { type RunResult, countsOf, resultOf } from "../../pipeline/commands.js";
import { gather } from "../../pipeline/gather.js";
import { buildModel } from "../../pipeline/model.js";
import { render } from "../../pipeline/render.js";
import { type BuiltIns, startSession } from "../../pipeline/session.js";
import { isSavedXml } from "../../stages/find/find.js";
import { IMAGE_FOLDER } from "../../stages/render/outline/images.js";

/** A file's path, or XML that came another way. */
export type Input = string | { name: string; bytes: Uint8Array };

export interface Page {
  path: string;
  content: string;
}

export interface Conversion extends RunResult {
  pages: Page[];
}

/** These tools grew up on Windows, so their paths may have backslashes. */
export function pathOf(written: string): string {
  return toPath(".", written);
}

export function readNamedFile(written: string): Buffer {
  try {
    return readFileSync(pathOf(written));
  } catch (error) {
    throw new UsageError(`cannot read ${written}: ${causeOf(error)}`);
  }
}

export async function convert(
  inputs: Input[],
  builtIns: BuiltIns,
  options: Options,
  addresses?: Addresses,
): Promise<Conversion> {
  // The pipeline knows XML by its file's ending, so any other input waits in a temporary file.
  const copies = new Map<string, string>();
  let folder: string | undefined;
  const savedPathOf = (input: Input): string => {
    if (typeof input === "string" && isSavedXml(pathOf(input))) return pathOf(input);
    const { name, bytes } = typeof input === "string" ? { name: input, bytes: readNamedFile(input) } : input;
    folder ??= mkdtempSync(join(tmpdir(), "tagloom-"));
    const path = join(folder, `${copies.size}.xml`);
    writeFileSync(path, bytes);
    copies.set(path, name);
    return path;
  };
  try {
    const started = await startSession({ ...options, paths: inputs.map(savedPathOf), config: false }, builtIns);
    const session = { ...started, readsHeaders: false, addresses };
    const doc = await gather(session);
    const files = (await render(await buildModel(doc, session), session)).get("markdown") ?? [];
    const result = resultOf(countsOf(doc), session);
    for (const diagnostic of result.diagnostics) {
      if (diagnostic.file !== undefined) diagnostic.file = copies.get(resolve(diagnostic.file)) ?? diagnostic.file;
    }
    // The headers of a saved tree bring their images.
    const pages = files
      .filter(({ path }) => !path.startsWith(IMAGE_FOLDER))
      .map(({ path, content }) => ({ path, content: Buffer.from(content).toString() }));
    return { ...result, pages };
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}
