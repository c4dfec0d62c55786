/** Shares the extraction of many files between this thread and others. */
import type { Registered } from "../../host/loading/registry.js";
import { type Thread, startThreads } from "../../host/threads/thread.js";
import type { Extractor } from "../../model/api.js";
import { type FileJob, type FileResult, extractFile, unpackResult } from "./file.js";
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

export async function runTasks(tasks: readonly Task[], jobs: number | undefined): Promise<void> {
  const runHere = async (task: Task): Promise<void> => task.finish(await extractFile(task.job, task.extractor));
  // The longest go first, so that no thread is left with one at the end.
  const shared = tasks.filter(({ extractor }) => extractor.isBuiltIn).sort((a, b) => sizeOf(a) - sizeOf(b));
  const worthwhile = Math.min(shared.reduce((sum, task) => sum + sizeOf(task), 0) / TEXT_PER_THREAD, shared.length);
  const helpers = startThreads<Order, Delivery>("extract", worthwhile, jobs).map((thread) => new Helper(thread));
  try {
    const supply = (): void => helpers.forEach((helper) => helper.supply(shared));
    // This thread takes the short files, so that it is soon back to supply the others.
    for (let task; supply(), (task = shared.shift());) await runHere(task);
    for (const task of tasks) if (!task.extractor.isBuiltIn) await runHere(task);
    for (const helper of helpers) for (let task; (task = helper.takeBack());) await runHere(task);
  } finally {
    for (const { thread } of helpers) thread.stop();
  }
}

const sizeOf = ({ job }: Task): number => job.text.length;

/** A thread, and the tasks that it has not yet delivered. */
class Helper {
  readonly #inHand = new Map<number, Task>();
  #textInHand = 0;
  #ordered = 0;

  constructor(readonly thread: Thread<Order, Delivery>) {}

  /** Accepts what is done, and orders more from the end of `waiting`. */
  supply(waiting: Task[]): void {
    if (this.#inHand.size > 0) this.#accept();
    for (let task; (this.#textInHand < TEXT_IN_HAND || this.#inHand.size < 2) && (task = waiting.pop());) {
      const number = this.#ordered++;
      this.#inHand.set(number, task);
      this.#textInHand += sizeOf(task);
      this.thread.send({ number, language: task.extractor.part.language, job: task.job });
    }
  }

  /** The task that the thread would come to last. */
  takeBack(): Task | undefined {
    this.#accept();
    const last = [...this.#inHand.keys()].at(-1);
    return last === undefined ? undefined : this.#release(last);
  }

  #accept(): void {
    for (let delivery; (delivery = this.thread.receive());)
      this.#release(delivery.number)?.finish(unpackResult(delivery.bytes), delivery.bytes);
  }

  #release(number: number): Task | undefined {
    const task = this.#inHand.get(number);
    this.#inHand.delete(number);
    if (task) this.#textInHand -= sizeOf(task);
    return task;
  }
}
