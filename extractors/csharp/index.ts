import type { Extractor } from "../../src/plugin.js";
import { isSolution, readSolution } from "../dotnet/solution.js";

/** Each step is loaded when a run first needs it. */
export const csharp: Extractor = {
  language: "csharp",
  extensions: [".cs"],
  // `//?` is mostly half of a commented-out conditional here, and the compiler knows nothing of it.
  comments: {
    line: ["//"],
    block: [["/*", "*/"]],
    strings: ['"""', '"', "'"],
    reserved: ["///", "/**"],
    needsStructure: true,
  },
  extract: async (source) => (await import("./syntax/extract.js")).extractCSharp(source),
  docComments: async () => (await import("./doc-comments.js")).docComments,
  // Beside projects, a file that none of them compiles is in no assembly.
  isLooseScript: () => true,
  projects: {
    isProject: (fileName) => /\.(cs|vb|fs)proj$/.test(fileName),
    compilesAllBelow: true,
    read: async (path, context) => (await import("./project.js")).readProject(path, context),
    isSolution,
    readSolution,
  },
  link: async (context) => (await import("./binding/link.js")).linkCSharp(context),
};
