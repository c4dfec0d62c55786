/** The first pass, in which a language learns from all of its files what the extraction of each one needs. */
import type { Registered, Registry } from "../../host/loading/registry.js";
import type { Extractor } from "../../model/api.js";
import { addTo } from "../../model/declarations.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Report } from "../../model/diagnostics/log.js";
import type { FileJob } from "./file.js";

/** The facts for each of the jobs that has any. */
export async function survey(
  jobs: readonly FileJob[],
  registry: Registry,
  report: Report,
): Promise<Map<FileJob, unknown>> {
  const byExtractor = new Map<Registered<Extractor>, FileJob[]>();
  for (const job of jobs) {
    const extractor = registry.extractorFor(job.name);
    if (extractor?.part.survey) addTo(byExtractor, extractor, job);
  }
  const facts = new Map<FileJob, unknown>();
  for (const [{ part, plugin }, files] of byExtractor) {
    try {
      const learnt = await part.survey?.(files.map(({ name, text, defines }) => ({ name, text, defines })));
      if (learnt?.length !== files.length) throw new Error("it must give an array with an entry for each file");
      files.forEach((job, index) => learnt[index] === undefined || facts.set(job, learnt[index]));
    } catch (error) {
      const message = `the survey of plugin "${plugin}" failed on the ${part.language} files: ${causeOf(error)}`;
      report("error", "plugin-failed", message, { file: files[0]?.name, line: 1 });
    }
  }
  return facts;
}
