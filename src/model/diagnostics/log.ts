import { CATALOGUE, type Code, type Severity } from "./catalogue.js";

export interface Location {
  file?: string;
  line?: number;
  column?: number;
}

export interface Diagnostic extends Location {
  severity: Severity;
  /** A code of the catalogue, or a plugin's own. */
  code: string;
  message: string;
}

/** Reports a problem. Without a file, it concerns the one being worked on. */
export type Report = (severity: Severity, code: string, message: string, at?: Location) => void;

interface Entry {
  diagnostic: Diagnostic;
  /** Equal for diagnostics of which one is enough. */
  gist: string;
  task: string;
  rank: number;
}

/** What some work has reported, as plain data. */
export type Recording = Omit<Entry, "rank">[];

/** Collects the diagnostics of one run. */
export class Log {
  #entries = new Map<string, Entry>();
  readonly #muted = new Set<string>();
  #task = "";
  /** Where each task stands in the run. It keeps that place when it is done again. */
  #ranks = new Map<string, number>();
  #rank = 0;
  #begun = 0;
  #severities = new Map<string, Severity | "off">();
  readonly #displayPath: (name: string) => string;

  /** `displayPath` turns a file's name in the tree into a path that the user can open. */
  constructor(displayPath: (name: string) => string) {
    this.#displayPath = displayPath;
  }

  /** Reports a code of the catalogue at its usual severity. */
  add(code: Code, message: string, at: Location = {}): void {
    this.report(CATALOGUE[code], code, message, at);
  }

  /** Reports something as a mere notice, unless its rule is off. */
  note(code: Code, message: string, at: Location): void {
    if (this.#severities.get(code) !== "off") this.#record("info", code, message, at);
  }

  /** From now on, these codes have these severities. */
  setSeverities(rules: Readonly<Record<string, Severity | "off">> = {}): void {
    this.#severities = new Map(Object.entries(rules));
  }

  /** From now on, nothing is reported in these files. */
  mute(files: Iterable<string>): void {
    for (const file of files) this.#muted.add(file);
  }

  readonly report: Report = (usual, code, message, at = {}) => {
    const severity = this.#severities.get(code) ?? usual;
    if (severity !== "off") this.#record(severity, code, message, at);
  };

  /** Reports a message at the first of its places only. */
  reportOnce(usual: Severity, code: Code, message: string, at: Location): void {
    const severity = this.#severities.get(code) ?? usual;
    const gist = `${usual} ${message}`;
    if (severity !== "off" && !this.#entries.has(`${this.#task}\n${gist}`))
      this.#record(severity, code, message, at, gist);
  }

  /** Notes what is reported from now on as coming from a piece of work that may be done again. */
  beginTask(task = ""): void {
    this.#task = task;
    this.#rank = this.#ranks.get(task) ?? ++this.#begun;
    if (task !== "") this.#ranks.set(task, this.#rank);
  }

  /** Does some work as a task, and adds what it reports to a recording rather than to the log. */
  divert<T>(task: string, recording: Recording, work: () => T): T {
    const before = [this.#entries, this.#ranks, this.#task, this.#rank] as const;
    this.#entries = new Map();
    this.#ranks = new Map();
    this.beginTask(task);
    try {
      return work();
    } finally {
      for (const { diagnostic, gist, task } of this.#entries.values()) recording.push({ diagnostic, gist, task });
      [this.#entries, this.#ranks, this.#task, this.#rank] = before;
    }
  }

  /** Reports what was diverted, as if its tasks were done now. */
  replay(recording: Recording): void {
    for (const entry of recording) {
      this.beginTask(entry.task);
      const key = `${entry.task}\n${entry.gist}`;
      if (!this.#entries.has(key)) this.#entries.set(key, { ...entry, rank: this.#rank });
    }
    this.beginTask();
  }

  /** Gives a task that comes late the place that it would have had. */
  placeTask(task: string, side: "before" | "after", neighbour: string): void {
    const rank = this.#ranks.get(neighbour) ?? this.#begun;
    const direction = side === "before" ? -1 : 1;
    // Tasks without a name have whole numbers.
    let gap = side === "before" ? rank - Math.ceil(rank - 1) : Math.floor(rank + 1) - rank;
    for (const other of this.#ranks.values())
      if ((other - rank) * direction > 0) gap = Math.min(gap, Math.abs(other - rank));
    this.#ranks.set(task, rank + (direction * gap) / 2);
  }

  /** Takes back what a task has reported. */
  forget(task: string): void {
    for (const [key, entry] of this.#entries) if (entry.task === task) this.#entries.delete(key);
  }

  /** Moves what a task has reported in a file to new lines. False if one of its lines has not just one successor. */
  move(task: string, file: string, successors: ReadonlyMap<number, readonly number[]>): boolean {
    const path = this.#displayPath(file);
    for (const entry of this.#entries.values()) {
      const { diagnostic } = entry;
      if (entry.task !== task || diagnostic.file !== path || diagnostic.line === undefined) continue;
      const [line, other] = new Set(successors.get(diagnostic.line));
      if (line === undefined || other !== undefined) return false;
      entry.diagnostic = { ...diagnostic, line };
    }
    return true;
  }

  /** A comment can be met twice (shared files, inherited tags), so repeats are dropped. */
  #record(severity: Severity, code: string, message: string, { file, line, column }: Location, given?: string): void {
    if (file !== undefined && this.#muted.has(file)) return;
    const diagnostic: Diagnostic = { severity, code, message };
    if (file !== undefined) diagnostic.file = this.#displayPath(file);
    // A saved tree can have anything for a line.
    if (line !== undefined && line >= 1) Object.assign(diagnostic, { line, column: column ?? 1 });
    const gist = given ?? formatDiagnostic(diagnostic);
    const key = `${this.#task}\n${gist}`;
    if (!this.#entries.has(key)) this.#entries.set(key, { diagnostic, gist, task: this.#task, rank: this.#rank });
  }

  /** A `Report` whose locations default to one file. */
  reporterFor(file: string): Report {
    return (severity, code, message, at) => this.report(severity, code, message, { ...at, file: at?.file ?? file });
  }

  get diagnostics(): Diagnostic[] {
    const distinct = new Map<string, Diagnostic>();
    const inOrder = [...this.#entries.values()].sort((a, b) => a.rank - b.rank);
    for (const { gist, diagnostic } of inOrder) if (!distinct.has(gist)) distinct.set(gist, diagnostic);
    return [...distinct.values()];
  }

  failed(strict = false): boolean {
    return this.diagnostics.some(({ severity }) => severity === "error" || (strict && severity === "warning"));
  }
}

export function formatDiagnostic({ file, line, column, severity, code, message }: Diagnostic): string {
  const place = line === undefined ? (file ?? "tagloom") : `${file}:${line}:${column}`;
  // Messages quote users' text, which must not steer the terminal or pass for a second diagnostic.
  return `${place}: ${severity} ${code}: ${message}`
    .replace(/\s+/g, (space) => (space.includes("\n") ? " " : space))
    .replace(/\p{Cc}/gu, " ");
}
