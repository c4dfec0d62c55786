/** The names in a project's packages, from their XML files in the local NuGet cache. */
import { homedir } from "node:os";
import { join } from "node:path";
import {
  type Element,
  type ProjectContext,
  element,
  elementsOf,
  entriesOf,
  locate,
  structureOf,
  textOf,
} from "../../src/plugin.js";
import { guessKinds, libraryOfIds, membersByType } from "./id-library.js";
import { nameInId } from "./ids.js";
import type { Library, TypeKind } from "./symbols.js";
import { compareVersions, nearestFramework } from "./target-frameworks.js";

export interface PackageReference {
  name: string;
  version: string;
}

export function packageCache(): string | undefined {
  return locate(process.env.NUGET_PACKAGES || join(homedir(), ".nuget", "packages"), ".");
}

/** The XML files of the packages and of those that they depend on. */
export function packageDocuments(
  cache: string,
  packages: readonly PackageReference[],
  framework: string,
  context: ProjectContext,
): string[] {
  const queue = [...packages];
  const seen = new Set<string>();
  const documents: string[] = [];
  for (const { name: written, version } of queue) {
    const name = written.toLowerCase();
    const folder = /^\w[\w.-]*$/.test(name) && !seen.has(name) ? versionFolder(join(cache, name), version) : undefined;
    seen.add(name);
    if (folder === undefined) continue;
    documents.push(...documentsIn(folder, framework));
    queue.push(...dependenciesIn(folder, name, framework, context));
  }
  return documents;
}

/** A `missing` element for each of the packages that no restore has put on this machine. */
export function missingPackages(packages: readonly PackageReference[]): Element[] {
  const cache = packageCache();
  return packages
    .filter(({ name }) => cache === undefined || namesIn(join(cache, name.toLowerCase())).length === 0)
    .map(({ name }) => element("missing", { kind: "package", name }));
}

const namesIn = (folder: string): string[] => entriesOf(folder).map(({ name }) => name);

/** Like NuGet, the lowest version that is high enough; failing that, or for a floating version, the highest. */
function versionFolder(folder: string, wanted: string): string | undefined {
  const versions = namesIn(folder).sort(compareVersions);
  const least = /\d[\w.+-]*/.exec(wanted)?.[0]?.toLowerCase();
  const isFixed = least !== undefined && !wanted.includes("*");
  const fitting = isFixed
    ? (versions.find((each) => each === least) ?? versions.find((each) => compareVersions(each, least) >= 0))
    : undefined;
  const version = fitting ?? versions.at(-1);
  return version && join(folder, version);
}

function documentsIn(folder: string, framework: string): string[] {
  for (const group of ["ref", "lib"]) {
    const nearest = join(folder, group, nearestFramework(namesIn(join(folder, group)), framework) ?? "");
    const documents = namesIn(nearest).filter((name) => /\.xml$/i.test(name));
    if (documents.length > 0) return documents.map((name) => join(nearest, name));
  }
  return [];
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

/**
 * `import-type` elements for those of the documents' types and members whose names the assembly mentions. They make
 * a saved tree independent of the cache, without copying whole packages into it. The names that it passes
 * over are added to `leftOut`.
 */
export function importedTypes(
  documents: readonly string[],
  assembly: Element,
  context: ProjectContext,
  leftOut: Set<string>,
): Element[] {
  const ids = documents.flatMap((path) =>
    [...(context.readText(path) ?? "").matchAll(/<member\s+name="([^"\s&]+)"/g)].map(([, id = ""]) => id),
  );
  const byType = membersByType(ids);
  const kinds = guessKinds(byType);
  const words = byType.size > 0 ? wordsIn(assembly, new Set()) : new Set<string>();
  const isMentioned = (id: string): boolean => {
    const name = nameInId(id);
    if (words.has(name) || name === "#ctor" || name === "Item" || name.startsWith("op_")) return true;
    leftOut.add(name);
    return false;
  };
  return [...byType]
    .filter(([definition]) => isMentioned(`T:${definition}`))
    .map(([definition, members]) =>
      element("import-type", { name: definition, kind: kinds.get(definition) }, members.filter(isMentioned).join(" ")),
    );
}

export function mentionsAny(file: Element, names: ReadonlySet<string>): boolean {
  return names.size > 0 && [...wordsIn(file, new Set())].some((word) => names.has(word));
}

function wordsIn(node: Element, words: Set<string>): Set<string> {
  for (const value of Object.values(node.attributes))
    value?.match(/[\p{L}\p{N}_]+/gu)?.forEach((word) => words.add(word));
  for (const child of elementsOf(node)) wordsIn(child, words);
  return words;
}

export function packageLibrary(assembly: Element): Library {
  const types = structureOf(assembly, "import-type");
  return libraryOfIds(
    new Map(types.map((type) => [type.attributes.name ?? "", textOf(type).split(" ").filter(Boolean)])),
    new Map(types.map(({ attributes }) => [attributes.name ?? "", (attributes.kind ?? "unknown") as TypeKind])),
  );
}
