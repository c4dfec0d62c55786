/** What pyproject.toml, setup.cfg and setup.py say about the code that is shipped. Nothing is run. */
import type { Report } from "../../../src/plugin.js";

export interface Manifest {
  name?: string | undefined;
  /** The folders that imports start from. */
  roots: string[];
  /** Folders that are imported under another name than their own. */
  renamed: [name: string, folder: string][];
  /** Patterns for the dotted names of shipped packages. Without any, the build tool finds them itself. */
  packages: string[];
  /** The same for modules outside any package. */
  modules: string[];
  excluded: string[];
  /** What shows that it is never published. */
  privateBecause?: string | undefined;
}

const PRIVATE_CLASSIFIER = "Private :: Do Not Upload";
/** Each path of a list is held against each root. */
const LONGEST_LIST = 5000;

export function emptyManifest(): Manifest {
  return { roots: [], renamed: [], packages: [], modules: [], excluded: [] };
}

function at(value: unknown, path: string): unknown {
  const step = (table: unknown, key: string): unknown =>
    Array.isArray(table) ? undefined : (table as Record<string, unknown> | undefined)?.[key];
  return path.split(".").reduce(step, value);
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
const stringsOf = (value: unknown): string[] => listOf(value).filter((item) => typeof item === "string");

function addFolder(manifest: Manifest, name: string, folder: string): void {
  if (name === "") manifest.roots.push(folder);
  else manifest.renamed.push([name, folder]);
}

/** Adds a path or a glob, such as `src/pkg/**`, that some tools take in place of a dotted name. */
function addPath(manifest: Manifest, path: string): void {
  const steps = path.split("/").filter((step) => step !== "" && step !== ".");
  const wild = steps.findIndex((step) => step.startsWith("*"));
  const names = (wild < 0 ? steps : steps.slice(0, wild)).join("/");
  const within = `${names}/`;
  const holdsPath = (folder: string): boolean =>
    within.startsWith(folder) && (folder.endsWith("/") || within[folder.length] === "/");
  const root = manifest.roots.find(holdsPath) ?? ["src"].find(holdsPath);
  const name = names.slice(root?.length).replace(/^\//, "").replaceAll("/", ".");
  if (/\.pyi?$/.test(name)) manifest.modules.push(name.replace(/\.pyi?$/, ""));
  else if (name !== "" && !names.includes(".")) manifest.packages.push(name);
}

export async function readPyproject(text: string, manifest: Manifest, report: Report): Promise<void> {
  const { parse, TomlError } = await import("smol-toml");
  let toml: unknown;
  try {
    toml = parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const message = `${error.message.split("\n")[0]}; folder names decide what is documented`;
    return report("warning", "project-problem", message, { line: error.line, column: error.column });
  }
  const list = (path: string): unknown[] => {
    const items = listOf(at(toml, path));
    if (items.length > LONGEST_LIST)
      report("warning", "limit-exceeded", `only the first ${LONGEST_LIST} items of ${path} are read`, {
        line: 1,
        column: 1,
      });
    return items.slice(0, LONGEST_LIST);
  };
  const strings = (...paths: string[]): string[] => paths.flatMap((path) => stringsOf(list(path)));
  const hatch = (key: string): string[] => strings(`tool.hatch.build.targets.wheel.${key}`, `tool.hatch.build.${key}`);

  manifest.name ??= strings("project.name", "tool.poetry.name")[0];
  if (strings("project.classifiers", "tool.poetry.classifiers").includes(PRIVATE_CLASSIFIER))
    manifest.privateBecause = `classified as ${PRIVATE_CLASSIFIER}`;
  for (const key of ["tool.poetry.package-mode", "tool.uv.package", "tool.pdm.distribution"])
    if (at(toml, key) === false) manifest.privateBecause = `${key} is false`;

  for (const [name, folder] of Object.entries(at(toml, "tool.setuptools.package-dir") ?? {}))
    if (typeof folder === "string") addFolder(manifest, name, folder);
  manifest.roots.push(
    ...strings("tool.setuptools.packages.find.where", "tool.pdm.build.package-dir", "tool.maturin.python-source"),
    ...strings("tool.uv.build-backend.module-root"),
    ...hatch("sources"),
  );
  manifest.modules.push(...strings("tool.setuptools.py-modules"));
  manifest.excluded.push(...strings("tool.setuptools.packages.find.exclude"));
  manifest.packages.push(
    ...strings("tool.setuptools.packages", "tool.setuptools.packages.find.include"),
    ...strings("tool.flit.module.name", "tool.flit.metadata.module", "tool.uv.build-backend.module-name"),
  );
  // Maturin ships the package that holds its compiled module.
  for (const name of strings("tool.maturin.module-name"))
    manifest.packages.push(name.replace(/\..*/, ""), ...strings("tool.maturin.python-packages"));
  // With no rule on what to find, everything is found.
  if (at(toml, "tool.setuptools.packages.find") && !at(toml, "tool.setuptools.packages.find.include"))
    manifest.packages.push("*");
  // Hatch ships each of its `packages` under the last name of its path.
  for (const path of hatch("packages")) {
    const [, root, name = ""] = /^(?:(.*)\/)?([^/]+)\/?$/.exec(path) ?? [];
    if (root) manifest.roots.push(root);
    addPath(manifest, name);
  }
  for (const entry of list("tool.poetry.packages")) {
    if (at(entry, "format") === "sdist") continue;
    manifest.roots.push(...stringsOf(at(entry, "from")));
    for (const path of stringsOf(at(entry, "include"))) addPath(manifest, path);
  }
  for (const path of [...hatch("only-include"), ...hatch("include"), ...strings("tool.pdm.build.includes")])
    addPath(manifest, path);
}

export function readSetupCfg(text: string, manifest: Manifest): void {
  const values = new Map<string, string[]>();
  let section = "";
  let items: string[] = [];
  for (const line of text.split("\n").filter((each) => !/^\s*[#;]/.test(each))) {
    section = /^\[(.+)\]/.exec(line)?.[1] ?? section;
    const [, key, rest = line] = /^([\w-]+)\s*[=:](.*)/.exec(line) ?? [];
    if (key !== undefined) values.set(`${section}.${key.replaceAll("-", "_")}`, (items = []));
    if (!line.startsWith("[")) items.push(...rest.split(",").flatMap((item) => item.trim() || []));
  }
  const get = (key: string): string[] => values.get(key) ?? [];

  manifest.name ??= get("metadata.name")[0];
  for (const entry of get("options.package_dir")) {
    const [folder = "", name = ""] = entry.split("=").reverse();
    addFolder(manifest, name.trim(), folder.trim());
  }
  manifest.roots.push(...get("options.packages.find.where"));
  manifest.modules.push(...get("options.py_modules"));
  manifest.excluded.push(...get("options.packages.find.exclude"));
  const listed = get("options.packages");
  const included = values.get("options.packages.find.include") ?? ["*"];
  manifest.packages.push(...(/^find(_namespace)?:/.test(listed[0] ?? "") ? included : listed));
}

/** Only literals are understood. Where code computes the packages, any may be among them. */
export function readSetupPy(text: string, manifest: Manifest): void {
  const code = text.replace(/^[ \t]*#.*/gm, "");
  const literal = (key: string, within = code): string[] => {
    const assigned = new RegExp(
      String.raw`\b${key}\s*=\s*(\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|"[^"]*"|'[^']*')(?!\s*[+%.])`,
    );
    const value = assigned.exec(within)?.[1] ?? "";
    return /\bfor\b.+\bin\b/s.test(value) ? [] : [...value.matchAll(/(["'])(.*?)\1/g)].map((match) => match[2] ?? "");
  };

  manifest.name ??= literal("name", code.slice(Math.max(0, code.lastIndexOf("setup("))))[0] ?? literal("name")[0];
  const folders = literal("package_dir");
  for (let index = 1; index < folders.length; index += 2)
    addFolder(manifest, folders[index - 1] ?? "", folders[index] ?? "");
  manifest.modules.push(...literal("py_modules"));
  const search = /\bfind_(?:namespace_)?packages\(((?:[^()]|\([^()]*\))*)\)/.exec(code)?.[1];
  if (search === undefined) {
    const listed = literal("packages");
    manifest.packages.push(...(listed.length === 0 && /\bpackages\s*=/.test(code) ? ["*"] : listed));
    return;
  }
  const included = literal("include", search);
  manifest.roots.push(...literal("where", search.replace(/^\s*(?=["'])/, "where=")));
  manifest.excluded.push(...literal("exclude", search));
  manifest.packages.push(...(included.length > 0 ? included : ["*"]));
}
