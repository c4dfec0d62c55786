/** A wrong flag, path, configuration key or plugin: the run cannot start. The command line exits with 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Input that cannot be parsed, with the place of the fault. */
export class ParseError extends Error {
  override readonly name = "ParseError";

  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
}

/** The cause that a thrown value gives. Node's system errors lose their tail, which holds an absolute path. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return "syscall" in error ? error.message.replace(/^\w+: |, \w+( '.*)?$/g, "") : error.message;
}
