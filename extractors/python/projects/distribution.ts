/** A folder with a manifest: under which names its code is imported, and which of it is shipped. */
import { join, resolve } from "node:path";
import { type ProjectContext, type Purpose, disk, foldersUpFrom } from "../../../src/plugin.js";
import { isIdentifier } from "../names.js";
import { MANIFESTS, hasManifest, purposeOfFolders, stepsTo } from "./conventions.js";
import { type Manifest, emptyManifest, readPyproject, readSetupCfg, readSetupPy } from "./manifest.js";

export function initOf(folder: string): string | undefined {
  const names = ["__init__.py", "__init__.PY", "__init__.pyi", "__init__.PYI"];
  return names.map((name) => join(folder, name)).find((path) => disk.exists(path));
}

export function withoutStubs(name: string): string {
  return name.replace(/-stubs$/, "");
}

/** `Acme-Tools`, `acme_tools` and `acme.tools` are one name. */
function normalised(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, ".");
}

/** Whether a pattern names a package or one around it. */
function covers(pattern: string, name: string): boolean {
  const [first = "", ...rest] = `${pattern}.`.split("*");
  const whole = `${name}.`;
  // Each piece is taken at its first place, so nothing is tried twice.
  let at = first.length;
  return (
    whole.startsWith(first) &&
    rest.every((piece) => {
      const found = whole.indexOf(piece, at);
      at = found + piece.length;
      return found >= 0;
    })
  );
}

export class Distribution {
  /** The folders below its own that imports start from. */
  readonly roots: string[];
  /** Whether the manifest says that all code lies in those. */
  readonly #isConfined: boolean;

  private constructor(
    readonly folder: string,
    readonly manifest: Manifest,
    private readonly context: ProjectContext,
  ) {
    const roots = new Set((manifest.roots.length > 0 ? manifest.roots : ["src"]).map((root) => resolve(folder, root)));
    this.#isConfined = manifest.roots.length > 0 && !roots.has(folder);
    this.roots = [...roots].filter((root) => stepsTo(root, folder)?.length && disk.exists(root) && !initOf(root));
  }

  /** The nearest one at or above a folder, within the repository. */
  static async around(start: string, context: ProjectContext): Promise<Distribution | undefined> {
    const folder = foldersUpFrom(start).find((each) => hasManifest(each) || disk.exists(join(each, ".git")));
    if (folder === undefined || !hasManifest(folder)) return undefined;
    // Of a manifest that may not be read, it still counts that it stands beside `src`.
    if (!context.mayRead(folder) && !stepsTo(start, join(folder, "src"))) return undefined;
    const manifest = emptyManifest();
    for (const name of MANIFESTS) {
      const path = join(folder, name);
      const text = disk.exists(path) && context.mayRead(path) ? context.readText(path) : undefined;
      if (text === undefined) continue;
      if (name === "setup.py") readSetupPy(text, manifest);
      else if (name === "setup.cfg") readSetupCfg(text, manifest);
      else {
        await readPyproject(text, manifest, (severity, code, message, at) =>
          context.report(severity, code, message, { ...at, file: context.nameOf(path) }),
        );
      }
    }
    return new Distribution(folder, manifest, context);
  }

  /** The dotted name of a package's folder, or of a module's path less its extension, if an import can reach it. */
  importNameOf(path: string): string | undefined {
    for (const [name, folder] of this.manifest.renamed) {
      const steps = stepsTo(path, resolve(this.folder, folder));
      if (steps) return [name, ...steps].join(".");
    }
    const root = this.rootOf(path);
    const steps = stepsTo(path, root ?? this.folder)?.map(withoutStubs) ?? [];
    if (steps.length === 0 || !steps.every(isIdentifier)) return undefined;
    // Beside the manifest, a folder without an `__init__` is more often a mere folder than a namespace.
    return root !== undefined || steps.length === 1 || this.isNamespace(steps[0] ?? "") ? steps.join(".") : undefined;
  }

  rootOf(path: string): string | undefined {
    return this.roots.filter((root) => stepsTo(path, root)).sort((a, b) => b.length - a.length)[0];
  }

  /** Whether the manifest's name, or a name that it lists, starts with this one. */
  isNamespace(name: string): boolean {
    const { name: own = "", packages, modules } = this.manifest;
    const start = `${normalised(name)}.`;
    return [own, ...packages, ...modules].some((each) => `${normalised(each.replace(/\*+$/, ""))}.`.startsWith(start));
  }

  hasNamesakePackage(): boolean {
    const name = normalised(this.manifest.name ?? "");
    const paths = name === "" ? [] : [name.replaceAll(".", "_"), name.replaceAll(".", "/")];
    return [this.folder, ...this.roots].some((root) => paths.some((path) => initOf(join(root, path))));
  }

  /** Whether this is the manifest's own name, or on one of its lists. A pattern that takes everything names nothing. */
  names(name: string): boolean {
    const { name: own = "", packages, modules } = this.manifest;
    if (normalised(name) === normalised(own)) return true;
    return [...packages, ...modules].some((pattern) => pattern !== "*" && covers(pattern, name));
  }

  /** Why the package or module at `path` is no part of what is shipped. Undefined if it is. */
  leavesOut(path: string, name: string): Purpose | undefined {
    const { packages, modules, excluded } = this.manifest;
    const suggested = purposeOfFolders(stepsTo(path, this.folder));
    const unshipped: Purpose = suggested ?? { kind: "internal", reason: "its project does not ship it" };
    if (excluded.some((pattern) => covers(pattern, name))) return unshipped;
    if (this.names(name)) return undefined;
    const root = this.rootOf(path);
    if (packages.includes("*") && !this.#isConfined) return suggested;
    if (!packages.includes("*") && packages.length + modules.length > 0) return unshipped;
    if (root !== undefined) return purposeOfFolders(stepsTo(path, root)?.slice(0, 1));
    return this.#isConfined || this.hasNamesakePackage() ? unshipped : suggested;
  }

  /** Undefined where nothing speaks for or against the package or module at `path`. */
  purposeOf(path: string, name: string): Purpose | undefined {
    const shipped: Purpose | undefined = this.names(name)
      ? { kind: "library", reason: "its project ships it" }
      : undefined;
    return this.#ownPurpose() ?? this.leavesOut(path, name) ?? shipped;
  }

  /** Undefined for a library. A manifest of its own shows that what lies in `tools` is published. */
  #ownPurpose(): Purpose | undefined {
    const { privateBecause: reason } = this.manifest;
    const suggested = purposeOfFolders(stepsTo(this.folder, this.context.root));
    if (suggested && suggested.kind !== "tool") return suggested;
    return reason === undefined ? undefined : { kind: "internal", reason };
  }
}
