/** A top-level package is an assembly. So is a package of tests within it, which a walk can then leave out. */
import { basename, dirname, join } from "node:path";
import { type Project, type ProjectContext, disk, element, entriesOf, foldersUpFrom } from "../../../src/plugin.js";
import { isIdentifier } from "../names.js";
import { TEST_MODULE, stepsTo } from "./conventions.js";
import { Distribution, initOf, withoutStubs } from "./distribution.js";

export async function readPackage(path: string, context: ProjectContext): Promise<Project | undefined> {
  const folder = dirname(path);
  if (!isIdentifier(ownName(folder)) || path.toLowerCase() !== initOf(folder)?.toLowerCase()) return undefined;
  const top = topPackageOf(folder);
  if (top !== folder && !holdsTests(folder)) return undefined;

  const distribution = await Distribution.around(dirname(top), context);
  const name = [distribution?.importNameOf(top) ?? ownName(top), ...(stepsTo(folder, top) ?? [])].join(".");
  const children = [element("scope", { package: name })];
  if (top !== folder) return { name, children, purpose: { kind: "test", reason: "holds test modules" } };
  const purpose = distribution?.purposeOf(folder, name);
  return { name, children, ...(purpose && { purpose }) };
}

function ownName(folder: string): string {
  return withoutStubs(basename(folder));
}

/** The name alone does not tell: `test` may also be what a library offers for its users' tests. */
function holdsTests(folder: string): boolean {
  return basename(folder) === "test" && entriesOf(folder).some(({ name }) => TEST_MODULE.test(name));
}

/** Folders without an `__init__` may lie between, as long as an import could pass through them. */
function topPackageOf(folder: string): string {
  let top = folder;
  for (const below of foldersUpFrom(folder)) {
    const above = dirname(below);
    if (disk.exists(join(below, ".git")) || !isIdentifier(ownName(above))) break;
    if (initOf(above)) top = above;
  }
  return top;
}
