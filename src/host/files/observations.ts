/** Notes what a run asks of the machine, so that a later run can tell whether all the answers are still the same. */
import { createHash } from "node:crypto";

/** By kind of question, then by its subject: the gist of the answer. */
export type Observations = Map<string, Map<string, string>>;

/** Takes notes until it is ended. Runs that share a process note each other's questions too, which does no harm. */
export class Recording {
  readonly #observations: Observations = new Map();
  #isSpoilt = false;

  constructor() {
    recordings.add(this);
  }

  note(kind: string, subject: string, gist: string): void {
    const answers = this.#observations.get(kind) ?? new Map<string, string>();
    // What changes during a run has no one state to compare with.
    if ((answers.get(subject) ?? gist) !== gist) this.spoil();
    this.#observations.set(kind, answers.set(subject, gist));
  }

  spoil(): void {
    this.#isSpoilt = true;
  }

  /** Undefined if the notes do not tell what the run depends on. */
  end(): Observations | undefined {
    recordings.delete(this);
    return this.#isSpoilt ? undefined : this.#observations;
  }
}

const recordings = new Set<Recording>();
/** By kind of question: the gist of today's answer. */
const askers = new Map<string, (subject: string) => string>();
let isObserved = true;

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

const gistOfFailure = (error: unknown): string => `!${(error as NodeJS.ErrnoException).code}`;

/**
 * Gives `ask` in a form that is noted. `gistOf` must tell apart all answers that a caller can. It stands for whatever
 * `ask` looks at on its way.
 */
export function question<Answer>(
  kind: string,
  ask: (subject: string) => Answer,
  gistOf: (answer: Answer) => string,
): (subject: string) => Answer {
  askers.set(kind, (subject) => {
    try {
      return gistOf(ask(subject));
    } catch (error) {
      return gistOfFailure(error);
    }
  });
  return (subject) => {
    if (!isRecording()) return ask(subject);
    try {
      const answer = unobserved(() => ask(subject));
      note(kind, subject, gistOf(answer));
      return answer;
    } catch (error) {
      note(kind, subject, gistOfFailure(error));
      throw error;
    }
  };
}

export function isRecording(): boolean {
  return isObserved && recordings.size > 0;
}

/** For an answer that is known without asking. */
export function note(kind: string, subject: string, gist: string): void {
  for (const recording of recordings) recording.note(kind, subject, gist);
}

/** Says that the same run would end otherwise a second time. */
export function spoilRecordings(): void {
  for (const recording of recordings) recording.spoil();
}

/** `action` must not be asynchronous. */
export function unobserved<T>(action: () => T): T {
  const before = isObserved;
  isObserved = false;
  try {
    return action();
  } finally {
    isObserved = before;
  }
}

export function stillHold(observations: Observations): boolean {
  return unobserved(() =>
    [...observations].every(([kind, answers]) =>
      [...answers].every(([subject, gist]) => askers.get(kind)?.(subject) === gist),
    ),
  );
}
