/** The name by which users include a file. */
import type { Source } from "../../../src/plugin.js";
import type { DocComment } from "./doc-comments.js";

const INCLUDED_BY_USERS = /\.h(?:h|pp|xx|\+\+)?$/i;
const BELOW_INCLUDE = /^(?:.*\/)?include\/(.+)$/i;
const HEADER_FILE = /(?<![^\s])[@\\]headerfile +[<"]?([^\s<>"]+)[>"]?(?: +[<"]?([^\s<>"]+))?/;

/** Of `@headerfile FILE [NAME]`, what users write. */
export function headerFileIn(comments: readonly DocComment[]): string | undefined {
  for (const { lines, mayHaveCommands } of comments) {
    const match = mayHaveCommands && lines.map(({ text }) => HEADER_FILE.exec(text)).find(Boolean);
    if (match) return match[2] ?? match[1];
  }
  return undefined;
}

/** Undefined for sources, modules and the likes of `.inl` files. */
export function headerNameOf({ name, pathInAssembly }: Source): string | undefined {
  if (!INCLUDED_BY_USERS.test(name)) return undefined;
  return (BELOW_INCLUDE.exec(pathInAssembly) ?? BELOW_INCLUDE.exec(name))?.[1] ?? pathInAssembly;
}
