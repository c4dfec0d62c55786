/** All that the bundle offers to the package's entry files. */
import type { MessagePort } from "node:worker_threads";
import type { Assignment } from "../threads/thread.js";

export { main } from "../cli/main.js";
export * as library from "../index.js";
export * as plugin from "../plugin.js";
export { tuneEngine } from "../threads/engine.js";

export const THREADS: Record<Assignment["stage"], (port: MessagePort) => Promise<void>> = {
  extract: async (port) => (await import("../extract/thread.js")).takeOrders(port),
  render: async (port) => (await import("../render/thread.js")).makePages(port),
};
