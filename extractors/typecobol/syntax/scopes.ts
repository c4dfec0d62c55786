/** The programs, procedures and regions that are open at a point of the file. */
import { type Element, LIMITS, type Node, type Report } from "../../../src/plugin.js";
import type { DataEntry } from "./data.js";
import type { Token } from "./scanner.js";

/** A program or procedure. */
export interface Unit {
  construct: Element;
  isProgram: boolean;
  isInProcedureDivision: boolean;
  /** Its top-level data, by name in upper case. */
  items: Map<string, DataEntry>;
}

interface Scope {
  construct: Element;
  start: Token;
  unit: Unit | undefined;
}

export class Scopes {
  readonly top: Node[] = [];
  readonly #open: Scope[] = [];

  constructor(private readonly report: Report) {}

  get unit(): Unit | undefined {
    return this.#open.at(-1)?.unit;
  }

  add(construct: Element): void {
    (this.#open.at(-1)?.construct.children ?? this.top).push(construct);
  }

  /** Pages list no members of a procedure, so these stand beside it, under a name that starts with its own. */
  addMember(member: Element): void {
    const { unit } = this;
    if (!unit || unit.isProgram) return this.add(member);
    member.attributes.name = `${unit.construct.attributes.name}.${member.attributes.name}`;
    (this.#open.findLast((scope) => scope.unit !== unit)?.construct.children ?? this.top).push(member);
  }

  open(construct: Element, start: Token): void {
    if (this.#open.length >= LIMITS.nesting / 2) {
      this.report(
        "warning",
        "limit-exceeded",
        "this is nested too deeply, and is listed beside what encloses it",
        start,
      );
      this.#open.pop();
    }
    const isProgram = construct.name === "class";
    const unit =
      construct.name === "section"
        ? this.unit
        : { construct, isProgram, isInProcedureDivision: false, items: new Map() };
    this.add(construct);
    this.#open.push({ construct, start, unit });
  }

  /** Closes the innermost scope of one of the kinds, and all within it. */
  close(...kinds: string[]): void {
    const index = this.#open.findLastIndex(({ construct }) => kinds.includes(construct.attributes.kind ?? ""));
    if (index >= 0) this.closeFrom(index);
  }

  closeFrom(index: number): void {
    for (const { construct, start } of this.#open.splice(index)) {
      if (construct.name === "section")
        this.report("warning", "syntax-error", `this ${start.text} is never closed`, start);
    }
  }

  /** A region is no scope to the compiler, so what was opened within it stays open. */
  closeRegion(kind: string, end: Token): void {
    const index = this.#open.findLastIndex(({ construct }) => construct.attributes.kind === kind);
    if (index >= 0) this.#open.splice(index, 1);
    else this.report("warning", "syntax-error", `this ${end.text} closes nothing`, end);
  }
}
