import { basename, dirname, join, posix } from "node:path";
import { openingOf } from "../../host/files/disk.js";
import { entriesOf } from "../../host/files/paths.js";
import type { Registered, Registry } from "../../host/loading/registry.js";
import type { Extractor } from "../../model/api.js";

/** No system reads more of a `#!` line. */
const SHEBANG_BYTES = 512;

/** The program, in lower case, that a file's `#!` line names. Only the file's start is read. */
export function interpreterOf(path: string): string | undefined {
  const words = /^#!(.*)/.exec(headOf(path, SHEBANG_BYTES))?.[1]?.trim().split(/\s+/) ?? [];
  return words
    .filter((word) => !/^-|=/.test(word))
    .map((word) => posix.basename(word).toLowerCase())
    .find((program) => program !== "env");
}

/** The extractor that knows a file by its start. A file that is not named must stand beside another of that language. */
export function recogniserOf(path: string, isNamed: boolean, registry: Registry): Registered<Extractor> | undefined {
  if (basename(path).includes(".")) return undefined;
  const head = headOf(path);
  const extractor = [...registry.extractors.values()].findLast(({ part }) => part.recognises?.(head));
  if (!extractor || isNamed) return extractor;
  const isKin = (name: string): boolean =>
    name.includes(".")
      ? registry.extractorFor(name) === extractor
      : name !== basename(path) && !!extractor.part.recognises?.(headOf(join(dirname(path), name)));
  return entriesOf(dirname(path)).some((entry) => entry.isFile() && isKin(entry.name)) ? extractor : undefined;
}

/** Empty if the file cannot be read: nothing says that it is a source. */
function headOf(path: string, length?: number): string {
  try {
    return openingOf(path).toString("utf8", 0, length);
  } catch {
    return "";
  }
}
