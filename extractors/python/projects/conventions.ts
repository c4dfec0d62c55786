/** What the names of files and folders suggest, where no manifest says better. */
import { basename, dirname, join, relative, sep } from "node:path";
import { type Purpose, disk, foldersUpFrom } from "../../../src/plugin.js";

/** In the order in which they count. */
export const MANIFESTS = ["pyproject.toml", "setup.cfg", "setup.py"];

const FOLDERS: [Purpose["kind"], RegExp][] = [
  ["test", /^(testing|(.+[-_])?tests?|tests?[-_].+)$/i],
  ["sample", /^(examples?|samples?|demos?|tutorials?|snippets|playground|sandbox|docs?([-_]src)?|documentation)$/i],
  ["benchmark", /^(bench|benches|(.+[-_])?benchmarks?)$/i],
  ["tool", /^(scripts?|tools?|tasks|ci|build|dist|release)$/i],
];
const TOOL_SCRIPT = /^(setup|conftest|noxfile|toxfile|fabfile|dodo|tasks|manage|versioneer|hatch_build|pdm_build)\.py$/;
export const TEST_MODULE = /^test_.*\.py$|_test\.py$/;

/** The names on the way from a folder down to a path. Undefined if the path is not in it. */
export function stepsTo(path: string, folder: string): string[] | undefined {
  const steps = relative(folder, path).split(sep).filter(Boolean);
  return steps[0] === ".." ? undefined : steps;
}

export function purposeOfFolders(names: readonly string[] = []): Purpose | undefined {
  for (const name of names) {
    const kind = FOLDERS.find(([, pattern]) => pattern.test(name))?.[0];
    if (kind) return { kind, reason: `in ${name}/` };
  }
  return undefined;
}

export function isScriptName(fileName: string): boolean {
  return TOOL_SCRIPT.test(fileName) || TEST_MODULE.test(fileName);
}

export function hasManifest(folder: string): boolean {
  return MANIFESTS.some((name) => disk.exists(join(folder, name)));
}

/** The modules that a manifest ships make a project, so a loose one below a manifest is not shipped. */
export function isLooseScript(path: string, start: string): boolean {
  const steps = stepsTo(dirname(path), start) ?? [];
  if (isScriptName(basename(path)) || purposeOfFolders(steps)) return true;
  return foldersUpFrom(dirname(path))
    .slice(0, steps.length + 1)
    .some(hasManifest);
}
