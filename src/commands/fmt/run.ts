/** `tagloom fmt`: from PATHs to rewritten source files. */
import type { RunOptions } from "../../host/config/settings.js";
import { realPath } from "../../host/files/paths.js";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import { compareText } from "../../model/order.js";
import { type BuiltIns, type Session, startSession } from "../../pipeline/session.js";
import { findInputs } from "../../stages/find/find.js";
import { unifiedDiff, withEdits } from "./diff.js";
import { reflowText } from "./reflow.js";
import { replaceFile, sourceTextOf } from "./source-file.js";

export interface FormatOptions extends RunOptions {
  /** Write nothing, and give the diffs. */
  check?: boolean;
}

export interface FormatResult {
  /** False after an error, after a warning under `strict`, or if `check` found something to change. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** How many source files were looked at. */
  files: number;
  /** The files that were rewritten, or under `check` would be. */
  changed: { path: string; comments: number; diff?: string }[];
}

interface Change {
  path: string;
  comments: number;
  diff(): string;
  write(): void;
}

export async function runFormat({ check, ...options }: FormatOptions, builtIns: BuiltIns): Promise<FormatResult> {
  const session = await startSession(options, builtIns);
  const { settings, workspace } = session;
  const { log } = workspace;
  const paths = await sourcesOf(session);
  const changes: Change[] = [];
  for (const [done, path] of paths.entries()) {
    settings.onProgress({ stage: "Formatting", done, total: paths.length });
    const change = await changeTo(path, session);
    if (change) changes.push(change);
  }

  const changed: FormatResult["changed"] = [];
  for (const change of check || !log.failed(settings.strict) ? changes : []) {
    const { path, comments } = change;
    try {
      if (!check) change.write();
      changed.push(check ? { path, comments, diff: change.diff() } : { path, comments });
    } catch (error) {
      log.add("write-failed", `not written: ${causeOf(error)}`, { file: workspace.nameOf(path) });
    }
  }
  const ok = !log.failed(settings.strict) && !(check && changed.length > 0);
  return { ok, diagnostics: log.diagnostics, files: paths.length, changed };
}

/** Each file once, however many projects or links lead to it. */
async function sourcesOf({ settings, workspace, registry }: Session): Promise<string[]> {
  const { assemblies, saved } = await findInputs(settings, workspace, registry);
  if (saved[0]) throw new UsageError(`${workspace.displayPath(saved[0].path)} is no source, project or solution file`);
  const found = assemblies
    .flatMap(({ files }) => [...files])
    .filter((path) => registry.extractorFor(path)?.part.docComments !== undefined);
  if (found.length === 0) {
    const shown = settings.paths.map((path) => workspace.displayPath(path)).join(", ");
    workspace.log.add("skipped-input", `there is no source file with XML doc comments to format in ${shown}`);
  }
  return [...new Map(found.map((path) => [realPath(path), path])).values()].sort(compareText);
}

async function changeTo(path: string, session: Session): Promise<Change | undefined> {
  const { workspace } = session;
  const bytes = workspace.readBytes(path);
  if (!bytes) return undefined;
  const at = { file: workspace.nameOf(path), line: 1 };
  const source = await sourceTextOf(bytes, workspace.codePageOf(path));
  if (!source) return void workspace.log.add("unreadable-file", "not read: it is a binary file", at);
  const { text, encode } = source;
  const edits = await reflowText(path, text, session);
  if (edits.length === 0) return undefined;
  if (!encode) return void workspace.log.add("not-formatted", "its encoding cannot be written back byte for byte", at);
  const mark = bytes.subarray(0, 3).toString() === "\ufeff" ? "\ufeff" : "";
  return {
    path,
    comments: edits.length,
    diff: () => unifiedDiff(workspace.displayPath(path), mark + text, mark + withEdits(text, edits)),
    write: () => replaceFile(path, bytes, encode(withEdits(text, edits))),
  };
}
