/** Evaluates a project file as MSBuild does before it runs any target: properties and imports first, then items. */
import { basename, dirname } from "node:path";
import { type Element, LIMITS, type Location, type ProjectContext, elementsOf, textOf } from "../../../src/plugin.js";
import { holds } from "./condition.js";
import { OF_SOLUTION, OF_THIS_FILE, defaultsAfterBody, defaultsAtStart, defaultsBeforeBody } from "./defaults.js";
import { type Expander, expand } from "./expand.js";
import { filesOf } from "./files.js";
import { unescape } from "./functions.js";
import { filesMatching, fixedPartOf } from "./globs.js";

/** One `Include`, `Remove` or `Update` of an item. */
export interface ItemOperation {
  operation: "include" | "remove" | "update";
  values: string[];
  exclude: string[];
  /** By name in lower case. */
  metadata: Map<string, string>;
  /** Whether it comes before the SDK adds its default items. */
  isEarly: boolean;
  at: Location;
}

interface Fault {
  message: string;
  at: Location;
}

/** Imports of MSBuild's own files and of restored packages, which say nothing about the project's API. */
const TOOLING_IMPORT =
  /\$\((MSBuild(Tools|Bin|Extensions|SDKs|FrameworkTools)Path\w*|VSToolsPath|VCTargetsPath|UserRootDir|NuGetPackageRoot|Pkg\w+)\)|(^|[\\/)])packages[\\/][^\\/]+[.\\/]\d+\.\d[^\\/]*[\\/]/i;
/** A file below such a folder may be the repository's own, or one that only a restore brings. */
const BELOW_PACKAGES = /(^|[\\/)])packages[\\/]/i;
/** A relative path in a condition starts at the project's folder, but on these at the folder of their own file. */
const RELATIVE_TO_OWN_FILE = new Set(["PropertyGroup", "Import", "ImportGroup"]);

export class Evaluation {
  readonly folder: string;
  /** The SDKs that the project names, without versions; none for an old-style project. */
  readonly sdks: string[];
  readonly #properties = new Map<string, string>();
  /** What went wrong in setting each property. It is reported only if the property turns out to matter. */
  readonly #faults = new Map<string, Fault[]>();
  readonly #itemGroups: { group: Element; file: string; isEarly: boolean }[] = [];
  readonly #definitionGroups: { group: Element; file: string }[] = [];
  readonly #importFaults: [code: string, fault: Fault][] = [];
  readonly #imported = new Set<string>();
  #isEarly = true;

  /** `globals` are the properties that no file can change, by name in lower case. */
  constructor(
    readonly path: string,
    root: Element,
    private readonly globals: ReadonlyMap<string, string>,
    private readonly context: ProjectContext,
  ) {
    this.folder = dirname(path);
    const named = [
      root.attributes.Sdk,
      ...elementsOf(root).map(({ name, attributes }) => (name === "Sdk" ? attributes.Name : attributes.Sdk)),
    ];
    this.sdks = named.flatMap((list) => list?.split(";") ?? []).map((sdk) => sdk.replace(/\/.*/, "").trim());
    this.#setDefaults(defaultsAtStart(path, this.sdks));

    this.#imported.add(path);
    this.#importFromAbove("Directory.Build.props");
    this.#importFromAbove("Directory.Packages.props");
    if (this.sdks.length > 0) {
      this.#setDefaults(defaultsBeforeBody(path, this.sdks));
      this.#properties.set("defineconstants", `${this.#value("DefineConstants")};TRACE`);
    }
    this.#isEarly = false;
    this.#evaluateChildren(root, path, 0);
    this.#setDefaults(defaultsAfterBody(path, (name) => this.#value(name)));
    this.#importFromAbove("Directory.Build.targets");
  }

  /** Whether an import was refused or missing, so that any property may lack its real value. */
  get isIncomplete(): boolean {
    return this.#importFaults.length > 0;
  }

