import type { Extractor } from "../../src/plugin.js";
import { readIncluded } from "./docstring/included.js";
import { MANIFESTS, isLooseScript } from "./projects/conventions.js";

const INIT = /(^|[/\\])__init__\.pyi?$/i;

/** Each step is loaded when a run first needs it. */
export const python: Extractor = {
  language: "python",
  extensions: [".py", ".pyi"],
  skippedFolders: ["tests"],
  isLooseScript,
  comments: {
    line: ["#"],
    strings: ['"""', "'''", '"', "'"],
    docstrings: ['"""', "'''"],
    definitions: /@\w|(?:async def|def|class) /,
  },
  extract: async (source) => (await import("./syntax/extract.js")).extractPython(source),
  prose: { rst: readIncluded },
  projects: {
    isProject: (fileName) => INIT.test(fileName) || MANIFESTS.includes(fileName),
    read: async (path, context) =>
      INIT.test(path)
        ? (await import("./projects/package.js")).readPackage(path, context)
        : (await import("./projects/modules.js")).readModules(path, context),
  },
  link: async (context) => (await import("./binding/link.js")).linkPython(context),
};
