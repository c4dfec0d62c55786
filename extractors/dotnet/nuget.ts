/** What an assembly takes from the XML files of its packages. */
import { type Element, type ProjectContext, element, elementsOf, structureOf, textOf } from "../../src/plugin.js";
import { guessKinds, libraryOfIds, membersByType } from "./id-library.js";
import { nameInId } from "./ids.js";
import { InheritedComments } from "./inherited-comments.js";
import type { Evaluation } from "./msbuild/evaluation.js";
import { documentsOfPackage } from "./package-documents.js";
import { findPackages } from "./package-search.js";
import type { Library, TypeKind } from "./symbols.js";

export interface Referenced {
  /** The projects that are in use, directly or not. */
  projects: readonly Evaluation[];
  /** The paths of XML files that belong to no package. */
  documents: readonly string[];
}

export class PackageImports {
  readonly #leftOut = new Set<string>();
  #comments: InheritedComments | undefined;

  constructor(
    private readonly project: Evaluation,
    private readonly context: ProjectContext,
  ) {}

  /** The packages that are missing, and the names and comments that the assembly uses of the others. */
  async factsFor(assembly: Element, referenced: Referenced): Promise<Element[]> {
    const { project, context } = this;
    const { folders, missing } = findPackages(project, referenced.projects, context);
    const documents = referenced.documents.flatMap((path) => context.readText(path) ?? []);
    for (const folder of folders)
      documents.push(...(await documentsOfPackage(folder, project.property("TargetFramework"), context)));
    this.#comments = documents.length > 0 ? new InheritedComments(assembly) : undefined;
    return [
      ...missing.map((name) => element("missing", { kind: "package", name })),
      ...importedTypes(documents, assembly, this.#leftOut),
      ...(this.#comments?.takeFrom(documents) ?? []),
    ];
  }

  /** Whether there would be more facts, had the assembly had this new extraction of a file. */
  lacksFactsFor(file: Element): boolean {
    return mentionsAny(file, this.#leftOut) || (this.#comments?.wantsMore(file) ?? false);
  }
}

/**
 * `import-type` elements for those of the documents' types and members whose names the assembly mentions. They make
 * a saved tree independent of the cache, without copying whole packages into it. The names that it passes
 * over are added to `leftOut`.
 */
function importedTypes(documents: readonly string[], assembly: Element, leftOut: Set<string>): Element[] {
  const ids = documents.flatMap((document) =>
    [...document.matchAll(/<member\s+name="([^"\s&]+)"/g)].map(([, id = ""]) => id),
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

function mentionsAny(file: Element, names: ReadonlySet<string>): boolean {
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
