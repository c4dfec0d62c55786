import { resolve } from "node:path";
import { relativeName } from "../../host/files/paths.js";
import type { RenderContext } from "../../model/api.js";

/** Pages are made from the model alone. */
export type PageContext = Omit<RenderContext, "linked" | "outline">;

export interface Folders {
  output: string;
  cwd: string;
  /** That which names in the tree are relative to. */
  base: string;
}

export function pathsFrom({ output, cwd, base: treeBase }: Folders): RenderContext["pathFromOutput"] {
  return (name, base) => relativeName(output, base === undefined ? resolve(treeBase, name) : resolve(cwd, base, name));
}
