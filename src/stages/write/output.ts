/** Writes a run's files into the output folder: all or none, and never over anybody else's. */
import { existsSync, readFileSync, rmSync, rmdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { mayWriteTo, noteBytes } from "../../host/files/disk.js";
import { MANIFEST_FILE, MANIFEST_VERSION, type ManifestRun, readManifest } from "../../host/files/manifest.js";
import { digestOf as exactDigestOf, isRecording, unobserved } from "../../host/files/observations.js";
import { entriesOf, foldersUpFrom, isFolder, isInside, realPath, relativeName } from "../../host/files/paths.js";
import { textOrNothing } from "../../host/files/quiet.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { OutputFile } from "../../model/api.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import { compareText } from "../../model/order.js";
import { withLock, withStaging } from "./atomic.js";
import { warnOfDropped } from "./dropped.js";
import { respell, spellingIn } from "./spelling.js";

export interface Output {
  folder: string;
  /** The names of the run's PATHs. */
  inputs: string[];
  /** The files of each format. */
  files: ReadonlyMap<string, readonly OutputFile[]>;
  /** The assemblies in each file that several can share, by its name. */
  assemblies: ReadonlyMap<string, string[]>;
  force: boolean;
  strict: boolean;
}

export interface WriteResult {
  /** Relative to the output folder. */
  path: string;
  status: "written" | "unchanged" | "removed";
}

interface Planned {
  name: string;
  format: string;
  bytes: Buffer;
  digest: string;
  /** That of the file on disk; undefined if there is none. */
  oldDigest: string | undefined;
  isUnchanged: boolean;
}

/** Gives nothing, after an error, if it had to leave the folder as it was. */
export async function writeOutput(lazy: Output, workspace: Workspace): Promise<WriteResult[]> {
  try {
    // Making a file's content may read input, and so comes before anything goes unobserved.
    const output = { ...lazy, files: new Map([...lazy.files].map(([format, list]) => [format, list.map(made)])) };
    // A later run is compared with what this one leaves, not with what it finds.
    if (!unobserved(() => namesAreSound(output, workspace))) return [];
    const results = await withLock(output.folder, () => unobserved(() => writeLocked(output, workspace)));
    if (isRecording()) observeFolders(output.folder, results);
    return results;
  } catch (error) {
    workspace.log.add("write-failed", `cannot write here: ${causeOf(error)}`, {
      file: workspace.nameOf(lazy.folder),
    });
    return [];
  }
}

/** Where their links lead, how their files are spelt and what a killed run has left there all bear on the next run. */
function observeFolders(folder: string, results: readonly WriteResult[]): void {
  mayWriteTo(folder);
  const parents = new Set([folder, ...results.map(({ path }) => dirname(join(folder, path)))]);
  for (const each of new Set([...parents].flatMap(foldersUpFrom).filter((above) => isInside(folder, above)))) {
    realPath(each);
    entriesOf(each);
  }
}

/** Gives a test of the names in a folder. It follows the links of each subfolder once, and so is good for one pass. */
function touchableIn(folder: string, workspace: Workspace): (name: string) => boolean {
  const sound = new Set<string>();
  return (name) => {
    const path = resolve(folder, name);
    if (path === folder || name.startsWith(".tagloom-") || !isInside(folder, path)) return false;
    if (!sound.has(dirname(path)) && !workspace.isWithin(folder, dirname(path))) return false;
    sound.add(dirname(path));
    return true;
  };
}

function namesAreSound({ folder, files }: Output, workspace: Workspace): boolean {
  const mayTouch = touchableIn(folder, workspace);
  const seen = new Map<string, OutputFile>();
  for (const file of [...files.values()].flat()) {
    const at = { file: workspace.nameOf(resolve(folder, file.path)) };
    const twin = seen.get(file.path.toLowerCase());
    if (!mayTouch(file.path)) {
      workspace.log.add("output-conflict", "this file would be outside the output folder", at);
    } else if (twin && !Buffer.from(twin.content).equals(Buffer.from(file.content))) {
      workspace.log.add("output-conflict", "two different outputs have this name", at);
    }
    seen.set(file.path.toLowerCase(), file);
  }
  return !workspace.log.failed();
}

function writeLocked(output: Output, workspace: Workspace): WriteResult[] {
  const { folder, inputs, files } = output;
  const { version, runs } = readManifest(folder);
  if (version > MANIFEST_VERSION) {
    const message = `a newer tagloom wrote this manifest (version ${version}); use that one`;
    workspace.log.add("newer-format", message, { file: workspace.nameOf(join(folder, MANIFEST_FILE)) });
    return [];
  }
  const planned = [...files].flatMap(([format, list]) => list.map((file) => plan(folder, format, file)));
  const onDisk = spellingIn(folder);
  // After a killed run, several entries can claim one file.
  const recorded = new Map<string, string[]>();
  for (const [name, digests] of runs.flatMap((run) => Object.entries(run.files)))
    recorded.set(onDisk(name), [...(recorded.get(onDisk(name)) ?? []), ...digests]);
  for (const file of planned) checkReplaceable(file, recorded.get(onDisk(file.name)), output, workspace);

  const names = planned.map(({ name }) => name);
  const taken = new Set(names.map(onDisk));
  const isTaken = (name: string): boolean => taken.has(onDisk(name));
  const isThisRun = (run: ManifestRun): boolean => files.has(run.format) && run.inputs.join("\n") === inputs.join("\n");
  const replaced = planned.filter(({ oldDigest, isUnchanged }) => oldDigest !== undefined && !isUnchanged);
  const otherRuns = runs.filter((run) => !isThisRun(run));
  if (!output.force) for (const { name } of replaced) warnOfDropped(name, otherRuns, output, workspace);
  if (workspace.log.failed(output.strict)) return [];

  const withoutOwn = (byName: Record<string, string[]>): Record<string, string[]> =>
    Object.fromEntries(Object.entries(byName).filter(([name]) => !isTaken(name)));
  const others = otherRuns.map((run) => ({
    ...run,
    files: withoutOwn(run.files),
    ...(run.assemblies && { assemblies: withoutOwn(run.assemblies) }),
  }));
  const ownRuns = (digestsOf: (file: Planned) => string[]): ManifestRun[] =>
    [...files.keys()].map((format) => {
      const ofFormat = planned.filter((file) => file.format === format).sort((a, b) => compareText(a.name, b.name));
      const shared = [...output.assemblies].filter(([name]) => ofFormat.some((file) => file.name === name));
      return {
        inputs,
        format,
        files: Object.fromEntries(ofFormat.map((file) => [file.name, digestsOf(file)])),
        ...(shared.length > 0 && { assemblies: Object.fromEntries(shared) }),
      };
    });
  const mayTouch = touchableIn(folder, workspace);
  const stale = runs
    .filter(isThisRun)
    .flatMap((run) => Object.entries(run.files))
    .filter(([name, digests]) => !isTaken(name) && mayTouch(name) && digests.includes(digestOnDisk(folder, name) ?? ""))
    .map(([name]) => name);

  const manifestPath = join(folder, MANIFEST_FILE);
  const finalManifest = manifestText([...others, ...ownRuns(({ digest }) => [digest])]);
  const changed = planned.filter(({ isUnchanged }) => !isUnchanged);
  withStaging(folder, (staging) => {
    // Until the last file is in place the manifest owns old and new alike, so that a killed run leaves no stranger.
    const both = ownRuns(({ digest, oldDigest }) => [digest, oldDigest ?? digest]);
    if (changed.length > 0) staging.add(manifestPath, manifestText([...runs, ...both]));
    for (const { name, bytes } of changed) staging.add(join(folder, name), bytes);
    staging.commit();
    for (const name of stale) remove(folder, name);
    respell(
      folder,
      names,
      runs.flatMap((run) => Object.keys(run.files)),
    );
    if (textOrNothing(manifestPath) !== finalManifest) staging.add(manifestPath, finalManifest);
    staging.commit();
  });
  noteBytes(manifestPath, exactDigestOf(finalManifest));
  for (const { name, bytes, digest } of planned)
    noteBytes(join(folder, name), bytes.includes(13) ? exactDigestOf(bytes) : digest);
  return [
    ...planned.map(({ name, isUnchanged }): WriteResult => ({
      path: name,
      status: isUnchanged ? "unchanged" : "written",
    })),
    ...stale.map((path): WriteResult => ({ path, status: "removed" })),
  ];
}

function bytesOf(content: string | Uint8Array): Buffer {
  return typeof content === "string"
    ? Buffer.from(content)
    : Buffer.from(content.buffer, content.byteOffset, content.length);
}

function made({ path, content }: OutputFile): OutputFile {
  return { path, content: bytesOf(content) };
}

function plan(folder: string, format: string, { path, content }: OutputFile): Planned {
  const name = relativeName(folder, resolve(folder, path));
  const bytes = bytesOf(content);
  const old = bytesOnDisk(folder, name);
  const isUnchanged = old?.equals(bytes) ?? false;
  const digest = digestOf(bytes);
  return { name, format, bytes, digest, oldDigest: isUnchanged ? digest : old && digestOf(old), isUnchanged };
}

function checkReplaceable(file: Planned, recorded: string[] | undefined, output: Output, workspace: Workspace): void {
  const path = join(output.folder, file.name);
  const at = { file: workspace.nameOf(path) };
  const { oldDigest, digest } = file;
  if (oldDigest === undefined && isFolder(path))
    return workspace.log.add("output-conflict", "a folder stands where this file belongs", at);
  if (output.force || oldDigest === undefined || oldDigest === digest || recorded?.includes(oldDigest)) return;
  const problem = recorded ? "this file was edited after tagloom wrote it" : "tagloom did not write this file";
  workspace.log.add("output-conflict", `${problem}; --force replaces it`, at);
}

function bytesOnDisk(folder: string, name: string): Buffer | undefined {
  const path = join(folder, name);
  return existsSync(path) && statSync(path).isFile() ? readFileSync(path) : undefined;
}

function digestOnDisk(folder: string, name: string): string | undefined {
  const bytes = bytesOnDisk(folder, name);
  return bytes && digestOf(bytes);
}

/** Blind to line ends, which git may change in a checkout without anybody editing the file. */
function digestOf(bytes: Buffer): string {
  const content = bytes.includes(13) ? Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1") : bytes;
  return exactDigestOf(content);
}

function manifestText(runs: readonly ManifestRun[]): string {
  const key = ({ inputs, format }: ManifestRun): string => [format, ...inputs].join("\n");
  const kept = runs.filter(({ files }) => Object.keys(files).length > 0);
  return `${JSON.stringify({ version: MANIFEST_VERSION, runs: kept.sort((a, b) => compareText(key(a), key(b))) }, null, 2)}\n`;
}

/** Removes a file, and the folders that held nothing else. */
function remove(folder: string, name: string): void {
  rmSync(join(folder, name), { force: true });
  for (const above of foldersUpFrom(dirname(join(folder, name)))) {
    if (above === folder || entriesOf(above).length > 0) return;
    rmdirSync(above);
  }
}
