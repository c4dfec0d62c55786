/** Makes the paths in an option's value absolute. */
import { resolve } from "node:path";
import type { GuideSet } from "../../model/setup-api.js";
import { disk } from "../files/disk.js";
import { OPTIONS, type Options } from "./options.js";

/** Backslashes count as separators on every system, unless a file really has one in its name. */
export function toPath(folder: string, written: string): string {
  const path = resolve(folder, written);
  return !written.includes("\\") || disk.exists(path) ? path : resolve(folder, written.replaceAll("\\", "/"));
}

/** The parts of `FILE[=URL]`. A file may have `=` in its name, so the first part that names a file is taken. */
export function splitXref(written: string, folder = "."): { path: string; url: string | undefined } {
  const signs = [...written.matchAll(/=/g)].map(({ index }) => index);
  const namesFile = (end: number): boolean => disk.exists(toPath(folder, written.slice(0, end)));
  const end = [written.length, ...signs].find(namesFile) ?? signs[0] ?? written.length;
  return { path: toPath(folder, written.slice(0, end)), url: written.slice(end + 1) || undefined };
}

/** `value` has been through `checkOption`. */
export function withPathsFrom(folder: string, option: keyof Options, value: unknown): unknown {
  if (option === "guides") return (value as GuideSet[]).map((set) => ({ ...set, folder: toPath(folder, set.folder) }));
  if (option === "xref") {
    const parts = (value as string[]).map((written) => splitXref(written, folder));
    return parts.map(({ path, url }) => (url === undefined ? path : `${path}=${url}`));
  }
  if (!OPTIONS[option].isPath) return value;
  return Array.isArray(value) ? value.map((path: string) => toPath(folder, path)) : toPath(folder, value as string);
}
