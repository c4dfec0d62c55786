/** Target framework monikers, and the preprocessor symbols that the SDK defines for each. */

export interface TargetFramework {
  /** Empty for a moniker of another family, such as `uap10.0`. */
  identifier: ".NETCoreApp" | ".NETStandard" | ".NETFramework" | "";
  version: string;
  platform: string;
  platformVersion: string;
}

const VERSIONS = {
  ".NETCoreApp": "1.0 1.1 2.0 2.1 2.2 3.0 3.1".split(" "),
  ".NETStandard": "1.0 1.1 1.2 1.3 1.4 1.5 1.6 2.0 2.1".split(" "),
  ".NETFramework": "2.0 3.0 3.5 4.0 4.5 4.5.1 4.5.2 4.6 4.6.1 4.6.2 4.7 4.7.1 4.7.2 4.8 4.8.1".split(" "),
};
const FAMILIES_OLDEST_FIRST = ["", ".NETFramework", ".NETStandard", ".NETCoreApp"];

export function parseFramework(moniker: string): TargetFramework {
  const pattern = /^\.?(netcoreapp|netstandard|netframework|net)(?:,version=v)?([\d.]+)(?:-([a-z]+)([\d.]*))?$/;
  const [, family, digits = "", platform = "", platformVersion = ""] = pattern.exec(moniker.trim().toLowerCase()) ?? [];
  const isMajorOnly = family === "net" && /^([5-9]|1[02-9])$/.test(digits);
  const version = digits.includes(".")
    ? digits
    : isMajorOnly || digits.length === 1
      ? `${digits}.0`
      : [...digits].join(".");
  let identifier: TargetFramework["identifier"] = family === undefined ? "" : ".NETFramework";
  if (family === "netstandard") identifier = ".NETStandard";
  else if (family === "netcoreapp" || (family === "net" && parseInt(version) >= 5)) identifier = ".NETCoreApp";
  return { identifier, version, platform, platformVersion };
}

/** Compares dotted numbers, in which missing parts count as 0. A leading `v` and a suffix are ignored. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => (/\d[\d.]*/.exec(version)?.[0] ?? "0").split(".").map(Number));
  return (
    [0, 1, 2, 3].map((index) => (left?.[index] ?? 0) - (right?.[index] ?? 0)).find((difference) => difference !== 0) ??
    0
  );
}

export function newestFramework(monikers: readonly string[]): string | undefined {
  return newestFirst(monikers)[0];
}

/** Of two that differ only in platform, the one for all platforms counts as newer. */
export function newestFirst(monikers: readonly string[]): string[] {
  const rank = ({ identifier }: TargetFramework): number => FAMILIES_OLDEST_FIRST.indexOf(identifier);
  return monikers.toSorted((first, second) => {
    const [a, b] = [parseFramework(first), parseFramework(second)];
    return (
      rank(b) - rank(a) ||
      compareVersions(b.version, a.version) ||
      Number(a.platform !== "") - Number(b.platform !== "")
    );
  });
}

/** Whether a project for `target` can use a library for `candidate`. */
export function isCompatible(target: string, candidate: string): boolean {
  const [user, used] = [parseFramework(target), parseFramework(candidate)];
  if (user.identifier === "" || (used.platform !== "" && used.platform !== user.platform)) return false;
  if (user.identifier === used.identifier) return compareVersions(user.version, used.version) >= 0;
  return used.identifier === ".NETStandard" && compareVersions(standardOf(user), used.version) >= 0;
}

/** The highest .NET Standard that a framework implements. */
function standardOf({ identifier, version }: TargetFramework): string {
  const steps =
    identifier === ".NETCoreApp" ? ["3.0=2.1", "2.0=2.0", "1.0=1.6"] : ["4.6.1=2.0", "4.6=1.3", "4.5.1=1.2", "4.5=1.1"];
  return steps.map((step) => step.split("=")).find(([least = ""]) => compareVersions(version, least) >= 0)?.[1] ?? "0";
}

/** The best of a package's frameworks for a project. */
export function nearestFramework(monikers: readonly string[], target: string): string | undefined {
  const compatible = monikers.filter((moniker) => isCompatible(target, moniker));
  const ofItsFamily = compatible.filter(
    (moniker) => parseFramework(moniker).identifier === parseFramework(target).identifier,
  );
  return newestFramework([ofItsFamily, compatible, monikers].find((list) => list.length > 0) ?? []);
}

export function frameworkSymbols(moniker: string): string[] {
  const { identifier, version, platform, platformVersion } = parseFramework(moniker);
  if (identifier === "") return /^uap/i.test(moniker) ? ["WINDOWS_UWP", "NETFX_CORE"] : [];
  const family = identifier.slice(1).toUpperCase();
  const symbolFor = (each: string): string => {
    if (identifier === ".NETFramework") return `NET${each.replaceAll(".", "")}`;
    return `${identifier === ".NETCoreApp" && parseInt(each) >= 5 ? "NET" : family}${each.replaceAll(".", "_")}`;
  };
  const major = identifier === ".NETCoreApp" ? Math.min(parseInt(version), 99) : 0;
  const modern = Array.from({ length: Math.max(0, major - 4) }, (_, index) => `${index + 5}.0`);
  const reached = [...VERSIONS[identifier], ...modern].filter((each) => compareVersions(each, version) <= 0);
  const ofPlatform = platform.toUpperCase() + (platformVersion || "7.0").replaceAll(".", "_");
  return [
    family,
    symbolFor(version),
    ...(major >= 5 ? ["NET"] : []),
    ...reached.map((each) => `${symbolFor(each)}_OR_GREATER`),
    ...(platform ? [platform.toUpperCase(), ofPlatform, `${ofPlatform}_OR_GREATER`] : []),
    ...(platform === "windows" ? ["WINDOWS7_0_OR_GREATER"] : []),
  ];
}
