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
}

/** Collects the diagnostics of one run. */
export class Log {
  readonly #entries = new Map<string, Entry>();
  #task = "";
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
  }

  /** Takes back what a task has reported. */
  forget(task: string): void {
    for (const [key, entry] of this.#entries) if (entry.task === task) this.#entries.delete(key);
  }

  /** Moves what a task has reported in a file to new lines. */
  move(task: string, file: string, lines: ReadonlyMap<number | undefined, number>): void {
    const path = this.#displayPath(file);
    for (const entry of this.#entries.values()) {
      const line = entry.task === task && entry.diagnostic.file === path && lines.get(entry.diagnostic.line);
      if (line) entry.diagnostic = { ...entry.diagnostic, line };
    }
  }

  /** A comment can be met twice (shared files, inherited tags), so repeats are dropped. */
  #record(severity: Severity, code: string, message: string, { file, line, column }: Location, given?: string): void {
    const diagnostic: Diagnostic = { severity, code, message };
    if (file !== undefined) diagnostic.file = this.#displayPath(file);
    if (line !== undefined) Object.assign(diagnostic, { line, column: column ?? 1 });
    const gist = given ?? formatDiagnostic(diagnostic);
    this.#entries.set(`${this.#task}\n${gist}`, { diagnostic, gist, task: this.#task });
  }

  /** A `Report` whose locations default to one file. */
  reporterFor(file: string): Report {
    return (severity, code, message, at) => this.report(severity, code, message, { ...at, file: at?.file ?? file });
  }

  get diagnostics(): Diagnostic[] {
    const distinct = new Map<string, Diagnostic>();
    for (const { gist, diagnostic } of this.#entries.values()) if (!distinct.has(gist)) distinct.set(gist, diagnostic);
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
