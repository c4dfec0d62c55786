/** What a .csproj says of its assembly. */
import { parse } from "node:path";
import { type Element, type Project, type ProjectContext, element, locate } from "../../src/plugin.js";
import { isTrue } from "../dotnet/msbuild/condition.js";
import { Evaluation, splitList } from "../dotnet/msbuild/evaluation.js";
import { matcherFor } from "../dotnet/msbuild/globs.js";
import { fileItems, namedItems } from "../dotnet/msbuild/items.js";
import { PackageImports, type Referenced } from "../dotnet/nuget.js";
import { frameworkSymbols, newestFramework } from "../dotnet/target-frameworks.js";
import { implicitUsings } from "./implicit-usings.js";
import { purposeOf } from "./purpose.js";

const UNREAD_LANGUAGES: Record<string, string> = { ".vbproj": "Visual Basic", ".fsproj": "F#" };
const SDK_WITHOUT_COMPILER = /^Microsoft\.Build\.(Traversal|NoTargets)$/i;
const TEST_PACKAGES = /^(Microsoft\.NET\.Test\.Sdk|MSTest(\.Sdk)?|xunit\.v3|TUnit)$/i;
const TEST_PROJECT_TYPE = /3AC096D0-A1C2-E12C-1390-A8335801FDAB/i;

export function readProject(path: string, context: ProjectContext): Project | undefined {
  const language = UNREAD_LANGUAGES[parse(path).ext.toLowerCase()];
  if (language !== undefined) {
    const message = `${language} is not read; build this project with GenerateDocumentationFile, and give its XML file as a PATH`;
    context.report("info", "skipped-input", message);
    return undefined;
  }
  // A project that is skipped must not warn, so what its evaluation reports waits until its sources are asked for.
  const held: Parameters<ProjectContext["report"]>[] = [];
  const project = evaluate(path, { ...context, report: (...report) => held.push(report) });
  if (!project) return { name: parse(path).name };
  if (project.sdks.some((sdk) => SDK_WITHOUT_COMPILER.test(sdk))) return undefined;
  const nullable = project.property("Nullable").toLowerCase();
  const imports = new PackageImports(project, context);
  return {
    name: project.property("AssemblyName") || parse(path).name,
    isTest: isTestProject(project),
    purpose: purposeOf(project, context),
    encoding: project.property("CodePage"),
    defines: Object.fromEntries(symbolsOf(project).map((symbol) => [symbol, "1"])),
    dependencies: projectReferences(project),
    children: [
      element(
        "scope",
        { nullable: nullable === "enable" || nullable === "annotations" ? "enable" : "disable" },
        usingsOf(project),
      ),
    ],
    sources(found) {
      const sources = fileItems(project, "Compile", defaultSources(project, found), context);
      project.reportImportProblems();
      for (const report of held) context.report(...report);
      return [...new Set([...sources, ...generatedSources(project, found)])];
    },
    complete: (assembly) => imports.factsFor(assembly, referencedBy(project, context)),
    lacksNamesFor: (file) => imports.lacksFactsFor(file),
  };
}

/** Evaluates for `--framework`, else for the newest of the project's targets. */
function evaluate(path: string, context: ProjectContext): Evaluation | undefined {
  const root = context.readXml(path);
  if (!root) return undefined;
  const targeting = (framework: string): Evaluation =>
    new Evaluation(path, root, new Map([["targetframework", framework]]), context);
  if (context.framework !== undefined) return targeting(context.framework);
  const outer = new Evaluation(path, root, new Map(), context);
  const newest = outer.property("TargetFramework")
    ? undefined
    : newestFramework(splitList(outer.property("TargetFrameworks")));
  return newest === undefined ? outer : targeting(newest);
}

function isTestProject(project: Evaluation): boolean {
  const declared = project.property("IsTestProject");
  if (declared !== "") return isTrue(declared);
  const used = [...project.sdks, ...namedItems(project, "PackageReference").map(({ name }) => name)];
  return used.some((name) => TEST_PACKAGES.test(name)) || TEST_PROJECT_TYPE.test(project.property("ProjectTypeGuids"));
}

function symbolsOf(project: Evaluation): string[] {
  const written = project
    .property("DefineConstants")
    .split(/[;,\s]+/)
    .filter(Boolean);
  if (project.sdks.length === 0) return written;
  const configuration = project.property("Configuration").toUpperCase().replace(/\W/g, "_");
  const ofFramework = isTrue(project.property("DisableImplicitFrameworkDefines"))
    ? []
    : frameworkSymbols(project.property("TargetFramework"));
  return [...written, configuration, ...ofFramework];
}

function defaultSources(project: Evaluation, found: readonly string[]): readonly string[] {
  const isOff = (name: string): boolean => project.property(name).toLowerCase() === "false";
  if (project.sdks.length === 0 || isOff("EnableDefaultItems") || isOff("EnableDefaultCompileItems")) return [];
  const patterns = splitList(
    `${project.property("DefaultItemExcludes")};${project.property("DefaultItemExcludesInProjectFolder")}`,
  );
  const exclusions = patterns.map((pattern) => matcherFor(project.folder, pattern));
  return found.filter((path) => !exclusions.some((matches) => matches(path)));
}

/** A project removes its generators' saved output only because the compiler makes the same files again. */
function generatedSources(project: Evaluation, found: readonly string[]): string[] {
  if (!isTrue(project.property("EmitCompilerGeneratedFiles"))) return [];
  const folder = project.property("CompilerGeneratedFilesOutputPath");
  return folder === "" ? [] : found.filter(matcherFor(project.folder, `${folder}/**/*.cs`));
}

function usingsOf(project: Evaluation): Element[] {
  const setting = project.property("ImplicitUsings");
  // The setting usually stands in Directory.Build.props, so where that could not be read it is taken to be on.
  const isOn = setting === "" ? project.isIncomplete && project.sdks.length > 0 : isTrue(setting);
  const implicit = isOn ? implicitUsings(project.sdks, isTrue(project.property("UseWindowsForms"))) : [];
  return namedItems(project, "Using", implicit).map(({ name, metadata }) =>
    element("import", {
      name,
      alias: metadata.get("alias") || undefined,
      static: isTrue(metadata.get("static") ?? "") ? "true" : undefined,
    }),
  );
}

function projectReferences(project: Evaluation): string[] {
  return namedItems(project, "ProjectReference")
    .filter(({ metadata }) => metadata.get("referenceoutputassembly")?.toLowerCase() !== "false")
    .map(({ name }) => locate(project.folder, name) ?? name.replaceAll("\\", "/"));
}

/** The XML files beside the referenced DLLs, and the projects that this one uses, directly or not. */
function referencedBy(project: Evaluation, context: ProjectContext): Referenced {
  const besideDlls = namedItems(project, "Reference").flatMap(({ metadata }) => {
    const dll = metadata.get("hintpath") ?? "";
    const path = /\.dll$/i.test(dll) ? locate(project.folder, dll.replace(/dll$/i, "xml")) : undefined;
    return path !== undefined && context.mayRead(path) ? [path] : [];
  });

  const silent = { ...context, report: () => undefined };
  const projects = new Map<string, Evaluation | undefined>([[project.path, project]]);
  for (const each of projects.values()) {
    for (const path of each ? projectReferences(each) : []) {
      if (!projects.has(path) && locate(path, ".") !== undefined && context.mayRead(path))
        projects.set(path, evaluate(path, silent));
    }
  }
  return { projects: [...projects.values()].slice(1).flatMap((each) => each ?? []), documents: besideDlls };
}
