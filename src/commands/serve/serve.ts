/** Connects the builds, the watcher and the server. */
import { createServer } from "node:http";
import { type RunOptions, settingsFor } from "../../host/config/settings.js";
import { FreshModules } from "../../host/loading/fresh.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import type { RunResult } from "../../pipeline/commands.js";
import type { BuiltIns } from "../../pipeline/session.js";
import { buildSite } from "./build.js";
import { listen } from "./listen.js";
import type { LiveModel } from "./revise.js";
import { Scheduler } from "./scheduler.js";
import { LiveSite } from "./site.js";
import { InputWatcher } from "./watch.js";

export interface ServeOptions extends RunOptions {
  /** Called after each build, the first included, once its outcome is being served. */
  onBuild?: (result: RunResult) => void;
  /** Called for a problem between builds: a page that cannot be made, or a folder that cannot be watched. */
  onProblem?: (diagnostic: Diagnostic) => void;
}

export interface Serving {
  /** With a final slash. */
  url: string;
  /** Stops serving and watching. It waits for a build that is under way. */
  close: () => Promise<void>;
}

export async function runServe(serveOptions: ServeOptions, builtIns: BuiltIns): Promise<Serving> {
  const { onBuild, onProblem = () => undefined, ...options } = serveOptions;
  // No edit can mend the caller's own options, so those throw. The first build reports a broken configuration.
  const given = await settingsFor({ ...options, config: false });
  const { port } = await settingsFor(options).catch(() => given);

  const site = new LiveSite(onProblem);
  const server = createServer((request, response) => site.handle(request, response));
  const url = await listen(server, port);

  const modules = new FreshModules();
  const onWatchError = (error: unknown): void =>
    onProblem({ severity: "warning", code: "watch-failed", message: `edits may be missed: ${causeOf(error)}` });
  let live: LiveModel | undefined;
  /** Undefined once something has changed that has no single path. */
  let paths: Set<string> | undefined;
  const onEdit = (path?: string): void => {
    paths = path === undefined ? undefined : paths?.add(path);
    builds.request();
  };
  const watcher = new InputWatcher(onEdit, onWatchError);
  const builds: Scheduler = new Scheduler(async () => {
    const startedAt = Date.now();
    const edits = live && paths && { live, paths };
    paths = new Set();
    const build = await buildSite(options, builtIns, modules, edits);
    live = build.live;
    site.update(build);
    await watcher.follow(build.consulted, !build.result.ok, startedAt).catch(onWatchError);
    // Apart from the task, so that a callback that throws cannot end the builds.
    queueMicrotask(() => onBuild?.(build.result));
  });
  await builds.run();

  const close = async (): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await builds.stop();
    await Promise.all([watcher.close(), closed]);
  };
  return { url, close };
}
