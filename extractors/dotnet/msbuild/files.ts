/** The files that evaluations read. A project is often evaluated twice, and those that it uses share its imports. */
import { dirname, join, relative } from "node:path";
import { type Element, type ProjectContext, disk, entriesOf, foldersUpFrom } from "../../../src/plugin.js";
import { slashes } from "./functions.js";

const DIRECTORY_FILE = /^directory\./i;
const SOLUTION = /\.slnx?$/i;

export class ProjectFiles {
  readonly #roots = new Map<string, Element | undefined>();
  /** By folder, the names in it that `DIRECTORY_FILE` matches. */
  readonly #directoryFiles = new Map<string, string[]>();
  readonly #solutions = new Map<string, string | undefined>();

  constructor(private readonly context: ProjectContext) {}

  rootOf(path: string): Element | undefined {
    if (!this.#roots.has(path)) this.#roots.set(path, this.context.readXml(path));
    return this.#roots.get(path);
  }

  /** The nearest file at or above a folder that has a name such as `Directory.Build.props`, in any letter case. */
  above(start: string, name: string): string | undefined {
    for (const folder of foldersUpFrom(start)) {
      const found = disk.exists(join(folder, name))
        ? name
        : this.#directoryFilesIn(folder).find((each) => each.toLowerCase() === name.toLowerCase());
      if (found !== undefined) return join(folder, found);
    }
    return undefined;
  }

  /** The nearest solution at or above a project that lists it. */
  solutionOf(project: string): string | undefined {
    if (!this.#solutions.has(project)) this.#solutions.set(project, this.#findSolution(project));
    return this.#solutions.get(project);
  }

  #findSolution(project: string): string | undefined {
    for (const folder of foldersUpFrom(dirname(project))) {
      const entry = `"${slashes(relative(folder, project))}"`.toLowerCase();
      const solution = entriesOf(folder, SOLUTION)
        .filter((each) => each.isFile())
        .map(({ name }) => join(folder, name))
        .filter((path) => this.context.mayRead(path))
        .find((path) =>
          slashes(this.context.readText(path) ?? "")
            .toLowerCase()
            .includes(entry),
        );
      if (solution !== undefined) return solution;
    }
    return undefined;
  }

  #directoryFilesIn(folder: string): string[] {
    const names = this.#directoryFiles.get(folder) ?? entriesOf(folder, DIRECTORY_FILE).map(({ name }) => name);
    this.#directoryFiles.set(folder, names);
    return names;
  }
}

const byContext = new WeakMap<ProjectContext, ProjectFiles>();

/** A context serves one reading of one project, so nothing that is kept for it can go stale. */
export function filesOf(context: ProjectContext): ProjectFiles {
  const files = byContext.get(context) ?? new ProjectFiles(context);
  byContext.set(context, files);
  return files;
}
