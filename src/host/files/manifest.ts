/** The record of what tagloom wrote in an output folder. Writing keeps it; reading input avoids what it lists. */
import { join, resolve } from "node:path";
import { disk } from "./disk.js";
import { digestOf, question } from "./observations.js";
import { foldersUpFrom } from "./paths.js";
import { textOrNothing } from "./quiet.js";
import { isMapping } from "./yaml.js";

export const MANIFEST_FILE = ".tagloom-manifest.json";
export const MANIFEST_VERSION = 1;

export interface Manifest {
  version: number;
  runs: ManifestRun[];
}

export interface ManifestRun {
  inputs: string[];
  format: string;
  /** The digests of each file. While it is being replaced, a file has two. */
  files: Record<string, string[]>;
  /** The assemblies in each file that several can share. Older manifests lack it. */
  assemblies?: Record<string, string[]>;
}

/** A missing or damaged manifest is an empty one: no file then counts as tagloom's. */
export function readManifest(folder: string): Manifest {
  try {
    const { version, runs } = JSON.parse(textOrNothing(join(folder, MANIFEST_FILE))) as Partial<Manifest>;
    return { version: version ?? MANIFEST_VERSION, runs: Array.isArray(runs) ? runs.filter(isRun) : [] };
  } catch {
    return { version: MANIFEST_VERSION, runs: [] };
  }
}

function isRun(run: unknown): boolean {
  return (
    isMapping(run) && Array.isArray(run.inputs) && isMapping(run.files) && Object.values(run.files).every(Array.isArray)
  );
}

/** The paths that the manifest in a folder lists. A question of its own, since the digests change more often. */
export const writtenIn = question("written", listedIn, (paths) => digestOf(paths.join("\0")));

function listedIn(folder: string): string[] {
  if (!disk.exists(join(folder, MANIFEST_FILE))) return [];
  return readManifest(folder).runs.flatMap(({ files }) => Object.keys(files).map((name) => resolve(folder, name)));
}

/** The paths that the manifests in and above a folder list. */
export function writtenAround(folder: string): Set<string> {
  return new Set(foldersUpFrom(folder).flatMap(writtenIn));
}
