import { basename, dirname, join } from "node:path";
import { filesOf, foldersUpFrom, gitRootOf, isInside } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { Registered, Registry } from "../../host/loading/registry.js";
import type { Extractor, Project, ProjectContext } from "../../model/api.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Element } from "../../model/tree.js";

export interface FoundProject {
  path: string;
  folder: string;
  project: Project;
  extractor: Extractor;
}

/** Reads project and solution files through the extractors that know them, each file once. */
export class ProjectFinder {
  readonly #read = new Map<string, FoundProject | undefined>();
  /** The projects of a repository import the same files, which are parsed once. */
  readonly #roots = new Map<string, Element | undefined>();
  readonly #muted = new Set<string>();
  readonly #readers: Registered<Extractor>[];

  constructor(
    private readonly workspace: Workspace,
    registry: Registry,
    private readonly framework: string | undefined,
  ) {
    this.#readers = [...registry.extractors.values()].filter(({ part }) => part.projects);
  }

  isProject(path: string): boolean {
    return this.#readerOf(path, "isProject") !== undefined;
  }

  isSolution(path: string): boolean {
    return this.#readerOf(path, "isSolution") !== undefined;
  }

  /** For a project file that compiles all below it, the endings of the files that it takes. */
  compiledBy(path: string): readonly string[] | undefined {
    const extractor = this.#readerOf(path, "isProject")?.part;
    return extractor?.projects?.compilesAllBelow ? extractor.extensions : undefined;
  }

  /** From now on, what this project's reader reports is dropped. */
  mute(path: string): void {
    this.#muted.add(path);
  }

  async read(path: string, root: string): Promise<FoundProject | undefined> {
    const reader = this.#readerOf(path, "isProject");
    if (reader && !this.#read.has(path)) {
      const project = await this.#guarded(reader, path, () =>
        reader.part.projects?.read(path, this.#context(reader, path, root)),
      );
      this.#read.set(path, project && { path, folder: dirname(path), project, extractor: reader.part });
    }
    return this.#read.get(path);
  }

  /** The projects in a solution that some extractor can read. */
  async listedIn(solution: string, root: string): Promise<string[]> {
    const reader = this.#readerOf(solution, "isSolution");
    if (!reader) return [];
    const context = this.#context(reader, solution, root);
    const listed = await this.#guarded(reader, solution, () => reader.part.projects?.readSolution?.(solution, context));
    return (listed ?? []).filter((path) => this.isProject(path));
  }

  /** The projects of the nearest folder, at or above `start`, that has any. The search ends with the repository. */
  async nearest(start: string, rootFor: (folder: string) => string): Promise<FoundProject[]> {
    const { cwd } = this.workspace;
    const top = gitRootOf(start) ?? (isInside(cwd, start) && cwd !== start ? cwd : undefined);
    for (const folder of foldersUpFrom(start)) {
      const found: FoundProject[] = [];
      for (const entry of filesOf(folder)) {
        const path = join(folder, entry.name);
        if (!this.isProject(path)) continue;
        const root = rootFor(folder);
        const project = this.workspace.mayRead(root, path) ? await this.read(path, root) : undefined;
        if (project) found.push(project);
      }
      if (found.length > 0 || folder === top) return found;
    }
    return [];
  }

  #readerOf(path: string, test: "isProject" | "isSolution"): Registered<Extractor> | undefined {
    const name = basename(path).toLowerCase();
    return this.#readers.findLast(({ part }) => part.projects?.[test]?.(name));
  }

  async #guarded<T>(
    { plugin }: Registered<Extractor>,
    path: string,
    read: () => T | Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      const at = { file: this.workspace.nameOf(path), line: 1 };
      this.workspace.log.add("project-problem", `plugin "${plugin}" could not read this file: ${causeOf(error)}`, at);
      return undefined;
    }
  }

  #context({ isBuiltIn }: Registered<Extractor>, path: string, root: string): ProjectContext {
    const { workspace, framework } = this;
    const report = workspace.log.reporterFor(workspace.nameOf(path));
    return {
      root,
      framework,
      report: (...problem) => {
        if (!this.#muted.has(path)) report(...problem);
      },
      nameOf: (file) => workspace.nameOf(file),
      mayRead: (file) => workspace.mayRead(root, file),
      readText: (file) => workspace.readText(file),
      readXml: (file) => {
        // A plugin might change what it is given.
        if (!isBuiltIn) return workspace.readXml(file, "project-problem");
        if (!this.#roots.has(file)) this.#roots.set(file, workspace.readXml(file, "project-problem"));
        return this.#roots.get(file);
      },
    };
  }
}
