/** The properties that MSBuild and the SDK give a project, by the point of the evaluation at which they appear. */
import { basename, dirname, extname, parse } from "node:path";
import { parseFramework } from "../target-frameworks.js";

type Properties = Record<string, string>;

const PROGRAM_SDK = /^Microsoft\.NET\.Sdk\.(Web|Worker|BlazorWebAssembly)$/i;

export function defaultsAtStart(path: string, sdks: readonly string[]): Properties {
  const reserved = {
    OS: "Windows_NT",
    MSBuildProjectName: parse(path).name,
    MSBuildProjectFile: basename(path),
    MSBuildProjectDirectory: dirname(path),
    MSBuildProjectFullPath: path,
    MSBuildProjectExtension: extname(path),
    MSBuildRuntimeType: sdks.length > 0 ? "Core" : "Full",
  };
  if (sdks.length === 0) return reserved;
  // Each of Microsoft's SDKs announces itself, as in `UsingMicrosoftNETSdkWeb`, and that for the web brings Razor's.
  const announced = sdks
    .filter((sdk) => /^Microsoft\.NET\.Sdk\./i.test(sdk))
    .flatMap((sdk) => (/\.Web$/i.test(sdk) ? [sdk, "Microsoft.NET.Sdk.Razor"] : [sdk]))
    .map((sdk): [string, string] => [`Using${sdk.replaceAll(".", "")}`, "true"]);
  return { ...reserved, Configuration: "Release", UsingMicrosoftNETSdk: "true", ...Object.fromEntries(announced) };
}

/** Between Directory.Build.props and the text of a project that names an SDK. */
export function defaultsBeforeBody(path: string, sdks: readonly string[]): Properties {
  const { name } = parse(path);
  return {
    Platform: "AnyCPU",
    AssemblyName: name,
    RootNamespace: name.replaceAll(" ", "_"),
    OutputType: sdks.some((sdk) => PROGRAM_SDK.test(sdk)) ? "Exe" : "Library",
    BaseIntermediateOutputPath: "obj\\",
  };
}

/** Between the project's text and Directory.Build.targets. Items see them wherever they stand. */
export function defaultsAfterBody(path: string, valueOf: (name: string) => string): Properties {
  const common = {
    Language: extname(path).toLowerCase() === ".csproj" ? "C#" : "",
    DefaultLanguageSourceExtension: extname(path).replace(/proj$/i, ""),
    ProjectName: parse(path).name,
    ProjectFileName: basename(path),
    ProjectExt: extname(path),
    ProjectDir: `${dirname(path)}/`,
    ProjectPath: path,
    TargetName: valueOf("AssemblyName"),
    ConfigurationName: valueOf("Configuration"),
    PlatformName: valueOf("Platform"),
    BaseOutputPath: "bin\\",
  };
  const { identifier, version, platform } = parseFramework(valueOf("TargetFramework"));
  if (identifier === "") return common;
  return {
    ...common,
    TargetFrameworkIdentifier: identifier,
    TargetFrameworkVersion: `v${version}`,
    _TargetFrameworkVersionWithoutV: version,
    TargetFrameworkMoniker: `${identifier},Version=v${version}`,
    TargetPlatformIdentifier: platform,
  };
}

/** By name in lower case, those that describe the file in which they are used. */
export const OF_THIS_FILE = new Map<string, (file: string) => string>([
  ["msbuildthisfile", (file) => basename(file)],
  ["msbuildthisfiledirectory", (file) => `${dirname(file)}/`],
  ["msbuildthisfilefullpath", (file) => file],
  ["msbuildthisfilename", (file) => parse(file).name],
  ["msbuildthisfileextension", (file) => extname(file)],
]);

/** By name in lower case, those that describe the solution through which a project is built. */
export const OF_SOLUTION = new Map<string, (solution: string) => string>([
  ["solutiondir", (solution) => `${dirname(solution)}/`],
  ["solutionpath", (solution) => solution],
  ["solutionname", (solution) => parse(solution).name],
  ["solutionfilename", (solution) => basename(solution)],
  ["solutionext", (solution) => extname(solution)],
]);
