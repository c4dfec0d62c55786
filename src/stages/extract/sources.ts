import { parse } from "node:path";
import type { Settings } from "../../host/config/settings.js";
import { relativeName } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { Registry } from "../../host/loading/registry.js";
import { decoding, extracting } from "../../model/diagnostics/tasks.js";
import { compareText } from "../../model/order.js";
import type { AssemblyPlan } from "../../model/plan.js";
import { type Element, element } from "../../model/tree.js";
import { Shelf, keyOf } from "./cache.js";
import { type FileJob, type FileResult, packResult, unpackResult } from "./file.js";
import { bindFileLinks } from "./file-links.js";
import { Includer } from "./include.js";
import { type Task, runTasks } from "./pool.js";
import { sourceLinker } from "./source-links.js";
import { survey } from "./survey.js";
import { type Way, mergeVariants, waysToRead } from "./variants.js";

/** A source file as it was read, and the element that it became. */
export interface Extracted {
  path: string;
  job: FileJob;
  file: Element;
  project: AssemblyPlan["project"];
}

/** One source file on its way into the tree. */
interface Reading {
  path: string;
  job: FileJob;
  extractor: Task["extractor"];
  shelf: Shelf | undefined;
  variants: Way["variants"];
  result?: FileResult;
}

/** Extracts the planned files, and gives an `assembly` element for each plan. */
export async function extractSources(
  plans: readonly AssemblyPlan[],
  settings: Settings,
  workspace: Workspace,
  registry: Registry,
  onExtracted?: (extracted: Extracted) => void,
): Promise<Element[]> {
  const shelves: Shelf[] = [];
  const tasks: Task[] = [];
  let total = plans.reduce((sum, { files }) => sum + files.size, 0);
  let done = 0;
  const given = parseDefines(settings.define);

  /** Takes the result from the shelf, or else orders it. */
  const start = (source: Reading): void => {
    const { job, extractor, shelf } = source;
    // Nothing tells when a plugin's code has changed, so only the built-in extractors' results are kept.
    const key = shelf && extractor.isBuiltIn ? keyOf(job, extractor.part.language) : undefined;
    const kept = key === undefined ? undefined : shelf?.get(key);
    const accept = (result: FileResult): void => {
      source.result = result;
      settings.onProgress({ stage: "Reading", done: done++, total });
    };
    const finish: Task["finish"] = (result, bytes) => {
      // A failure may be this run's alone, such as a lack of memory.
      if (key !== undefined && !result.diagnostics.some(({ code }) => code === "unreadable-file"))
        shelf?.set(key, bytes ?? packResult(result));
      accept(result);
    };
    if (kept) accept(unpackResult(kept));
    else tasks.push({ job, extractor, finish });
  };

  const readings = plans.map((plan) => {
    const defines = { ...plan.project?.defines, ...given };
    const variants = plan.project?.variants;
    const identity = [workspace.base, plan.folder, plan.name, defines];
    const shelf = settings.cache === false ? undefined : new Shelf(identity);
    if (shelf) shelves.push(shelf);
    const names = [...plan.files].map((path) => workspace.nameOf(path));
    if (!plan.isOrdered) names.sort(compareText);
    return names.flatMap((name): Reading[] => {
      const path = workspace.pathOf(name);
      const extractor = registry.extractorFor(name);
      workspace.log.beginTask(decoding(name));
      const text = workspace.readText(path);
      if (text === undefined || !extractor) return [];
      const ways = variants ? waysToRead(variants, path, text) : [{ defines, variants: [] }];
      total += ways.length - 1;
      return ways.map((way) => {
        const pathInAssembly = relativeName(plan.folder, path);
        const job = {
          name,
          text,
          pathInAssembly,
          options: plan.options,
          defines: variants ? { ...way.defines, ...given } : defines,
        };
        return { path, job, extractor, shelf, variants: way.variants };
      });
    });
  });
  workspace.log.beginTask();
  const all = readings.flat();
  const facts = await survey(
    all.map(({ job }) => job),
    registry,
    workspace.log.report,
  );
  for (const source of all) {
    if (facts.has(source.job)) source.job = { ...source.job, facts: facts.get(source.job) };
    start(source);
  }
  await runTasks(tasks, settings.jobs);
  // An editor's unsaved text changes with every key that is pressed.
  if (workspace.overlay.size === 0) for (const shelf of shelves) shelf.save();

  // What is merged no longer stands for one text, and so cannot be revised file by file.
  const merged = new Set(plans.flatMap(({ project, files }) => (project?.variants ? [...files] : [])));
  const includer = new Includer(workspace, settings.samplePaths);
  const addressOf = sourceLinker(settings, workspace);
  const assemblies = plans.map((plan, index) => {
    const files = (readings[index] ?? []).flatMap(({ path, job, extractor, variants, result }) => {
      if (!result) return [];
      const { file, diagnostics } = result;
      workspace.log.beginTask(extracting(job.name));
      for (const { severity, code, message, ...at } of diagnostics) workspace.log.report(severity, code, message, at);
      includer.embedIn(file, plan, extractor.part.prose);
      bindFileLinks(file, plan, workspace);
      workspace.log.beginTask();
      if (!merged.has(path)) onExtracted?.({ path, job, file, project: plan.project });
      const source = addressOf(path);
      if (source !== undefined) file.attributes.source = source;
      // Without a grammar, a file that has no tags says nothing at all.
      return extractor.part.extract || file.children.length > 0 ? [{ file, variants }] : [];
    });
    const { variants } = plan.project ?? {};
    return assemblyOf(plan, variants ? mergeVariants(files, variants) : files.map(({ file }) => file));
  });
  return Promise.all(assemblies);
}

async function assemblyOf({ name, project, projectPath }: AssemblyPlan, files: Element[]): Promise<Element> {
  const dependencies = (project?.dependencies ?? []).map((path) =>
    element("dependency", { project: parse(path).name }),
  );
  const assembly = element("assembly", { name, project: projectPath && parse(projectPath).name }, [
    dependencies,
    project?.variants?.map((variant) => element("variant", { name: variant.name })) ?? [],
    project?.children ?? [],
    files,
  ]);
  assembly.children = [...((await project?.complete?.(assembly)) ?? []), ...assembly.children];
  return assembly;
}

/** `NAME` alone has the value 1, as in C. */
function parseDefines(written: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    written
      .flatMap((define) => (define.includes("=") ? [define] : define.split(/[;,](?![^()]*\))/)))
      .map((define) => {
        const [name = "", ...value] = define.split("=");
        return [name.trim(), value.length > 0 ? value.join("=") : "1"];
      }),
  );
}
