/** Finds a project's packages on disk. */
import { join } from "node:path";
import { type ProjectContext, elementsOf, entriesOf, locate } from "../../src/plugin.js";
import type { Evaluation } from "./msbuild/evaluation.js";
import { namedItems } from "./msbuild/items.js";
import { packageFolders, readAssets } from "./restore.js";
import { compareVersions, nearestFramework } from "./target-frameworks.js";

interface PackageReference {
  name: string;
  version: string;
}

export interface FoundPackages {
  /** The folder of each package that the project can use. */
  folders: string[];
  /** The names of those that it references itself and that are nowhere. */
  missing: string[];
}

/** `used` are the projects that it references, directly or not. Their packages are its own too. */
export function findPackages(project: Evaluation, used: readonly Evaluation[], context: ProjectContext): FoundPackages {
  const own = packagesOf(project);
  const queue = [...own, ...used.flatMap(packagesOf)];
  const assets = readAssets(project, context);
  if (queue.length === 0 && !assets?.packages.length) return { folders: [], missing: [] };
  const stores = [...new Set([...(assets?.folders ?? []), ...packageFolders(project, context)])];

  const found = new Map<string, string | undefined>();
  const folders: string[] = [];
  for (const restored of assets?.packages ?? []) {
    const folder = folderOf(restored, stores);
    found.set(restored.name.toLowerCase(), folder);
    if (folder !== undefined && restored.isCompiledAgainst) folders.push(folder);
  }
  // All of them if there was no restore, else those that have been added since.
  for (const reference of queue) {
    const name = reference.name.toLowerCase();
    if (found.has(name)) continue;
    const folder = folderOf(reference, stores);
    found.set(name, folder);
    if (folder === undefined) continue;
    folders.push(folder);
    queue.push(...dependenciesIn(folder, name, project.property("TargetFramework"), context));
  }
  const missing = own.map(({ name }) => name).filter((name) => found.get(name.toLowerCase()) === undefined);
  return { folders, missing: [...new Set(missing)] };
}

function packagesOf(project: Evaluation): PackageReference[] {
  const central = new Map(
    namedItems(project, "PackageVersion").map(({ name, metadata }) => [name.toLowerCase(), metadata.get("version")]),
  );
  return namedItems(project, "PackageReference").map(({ name, metadata }) => ({
    name,
    version: metadata.get("versionoverride") ?? metadata.get("version") ?? central.get(name.toLowerCase()) ?? "",
  }));
}

/** Like NuGet, the lowest version that is high enough; failing that, or for a floating version, the highest. */
function folderOf({ name, version: wanted }: PackageReference, stores: readonly string[]): string | undefined {
  if (!/^\w[\w.-]*$/.test(name)) return undefined;
  const present = stores
    .map((store) => join(store, name.toLowerCase()))
    .flatMap((folder) => entriesOf(folder).map(({ name: version }) => ({ version, path: join(folder, version) })))
    .sort((a, b) => compareVersions(a.version, b.version));
  const least = wanted.includes("*") ? undefined : /\d[\w.+-]*/.exec(wanted)?.[0]?.toLowerCase();
  const fitting =
    least === undefined
      ? undefined
      : (present.find(({ version }) => version === least) ??
        present.find(({ version }) => compareVersions(version, least) >= 0));
  return (fitting ?? present.find(({ version }) => version === present.at(-1)?.version))?.path;
}

function dependenciesIn(folder: string, name: string, framework: string, context: ProjectContext): PackageReference[] {
  const path = locate(folder, `${name}.nuspec`);
  const root = path === undefined ? undefined : context.readXml(path);
  const lists = (root ? elementsOf(root, "metadata") : []).flatMap((metadata) => elementsOf(metadata, "dependencies"));
  const groups = lists.flatMap((list) => elementsOf(list, "group"));
  const nearest = nearestFramework(
    groups.map(({ attributes }) => attributes.targetFramework ?? ""),
    framework,
  );
  return [...lists, ...groups.filter(({ attributes }) => (attributes.targetFramework ?? "") === nearest)]
    .flatMap((holder) => elementsOf(holder, "dependency"))
    .map(({ attributes }) => ({ name: attributes.id ?? "", version: attributes.version ?? "" }));
}
