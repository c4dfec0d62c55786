/** The command lines of the tools that tagloom replaces. docs/moving-over.md describes them. */
import type { BuiltIns } from "../../pipeline/session.js";
import { GENERATOR_FLAGS, runGenerator } from "./generator.js";
import { runFromMsBuild } from "./msbuild.js";
import { XML2DOC_FLAGS, runXml2Doc } from "./xml2doc.js";

/** What runs these arguments and gives the exit code. Undefined if they are no other tool's. */
export function dropInFor(
  args: readonly string[],
): ((args: readonly string[], builtIns: BuiltIns) => Promise<number>) | undefined {
  for (const arg of args) {
    const [flag = ""] = arg.startsWith("--") ? arg.split("=", 1) : [arg.slice(0, 2)];
    if (flag === "--msbuild") return runFromMsBuild;
    if (XML2DOC_FLAGS.has(flag)) return runXml2Doc;
    if (GENERATOR_FLAGS.has(flag)) return runGenerator;
  }
  return undefined;
}
