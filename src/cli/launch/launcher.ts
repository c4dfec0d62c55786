import type { MessagePort } from "node:worker_threads";
import type { RunOptions } from "../../host/config/settings.js";
import { tuneEngine } from "../../host/threads/engine.js";
import type { Assignment } from "../../host/threads/thread.js";
import type { BuiltIns } from "../../pipeline/session.js";
import { main } from "../main.js";

/** What the bundle offers to the command and to worker threads. */
export interface Launcher {
  main(this: void, args: readonly string[], defaults?: RunOptions): Promise<number>;
  tuneEngine(this: void): void;
  threads: Record<Assignment["stage"], (port: MessagePort) => Promise<void>>;
}

export function launcher(builtIns: BuiltIns): Launcher {
  return {
    main: (args, defaults) => main(args, builtIns, defaults),
    tuneEngine,
    threads: {
      extract: async (port) => (await import("../../stages/extract/thread.js")).takeOrders(port, builtIns.extractors),
      render: async (port) => (await import("../../stages/render/thread.js")).makePages(port),
    },
  };
}
