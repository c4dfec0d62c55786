/** Skips a build if all that the last one looked at, and all that it wrote, is as it was. */
import { createHash } from "node:crypto";
import { type RunOptions, type Settings, settingsFor } from "../host/config/settings.js";
import { type Observations, Recording, stillHold } from "../host/files/observations.js";
import { packageFile } from "../host/files/paths.js";
import { textOrNothing } from "../host/files/quiet.js";
import { Shelf } from "../stages/extract/cache.js";
import type { WriteResult } from "../stages/write/output.js";
import { libraryManifests } from "./installation.js";

interface Outcome {
  ok: boolean;
  files: WriteResult[];
}

interface Stored<Result> {
  observations: [kind: string, answers: [subject: string, gist: string][]][];
  result: Result;
}

/** Gives what `build` would, which must read only through `host/files` and give plain data. */
export async function unlessUnchanged<Result extends Outcome>(
  options: RunOptions,
  build: () => Promise<Result>,
): Promise<Result> {
  const recording = new Recording();
  try {
    const settings = await settingsFor(options);
    if (!maySkip(settings)) {
      recording.end();
      return await build();
    }
    // A shelf for each command, so that two which take turns do not displace each other.
    const shelf = new Shelf([process.cwd(), settings.cwd, options], "run");
    const key = programKey();
    const earlier = replay<Result>(shelf.get(key));
    if (earlier) {
      shelf.save();
      return earlier;
    }
    // Reading them makes them part of the recording.
    libraryManifests();
    const result = await build();
    const observations = recording.end();
    if (result.ok && observations) {
      shelf.set(key, pack(observations, result));
      shelf.save();
    }
    return result;
  } finally {
    recording.end();
  }
}

/** Nobody knows what a plugin looks at, or git. */
function maySkip({ cache, plugins, since }: Settings): boolean {
  return cache !== false && (plugins || []).length === 0 && !since?.length;
}

function programKey(): string {
  const program = [packageFile("."), textOrNothing(packageFile("dist/build-id")), process.versions];
  return createHash("sha256").update(JSON.stringify(program)).digest("hex");
}

function pack(observations: Observations, result: Outcome): Buffer {
  // The next run finds the files in place, and the stale ones gone.
  const files = result.files.flatMap(({ path, status }): WriteResult[] =>
    status === "removed" ? [] : [{ path, status: "unchanged" }],
  );
  const stored: Stored<Outcome> = {
    observations: [...observations].map(([kind, answers]) => [kind, [...answers]]),
    result: { ...result, files },
  };
  return Buffer.from(JSON.stringify(stored));
}

/** The shelf has checked its bytes against their digest. */
function replay<Result>(bytes: Uint8Array | undefined): Result | undefined {
  if (!bytes) return undefined;
  const { observations, result } = JSON.parse(Buffer.from(bytes).toString()) as Stored<Result>;
  return stillHold(new Map(observations.map(([kind, answers]) => [kind, new Map(answers)]))) ? result : undefined;
}