  reportImportProblems(): void {
    for (const [code, { message, at }] of this.#importFaults) this.context.report("warning", code, message, at);
  }

  property(name: string): string {
    for (const fault of this.#faults.get(name.toLowerCase()) ?? []) this.#report(fault);
    return unescape(this.#value(name)).trim();
  }

  items(type: string): ItemOperation[] {
    return this.#writtenItems(type).map((item) => ({
      ...item,
      values: item.values.flatMap((value) => this.#listed(value, type, item.at)),
      exclude: item.exclude.flatMap((value) => this.#listed(value, type, item.at)),
    }));
  }

  /** What a value stands for: itself, or for `@(Name)` what those items include, if nothing narrows or transforms it. */
  #listed(value: string, type: string, at: Location): string[] {
    if (!value.includes("@(")) return [value];
    const name = /^@\(\s*([\w-]+)\s*\)$/.exec(value)?.[1];
    const items = name === undefined ? [] : this.#writtenItems(name);
    const included = items.flatMap(({ operation, values }) => (operation === "include" ? values : []));
    const plain = included.filter((each) => !each.includes("@("));
    const isCompile = /compile$/i.test(type);
    // All of a type's own items, as in `<Compile Remove="@(Compile)"/>`, are the SDK's defaults too.
    if (name?.toLowerCase() === type.toLowerCase()) return isCompile ? ["**/*.cs", ...plain] : plain;
    const isNarrowed = items.some(({ operation, exclude }) => operation === "remove" || exclude.length > 0);
    if (name !== undefined && !isNarrowed && plain.length === included.length) return plain;
    if (isCompile) this.#report({ message: `cannot evaluate the item list ${value}`, at });
    return [];
  }

  #writtenItems(type: string): ItemOperation[] {
    const wanted = type.toLowerCase();
    return this.#itemGroups.flatMap(({ group, file, isEarly }) => {
      const items = elementsOf(group).filter(({ name }) => name.toLowerCase() === wanted);
      const expanderAt = (node: Element): Expander => this.#expander(file, node, (fault) => this.#report(fault));
      if (items.length === 0 || !holds(group.attributes.Condition, expanderAt(group))) return [];
      return items.flatMap((item) => {
        const expander = expanderAt(item);
        return holds(item.attributes.Condition, expander)
          ? [{ ...operationOf(item, expander), isEarly, at: this.#locate(file, item) }]
          : [];
      });
    });
  }

