/** What a .csproj is for, by what it says of itself. */
import { type ProjectContext, type Purpose, entriesOf, locate } from "../../src/plugin.js";
import { isTrue } from "../dotnet/msbuild/condition.js";
import type { Evaluation } from "../dotnet/msbuild/evaluation.js";
import { namedItems } from "../dotnet/msbuild/items.js";

const TEST_FRAMEWORK = /^(xunit(\.v3.*|\.core)?|NUnit|MSTest\.TestFramework)$/i;
const API_PACKAGE =
  /^(Microsoft\.AspNet(Core\.OpenApi|\.WebApi\.Core)|Microsoft\.Extensions\.ApiDescription\.Server|Swashbuckle.*|NSwag\.AspNetCore|Grpc\.AspNetCore|FastEndpoints|Asp\.Versioning\.(Http|Mvc.*))$/i;
const PAGE_FOLDER = /^(Pages|Views|Components)$/i;
const MAPS_ENDPOINTS = /\.(Map(Get|Post|Put|Delete|Group|Controllers)|AddControllers|UseMvc)\b/;

export function purposeOf(project: Evaluation, context: ProjectContext): Purpose {
  const packages = namedItems(project, "PackageReference").map(({ name }) => name);
  const packable = project.property("IsPackable").toLowerCase();
  const program = signOfProgram(project);
  const toolSetting = ["PackAsTool", "IsRoslynComponent", "EnforceExtendedAnalyzerRules"].find((name) =>
    isTrue(project.property(name)),
  );
  const isShipped = packable === "true" || isTrue(project.property("GeneratePackageOnBuild"));

  // A library may be checked by the analyzer rules, or extend a test framework, and still be published.
  if (toolSetting && (program || !isShipped || project.property("IncludeBuildOutput").toLowerCase() === "false"))
    return { kind: "tool", reason: `${toolSetting} is true` };
  if (program && packages.some((name) => /^BenchmarkDotNet$/i.test(name)))
    return { kind: "benchmark", reason: "uses BenchmarkDotNet" };
  const framework = packages.find((name) => TEST_FRAMEWORK.test(name));
  if (framework && (program || packable === "false")) return { kind: "test", reason: `uses ${framework}` };
  if (program && (packages.some((name) => API_PACKAGE.test(name)) || servesEndpoints(project, context)))
    return { kind: "web API" };
  if (program) return { kind: "program", reason: program };
  if (packable === "false") return { kind: "internal", reason: "IsPackable is false" };
  return isShipped ? { kind: "library", reason: "it is packed" } : { kind: "library" };
}

function signOfProgram(project: Evaluation): string | undefined {
  const outputType = project.property("OutputType");
  if (/exe$/i.test(outputType)) return `OutputType is ${outputType}`;
  // An app for several platforms may be a library on the one that its tests use.
  if (project.property("ApplicationId") !== "") return "it has an ApplicationId";
  return project.sdks.some((name) => /^Aspire\.AppHost\.Sdk/i.test(name)) ? "it is an Aspire host" : undefined;
}

/** Whether a program that names no package for APIs serves one all the same, and not pages or a demonstration. */
function servesEndpoints(project: Evaluation, context: ProjectContext): boolean {
  if (project.property("AzureFunctionsVersion") !== "") return true;
  if (!project.sdks.some((name) => /\.Web$/i.test(name))) return false;
  if (project.property("IsPackable").toLowerCase() === "false") return false;
  const names = entriesOf(project.folder).map(({ name }) => name);
  if (names.some((name) => PAGE_FOLDER.test(name))) return false;
  return (
    names.some((name) => /Controllers?(\.cs)?$|^(Endpoints|Apis?)$/i.test(name)) ||
    ["Program.cs", "Startup.cs"].some((name) => {
      const path = locate(project.folder, name);
      return path !== undefined && context.mayRead(path) && MAPS_ENDPOINTS.test(context.readText(path) ?? "");
    })
  );
}
