/** Tells what a repository publishes from the samples, tools and scripts that stand beside it. */
import { dirname } from "node:path";
import { relativeName } from "../../host/files/paths.js";
import type { Purpose } from "../../model/api.js";
import type { FoundProject } from "./projects.js";

/** Folders that are named for what they hold, as `samples` and `Shop.Tests` are. */
const SIDE_FOLDERS: [Purpose["kind"], RegExp][] = [
  ["sample", /(^|[._-])(samples?|examples?|demos?|snippets|playground|sandbox)$/i],
  ["benchmark", /(^|[._-])(benchmarks?|bench|perf)$/i],
  ["test", /(^|[._-])((unit|integration|functional)?tests?|test(data|assets|apps?))$/i],
];
const TOOL_FOLDER = /^(tools|build|eng|scripts|docs?)$/i;

export function isPublished({ kind }: Purpose): boolean {
  return kind === "library" || kind === "web API";
}

/** What its place below `start` says of a project's folder or a loose file. */
export function purposeByPlace(start: string, path: string): Purpose | undefined {
  for (const name of relativeName(start, path).split("/")) {
    const [kind] = SIDE_FOLDERS.find(([, pattern]) => pattern.test(name)) ?? [];
    if (kind) return { kind, reason: `in ${name}` };
  }
  // A library may itself be named `build` or `tools`, so only the folders above count.
  const above = relativeName(start, dirname(path)).split("/");
  const toolFolder = above.find((name) => TOOL_FOLDER.test(name));
  return toolFolder === undefined ? undefined : { kind: "tool", reason: `in ${toolFolder}` };
}

/** Folder names count only where the project does not say that it is a library to publish. */
function purposeOf({ project, folder }: FoundProject, start: string): Purpose {
  const { purpose = { kind: "library" } } = project;
  if (purpose.kind === "library" && purpose.reason !== undefined) return purpose;
  return purposeByPlace(start, folder) ?? purpose;
}

/** The purposes of the projects that one PATH leads to. What a web API is built from counts as part of it. */
export function purposesOf(projects: readonly FoundProject[], start: string): Map<FoundProject, Purpose> {
  const purposes = new Map(projects.map((found) => [found, purposeOf(found, start)]));
  const byPath = new Map(projects.map((found) => [found.path, found]));
  const served = new Set(projects.filter((found) => purposes.get(found)?.kind === "web API"));
  for (const found of served) {
    if (purposes.get(found)?.kind === "internal") purposes.set(found, { kind: "library" });
    for (const path of found.project.dependencies ?? []) {
      const used = byPath.get(path);
      if (used) served.add(used);
    }
  }
  return purposes;
}
