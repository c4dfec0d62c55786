/** Decides what must be read along with a document for its names to resolve. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { entriesOf, gitRootOf, isInside } from "../../host/files/paths.js";
import { findDocumented } from "../../stages/find/find.js";
import { type FoundProject, ProjectFinder } from "../../stages/find/projects.js";
import type { EditorSession } from "./sessions.js";

export interface Scope {
  /** The PATHs of the run. */
  paths: string[];
  /** The open files that it is the right run for. */
  served: string[];
}

export async function scopeOf(path: string, open: readonly string[], session: EditorSession): Promise<Scope> {
  const { settings, workspace, registry } = session;
  const finder = new ProjectFinder(workspace, registry, settings.framework);
  const rootFor = (folder: string): string => gitRootOf(folder) ?? folder;
  const projectsOf = (file: string): Promise<FoundProject[]> => finder.nearest(dirname(file), rootFor);

  const own = await projectsOf(path);
  const projects = new Map(own.map((found) => [found.path, found]));
  for (const { project } of projects.values()) {
    for (const used of project.dependencies ?? []) {
      const found = existsSync(used) ? await finder.read(used, rootFor(dirname(used))) : undefined;
      if (found) projects.set(used, found);
    }
  }
  const roots = own.length > 0 ? [...projects.keys()] : surroundingsOf(path, session);

  // A walk misses files that are unsaved or ignored, so the open ones are named as well.
  const named: string[] = [];
  const served: string[] = [];
  let isAmbiguous = false;
  for (const file of open) {
    const homes = await projectsOf(file);
    const [home] = homes;
    const isLooseNeighbour = !home && own.length === 0 && roots.some((root) => isInside(root, file));
    if (file === path || isLooseNeighbour || (home && home.path === own[0]?.path)) served.push(file);
    else if (!home || !projects.has(home.path)) continue;
    named.push(file);
    isAmbiguous ||= homes.length > 1;
  }
  return { paths: [...roots, ...(isAmbiguous ? await unclaimed(named, roots, session) : named)], served };
}

/** Outside a workspace, the file's folder may be a home directory, which is too much to walk at each key. */
function surroundingsOf(path: string, { isInWorkspace, configuredPaths, settings, registry }: EditorSession): string[] {
  if (isInWorkspace)
    return configuredPaths.some((root) => isInside(root, path)) ? configuredPaths.filter(existsSync) : [settings.cwd];
  return entriesOf(dirname(path))
    .filter((entry) => entry.isFile() && registry.extractorFor(entry.name) === registry.extractorFor(path))
    .map(({ name }) => join(dirname(path), name));
}

/** A file that is named goes to its folder's first project, which is wrong if another one there has it. */
async function unclaimed(files: string[], paths: string[], session: EditorSession): Promise<string[]> {
  const { assemblies } = await findDocumented({ ...session.settings, paths }, session.workspace, session.registry);
  return files.filter((file) => !assemblies.some((assembly) => assembly.files.has(file)));
}