  /** The values that `ItemDefinitionGroup`s give to a piece of an item type's metadata, in order. */
  itemDefaults(type: string, metadata: string): string[] {
    return this.#definitionGroups.flatMap(({ group, file }) => {
      const expander = this.#expander(file, group, (fault) => this.#report(fault));
      const applies = ({ attributes }: Element): boolean => holds(attributes.Condition, expander);
      return (applies(group) ? elementsOf(group, type).filter(applies) : [])
        .flatMap((item) => elementsOf(item, metadata).filter(applies))
        .map((node) => expand(textOf(node), expander));
    });
  }

  #value(name: string): string {
    const key = name.toLowerCase();
    return this.globals.get(key) ?? this.#properties.get(key) ?? this.#solutionProperty(key) ?? "";
  }

  #solutionProperty(key: string): string | undefined {
    const describe = OF_SOLUTION.get(key);
    const solution = describe && filesOf(this.context).solutionOf(this.path);
    return solution && describe(solution);
  }

  #setDefaults(values: Record<string, string>): void {
    for (const [name, value] of Object.entries(values))
      if (this.#value(name) === "") this.#properties.set(name.toLowerCase(), value);
  }

  #report({ message, at }: Fault): void {
    this.context.report("warning", "project-problem", message, at);
  }

  #locate(file: string, { data }: Element): Location {
    return { file: this.context.nameOf(file), line: data?.line, column: data?.column };
  }

  #expander(file: string, node: Element, onFault: (fault: Fault) => void): Expander {
    return {
      project: this.folder,
      current: dirname(file),
      base: RELATIVE_TO_OWN_FILE.has(node.name) ? dirname(file) : this.folder,
      fault: (message) => onFault({ message, at: this.#locate(file, node) }),
      property: (name) => {
        this.#faults.get(name.toLowerCase())?.forEach(onFault);
        return OF_THIS_FILE.get(name.toLowerCase())?.(file) ?? this.#value(name);
      },
    };
  }

  #evaluateChildren(parent: Element, file: string, depth: number): void {
    for (const node of elementsOf(parent)) {
      if (node.name === "ItemGroup") this.#itemGroups.push({ group: node, file, isEarly: this.#isEarly });
      else if (node.name === "ItemDefinitionGroup") this.#definitionGroups.push({ group: node, file });
      else if (node.name === "PropertyGroup") this.#evaluateProperties(node, file);
      else if (node.name === "Import") this.#evaluateImport(node, file, depth);
      else if (node.name === "ImportGroup" && this.#holds(node, file)) this.#evaluateChildren(node, file, depth);
      else if (node.name === "Choose") {
        const chosen = elementsOf(node).find((branch) => this.#holds(branch, file));
        if (chosen) this.#evaluateChildren(chosen, file, depth);
      }
    }
  }

  #holds(node: Element, file: string): boolean {
    return holds(
      node.attributes.Condition,
      this.#expander(file, node, (fault) => this.#importFaults.push(["project-problem", fault])),
    );
  }

  #evaluateProperties(group: Element, file: string): void {
    const groupFaults: Fault[] = [];
    const applies = holds(
      group.attributes.Condition,
      this.#expander(file, group, (fault) => groupFaults.push(fault)),
    );
    if (!applies && groupFaults.length === 0) return;
    for (const node of elementsOf(group)) {
      const key = node.name.toLowerCase();
      const faults = new Set(groupFaults);
      const expander = this.#expander(file, node, (fault) => faults.add(fault));
      if (applies && holds(node.attributes.Condition, expander))
        this.#properties.set(key, expand(textOf(node), expander).trim());
      else this.#faults.get(key)?.forEach((fault) => faults.add(fault));
      this.#faults.set(key, [...faults]);
    }
  }

  #evaluateImport(node: Element, file: string, depth: number): void {
    const { Project: written = "", Sdk: sdk } = node.attributes;
    if (sdk !== undefined || TOOLING_IMPORT.test(written) || !this.#holds(node, file)) return;
    const at = this.#locate(file, node);
    const patterns = splitList(
      expand(
        written,
        this.#expander(file, node, (fault) => this.#importFaults.push(["project-problem", fault])),
      ),
    );
    for (const pattern of patterns) {
      const fixedPart = fixedPartOf(dirname(file), pattern);
      if (fixedPart === undefined && !/[*?]/.test(pattern)) {
        if (BELOW_PACKAGES.test(written)) continue;
        this.#importFaults.push(["project-problem", { message: `the imported file ${written} is not there`, at }]);
      } else if (fixedPart !== undefined && this.#mayImport(fixedPart, at)) {
        for (const path of filesMatching(dirname(file), pattern, fixedPart)) this.#import(path, depth + 1);
      }
    }
  }

  #importFromAbove(name: string): void {
    // As in `ImportDirectoryBuildTargets`.
    if (this.#value(`Import${name.replaceAll(".", "")}`).toLowerCase() === "false") return;
    const path = filesOf(this.context).above(this.folder, name);
    if (path !== undefined && this.#mayImport(path, { file: this.context.nameOf(this.path), line: 1 }))
      this.#import(path, 1);
  }

  #mayImport(path: string, at: Location): boolean {
    if (this.context.mayRead(path)) return true;
    const message = `${basename(path)} is outside the repository (the git root, else PATH) and is not read; --root widens what is read`;
    this.#importFaults.push(["outside-root", { message, at }]);
    return false;
  }

  #import(path: string, depth: number): void {
    if (this.#imported.has(path) || depth > LIMITS.nesting) return;
    this.#imported.add(path);
    const root = filesOf(this.context).rootOf(path);
    if (root) this.#evaluateChildren(root, path, depth);
  }
}

export function splitList(list: string): string[] {
  return list
    .split(";")
    .map((value) => unescape(value.trim()))
    .filter((value) => value !== "");
}

function operationOf(item: Element, expander: Expander): Omit<ItemOperation, "isEarly" | "at"> {
  const { Include, Remove, Update, Exclude = "" } = item.attributes;
  const children = elementsOf(item).filter(({ attributes }) => holds(attributes.Condition, expander));
  const written = [...Object.entries(item.attributes), ...children.map((child) => [child.name, textOf(child)])];
  const listOf = (list: string): string[] => splitList(expand(list, expander));
  const isUsed = ([name = ""]: (string | undefined)[]): boolean =>
    /^(alias|static|version|versionoverride|hintpath|excludedfrombuild)$/i.test(name);
  return {
    operation: Include !== undefined ? "include" : Remove !== undefined ? "remove" : "update",
    values: listOf(Include ?? Remove ?? Update ?? ""),
    exclude: listOf(Exclude),
    metadata: new Map(
      written.filter(isUsed).map(([name = "", value = ""]) => [name.toLowerCase(), expand(value, expander).trim()]),
    ),
  };
}
