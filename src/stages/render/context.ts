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
  /** The files that have a copy in the output, with its path there. */
  copies: ReadonlyMap<string, string>;
}

export function pathsFrom({ output, cwd, base: treeBase, copies }: Folders): RenderContext["pathFromOutput"] {
  return (name, base) => {
    const path = base === undefined ? resolve(treeBase, name) : resolve(cwd, base, name);
    return copies.get(path) ?? relativeName(output, path);
  };
}
