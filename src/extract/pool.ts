/** Shares the extraction of many files between this thread and others. */
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, Worker, receiveMessageOnPort } from "node:worker_threads";
import type { Extractor } from "../plugins/api.js";
import type { Registered } from "../plugins/registry.js";
import { packageFile } from "../read/paths.js";
import { type FileJob, type FileResult, extractFile } from "./file.js";
import { unpack } from "./packing.js";
import type { Delivery, Order } from "./thread.js";

export interface Task {
  job: FileJob;
  extractor: Registered<Extractor>;
  /** `bytes` is the packed result, if it came packed. */
  finish(result: FileResult, bytes?: Uint8Array): void;
}

/** A thread starts cold and compiles all the code again, so it pays only with this many characters to read. */
const TEXT_PER_THREAD = 4_000_000;
/** What a thread has in hand, so that it never waits while this one is busy with a file of its own. */
const TEXT_IN_HAND = 200_000;
/** Beyond this, unpacking their results on one thread is the bound. */
const MOST_THREADS_BY_DEFAULT = 8;

export async function runTasks(tasks: readonly Task[], jobs: number | undefined): Promise<void> {
  const runHere = async (task: Task): Promise<void> => task.finish(await extractFile(task.job, task.extractor));
  // The longest go first, so that no thread is left with one at the end.
  const shared = tasks.filter(({ extractor }) => extractor.isBuiltIn).sort((a, b) => sizeOf(a) - sizeOf(b));
  const worthwhile = Math.floor(shared.reduce((sum, task) => sum + sizeOf(task), 0) / TEXT_PER_THREAD);
  const count = Math.min(jobs ?? Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT), worthwhile, shared.length);
  const threads = Array.from({ length: Math.max(0, count - 1) }, startThread).filter((thread) => thread !== undefined);
  try {
    const supply = (): void => threads.forEach((thread) => thread.supply(shared));
    // This thread takes the short files, so that it is soon back to supply the others.
    for (let task; supply(), (task = shared.shift());) await runHere(task);
    for (const task of tasks) if (!task.extractor.isBuiltIn) await runHere(task);
    for (const thread of threads) for (let task; (task = thread.takeBack());) await runHere(task);
  } finally {
    for (const thread of threads) thread.stop();
  }
}

const sizeOf = ({ job }: Task): number => job.text.length;

/** Undefined where threads are not allowed, or cannot be had. */
function startThread(): Thread | undefined {
  try {
    return new Thread();
  } catch {
    return undefined;
  }
}

/** Nothing ever waits for a thread: what it has not delivered in the end is taken back. So one that dies costs only time. */
class Thread {
  readonly #port: MessagePort;
  readonly #worker: Worker;
  readonly #inHand = new Map<number, Task>();
  #textInHand = 0;
  #ordered = 0;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    this.#worker = new Worker(packageFile("dist/src/launch/worker.js"), {
      workerData: port2,
      transferList: [port2],
      execArgv: [],
    }).on("error", () => undefined);
  }

  /** Accepts what is done, and orders more from the end of `waiting`. */
  supply(waiting: Task[]): void {
    this.#accept();
    for (let task; (this.#textInHand < TEXT_IN_HAND || this.#inHand.size < 2) && (task = waiting.pop());) {
      const order: Order = { number: this.#ordered++, language: task.extractor.part.language, job: task.job };
      this.#inHand.set(order.number, task);
      this.#textInHand += sizeOf(task);
      this.#port.postMessage(order);
    }
  }

  /** The task that the thread would come to last. */
  takeBack(): Task | undefined {
    this.#accept();
    const last = [...this.#inHand.keys()].at(-1);
    return last === undefined ? undefined : this.#release(last);
  }

  stop(): void {
    this.#port.close();
    void this.#worker.terminate();
  }

  #accept(): void {
    for (let received; (received = receiveMessageOnPort(this.#port));) {
      const { number, bytes } = received.message as Delivery;
      this.#release(number)?.finish(unpack(bytes), bytes);
    }
  }

  #release(number: number): Task | undefined {
    const task = this.#inHand.get(number);
    this.#inHand.delete(number);
    if (task) this.#textInHand -= sizeOf(task);
    return task;
  }
}
