/** `#IF`, `#ELSE` and `#END-IF`. */
import type { Position, Source } from "../../../src/plugin.js";

interface Branch {
  at: Position;
  isOuterActive: boolean;
  holds: boolean;
}

export class Conditions {
  readonly #open: Branch[] = [];
  readonly #defines: Map<string, string>;

  constructor(
    private readonly source: Source,
    private readonly unended?: ReadonlySet<number>,
  ) {
    this.#defines = new Map(
      Object.entries(source.defines).map(([name, value]) => [name.toUpperCase(), value.toUpperCase()]),
    );
  }

  get isActive(): boolean {
    const branch = this.#open.at(-1);
    return !branch || (branch.isOuterActive && (branch.holds || this.unended?.has(branch.at.line) === true));
  }

  /** False if the directive is of another kind. */
  obey(keyword: string, condition: string, at: Position): boolean {
    if (!["#IF", "#ELSE", "#END-IF", "#ENDIF"].includes(keyword)) return false;
    const branch = this.#open.at(-1);
    if (keyword === "#IF") this.#open.push({ at, isOuterActive: this.isActive, holds: this.#holds(condition, at) });
    else if (!branch) this.source.report("warning", "syntax-error", `this ${keyword} has no #IF`, at);
    else if (keyword === "#ELSE") branch.holds = !branch.holds;
    else this.#open.pop();
    return true;
  }

  /** Reports those that have not ended, and gives their lines. */
  finish(): Set<number> {
    for (const { at } of this.#open) this.source.report("warning", "syntax-error", "this #IF has no #END-IF", at);
    return new Set(this.#open.map(({ at }) => at.line));
  }

  #holds(condition: string, at: Position): boolean {
    const alternatives = condition.toUpperCase().replace(/\s+/g, " ").replace(/\.$/, "").split(" OR ");
    return alternatives.some((all) => all.split(" AND ").every((term) => this.#termHolds(term, at)));
  }

  #termHolds(term: string, at: Position): boolean {
    const [, not, name, value] = /^(NOT |! ?)?([\p{L}\d_-]+)(?: ?==? ?["']?([^"']*)["']?)?$/u.exec(term) ?? [];
    if (name === undefined) {
      this.source.report("warning", "syntax-error", "this condition is not understood, and counts as false", at);
      return false;
    }
    return (value === undefined ? this.#defines.has(name) : this.#defines.get(name) === value) === (not === undefined);
  }
}
