/** Extraction of one file. It is pure: equal jobs give equal, serialisable results. */
import { mayHaveGenericTags } from "../../comments/generic/hint.js";
import type { Registered } from "../../host/loading/registry.js";
import { checkContent } from "../../host/loading/results.js";
import { pack, unpack } from "../../host/threads/packing.js";
import type { Extractor, Source } from "../../model/api.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Diagnostic, Report } from "../../model/diagnostics/log.js";
import { normaliseLayout } from "../../model/normalise.js";
import { type Element, element } from "../../model/tree.js";
import { adopt } from "./adopt.js";
import { withoutConflicts } from "./conflicts.js";

export type FileJob = Omit<Source, "report">;

export interface FileResult {
  file: Element;
  diagnostics: Diagnostic[];
}

export function packResult({ file, diagnostics }: FileResult): Uint8Array<ArrayBuffer> {
  return pack(file, diagnostics);
}

export function unpackResult(bytes: Uint8Array): FileResult {
  const [file, diagnostics] = unpack(bytes);
  return { file, diagnostics };
}

export async function extractFile(
  job: FileJob,
  { part, plugin, isBuiltIn }: Registered<Extractor>,
): Promise<FileResult> {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (severity, code, message, at) => {
    diagnostics.push({
      severity,
      code,
      message,
      file: at?.file ?? job.name,
      line: at?.line ?? 1,
      column: at?.column ?? 1,
    });
  };
  const identity = { name: job.name, language: part.language };
  let file = element("file", identity);
  try {
    const source = { ...job, text: withoutConflicts(job.text, report), report };
    const { children, attributes } = part.extract ? await part.extract(source) : { children: [], attributes: {} };
    const extracted = element("file", { ...identity, ...attributes }, children);
    file = isBuiltIn ? extracted : (checkContent(extracted)[0] as Element);
    if (!isBuiltIn) adopt(file, { keepsFacts: part.link !== undefined, report });
    if (part.comments && mayHaveGenericTags(job.text, part.comments)) {
      const { applyGenericTags } = await import("../../comments/generic/apply.js");
      applyGenericTags(file, source, part.comments, part.extract !== undefined);
    }
    normaliseLayout(file);
  } catch (error) {
    // One odd file must not cost the run, but a plugin's fault is its author's to see.
    if (isBuiltIn)
      report("warning", "unreadable-file", `not read: the ${part.language} extractor failed: ${causeOf(error)}`);
    else report("error", "plugin-failed", `plugin "${plugin}" failed on this file: ${causeOf(error)}`);
  }
  return { file, diagnostics };
}
