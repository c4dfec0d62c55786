/** The commands, as the library offers them. */
import { resolve } from "node:path";
import type { RunOptions } from "../host/config/settings.js";
import type { Diagnostic } from "../model/diagnostics/log.js";
import { compareText } from "../model/order.js";
import { type Element, type Node, structureOf } from "../model/tree.js";
import { holdsGuides, isConstruct } from "../model/vocabulary.js";
import { writeIntermediate } from "../model/xml/intermediate.js";
import { type WriteResult, writeOutput } from "../stages/write/output.js";
import { writeIntermediateFile } from "../stages/write/single-file.js";
import { gather } from "./gather.js";
import { outputsOf } from "./outputs.js";
import { assembliesByFile, noteLargePages, refuseOutputAmongGuides } from "./pages.js";
import { documentedIn } from "./referenced.js";
import { renderersFor } from "./render.js";
import { unlessUnchanged } from "./rerun.js";
import { type BuiltIns, type Session, startSession } from "./session.js";

export interface Counts {
  assemblies: number;
  files: number;
  /** Types, members and other constructs, of every view. */
  declarations: number;
}

export interface RunResult {
  /** False after an error, or after a warning under `strict`. Nothing is written then. */
  ok: boolean;
  diagnostics: Diagnostic[];
  counts: Counts;
}

export interface BuildResult extends RunResult {
  /** The output folder's absolute path. */
  output: string;
  files: WriteResult[];
}

export interface ExtractResult extends RunResult {
  xml: string;
}

export function runBuild(options: RunOptions, builtIns: BuiltIns): Promise<BuildResult> {
  return unlessUnchanged(options, () => buildAgain(options, builtIns));
}

async function buildAgain(options: RunOptions, builtIns: BuiltIns): Promise<BuildResult> {
  const session = await startSession(options, builtIns);
  const { settings, workspace } = session;
  const { output, force = false, strict = false } = settings;
  // A wrong format is refused before the long work starts.
  renderersFor(session);
  refuseOutputAmongGuides(session);

  const releases = settings.since?.length
    ? await (await import("./releases.js")).readReleases(options, session)
    : undefined;
  const doc = await gather(session);
  const counts = countsOf(doc);
  const { model, rendered } = await outputsOf(doc, session, counts.declarations, releases);
  noteLargePages(rendered.get("markdown") ?? [], session);
  const assemblies = assembliesByFile(model, settings);
  const inputs = [...new Set(settings.paths.map((path) => workspace.nameOf(path) || "."))].sort(compareText);
  const files = workspace.log.failed(strict)
    ? []
    : await writeOutput({ folder: output, inputs, files: rendered, assemblies, force, strict }, workspace);
  return { ...resultOf(counts, session), output, files };
}

export async function runExtract({ output, ...options }: RunOptions, builtIns: BuiltIns): Promise<ExtractResult> {
  const session = await startSession(options, builtIns);
  const { settings, workspace } = session;
  const doc = await gather(session);
  const xml = writeIntermediate(doc);
  if (output !== undefined && !workspace.log.failed(settings.strict)) {
    writeIntermediateFile(resolve(settings.cwd, output), xml, settings.force ?? false, workspace);
  }
  return { ...resultOf(countsOf(doc), session), xml };
}

export function resultOf(counts: Counts, { settings, workspace: { log } }: Session): RunResult {
  return { ok: !log.failed(settings.strict), diagnostics: log.diagnostics, counts };
}

export function countsOf(doc: Element): Counts {
  const assemblies = documentedIn(doc).filter((assembly) => !holdsGuides(assembly));
  const files = assemblies.flatMap((assembly) => structureOf(assembly, "file"));
  // A file that frameworks read differently stands once for each reading.
  const names = assemblies.flatMap((each) => [
    ...new Set(structureOf(each, "file").map((file) => file.attributes.name)),
  ]);
  return { assemblies: assemblies.length, files: names.length, declarations: constructsBelow(files) };
}

function constructsBelow(containers: readonly Element[]): number {
  let count = 0;
  const visit = (node: Node): void => {
    if (!isConstruct(node)) return;
    count++;
    node.children.forEach(visit);
  };
  for (const { children } of containers) children.forEach(visit);
  return count;
}
