/** Turns a Doxyfile's settings into tagloom's. */
import { basename, dirname } from "node:path";
import type { Setup, SetupContext, SetupInput, SourceOptions } from "../../src/plugin.js";
import { disk } from "../../src/plugin.js";
import { Doxyfile } from "./doxyfile.js";
import { inputsOf } from "./inputs.js";

/** What changes the pages that a reader gets, and has no equal here, by its default. */
const UNHONOURED = {
  "": `PROJECT_NUMBER PROJECT_BRIEF PROJECT_LOGO LAYOUT_FILE HTML_HEADER HTML_FOOTER HTML_STYLESHEET
    HTML_EXTRA_STYLESHEET HTML_EXTRA_FILES INPUT_FILTER FILTER_PATTERNS CITE_BIB_FILES EXPAND_AS_DEFINED
    DOTFILE_DIRS GENERATE_TAGFILE`,
  NO: `HIDE_UNDOC_MEMBERS HIDE_UNDOC_CLASSES INTERNAL_DOCS SOURCE_BROWSER INLINE_SOURCES CALL_GRAPH CALLER_GRAPH
    GENERATE_MAN GENERATE_RTF GENERATE_XML GENERATE_DOCBOOK GENERATE_HTMLHELP GENERATE_QHP GENERATE_DOCSET`,
  YES: "MARKDOWN_SUPPORT ENABLE_PREPROCESSING",
  ENGLISH: "OUTPUT_LANGUAGE",
  "UTF-8": "INPUT_ENCODING",
};

export function readDoxyfile(path: string, context: SetupContext): Setup {
  const doxyfile = new Doxyfile(path, context);
  const samples = [...doxyfile.paths("EXAMPLE_PATH"), ...doxyfile.paths("IMAGE_PATH")];
  const shared = {
    samplePaths: samples.map((sample) => (disk.status(sample).isDirectory() ? sample : dirname(sample))),
    define: doxyfile
      .words("PREDEFINED")
      .map((word) => (word.includes("=") ? word.replace(/^([^=]*):=/, "$1=") : `${word}=1`)),
  };
  if (!context.isNamed) {
    const inputs = doxyfile.paths("INPUT").map((input) => ({ path: input }));
    return { ...shared, inputs, sourceOptions: languageSettingsOf(doxyfile) };
  }

  const inputs = inputsOf(doxyfile, path, context);
  const mainPage = mainPageOf(doxyfile, inputs);
  const name = doxyfile.words("PROJECT_NAME").join(" ");
  const title = name === "" || name === "My Project" ? undefined : name;
  const settings = {
    title,
    assembly: title,
    view: doxyfile.isOn("EXTRACT_PRIVATE") ? ["interface", "internal"] : undefined,
    baseUrl: doxyfile.words("SITEMAP_URL")[0],
    // Doxygen finds such a name within any scope.
    hide: doxyfile.words("EXCLUDE_SYMBOLS").flatMap((symbol) => [symbol, `*::${symbol}`]),
    xref: tagFilesOf(doxyfile),
    sourceOptions: { ...languageSettingsOf(doxyfile), mainPage: mainPage && context.nameOf(mainPage) },
  };
  const unknown = [...doxyfile.unresolved].map((variable) => `${variable} (its value is not known)`);
  return { ...shared, ...settings, inputs, unhonoured: [...unhonouredIn(doxyfile), ...unknown] };
}

function languageSettingsOf(doxyfile: Doxyfile): SourceOptions {
  const aliases = doxyfile.words("ALIASES").flatMap((alias): [string, string][] => {
    const [, name, text = ""] = /^\s*([\w-]+(?:\{[^}]*\})?)\s*=([^]*)$/.exec(alias) ?? [];
    if (name === undefined) doxyfile.warn("ALIASES", `expected NAME=TEXT, not ${alias}`);
    return name === undefined ? [] : [[name, text]];
  });
  return { aliases: Object.fromEntries(aliases), enabledSections: doxyfile.words("ENABLED_SECTIONS") };
}

/** It may be given by its name alone. */
function mainPageOf(doxyfile: Doxyfile, inputs: readonly SetupInput[]): string | undefined {
  const [located] = doxyfile.paths("USE_MDFILE_AS_MAINPAGE", true);
  const [written] = doxyfile.words("USE_MDFILE_AS_MAINPAGE");
  const page = inputs.find(({ path }) => path === located) ?? inputs.find(({ path }) => basename(path) === written);
  if (!page && written !== undefined) doxyfile.warn("USE_MDFILE_AS_MAINPAGE", `${written} is not among the inputs`);
  return page?.path;
}

function tagFilesOf(doxyfile: Doxyfile): string[] {
  return doxyfile.words("TAGFILES").flatMap((word) => {
    const [file = "", ...address] = word.split("=");
    const path = doxyfile.path(file.trim(), "TAGFILES", false);
    return path === undefined ? [] : [address.length > 0 ? `${path}=${address.join("=").trim()}` : path];
  });
}

function unhonouredIn(doxyfile: Doxyfile): string[] {
  return Object.entries(UNHONOURED).flatMap(([usual, names]) =>
    names.split(/\s+/).filter((name) => ![usual, ""].includes(doxyfile.written(name).join(" ").toUpperCase())),
  );
}
