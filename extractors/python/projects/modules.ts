/** The modules that a distribution ships outside any package with an `__init__` are one assembly. */
import { basename, dirname, join } from "node:path";
import { type Project, type ProjectContext, disk, element, entriesOf } from "../../../src/plugin.js";
import { isIdentifier } from "../names.js";
import { MANIFESTS, hasManifest, isScriptName, stepsTo } from "./conventions.js";
import { Distribution, initOf } from "./distribution.js";

const EXTENSION = /\.pyi?$/i;
const LISTED_FILES = 5;

export async function readModules(path: string, context: ProjectContext): Promise<Project | undefined> {
  const folder = dirname(path);
  if (basename(path) !== MANIFESTS.find((name) => disk.exists(join(folder, name))) || initOf(folder)) return undefined;
  const distribution = await Distribution.around(folder, context);
  // A file that names nothing only configures tools.
  if (!distribution || (distribution.manifest.name === undefined && distribution.manifest.modules.length === 0))
    return undefined;
  const shipped = shippedModules(distribution);
  const [first, second] = new Set(shipped.values());
  if (first === undefined) return undefined;

  const { manifest, roots } = distribution;
  const [firstPath = folder] = shipped.keys();
  const purpose = distribution.purposeOf(firstPath, first);
  return {
    name: second === undefined || distribution.hasNamesakePackage() ? first : (manifest.name ?? first),
    children: roots.map((root) => element("scope", { root: stepsTo(root, folder)?.join(".") })),
    ...(purpose && { purpose }),
    sources(found) {
      const kept = found.filter((file) => shipped.has(file));
      // A folder with none of them was asked for by name.
      if (kept.length === 0) return [...found];
      const others = found.filter((file) => !shipped.has(file)).map((file) => context.nameOf(file));
      if (others.length > 0) context.report("info", "skipped-input", noticeOf(others), { line: 1 });
      return kept;
    },
  };
}

function noticeOf(files: readonly string[]): string {
  const more = files.length > LISTED_FILES ? ` and ${files.length - LISTED_FILES} more` : "";
  return `not shipped, and so left out unless a PATH names them: ${files.slice(0, LISTED_FILES).join(", ")}${more}`;
}

/** Their dotted names, by path. */
function shippedModules(distribution: Distribution): Map<string, string> {
  const shipped = new Map<string, string>();
  const folders = new Set([distribution.folder, ...distribution.roots]);
  for (const folder of folders) {
    const isBesideManifest = folder === distribution.folder;
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        const isReachable = isIdentifier(entry.name) && (!isBesideManifest || distribution.isNamespace(entry.name));
        if (isReachable && !initOf(path) && !hasManifest(path)) folders.add(path);
        continue;
      }
      const stem = path.replace(EXTENSION, "");
      const name = stem === path ? undefined : distribution.importNameOf(stem);
      if (name === undefined || distribution.leavesOut(stem, name)) continue;
      if (distribution.names(name) || (!isBesideManifest && !isScriptName(entry.name))) shipped.set(path, name);
    }
  }
  return shipped;
}
