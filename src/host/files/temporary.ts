import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { realPath } from "./paths.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Gives `use` a new folder, and removes it afterwards, even if the process is interrupted. */
export async function withTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = realPath(mkdtempSync(join(tmpdir(), "tagloom-")));
  const remove = (): void => {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  const stop = (signal: NodeJS.Signals): void => {
    remove();
    // A listener takes the place of the signal's usual effect.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  process.once("exit", remove);
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    return await use(folder);
  } finally {
    remove();
    // A signal that came during the work would be lost with its listener. Two turns of the event loop deliver it.
    await setImmediate();
    await setImmediate();
    process.off("exit", remove);
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
