/** The files that Doxygen would read. */
import { basename, dirname, extname, relative, resolve } from "node:path";
import { type SetupContext, type SetupInput, disk, foldersUpFrom, locate } from "../../src/plugin.js";
import type { Doxyfile } from "./doxyfile.js";

/** Doxygen's own, less the languages that have no extractor. */
const DEFAULT_PATTERNS =
  "c cc cxx cxxm cpp cppm ccm c++ c++m ii ixx ipp i++ inl h hh hxx hpp h++ cs inc markdown md dox py pyw"
    .split(" ")
    .map((ending) => `*.${ending}`);
const PROSE_FILE = /\.(md|markdown|txt|doc|dox)$/i;
/** These need their project or package for their names. */
const PROJECT_FILE = /\.(cs|pyi?|pyw)$/i;
const USUAL_FOLDERS = ["include", "src"];

export function inputsOf(doxyfile: Doxyfile, path: string, context: SetupContext): SetupInput[] {
  const patterns = doxyfile.words("FILE_PATTERNS");
  const isWanted = matcherOf(patterns.length > 0 ? patterns : DEFAULT_PATTERNS);
  const isExcluded = exclusionOf(doxyfile, context.root);
  let starts = doxyfile.paths("INPUT");
  let isRecursive = doxyfile.isOn("RECURSIVE");
  const unknown = doxyfile.unknownIn("INPUT");
  if (starts.length === 0 && unknown.length > 0) {
    const usual = USUAL_FOLDERS.flatMap((name) => locate(context.root, name) ?? []);
    starts = usual.length > 0 && dirname(path) !== context.root ? [...usual, dirname(path)] : usual;
    if (starts.length === 0) starts = [context.root];
    isRecursive = true;
    const shown = starts.map((start) => relative(context.root, start) || ".").join(", ");
    doxyfile.warn("INPUT", `the value of ${unknown.join(", ")} is not known, so these are read: ${shown}`);
  } else if (doxyfile.written("INPUT").length === 0) starts = [doxyfile.base];

  const files = starts.flatMap((start) =>
    disk.status(start).isDirectory() ? context.filesIn(start, isWanted, isRecursive) : [start],
  );
  return [...new Set(files)]
    .filter((file) => !isExcluded(file))
    .map((file) => ({ path: file, isLoose: !PROJECT_FILE.test(file), language: languageOf(file, doxyfile) }));
}

function languageOf(file: string, doxyfile: Doxyfile): string | undefined {
  const ending = extname(file).slice(1).toLowerCase() || "no_extension";
  const mappings = doxyfile.words("EXTENSION_MAPPING").map((word) => word.toLowerCase().replace(/^\./, "").split("="));
  const [, mapped] = mappings.find(([from]) => from === ending) ?? [];
  if (mapped === "markdown" || mapped === "md" || PROSE_FILE.test(file)) return "doxygen";
  // Doxygen reads as C what it does not know.
  return mapped === undefined || mapped === "c" || mapped === "c++" ? "cpp" : mapped.replace("#", "sharp");
}

/** Patterns see a path from the repository's root, so that the folders above a checkout exclude nothing. */
function exclusionOf(doxyfile: Doxyfile, root: string): (path: string) => boolean {
  const excluded = new Set(doxyfile.paths("EXCLUDE", true));
  const fromRoot = (path: string): string => `/${relative(root, path).replaceAll("\\", "/")}`;
  const matches = matcherOf(
    doxyfile.words("EXCLUDE_PATTERNS").map((word) => (word.startsWith(root) ? fromRoot(resolve(word)) : word)),
  );
  return (path) =>
    foldersUpFrom(path).some(
      (part) =>
        excluded.has(part) || (part.length > root.length && (matches(basename(part)) || matches(fromRoot(part)))),
    );
}

/** A range that runs backwards, as in `[z-a]`, holds nothing. */
function setOf(written: string): string {
  return written.replace(/([\w-])-([\w-])/g, (range, first: string, last: string) => (first <= last ? range : ""));
}

/** Doxygen's `*` runs over slashes too. Each piece is taken at its first place, so nothing is tried twice. */
function matcherOf(patterns: readonly string[]): (text: string) => boolean {
  const expressions = patterns.map((pattern) => {
    const [first = "", ...rest] = pattern
      .split(/\*+/)
      .map((piece) =>
        piece
          .replace(/\[\w[\w-]*\]|[\\^$.+()[\]{}|]/g, (mark) => (mark.length > 1 ? setOf(mark) : `\\${mark}`))
          .replaceAll("?", "."),
      );
    const last = rest.pop();
    const middle = rest.map((piece, index) => `(?=(.*?${piece}))(?:\\${index + 1})`).join("");
    return new RegExp(`^${first}${middle}${last === undefined ? "" : `.*${last}`}$`, "i");
  });
  return (text) => expressions.some((expression) => expression.test(text));
}
