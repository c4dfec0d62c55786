/** What a restore leaves behind, and where it is told to put packages. */
import { basename, dirname, join, parse, resolve } from "node:path";
import { type ProjectContext, disk, elementsOf, foldersUpFrom, locate } from "../../src/plugin.js";
import { isTrue } from "./msbuild/condition.js";
import type { Evaluation } from "./msbuild/evaluation.js";
import { nearestFramework } from "./target-frameworks.js";

export interface Assets {
  folders: string[];
  /** The packages that the restore chose, with those that they and the referenced projects depend on. */
  packages: { name: string; version: string; isCompiledAgainst: boolean }[];
}

/** The folders that may hold a project's packages, in NuGet's order of precedence. */
export function packageFolders(project: Evaluation, context: ProjectContext): string[] {
  const [appData, packages] = [disk.variable("APPDATA"), disk.variable("NUGET_PACKAGES")];
  const configs = [
    ...foldersUpFrom(project.folder),
    appData ? join(appData, "NuGet") : join(disk.home(), ".nuget", "NuGet"),
  ].flatMap((folder) => locate(folder, "nuget.config") ?? []);
  const configured = configs.map((path) => foldersInConfig(path, context));
  return [
    project.property("RestorePackagesPath"),
    packages && resolve(packages),
    configured.flatMap(({ global }) => global)[0],
    join(disk.home(), ".nuget", "packages"),
    ...configured.flatMap(({ fallbacks }) => fallbacks),
  ].flatMap((folder) => (folder && locate(project.folder, folder)) || []);
}

function foldersInConfig(path: string, context: ProjectContext): { global: string[]; fallbacks: string[] } {
  const root = context.readXml(path);
  const foldersIn = (section: string, wanted?: string): string[] =>
    (root ? elementsOf(root, section) : [])
      .flatMap((each) => elementsOf(each, "add"))
      .filter(({ attributes: { key, value } }) => value && (wanted === undefined || key?.toLowerCase() === wanted))
      .map(({ attributes: { value = "" } }) => resolve(dirname(path), withVariables(value).replaceAll("\\", "/")));
  return { global: foldersIn("config", "globalpackagesfolder"), fallbacks: foldersIn("fallbackPackageFolders") };
}

function withVariables(value: string): string {
  return value.replace(/%(\w+)%/g, (written, name: string) => disk.variable(name) ?? written);
}

/** What project.assets.json says for the project's framework. Undefined if there is none that can be used. */
export function readAssets(project: Evaluation, context: ProjectContext): Assets | undefined {
  const path = assetsPaths(project)
    .flatMap((written) => locate(project.folder, written) ?? [])
    .find((each) => context.mayRead(each));
  const text = path === undefined ? undefined : context.readText(path);
  if (path === undefined || text === undefined) return undefined;
  let assets: Record<string, unknown>;
  try {
    assets = recordOf(JSON.parse(text));
  } catch {
    const message = "this is not valid JSON, so packages are looked for without it; `dotnet restore` writes it anew";
    context.report("warning", "project-problem", message, { file: context.nameOf(path), line: 1 });
    return undefined;
  }
  // Projects in one folder write over each other's file.
  const { projectPath } = recordOf(recordOf(assets.project).restore);
  if (typeof projectPath === "string" && basename(projectPath.replaceAll("\\", "/")) !== basename(project.path))
    return undefined;

  const targets = recordOf(assets.targets);
  const frameworks = Object.keys(targets).filter((target) => !target.includes("/"));
  const target = targets[nearestFramework(frameworks, project.property("TargetFramework")) ?? ""];
  return {
    folders: Object.keys(recordOf(assets.packageFolders)).flatMap((folder) => locate(project.folder, folder) ?? []),
    packages: Object.entries(recordOf(target)).flatMap(([key, entry]) => {
      const [name = "", version = ""] = key.split("/");
      const { type, compile } = recordOf(entry);
      // `_._` stands for a folder that is empty, or whose assemblies are kept from this project.
      const files = Object.keys(recordOf(compile));
      const isCompiledAgainst = files.length === 0 || files.some((file) => !file.endsWith("/_._"));
      return type === "project" ? [] : { name, version, isCompiledAgainst };
    }),
  };
}

function assetsPaths(project: Evaluation): string[] {
  const folders = [project.property("MSBuildProjectExtensionsPath"), project.property("BaseIntermediateOutputPath")];
  const artifacts = project.property("ArtifactsPath") || defaultArtifactsPath(project);
  if (artifacts)
    folders.push(`${artifacts}/obj/${project.property("ArtifactsProjectName") || parse(project.path).name}`);
  const inFolders = [...folders, "obj"].filter(Boolean).map((folder) => `${folder}/project.assets.json`);
  return [project.property("ProjectAssetsFile"), ...inFolders].filter(Boolean);
}

function defaultArtifactsPath(project: Evaluation): string | undefined {
  if (!isTrue(project.property("UseArtifactsOutput"))) return undefined;
  const beside = foldersUpFrom(project.folder).find((folder) => locate(folder, "Directory.Build.props"));
  return join(beside ?? project.folder, "artifacts");
}

function recordOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}
