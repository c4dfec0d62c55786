/** What a .vcxproj says of its assembly. */
import { parse } from "node:path";
import { type Element, type Project, type ProjectContext, elementsOf, locate } from "../../src/plugin.js";
import { isTrue } from "../dotnet/msbuild/condition.js";
import { Evaluation, splitList } from "../dotnet/msbuild/evaluation.js";
import { matcherFor } from "../dotnet/msbuild/globs.js";
import { fileItems, namedItems } from "../dotnet/msbuild/items.js";

const HEADER = /\.(h|hh|hpp|hxx|h\+\+|inl|ipp|tpp)$/i;
const TEST_PROJECT = /UnitTestProject|3AC096D0-A1C2-E12C-1390-A8335801FDAB/i;

export function readProject(path: string, context: ProjectContext): Project {
  const root = context.readXml(path);
  if (!root) return { name: parse(path).name };
  // A project that is skipped must not warn, so what its evaluation reports waits until its sources are asked for.
  const held: Parameters<ProjectContext["report"]>[] = [];
  const project = new Evaluation(path, root, globalsOf(path, root), {
    ...context,
    report: (...report) => held.push(report),
  });
  return {
    name:
      ["AssemblyName", "TargetName", "ProjectName"].map((name) => project.property(name)).find(Boolean) ??
      parse(path).name,
    isTest:
      isTrue(project.property("IsTestProject")) ||
      ["ProjectSubType", "ProjectTypeGuids", "TestProjectType"].some((name) =>
        TEST_PROJECT.test(project.property(name)),
      ),
    purpose: /^application$/i.test(project.property("ConfigurationType"))
      ? { kind: "program", reason: "ConfigurationType is Application" }
      : { kind: "library" },
    defines: definesOf(project),
    dependencies: namedItems(project, "ProjectReference").map(
      ({ name }) => locate(project.folder, name) ?? name.replaceAll("\\", "/"),
    ),
    sources(found) {
      const sources = sourcesOf(project, found, context);
      project.reportImportProblems();
      for (const report of held) context.report(...report);
      return sources;
    },
  };
}

/** Nearly every setting depends on the configuration: the first for release is taken, else the first. */
function globalsOf(path: string, root: Element): Map<string, string> {
  const listed = elementsOf(root, "ItemGroup")
    .flatMap((group) => elementsOf(group, "ProjectConfiguration"))
    .flatMap(({ attributes }) => attributes.Include ?? []);
  const chosen = listed.find((name) => /^release/i.test(name)) ?? listed[0] ?? "";
  const [configuration = "", platform = "Win32"] = chosen.split("|");
  return new Map([
    ["configuration", configuration || "Release"],
    ["platform", platform],
    ["projectdir", `${parse(path).dir}/`],
  ]);
}

function definesOf(project: Evaluation): Record<string, string> {
  const written = project.itemDefaults("ClCompile", "PreprocessorDefinitions").flatMap(splitList);
  const isManaged = /^(true|pure|safe|netcore)$/i.test(project.property("CLRSupport"));
  return Object.fromEntries(
    [...(isManaged ? ["_MANAGED", "__cplusplus_cli=200406"] : []), ...written].flatMap((definition) => {
      const [, name, value = "1"] = /^(\w+)(?:=(.*))?$/.exec(definition) ?? [];
      return name === undefined ? [] : [[name, value]];
    }),
  );
}

/** A header is compiled by being included, so a project need not list it. */
function sourcesOf(project: Evaluation, found: readonly string[], context: ProjectContext): string[] {
  const headers = found.filter((path) => HEADER.test(path));
  const files = new Set([
    ...fileItems(project, "ClInclude", headers, context),
    ...fileItems(project, "ClCompile", [], context),
  ]);
  const exclusions = [...project.items("ClInclude"), ...project.items("ClCompile")]
    .filter(({ metadata }) => isTrue(metadata.get("excludedfrombuild") ?? ""))
    .flatMap(({ values }) => values.map((pattern) => matcherFor(project.folder, pattern)));
  return [...files].filter((path) => !exclusions.some((matches) => matches(path)));
}
