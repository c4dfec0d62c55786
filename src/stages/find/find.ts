/** Decides which files are read, and which assembly each belongs to. */
import { basename, dirname, extname, join } from "node:path";
import type { Settings } from "../../host/config/settings.js";
import { disk } from "../../host/files/disk.js";
import { encodingNamed } from "../../host/files/encodings.js";
import { foldersUpFrom, gitRootOf, isFolder, isInside, relativeName } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { Registry } from "../../host/loading/registry.js";
import { addTo } from "../../model/declarations.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import type { AssemblyPlan, LeftOut, Plan } from "../../model/plan.js";
import type { Setup } from "../../model/setup-api.js";
import { isPublished, purposeByPlace, purposesOf } from "./choose.js";
import { type FoundProject, ProjectFinder } from "./projects.js";
import { interpreterOf, recogniserOf } from "./scripts.js";
import { sampleOnlyFolders } from "./setups.js";
import { exclusionFor, walk } from "./walk.js";

export function isSavedXml(path: string): boolean {
  return /\.xml$/i.test(path) && !isFolder(path);
}

/** All that the PATHs hold, but for the test projects that they do not name. */
export async function findInputs(settings: Settings, workspace: Workspace, registry: Registry): Promise<Plan> {
  const finder = new Finder({ ...settings, allProjects: true }, workspace, registry);
  await finder.addPaths();
  return finder.finish();
}

/** What is to be documented, and the projects that it uses. */
export async function findDocumented(settings: Settings, workspace: Workspace, registry: Registry): Promise<Plan> {
  const finder = new Finder(settings, workspace, registry);
  await finder.addPaths();
  await finder.addReferenced();
  return finder.finish();
}

class Finder {
  readonly #projects: ProjectFinder;
  /** By project path, or by name for loose files. */
  readonly #assemblies = new Map<string, AssemblyPlan>();
  readonly #saved: Plan["saved"] = [];
  readonly #skippedTests: string[] = [];
  readonly #referenced = new Set<AssemblyPlan>();
  /** By path. */
  readonly #leftOut = new Map<string, LeftOut>();

  constructor(
    private readonly settings: Settings,
    private readonly workspace: Workspace,
    private readonly registry: Registry,
  ) {
    this.#projects = new ProjectFinder(workspace, registry, settings.framework);
  }

