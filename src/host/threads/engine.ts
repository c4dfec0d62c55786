/** Settings of the JavaScript engine for a short run. Only the command line makes them: a library's process is not ours. */
import { getHeapStatistics, setFlagsFromString } from "node:v8";

/**
 * Node 20's V8 optimises so eagerly that its compiler's threads take more time than the build itself, mostly for code
 * whose stage is over when they finish. These make it wait for code that stays hot.
 */
const COMPILER = "--interrupt-budget=400000 --no-turbo-inlining";

/** While a heap is small, a larger nursery, the collector's threads and marking in steps cost more than they save. */
const HEAP_FLAGS: [small: string, usual: string][] = [
  ["--semi-space-growth-factor=1", "--semi-space-growth-factor=2"],
  ["--no-parallel-scavenge", "--parallel-scavenge"],
  ["--no-incremental-marking", "--incremental-marking"],
];
const SMALL_HEAP_BYTES = 112 * 1024 * 1024;

let isTuned = false;
let isSmall = false;

/** Call it once the program is loaded: code that was compiled in advance is good only under the usual flags. */
export function tuneEngine(): void {
  // Flags come and go with V8's versions, and an unknown one is reported on standard error.
  isTuned = process.versions.v8.startsWith("11.3.");
  if (isTuned) setFlagsFromString(COMPILER);
}

/** For a run that soon ends. Call the result now and then: it brings the usual settings back once the heap is large. */
export function expectSmallHeap(): () => void {
  isSmall = isTuned;
  if (isSmall) setFlagsFromString(HEAP_FLAGS.map(([small]) => small).join(" "));
  return () => {
    if (isSmall && getHeapStatistics().used_heap_size >= SMALL_HEAP_BYTES) expectLargeHeap();
  };
}

/** Call it before a thread starts, too. All threads share the flags, and V8 does not expect a change under a running one. */
export function expectLargeHeap(): void {
  if (isSmall) setFlagsFromString(HEAP_FLAGS.map(([, usual]) => usual).join(" "));
  isSmall = false;
}
