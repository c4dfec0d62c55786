/** Reports a missing dependency once, in place of each name that it may have held. */
import type { Linker, Shortfall } from "../../model/api.js";
import type { Log } from "../../model/diagnostics/log.js";
import * as tasks from "../../model/diagnostics/tasks.js";
import { compareText } from "../../model/order.js";
import type { Element } from "../../model/tree.js";

const LISTED = 3;

export class Shortfalls {
  readonly #inComments = new Map<Element, Shortfall[]>();

  constructor(private readonly linkers: readonly Linker[]) {}

  add(shortfall: Shortfall, file: Element): void {
    const known = this.#inComments.get(file);
    if (known) known.push(shortfall);
    else this.#inComments.set(file, [shortfall]);
  }

  forget(file: Element): void {
    this.#inComments.delete(file);
  }

  /** Replaces what an earlier call has reported. */
  report(log: Log): void {
    const all = [...this.linkers.map(({ shortfalls = [] }) => shortfalls), ...this.#inComments.values()].flat();
    log.forget(tasks.SUMMING_UP);
    log.beginTask(tasks.SUMMING_UP);
    for (const cause of sorted(all.map((each) => each.cause))) {
      const alike = all.filter((each) => each.cause === cause);
      const names = sorted(alike.map(({ name }) => name));
      const lacking = sorted(alike.flatMap((each) => each.lacking));
      const count = names.length === 1 ? "1 name is" : `${names.length} names are`;
      const effect = `${count} not known and shown as written (${listOf(names)})`;
      log.add("unknown-type", `${effect}, probably for lack of ${cause} (${listOf(lacking)}); ${alike[0]?.cure}`);
    }
    log.beginTask();
  }
}

function sorted(words: readonly string[]): string[] {
  return [...new Set(words)].sort(compareText);
}

function listOf(words: readonly string[]): string {
  const rest = words.length - LISTED;
  return rest > 1 ? `${words.slice(0, LISTED).join(", ")} and ${rest} more` : words.join(", ");
}
