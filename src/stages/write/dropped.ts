import { join } from "node:path";
import type { ManifestRun } from "../../host/files/manifest.js";
import { spoilRecordings } from "../../host/files/observations.js";
import type { Workspace } from "../../host/files/workspace.js";

interface Replacement {
  folder: string;
  assemblies: ReadonlyMap<string, string[]>;
}

/** Warns if a file that is about to be replaced holds assemblies of other runs that its successor lacks. */
export function warnOfDropped(
  name: string,
  others: readonly ManifestRun[],
  by: Replacement,
  workspace: Workspace,
): void {
  const kept = by.assemblies.get(name);
  if (!kept) return;
  for (const run of others) {
    // A manifest may have been edited by hand.
    const held: unknown = run.assemblies?.[name];
    const dropped = Array.isArray(held) ? held.map(String).filter((assembly) => !kept.includes(assembly)) : [];
    if (dropped.length === 0) continue;
    // The next run has nothing left to drop, and must not repeat the warning.
    spoilRecordings();
    const message =
      `this file holds ${dropped.join(", ")}, which a build of ${kept.join(", ")} alone drops from it; ` +
      "to keep all, name their projects or a folder above them in one run (tagloom build PATH PATH); --force drops it";
    workspace.log.add("dropped-assembly", message, { file: workspace.nameOf(join(by.folder, name)) });
  }
}
