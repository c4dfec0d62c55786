/** Which branches of `#if` are read. */
import { evaluate } from "./conditions.js";

/** `dropped` is a branch that may be compiled, but cannot stand beside the one that was kept. */
type State = "kept" | "alternative" | "inactive" | "dropped";

/** How far the scanner has come. */
export interface Progress {
  /** The depth of brackets, and the number of tokens. */
  depth: number;
  count: number;
  /** Whether the last token ends a declaration or an enumerator. */
  isAtEnd: boolean;
}

interface Conditional {
  start: number;
  before: Progress;
  hasKept: boolean;
  isSettled: boolean;
  state: State;
}

export class Branches {
  readonly open: Conditional[] = [];
  state: State = "kept";
  isActive = true;
  #symbols: ReadonlyMap<string, string> | undefined;

  constructor(private readonly defines: Readonly<Record<string, string>>) {}

  /** Obeys `#if`, `#else`, `#endif` or one of their kin. False if it lacks its `#if`. */
  obey(name: string, argument: string, start: number, now: Progress): boolean {
    if (name.startsWith("if")) {
      this.open.push({ start, before: now, hasKept: false, isSettled: !this.isActive, state: this.state });
      if (!this.isActive) return true;
    }
    const open = name === "endif" ? this.open.pop() : this.open.at(-1);
    if (!open) return false;
    if (name !== "endif") this.#choose(open, name === "else" || this.#holds(name, argument), now);
    this.state = this.open.at(-1)?.state ?? "kept";
    this.isActive = isActive(this.state);
    return true;
  }

  /** Starts again within some conditionals, all of whose branches so far count as kept. */
  reopen(depth: number): void {
    const before = { depth: 0, count: 0, isAtEnd: true };
    this.open.length = 0;
    while (this.open.length < depth)
      this.open.push({ start: 0, before, hasKept: true, isSettled: false, state: "kept" });
    this.state = "kept";
    this.isActive = true;
  }

  #holds(name: string, argument: string): boolean | undefined {
    const test = name.endsWith("ndef") ? "!defined " : name.endsWith("def") ? "defined " : "";
    return evaluate(test + argument, (this.#symbols ??= new Map(Object.entries(this.defines))));
  }

  #choose(open: Conditional, holds: boolean | undefined, now: Progress): void {
    const outer = this.open.at(-2)?.state ?? "kept";
    const isWhole = now.depth === open.before.depth && (now.count === open.before.count || now.isAtEnd);
    if (open.isSettled || holds === false) open.state = outer === "dropped" ? outer : "inactive";
    else if (!open.hasKept) open.state = outer;
    else open.state = isWhole ? "alternative" : "dropped";
    open.hasKept ||= isActive(open.state);
    open.isSettled ||= holds === true;
  }
}

function isActive(state: State): boolean {
  return state === "kept" || state === "alternative";
}
