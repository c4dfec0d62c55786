/** GitHub matches a report's paths with those of the repository, wherever the command was run. */
import { resolve } from "node:path";
import { gitRootOf, isInside, relativeName } from "../../host/files/paths.js";
import type { Location } from "../../model/diagnostics/log.js";

/** The checkout that `base` is in, else that of the first path that is in one. */
export function repositoryRootOf(base: string, paths: readonly string[]): string {
  const checkout = [base, ...paths].map(gitRootOf).find((root) => root !== undefined);
  // On a runner without git, the checkout is a plain download.
  const download = process.env.GITHUB_WORKSPACE;
  return checkout ?? (download && isInside(download, base) ? download : base);
}

/** Turns paths from `cwd` into paths from `root`. One that lies outside it becomes absolute. */
export function fromRoot<T extends Location>(findings: readonly T[], cwd: string, root: string): T[] {
  return findings.map((finding) => {
    if (finding.file === undefined) return finding;
    const path = resolve(cwd, finding.file);
    return { ...finding, file: isInside(root, path) ? relativeName(root, path) || "." : path };
  });
}
