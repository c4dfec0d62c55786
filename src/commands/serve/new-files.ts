/** Gives new source files their places in a linked tree, as empty ones. Their content then counts as an edit. */
import { relativeName } from "../../host/files/paths.js";
import * as tasks from "../../model/diagnostics/tasks.js";
import { compareText } from "../../model/order.js";
import type { AssemblyPlan } from "../../model/plan.js";
import { structureOf } from "../../model/tree.js";
import type { Linking } from "../../pipeline/model.js";
import type { Session } from "../../pipeline/session.js";
import { extractFile } from "../../stages/extract/file.js";
import { sourceLinker } from "../../stages/extract/source-links.js";
import type { Extracted } from "../../stages/extract/sources.js";
import { findDocumented } from "../../stages/find/find.js";

type Sources = Map<string, Extracted[]>;

/** Adds them to `sources` too. False if that takes a whole build. */
export async function placeNewFiles(
  paths: readonly string[],
  sources: Sources,
  linking: Linking,
  session: Session,
): Promise<boolean> {
  const { settings, workspace, registry } = session;
  const { diagnostics } = workspace.log;
  // That warning names the first file.
  if (diagnostics.some(({ code }) => code === "no-source-links")) return false;
  if (!paths.every((path) => registry.extractorFor(path)?.part.link !== undefined)) return false;
  // A link may have asked for it.
  if (paths.some((path) => workspace.consulted.files.has(path))) return false;

  // Only the search knows what projects, `.gitignore` and `--exclude` make of a file.
  workspace.log.beginTask();
  const { assemblies, referenced } = await findDocumented(settings, workspace, registry);
  if (workspace.log.diagnostics.length !== diagnostics.length) return false;
  const planned = [...assemblies, ...referenced].flatMap(({ files }) => [...files]);
  const known = planned.filter((path) => sources.has(path));
  if (known.length !== [...sources.values()].flat().length || planned.length !== known.length + paths.length)
    return false;

  for (const path of paths) {
    const plan = assemblies.find(({ files }) => files.has(path));
    const source = plan && (await placeFile(path, plan, sources, linking, session));
    if (!source) return false;
    sources.set(path, [source]);
  }
  return true;
}

async function placeFile(
  path: string,
  plan: AssemblyPlan,
  sources: Sources,
  { linked, links }: Linking,
  { settings, workspace, registry }: Session,
): Promise<Extracted | undefined> {
  const extractor = registry.extractorFor(path);
  // An assembly's files are all read with the same symbols and options.
  const kin = [...plan.files].find((other) => sources.get(other)?.length === 1);
  const [sibling] = sources.get(kin ?? "") ?? [];
  if (!extractor || !sibling || plan.isOrdered) return undefined;
  const assembly = structureOf(linked, "assembly").find(({ children }) => children.includes(sibling.file));
  if (!assembly) return undefined;

  const name = workspace.nameOf(path);
  const job = { ...sibling.job, name, text: "", pathInAssembly: relativeName(plan.folder, path) };
  const { file } = await extractFile(job, extractor);
  const address = sourceLinker(settings, workspace)(path);
  if (address !== undefined) file.attributes.source = address;

  const files = structureOf(assembly, "file");
  const next = files.find(({ attributes }) => compareText(attributes.name ?? "", name) > 0);
  const neighbour = next ?? files.at(-1) ?? sibling.file;
  // The log knows a file by its name, and so a shared one by its place in another assembly.
  if (sources.get(workspace.pathOf(neighbour.attributes.name ?? ""))?.length !== 1) return undefined;
  assembly.children = assembly.children.toSpliced(assembly.children.indexOf(neighbour) + (next ? 0 : 1), 0, file);
  for (const task of [tasks.decoding, tasks.extracting, tasks.binding, tasks.handling])
    workspace.log.placeTask(task(name), next ? "before" : "after", task(neighbour.attributes.name));
  return links.addFile(file, assembly) ? { path, job, file, project: sibling.project } : undefined;
}
