/** Reads the revisions of `--since`, with the working tree's configuration and plugins and never with their own. */
import { join, relative, resolve } from "node:path";
import { type RunOptions, type Settings, settingsFor } from "../host/config/settings.js";
import { disk } from "../host/files/disk.js";
import { foldersUpFrom, isInside, realPath } from "../host/files/paths.js";
import { Repository } from "../host/files/revision-git.js";
import { type RequireFiles, withRevision } from "../host/files/revision.js";
import { Workspace } from "../host/files/workspace.js";
import { UsageError } from "../model/diagnostics/errors.js";
import type { Element } from "../model/tree.js";
import { isSavedXml } from "../stages/find/find.js";
import { applySetups } from "../stages/find/setups.js";
import { Releases } from "../stages/surface/since.js";
import { gather } from "./gather.js";
import { buildModel } from "./model.js";
import type { Session } from "./session.js";

/** A revision, and the root of its copy beside that of the working tree. */
interface Copy {
  revision: string;
  root: string;
  workRoot: string;
  requireFiles: RequireFiles;
}

/** Throws a UsageError if a revision cannot be read. */
export async function readReleases(options: RunOptions, session: Session): Promise<Releases> {
  // The session's settings hold what today's settings files of other tools say. Each revision has its own.
  const settings = await settingsFor(options);
  const { since = [], paths, cwd } = settings;
  const repository = new Repository(paths[0] ?? cwd, since[0] ?? "");
  const workRoot = repository.root;
  const stray = paths.find((path) => isSavedXml(path) || !isInside(workRoot, realPath(path)));
  if (stray !== undefined) {
    const shown = session.workspace.displayPath(stray);
    throw new UsageError(`--since needs each PATH to be source in one git repository, and ${shown} is not`);
  }
  const revisions = repository.inOrderOfHistory(since);
  const releases = new Releases();
  for (const [done, revision] of revisions.entries()) {
    settings.onProgress({ stage: "Reading revisions", done, total: revisions.length });
    const model = await withRevision(revision, workRoot, (root, requireFiles) =>
      modelIn({ revision, root, workRoot, requireFiles }, settings, session),
    );
    releases.add(revision, model);
  }
  return releases;
}

async function modelIn(copy: Copy, today: Settings, { workspace: { log }, registry }: Session): Promise<Element> {
  const settings = settingsIn(copy, today);
  const workspace = new Workspace(settings.cwd, settings.paths, settings);
  const session = { settings, workspace, registry, readsHeaders: false };
  await applySetups(settings, workspace, registry);
  const { model } = await buildModel(await gather(session), session);

  const { diagnostics } = workspace.log;
  const unread = diagnostics.flatMap(({ code, file }) => (code === "unreadable-file" && file ? [file] : []));
  copy.requireFiles(unread.map((file) => resolve(settings.cwd, file)));
  // Nobody can mend an old release, so only what puts the marks in doubt is passed on.
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) log.add("skipped-input", `--since ${copy.revision}: ${error.message}`);
  return model;
}

function settingsIn({ root, workRoot }: Copy, today: Settings): Settings {
  const counterpart = (path: string): string =>
    isInside(workRoot, realPath(path)) ? join(root, relative(workRoot, realPath(path))) : path;
  // Projects move and are renamed, so the nearest folder stands in for a PATH that the revision lacks.
  const nearest = (path: string): string => foldersUpFrom(counterpart(path)).find(disk.exists) ?? root;
  return {
    ...today,
    cwd: counterpart(today.cwd),
    paths: [...new Set(today.paths.map(nearest))],
    output: counterpart(today.output),
    guides: [],
    overwrites: [],
    setups: new Map(),
    cache: false,
    onProgress: () => undefined,
  };
}
