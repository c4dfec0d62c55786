import type { Extractor } from "../../src/plugin.js";

/** Each step is loaded when a run first needs it. */
export const python: Extractor = {
  language: "python",
  extensions: [".py", ".pyi"],
  skippedFolders: ["tests"],
  comments: {
    line: ["#"],
    strings: ['"""', "'''", '"', "'"],
    docstrings: ['"""', "'''"],
    definitions: /@\w|(?:async def|def|class) /,
  },
  extract: async (source) => (await import("./syntax/extract.js")).extractPython(source),
  projects: {
    isProject: (fileName) => fileName === "__init__.py" || fileName === "__init__.pyi",
    read: async (path) => (await import("./package.js")).readPackage(path),
  },
  link: async (context) => (await import("./binding/link.js")).linkPython(context),
};
