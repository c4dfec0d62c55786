/** What the find stage hands to extraction. From there on, only the tree passes between stages. */
import type { Project, Purpose } from "./api.js";
import type { SourceOptions } from "./setup-api.js";

export interface Plan {
  assemblies: AssemblyPlan[];
  /** The projects that those use, directly or not, which are read but not documented. */
  referenced: AssemblyPlan[];
  leftOut: LeftOut[];
  /** XML files: tagloom's own, or a compiler's. */
  saved: (Home & { path: string })[];
  /** The paths of the test projects that were passed over. */
  skippedTests: string[];
}

/** A project or a loose file that stands beside what is published. */
export interface LeftOut {
  name: string;
  kind: Purpose["kind"] | "script";
  reason?: string | undefined;
}

export interface Home {
  /** The assembly's own folder, where its headers are. */
  folder: string;
  /** The folder outside which nothing that the sources name is read. */
  root: string;
}

export interface AssemblyPlan extends Home {
  name: string;
  /** Undefined for loose files. */
  project: Project | undefined;
  projectPath: string | undefined;
  files: Set<string>;
  /** Whether the files are read in the order given, and not by name. */
  isOrdered?: boolean;
  options?: SourceOptions | undefined;
  /** Whether a PATH names it or something in it, so that it is never left out. */
  isNamed?: boolean;
}
