import type { Extractor } from "../../src/plugin.js";

const HEADERS = [".h", ".hh", ".hpp", ".hxx", ".h++", ".inl", ".ipp", ".tpp", ".tcc", ".ixx", ".cppm"];
const SOURCES = [".c", ".cc", ".cpp", ".cxx", ".c++"];
const MODE_LINE = /^(?:.*\n)?.*-\*-(?:.{0,80}mode:)? ?c\+\+[ ;-]/i;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const GUARD = /^\s*#\s*(?:pragma\s+once\b|ifndef\s+(\w+)\s+#\s*define\s+\1\b)/;

/** C, C++ and C++/CLI. Each step is loaded when a run first needs it. */
export const cpp: Extractor = {
  language: "cpp",
  extensions: [...HEADERS, ...SOURCES],
  recognises: (head) => MODE_LINE.test(head) || GUARD.test(head.replace(COMMENT, "")),
  comments: { line: ["//"], block: [["/*", "*/"]], strings: ['"', "'"], reserved: ["///", "//!", "/**", "/*!"] },
  survey: async (files) => (await import("./macros/survey.js")).surveyMacros(files),
  extract: async (source) => (await import("./syntax/extract.js")).extractCpp(source),
  docComments: async () => (await import("./doc-comments.js")).docComments,
  projects: {
    isProject: (fileName) => fileName.endsWith(".vcxproj"),
    read: async (path, context) => (await import("./project.js")).readProject(path, context),
  },
  link: async (context) => (await import("./binding/link.js")).linkCpp(context),
};

/** Doxygen's pages: `.dox` files, and the Markdown and text files that a Doxyfile names. */
export const doxygen: Extractor = {
  language: "doxygen",
  extensions: [".dox"],
  extract: async (source) => (await import("./topics/pages.js")).extractPages(source),
  link: async (context) => (await import("./binding/link.js")).linkPages(context),
};
