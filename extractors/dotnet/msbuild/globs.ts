import { join, resolve } from "node:path";
import { entriesOf, locate } from "../../../src/plugin.js";
import { slashes } from "./functions.js";

/** A test of absolute paths against one of MSBuild's file patterns. As on Windows, letter case does not count. */
export function matcherFor(folder: string, pattern: string): (path: string) => boolean {
  const wanted = segmentsOf(resolve(folder, slashes(pattern)).replace(/\*\.\*$/, "*"));
  // Most paths are told apart by the part before the first wildcard.
  const start = wanted.join("/").replace(/\/?[*?].*/s, "");
  return (path) =>
    slashes(path).toLowerCase().startsWith(start) && matchesSequence(wanted, segmentsOf(path), "**", matchesSegment);
}

function matchesSegment(pattern: string, segment: string): boolean {
  if (!pattern.includes("*") && !pattern.includes("?")) return pattern === segment;
  return matchesSequence([...pattern], [...segment], "*", (a, b) => a === "?" || a === b);
}

function segmentsOf(path: string): string[] {
  return slashes(path).toLowerCase().split("/");
}

/** Wildcard matching that only ever returns to the last star, so that no pattern can make it slow. */
function matchesSequence(
  pattern: string[],
  items: string[],
  star: string,
  isMatch: (part: string, item: string) => boolean,
): boolean {
  let next = 0;
  for (let at = 0, lastStar = -1, resumeAt = 0; at < items.length;) {
    const part = pattern[next];
    if (part === star) {
      lastStar = next++;
      resumeAt = at;
    } else if (part !== undefined && isMatch(part, items[at] ?? "")) {
      at++;
      next++;
    } else if (lastStar >= 0) {
      at = ++resumeAt;
      next = lastStar + 1;
    } else {
      return false;
    }
  }
  return pattern.slice(next).every((part) => part === star);
}

/** The part of a pattern before its first wildcard, as a path that exists. */
export function fixedPartOf(folder: string, pattern: string): string | undefined {
  return locate(folder, slashes(pattern).replace(/[^/]*[*?].*/s, "") || ".");
}

/** The files that a pattern finds below its fixed part. Build output and hidden folders are passed over. */
export function filesMatching(folder: string, pattern: string, fixedPart: string): string[] {
  if (!/[*?]/.test(pattern)) return [fixedPart];
  const list = (parent: string): string[] =>
    entriesOf(parent).flatMap((entry) => {
      if (entry.isDirectory())
        return /^(\..*|bin|obj|node_modules)$/i.test(entry.name) ? [] : list(join(parent, entry.name));
      return entry.isFile() ? [join(parent, entry.name)] : [];
    });
  return list(fixedPart).filter(matcherFor(folder, pattern));
}
