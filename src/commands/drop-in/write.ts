/** Writes as the replaced tools do: over whatever is there, and with no record of it. */
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isFolder, realPath } from "../../host/files/paths.js";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import type { BuildResult } from "../../pipeline/commands.js";
import { withStaging } from "../../stages/write/atomic.js";
import { respell } from "../../stages/write/spelling.js";
import { type Conversion, type Input, pathOf } from "./convert.js";

/** The absolute path of a single output file. */
export function outputFileOf(written: string, inputs: readonly Input[]): string {
  const path = realPath(pathOf(written));
  if (isFolder(path) || /[/\\]$/.test(written)) throw new UsageError(`${written} is a folder, and a file is needed`);
  if (inputs.some((input) => typeof input === "string" && realPath(pathOf(input)) === path))
    throw new UsageError(`${written} is both input and output`);
  return path;
}

/** Gives the one page of a conversion the name that the user chose, and tells its folder. */
export function asFile(conversion: Conversion, path: string): [Conversion, folder: string] {
  const pages = conversion.pages.map(({ content }) => ({ path: basename(path), content }));
  return [{ ...conversion, pages }, dirname(path)];
}

/** With `isDry`, it only tells what it would write. */
export function overwrite({ pages, ...result }: Conversion, output: string, isDry = false): BuildResult {
  if (!result.ok) return { ...result, output, files: [] };
  try {
    const changed = new Set(pages.filter(({ path, content }) => !holds(join(output, path), content)));
    if (!isDry && changed.size > 0) {
      const files = [...changed].map(({ path, content }) => ({ path: join(output, path), content }));
      // Renaming would replace a device or a pipe, such as /dev/null.
      const streams = new Set(
        files.filter(({ path }) => statSync(path, { throwIfNoEntry: false })?.isFile() === false),
      );
      for (const { path, content } of streams) writeFileSync(path, content);
      withStaging(output, (staging) => {
        for (const file of files) if (!streams.has(file)) staging.add(file.path, file.content);
        staging.commit();
      });
    }
    if (!isDry)
      respell(
        output,
        pages.map(({ path }) => path),
      );
    return {
      ...result,
      output,
      files: pages.map((page) => ({ path: page.path, status: changed.has(page) ? "written" : "unchanged" })),
    };
  } catch (error) {
    const message = `cannot write here: ${causeOf(error)}`;
    result.diagnostics.push({ severity: "error", code: "write-failed", message, file: output });
    return { ...result, ok: false, output, files: [] };
  }
}

function holds(path: string, content: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() === true && readFileSync(path, "utf8") === content;
}
