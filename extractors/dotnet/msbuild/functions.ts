/** The property functions that project files commonly use. None has a side effect or looks at the machine. */
import { basename, dirname, extname, join, parse, resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { foldersUpFrom, locate } from "../../../src/plugin.js";
import { compareVersions, isCompatible, parseFramework } from "../target-frameworks.js";

export type Value = string | number | boolean | string[];

export interface Folders {
  project: string;
  /** That of the file being evaluated. */
  current: string;
}

type Static = (args: string[], folders: Folders) => Value;

export const slashes = (path: string): string => path.replaceAll("\\", "/");
const withSlash = (path: string): string => (path === "" || /[/\\]$/.test(path) ? path : `${path}/`);
const fullPath: Static = (parts, { project }) => resolve(project, ...parts.map(slashes));
const versionTest =
  (test: (order: number) => boolean): Static =>
  ([a = "", b = ""]) =>
    test(compareVersions(a, b));

function fileAbove(start: string, name: string): string | undefined {
  for (const folder of foldersUpFrom(start)) {
    const path = locate(folder, name);
    if (path !== undefined) return path;
  }
  return undefined;
}

/** By `type::name` in lower case. The build machine is taken to be Windows, where projects offer the most targets. */
export const STATIC_FUNCTIONS = new Map<string, Static>(
  Object.entries<Static>({
    "msbuild::getpathoffileabove": ([name = "", start], { project, current }) =>
      fileAbove(resolve(project, slashes(start ?? current)), name) ?? "",
    "msbuild::getdirectorynameoffileabove": ([start = "", name = ""], { project }) =>
      foldersUpFrom(resolve(project, slashes(start))).find((folder) => locate(folder, name) !== undefined) ?? "",
    "msbuild::normalizepath": fullPath,
    "msbuild::normalizedirectory": (parts, folders) => withSlash(String(fullPath(parts, folders))),
    "msbuild::ensuretrailingslash": ([path = ""]) => withSlash(path),
    "msbuild::valueordefault": ([value = "", byDefault = ""]) => value || byDefault,
    "msbuild::escape": ([value = ""]) => value,
    "msbuild::unescape": ([value = ""]) => unescape(value),
    "msbuild::add": ([a, b]) => Number(a) + Number(b),
    "msbuild::subtract": ([a, b]) => Number(a) - Number(b),
    "msbuild::multiply": ([a, b]) => Number(a) * Number(b),
    "msbuild::isosplatform": ([name = ""]) => name.toLowerCase() === "windows",
    "msbuild::isosunixlike": () => false,
    "msbuild::istargetframeworkcompatible": ([target = "", candidate = ""]) => isCompatible(target, candidate),
    "msbuild::gettargetframeworkidentifier": ([moniker = ""]) => parseFramework(moniker).identifier,
    "msbuild::gettargetframeworkversion": ([moniker = ""]) => parseFramework(moniker).version || "0.0",
    "msbuild::gettargetplatformidentifier": ([moniker = ""]) => parseFramework(moniker).platform,
    "msbuild::gettargetplatformversion": ([moniker = ""]) => parseFramework(moniker).platformVersion || "0.0",
    "msbuild::versionequals": versionTest((order) => order === 0),
    "msbuild::versionnotequals": versionTest((order) => order !== 0),
    "msbuild::versiongreaterthan": versionTest((order) => order > 0),
    "msbuild::versiongreaterthanorequals": versionTest((order) => order >= 0),
    "msbuild::versionlessthan": versionTest((order) => order < 0),
    "msbuild::versionlessthanorequals": versionTest((order) => order <= 0),
    "system.string::copy": ([value = ""]) => value,
    "system.string::new": ([value = ""]) => value,
    "system.string::empty": () => "",
    "system.string::concat": (parts) => parts.join(""),
    "system.string::equals": ([a, b]) => a === b,
    "system.string::isnullorempty": ([value = ""]) => value === "",
    "system.string::isnullorwhitespace": ([value = ""]) => value.trim() === "",
    "system.version::parse": ([version = ""]) => version,
    "system.version::new": ([version = ""]) => version,
    "system.io.path::combine": (parts) =>
      parts.map(slashes).reduce((path, part) => (part.startsWith("/") ? part : join(path, part)), ""),
    "system.io.path::getfullpath": fullPath,
    "system.io.path::getdirectoryname": ([path = ""]) => dirname(`${slashes(path)}x`),
    "system.io.path::getfilename": ([path = ""]) => basename(slashes(path)),
    "system.io.path::getfilenamewithoutextension": ([path = ""]) => parse(slashes(path)).name,
    "system.io.path::getextension": ([path = ""]) => extname(path),
    "system.io.path::directoryseparatorchar": () => "/",
    "system.io.file::exists": ([path = ""], { project }) => locate(project, path) !== undefined,
    "system.io.directory::exists": ([path = ""], { project }) => locate(project, path) !== undefined,
    "system.text.regularexpressions.regex::ismatch": ([input = "", pattern = ""]) =>
      boundedRegex(pattern, input, "match") === true,
    "system.text.regularexpressions.regex::match": ([input = "", pattern = ""]) => boundedRegex(pattern, input, "find"),
    "system.text.regularexpressions.regex::replace": ([input = "", pattern = "", replacement = ""]) =>
      boundedRegex(pattern, input, "replace", replacement),
  }),
);

const REGEX_OPERATIONS = {
  match: "new RegExp(pattern).test(input)",
  find: 'new RegExp(pattern).exec(input)?.[0] ?? ""',
  replace: 'input.replace(new RegExp(pattern, "g"), replacement)',
};

/** The pattern comes from an untrusted file, and only a script can be given a time limit. */
function boundedRegex(
  pattern: string,
  input: string,
  operation: keyof typeof REGEX_OPERATIONS,
  replacement = "",
): string | boolean {
  return runInNewContext(REGEX_OPERATIONS[operation], { pattern, input, replacement }, { timeout: 1000 }) as
    string | boolean;
}

function trim(text: string, characters: string[], side: "start" | "end"): string {
  const isTrimmed = (character: string): boolean =>
    characters.length > 0 ? characters.join("").includes(character) : /\s/.test(character);
  const all = [...text];
  const first = all.findIndex((each) => !isTrimmed(each));
  if (first < 0) return "";
  return (side === "start" ? all.slice(first) : all.slice(0, all.findLastIndex((each) => !isTrimmed(each)) + 1)).join(
    "",
  );
}

type Method = (text: string, args: string[]) => Value;

/** Lets a comparison take a `StringComparison` as its last argument. */
const comparing =
  (compare: (text: string, other: string) => Value): Method =>
  (text, [other = "", mode = ""]) =>
    /ignorecase/i.test(mode) ? compare(text.toLowerCase(), other.toLowerCase()) : compare(text, other);

/** The members of a string, or of a version that is held as one, by name in lower case. */
export const STRING_METHODS = new Map<string, Method>(
  Object.entries<Method>({
    startswith: comparing((text, other) => text.startsWith(other)),
    endswith: comparing((text, other) => text.endsWith(other)),
    contains: comparing((text, other) => text.includes(other)),
    equals: comparing((text, other) => text === other),
    indexof: comparing((text, other) => text.indexOf(other)),
    lastindexof: comparing((text, other) => text.lastIndexOf(other)),
    length: (text) => text.length,
    value: (text) => text,
    tostring: (text, [parts = ""]) => (/^[1-4]$/.test(parts) ? text.split(".", Number(parts)).join(".") : text),
    major: (version) => version.split(".")[0] ?? "",
    minor: (version) => version.split(".")[1] ?? "",
    tolower: (text) => text.toLowerCase(),
    tolowerinvariant: (text) => text.toLowerCase(),
    toupper: (text) => text.toUpperCase(),
    toupperinvariant: (text) => text.toUpperCase(),
    trim: (text, characters) => trim(trim(text, characters, "end"), characters, "start"),
    trimstart: (text, characters) => trim(text, characters, "start"),
    trimend: (text, characters) => trim(text, characters, "end"),
    replace: (text, [old = "", replacement = ""]) => text.split(old).join(replacement),
    substring: (text, [start, length]) =>
      text.slice(Number(start), length === undefined ? undefined : Number(start) + Number(length)),
    remove: (text, [start, length]) =>
      text.slice(0, Number(start)) + (length === undefined ? "" : text.slice(Number(start) + Number(length))),
    split: (text, [separator = " "]) => text.split(separator),
  }),
);

/** Undoes MSBuild's `%3B` escapes. */
export function unescape(value: string): string {
  return value.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
