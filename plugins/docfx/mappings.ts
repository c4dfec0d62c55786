/** DocFX's file mappings: globs from a folder, and where their files go. */
import { dirname, relative, resolve } from "node:path";
import picomatch from "picomatch";
import { type GuideSet, LIMITS, type SetupContext, locate } from "../../src/plugin.js";
import { TOO_DEEP, isTooDeep } from "./patterns.js";
import { listOf, textAt, textsOf, valueAt } from "./values.js";

export type Mapping = GuideSet & { files: string[]; exclude: string[] };

export function mappingsOf(value: unknown, base: string, context: SetupContext): Mapping[] {
  const globsOf = (written: unknown): string[] =>
    textsOf(written).flatMap((glob) => {
      const usual = usualGlob(glob) || ".";
      const isTooLong = usual.length > LIMITS.pathLength;
      if (!isTooLong && !isTooDeep(usual)) return usual;
      const cause = isTooLong ? `it has more than ${LIMITS.pathLength} characters` : TOO_DEEP;
      context.report("warning", "limit-exceeded", `the glob ${glob.slice(0, 20)}… is not used: ${cause}`);
      return [];
    });
  return listOf(value).map((item) => {
    const source = textAt(item, "src") ?? textAt(item, "cwd") ?? ".";
    const to = (textAt(item, "dest") ?? "").split(/[/\\]/).filter((part) => !/^\.{0,2}$/.test(part));
    return {
      folder: locate(base, source) ?? resolve(base, source),
      files: globsOf(typeof item === "string" ? item : valueAt(item, "files")),
      exclude: globsOf(valueAt(item, "exclude")),
      to: to.join("/") || undefined,
    };
  });
}

/** In DocFX, `**.md` runs through folders too. */
function usualGlob(glob: string): string {
  return glob
    .replaceAll("\\", "/")
    .replace(/^\.\//, "")
    .replace(/(?<=^|\/)\*\*(?=[^/*])/g, "**/*");
}

export function filesOf({ folder, files, exclude }: Mapping, context: SetupContext): string[] {
  const isExcluded = picomatch(exclude, { nocase: true, dot: true });
  const nameIn = (start: string, path: string): string => relative(start, path).replaceAll("\\", "/");
  const found = files.flatMap((pattern) => {
    const { base, glob } = picomatch.scan(pattern);
    const start = locate(folder, base || ".");
    if (start === undefined) return [];
    if (glob === "") return context.admits(start) ? [start] : [];
    const matches = picomatch(glob, { nocase: true });
    return context.filesIn(start, () => true, /\*\*|\//.test(glob)).filter((path) => matches(nameIn(start, path)));
  });
  return [...new Set(found)].filter((path) => ![path, dirname(path)].some((part) => isExcluded(nameIn(folder, part))));
}

/** A glob for one file or folder. */
export function globFor(folder: string, path: string): string {
  return relative(folder, path)
    .replaceAll("\\", "/")
    .replace(/[*?()[\]{}]/g, "[$&]");
}
