import { readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { decode } from "../../host/files/decode.js";
import { realPath } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import { withStaging } from "./atomic.js";

/** Writes the result of `extract`. Unless forced, it replaces only an empty file or an earlier such result. */
export function writeIntermediateFile(path: string, xml: string, force: boolean, workspace: Workspace): void {
  const at = { file: workspace.nameOf(path) };
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    // Renaming would replace a device or a pipe, such as /dev/null, and reading one may never end.
    if (stats?.isFile() === false) return writeFileSync(path, xml);
    const old = stats ? readFileSync(path) : Buffer.alloc(0);
    if (stats && old.equals(Buffer.from(xml))) return;
    if (!force && old.length > 0 && !/^<\?xml[^>]*>\s*<doc version=/.test(decode(old)?.text ?? "")) {
      return workspace.log.add("output-conflict", "tagloom did not write this file; --force replaces it", at);
    }
    const target = realPath(path);
    withStaging(dirname(target), (staging) => {
      staging.add(target, xml);
      staging.commit();
    });
  } catch (error) {
    workspace.log.add("write-failed", `cannot write here: ${causeOf(error)}`, at);
  }
}
