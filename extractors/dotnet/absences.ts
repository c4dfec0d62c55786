/** The packages and projects that an assembly uses and the run does not have. */
import { type Element, structureOf } from "../../src/plugin.js";
import { withDependencies } from "./universe.js";

export interface Absence {
  lacking: readonly string[];
  cause: string;
  cure: string;
}

/** In the order in which they are cured: a restore needs every project. */
const KINDS = {
  projects: {
    cause: "referenced projects that were not found or not read",
    cure: "run `git submodule update --init` if they are in a submodule, or else give them as PATHs",
  },
  packages: { cause: "packages that are not restored", cure: "run `dotnet restore`" },
};

/** Too many packages start with these for that to tell anything. */
const COMMON_ROOTS = new Set(["system", "microsoft"]);

export class Absences {
  readonly #byAssembly = new Map<Element, Absence[]>();

  constructor(private readonly assemblies: readonly Element[]) {}

  /** The first kind of all that the assembly lacks. */
  any(assembly: Element): Absence | undefined {
    return this.#of(assembly)[0];
  }

  /** Those that are named like one of the namespaces. */
  namedLike(namespaces: readonly string[], assembly: Element): Absence | undefined {
    return this.#of(assembly)
      .map((all) => ({ ...all, lacking: all.lacking.filter((name) => namespaces.some((each) => isAlike(name, each))) }))
      .find(({ lacking }) => lacking.length > 0);
  }

  #of(assembly: Element): Absence[] {
    const known = this.#byAssembly.get(assembly);
    if (known) return known;
    const used = withDependencies(assembly, this.assemblies);
    const present = new Set(used.map(({ attributes }) => attributes.project));
    const projects = used
      .flatMap((each) => structureOf(each, "dependency"))
      .flatMap(({ attributes: { project } }) => (project === undefined || present.has(project) ? [] : project));
    const packages = used
      .flatMap((each) => structureOf(each, "missing"))
      .flatMap(({ attributes: { kind, name } }) => (kind === "package" && name !== undefined ? name : []));
    const absences = [
      { ...KINDS.projects, lacking: [...new Set(projects)] },
      { ...KINDS.packages, lacking: [...new Set(packages)] },
    ].filter(({ lacking }) => lacking.length > 0);
    this.#byAssembly.set(assembly, absences);
    return absences;
  }
}

/** A variant, such as `ShopLite`, has the namespaces of the original. */
function isAlike(dependency: string, namespace: string): boolean {
  const [root = "", second] = dependency.toLowerCase().split(".", 2);
  const [start = "", next] = namespace.toLowerCase().split(".", 2);
  return COMMON_ROOTS.has(root) ? root === start && second === next : start !== "" && root.startsWith(start);
}
