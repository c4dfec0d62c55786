/** What a .csproj says of its assembly. */
import { parse } from "node:path";
import { type Element, type Project, type ProjectContext, element, locate } from "../../src/plugin.js";
import { isTrue } from "../dotnet/msbuild/condition.js";
import { Evaluation, splitList } from "../dotnet/msbuild/evaluation.js";
import { matcherFor } from "../dotnet/msbuild/globs.js";
import { fileItems, namedItems } from "../dotnet/msbuild/items.js";
import { PackageImports, type Referenced } from "../dotnet/nuget.js";
import { frameworkSymbols, newestFirst } from "../dotnet/target-frameworks.js";
import { implicitUsings } from "./implicit-usings.js";
import { purposeOf } from "./purpose.js";
import { variantsOf } from "./variants.js";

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
  const evaluations = evaluate(path, { ...context, report: (...report) => held.push(report) });
  const [project] = evaluations;
  if (!project) return { name: parse(path).name };
  if (project.sdks.some((sdk) => SDK_WITHOUT_COMPILER.test(sdk))) return undefined;
  const nullable = project.property("Nullable").toLowerCase();
  const imports = new PackageImports(project, context);
  const targets = evaluations.map((each) => ({
    framework: each.property("TargetFramework"),
    symbols: new Set(symbolsOf(each)),
    lacks: new Set<string>(),
  }));
  const usings = new Map(
    evaluations
      .toReversed()
      .flatMap(usingsOf)
      .map((using) => [keyOfUsing(using), using]),
  );
  return {
    name: project.property("AssemblyName") || parse(path).name,
    isTest: isTestProject(project),
    purpose: purposeOf(project, context),
    encoding: project.property("CodePage"),
    defines: Object.fromEntries(symbolsOf(project).map((symbol) => [symbol, "1"])),
    ...(targets.length > 1 && { variants: variantsOf(targets) }),
    dependencies: [...new Set(evaluations.flatMap(projectReferences))],
    children: [
      element(
        "scope",
        { nullable: nullable === "enable" || nullable === "annotations" ? "enable" : "disable" },
        targets.length > 1 ? [...usings.values()] : usingsOf(project),
      ),
    ],
    sources(found) {
      const lists = evaluations.map((each) => sourcesOf(each, found, context));
      for (const report of held) context.report(...report);
      const all = [...new Set(lists.flatMap((list) => [...list]))];
      targets.forEach(({ lacks }, index) => all.forEach((file) => lists[index]?.has(file) || lacks.add(file)));
      return all;
    },
    complete: (assembly) => imports.factsFor(assembly, referencedBy(project, context)),
    lacksNamesFor: (file) => imports.lacksFactsFor(file),
  };
}

/** Evaluates for `--framework`, else for the newest of the project's targets. `all` takes each, the newest first. */
function evaluate(path: string, context: ProjectContext): Evaluation[] {
  const root = context.readXml(path);
  if (!root) return [];
  const targeting = (framework: string): Evaluation =>
    new Evaluation(path, root, new Map([["targetframework", framework]]), context);
  const wantsAll = context.framework?.toLowerCase() === "all";
  if (context.framework !== undefined && !wantsAll) return [targeting(context.framework)];
  const outer = new Evaluation(path, root, new Map(), context);
  const listed = outer.property("TargetFramework") ? [] : splitList(outer.property("TargetFrameworks"));
  const frameworks = newestFirst([...new Set(listed)]);
  return frameworks.length === 0 ? [outer] : frameworks.slice(0, wantsAll ? undefined : 1).map(targeting);
}

function sourcesOf(project: Evaluation, found: readonly string[], context: ProjectContext): Set<string> {
  const sources = fileItems(project, "Compile", defaultSources(project, found), context);
  project.reportImportProblems();
  return new Set([...sources, ...generatedSources(project, found)]);
}

/** An alias can mean only one thing, so the frameworks' usings of one alias count as the same. */
function keyOfUsing({ attributes }: Element): string {
  return attributes.alias ?? `${attributes.static} ${attributes.name}`;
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

  const framework = context.framework?.toLowerCase() === "all" ? undefined : context.framework;
  const silent = { ...context, framework, report: () => undefined };
  const projects = new Map<string, Evaluation | undefined>([[project.path, project]]);
  for (const each of projects.values()) {
    for (const path of each ? projectReferences(each) : []) {
      if (!projects.has(path) && locate(path, ".") !== undefined && context.mayRead(path))
        projects.set(path, evaluate(path, silent)[0]);
    }
  }
  return { projects: [...projects.values()].slice(1).flatMap((each) => each ?? []), documents: besideDlls };
}
