/** Longer than the 50 ms within which chokidar drops a file's second change, so that a build sees that one too. */
const QUIET_MS = 80;

/** Runs a task once requests have paused, never twice at a time, and again if it was requested meanwhile. */
export class Scheduler {
  #timer: NodeJS.Timeout | undefined;
  #tail = Promise.resolve();
  #isQueued = false;
  #isStopped = false;

  /** The task must not reject. */
  constructor(private readonly task: () => Promise<void>) {}

  request(): void {
    clearTimeout(this.#timer);
    if (!this.#isStopped) this.#timer = setTimeout(() => void this.run(), QUIET_MS);
  }

  /** Runs the task as soon as the current run, if any, is over. */
  run(): Promise<void> {
    if (this.#isQueued) return this.#tail;
    this.#isQueued = true;
    return (this.#tail = this.#tail.then(async () => {
      this.#isQueued = false;
      if (!this.#isStopped) await this.task();
    }));
  }

  /** Resolves when the current run is over. */
  stop(): Promise<void> {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    return this.#tail;
  }
}
