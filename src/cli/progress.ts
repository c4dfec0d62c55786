import type { Progress } from "../host/config/settings.js";
import { expectSmallHeap } from "../host/threads/engine.js";

/** Quick runs show no bar at all. */
const DELAY_MS = 300;
const REDRAW_MS = 80;
const WIDTH = 24;
const CLEAR_LINE = "\r\u001b[2K";

/** Runs work with a progress bar on standard error, if that is a terminal. The bar is gone afterwards. */
export async function withProgress<T>(work: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const checkHeap = expectSmallHeap();
  if (!stderr.isTTY || process.env.TERM === "dumb") return work(checkHeap);
  const start = performance.now();
  let drawn: { stage: string; at: number } | undefined;
  try {
    return await work(({ stage, done, total }) => {
      checkHeap();
      const now = performance.now();
      if (now - start < DELAY_MS || (stage === drawn?.stage && now - drawn.at < REDRAW_MS)) return;
      drawn = { stage, at: now };
      const bar = "█".repeat(Math.round((WIDTH * done) / Math.max(total, 1))).padEnd(WIDTH, "░");
      stderr.write(CLEAR_LINE + `${stage.padEnd(9)} ${bar} ${done}/${total}`.slice(0, (stderr.columns || 80) - 1));
    });
  } finally {
    if (drawn) stderr.write(CLEAR_LINE);
  }
}
