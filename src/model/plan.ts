/** What the find stage hands to extraction. From there on, only the tree passes between stages. */
import type { Project } from "./api.js";

export interface Plan {
  assemblies: AssemblyPlan[];
  /** XML files: tagloom's own, or a compiler's. */
  saved: (Home & { path: string })[];
  /** The paths of the test projects that were passed over. */
  skippedTests: string[];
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
}