  async addPaths(): Promise<void> {
    for (const path of new Set(this.settings.paths)) {
      const setup = this.settings.setups.get(path);
      const earlier = this.#assemblies.size;
      await (setup && !isFolder(path) ? this.#addSetup(path, setup) : this.#add(path));
      for (const plan of setup ? [...this.#assemblies.values()].slice(earlier) : [])
        plan.options = setup?.sourceOptions;
    }
  }

  /** Adds the projects that the planned ones use. The loop reaches those that it adds, and so what they use. */
  async addReferenced(): Promise<void> {
    for (const { project, root } of this.#assemblies.values()) {
      for (const path of project?.dependencies ?? []) {
        if (this.#assemblies.has(path) || !disk.exists(path) || !this.workspace.mayRead(root, path)) continue;
        if (foldersUpFrom(path).some((part) => !isInside(part, root) && this.#exclusion(root)(part))) continue;
        this.#projects.mute(path);
        const found = await this.#projects.read(path, root);
        if (found) this.#referenced.add(await this.#addProject(found, root));
      }
    }
  }

  async #add(path: string): Promise<void> {
    const folder = isFolder(path) ? path : dirname(path);
    const root = this.#rootFor(folder);
    if (isFolder(path)) {
      await this.#addFolder(path);
    } else if (isSavedXml(path)) {
      const home = (await this.#nearest(folder))[0]?.folder ?? folder;
      this.#saved.push({ path, folder: home, root: this.#rootFor(home) });
    } else if (this.#projects.isSolution(path)) {
      await this.#addSolution(path, root);
    } else if (this.registry.extractorFor(path) || this.#recogniseScript(path, true)) {
      const [found] = await this.#nearest(folder);
      const plan = this.#planFor(found, folder);
      plan.files.add(path);
      plan.isNamed = true;
      if (found) this.#declareCodePage(found, [path]);
    } else if (this.#projects.isProject(path)) {
      const found = await this.#projects.read(path, root);
      if (found) (await this.#addProject(found, root)).isNamed = true;
    } else {
      throw new UsageError(`${this.workspace.displayPath(path)} is no source, project, solution or XML file`);
    }
  }

  async #addSetup(file: string, { inputs, assembly }: Setup): Promise<void> {
    const { registry, workspace, settings } = this;
    const root = this.#rootFor(dirname(file));
    const isExcluded = this.#exclusion(dirname(file));
    const loose: string[] = [];
    for (const { path, isLoose, language = "" } of inputs) {
      if (foldersUpFrom(path).some((part) => !isInside(part, root) && isExcluded(part))) continue;
      const isSource = !isSavedXml(path) && !this.#projects.isSolution(path) && !this.#projects.isProject(path);
      if (isSource && !registry.extractorFor(path))
        for (const key of [path, workspace.nameOf(path)]) registry.setScript(key, registry.extractors.get(language));
      if (isSource && !registry.extractorFor(path)) continue;
      if (isSource && isLoose) loose.push(path);
      else await this.#add(path);
    }
    const [first] = loose;
    if (first === undefined) return;
    const folder = foldersUpFrom(dirname(first)).find((above) => loose.every((path) => isInside(above, path))) ?? root;
    const plan = this.#planFor(undefined, folder, root);
    plan.isOrdered = true;
    plan.name = settings.assembly ?? assembly ?? plan.name;
    for (const path of loose) plan.files.add(path);
  }

  finish(): Plan {
    const all = [...this.#assemblies.values()];
    // A file that a project takes in from elsewhere is not loose as well.
    const claimed = new Set(all.filter(({ project }) => project).flatMap(({ files }) => [...files]));
    for (const { project, files } of all) {
      if (!project) files.forEach((path) => claimed.has(path) && files.delete(path));
    }
    const assemblies = all.filter(({ project, files }) => project !== undefined || files.size > 0);
    const documented = assemblies.filter((plan) => !this.#referenced.has(plan));
    const taken = new Set(documented.flatMap(({ projectPath, files }) => [projectPath, ...files]));
    return {
      assemblies: documented,
      referenced: [...this.#referenced],
      leftOut: [...this.#leftOut].flatMap(([path, leftOut]) => (taken.has(path) ? [] : [leftOut])),
      saved: this.#saved,
      skippedTests: this.#skippedTests,
    };
  }

  /** A script in a language with a grammar is no part of a library's API, so it counts only if it is asked for. */
  #recogniseScript(path: string, isNamed: boolean): boolean {
    const program = interpreterOf(path);
    const extractor =
      program === undefined ? recogniserOf(path, isNamed, this.registry) : this.registry.extractorRunBy(program);
    if (program !== undefined && extractor?.part.extract && !isNamed) return false;
    for (const key of [path, this.workspace.nameOf(path)]) this.registry.setScript(key, extractor);
    return extractor !== undefined;
  }

  #rootFor(folder: string): string {
    const own = gitRootOf(folder) ?? folder;
    const { root } = this.settings;
    return root !== undefined && isInside(root, own) ? root : own;
  }

  #nearest(folder: string): Promise<FoundProject[]> {
    return this.#projects.nearest(folder, (above) => this.#rootFor(above));
  }

  async #addFolder(start: string): Promise<void> {
    const root = this.#rootFor(start);
    const enclosing = await this.#nearest(start);
    const { owned, loose } = await this.#survey(start, root, enclosing);
    const { chosen, isSelective } = this.#choose([...owned.keys()], enclosing, start);
    for (const found of chosen) {
      const isNamed = enclosing.includes(found);
      const plan = this.#fill(found, owned.get(found) ?? [], start, isNamed ? this.#rootFor(found.folder) : root);
      plan.isNamed ||= isNamed;
    }
    // Whoever names an assembly for the loose files wants them.
    const mayLeaveLoose = isSelective && this.settings.assembly === undefined;
    for (const path of loose) {
      const cause = mayLeaveLoose ? this.#causeToLeave(path, start) : undefined;
      // Files are named by their folder, to keep the notice short.
      const name = dirname(path) === start ? basename(path) : `${relativeName(start, dirname(path))}/*`;
      if (cause) this.#leftOut.set(path, { name, ...cause });
      else this.#planFor(undefined, start).files.add(path);
    }
  }

  async #addSolution(path: string, root: string): Promise<void> {
    const listed: FoundProject[] = [];
    for (const each of await this.#projects.listedIn(path, root)) {
      const found = this.#exclusion(dirname(each))(each) ? undefined : await this.#projects.read(each, root);
      if (found) listed.push(found);
    }
    for (const found of this.#choose(listed, [], dirname(path)).chosen) await this.#addProject(found, root);
  }

  async #addProject(found: FoundProject, root: string): Promise<AssemblyPlan> {
    const { owned } = await this.#survey(found.folder, root, [found]);
    return this.#fill(found, owned.get(found) ?? [], found.folder, root);
  }

  /** Where some of the projects are published, only those and the named ones are chosen. */
  #choose(all: FoundProject[], named: FoundProject[], start: string): { chosen: FoundProject[]; isSelective: boolean } {
    const isSkipped = (found: FoundProject): boolean => !!found.project.isTest && !named.includes(found);
    for (const { path } of all.filter(isSkipped)) this.#skippedTests.push(path);
    const purposes = purposesOf(
      all.filter((found) => !isSkipped(found)),
      start,
    );
    const isSelective = !this.settings.allProjects && [...purposes.values()].some(isPublished);
    const chosen: FoundProject[] = [];
    for (const [found, purpose] of purposes) {
      if (!isSelective || isPublished(purpose) || named.includes(found)) chosen.push(found);
      else this.#leftOut.set(found.path, { name: found.project.name, ...purpose });
    }
    return { chosen, isSelective };
  }

  /** Why a loose file is no API. One without a grammar stays, since it shows nothing unless its author tagged it. */
  #causeToLeave(path: string, start: string): Omit<LeftOut, "name"> | undefined {
    const extractor = this.registry.extractorFor(path)?.part;
    if (!extractor?.extract) return undefined;
    const script = { kind: "script", reason: "in no project" } as const;
    return purposeByPlace(start, path) ?? (extractor.isLooseScript?.(path, start) ? script : undefined);
  }

  /** Walks a folder and gives each file to the projects of the nearest folder that has any. */
  async #survey(
    start: string,
    root: string,
    enclosing: FoundProject[],
  ): Promise<{ owned: Map<FoundProject, string[]>; loose: string[] }> {
    const isWanted = (name: string): boolean => !!this.registry.extractorFor(name) || this.#projects.isProject(name);
    const isScript = (path: string): boolean => this.#recogniseScript(path, false);
    const walked = walk(start, this.workspace, {
      root,
      isExcluded: this.#exclusion(start),
      isWanted,
      isScript,
      compiledBy: (name) => this.#projects.compiledBy(name),
      compiledAbove: enclosing.map(({ path }) => this.#projects.compiledBy(path)).find(Boolean),
    });
    const samples = sampleOnlyFolders(this.settings).filter((folder) => !isInside(folder, start));
    const files = walked.filter(
      (path) => !this.#isInSkippedFolder(start, path) && !samples.some((folder) => isInside(folder, path)),
    );

    const byFolder = new Map<string, FoundProject[]>(enclosing.length > 0 ? [[start, enclosing]] : []);
    for (const path of files) {
      const isProject = this.#projects.isProject(path) && dirname(path) !== start;
      const found = isProject ? await this.#projects.read(path, root) : undefined;
      if (found) addTo(byFolder, found.folder, found);
    }
    const owned = new Map([...byFolder.values()].flat().map((found): [FoundProject, string[]] => [found, []]));
    const projectsAt = (folder: string): FoundProject[] => {
      const projects = byFolder.get(folder) ?? (dirname(folder) === folder ? [] : projectsAt(dirname(folder)));
      byFolder.set(folder, projects);
      return projects;
    };
    const loose: string[] = [];
    for (const path of files) {
      const extractor = this.registry.extractorFor(path)?.part;
      if (!extractor) continue;
      const nearest = projectsAt(dirname(path));
      const ofItsLanguage = nearest.filter((found) => found.extractor === extractor);
      for (const found of ofItsLanguage.length > 0 ? ofItsLanguage : nearest.slice(0, 1)) addTo(owned, found, path);
      if (nearest.length === 0) loose.push(path);
    }
    return { owned, loose };
  }

  #isInSkippedFolder(start: string, path: string): boolean {
    const skipped = this.registry.extractorFor(path)?.part.skippedFolders;
    if (!skipped) return false;
    const folders = relativeName(start, dirname(path)).toLowerCase().split("/");
    return folders.some((folder) => skipped.includes(folder));
  }

  /** Adds the files that a project really has. Of a project that lies above `start`, only those below `start`. */
  #fill(found: FoundProject, files: string[], start: string, root: string): AssemblyPlan {
    const isOwn = (path: string): boolean => this.registry.extractorFor(path)?.part === found.extractor;
    const own = files.filter(isOwn);
    const isWhole = isInside(start, found.folder);
    const isExcluded = this.#exclusion(start);
    const walked = new Set(own);
    const mayAdd = (path: string): boolean =>
      (isWhole || isInside(start, path)) &&
      !foldersUpFrom(path).some((part) => !isInside(part, start) && isExcluded(part));
    const sources = (found.project.sources?.(own) ?? own).filter(
      (path) => walked.has(path) || (isOwn(path) && mayAdd(path)),
    );
    const plan = this.#planFor(found, start, root);
    for (const path of sources) plan.files.add(path);
    // A project that one of its own sources declares is a package of that language. Other code in it serves its build.
    const mayLeaveOthers = !this.settings.allProjects && sources.includes(found.path);
    for (const path of files.filter((file) => !isOwn(file))) {
      if (mayLeaveOthers && this.registry.extractorFor(path)?.part.extract) {
        const name = relativeName(start, join(dirname(path), `*${extname(path)}`));
        this.#leftOut.set(path, { name, kind: "internal", reason: `another language in ${found.project.name}` });
      } else plan.files.add(path);
    }
    this.#declareCodePage(found, sources);
    return plan;
  }

  #declareCodePage({ path, project: { encoding } }: FoundProject, sources: readonly string[]): void {
    // 0 is Windows' number for whatever the machine uses.
    if (!encoding || encoding === "0") return;
    const { workspace } = this;
    const known = encodingNamed(encoding);
    if (known !== undefined) for (const source of sources) workspace.codePages.set(source, known);
    else
      workspace.log.add("project-problem", `the code page ${encoding} is unknown`, {
        file: workspace.nameOf(path),
        line: 1,
      });
  }

  #planFor(found: FoundProject | undefined, start: string, root?: string): AssemblyPlan {
    const name = found?.project.name ?? this.settings.assembly ?? (basename(start) || "api");
    const key = found?.path ?? this.settings.assembly ?? start;
    const folder = found?.folder ?? start;
    const plan: AssemblyPlan = this.#assemblies.get(key) ?? {
      name,
      folder,
      root: root ?? this.#rootFor(folder),
      project: found?.project,
      projectPath: found?.path,
      files: new Set<string>(),
    };
    this.#assemblies.set(key, plan);
    return plan;
  }

  #exclusion(folder: string): (path: string) => boolean {
    return exclusionFor(this.settings.exclude, this.settings.cwd, folder);
  }
}
