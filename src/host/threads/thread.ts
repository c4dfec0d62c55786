/** Further threads. Nothing ever waits for one: what it has not delivered is done here, so one that dies costs only time. */
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import type * as Threads from "node:worker_threads";
import { packageFile } from "../files/paths.js";
import { expectLargeHeap } from "./engine.js";

/** What a thread starts with. */
export interface Assignment {
  stage: "extract" | "render";
  port: Threads.MessagePort;
}

export interface Thread<Order, Delivery> {
  send(order: Order): void;
  /** Undefined if nothing has arrived. */
  receive(): Delivery | undefined;
  stop(): void;
}

/** Beyond this, the main thread's share of the work is the bound. */
const MOST_THREADS_BY_DEFAULT = 8;

/** `worthwhile` and `jobs` both count this thread. Gives fewer where threads are not allowed, or cannot be had. */
export function startThreads<Order, Delivery>(
  stage: Assignment["stage"],
  worthwhile: number,
  jobs: number = Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT),
): Thread<Order, Delivery>[] {
  const threads: Thread<Order, Delivery>[] = [];
  try {
    while (threads.length + 2 <= Math.min(jobs, worthwhile)) threads.push(startThread(stage));
  } catch {
    // Those that have started share the work.
  }
  return threads;
}

function startThread<Order, Delivery>(stage: Assignment["stage"]): Thread<Order, Delivery> {
  expectLargeHeap();
  // Most runs need no thread, and would only wait for this module.
  const threads = createRequire(import.meta.url)("node:worker_threads") as typeof Threads;
  const { port1, port2 } = new threads.MessageChannel();
  const worker = new threads.Worker(packageFile("dist/src/cli/launch/worker.js"), {
    workerData: { stage, port: port2 } satisfies Assignment,
    transferList: [port2],
    execArgv: [],
  }).on("error", () => undefined);
  return {
    send: (order) => port1.postMessage(order),
    receive: () => threads.receiveMessageOnPort(port1)?.message as Delivery | undefined,
    stop() {
      port1.close();
      void worker.terminate();
    },
  };
}
