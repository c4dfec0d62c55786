/** Asks git about a repository's history, with plumbing commands that run nothing which the repository names. */
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import { gitRootOf, realPath } from "./paths.js";

/** A partial clone would fetch what it lacks, through a command of its configuration. Older gits know only the second. */
const NO_FETCH = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };
/** A hook that runs tagloom has these set, perhaps relative to another folder. */
const NO_OTHER_REPOSITORY = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

const DEEPEN = "fetch the history with `git fetch --unshallow --tags`, or give actions/checkout `fetch-depth: 0`";

export class Repository {
  readonly root: string;

  /** The repository that holds a folder. `revision` is what is wanted of it, for messages. */
  constructor(
    folder: string,
    private readonly revision: string,
  ) {
    const root = gitRootOf(realPath(folder));
    if (root === undefined) {
      throw this.failure("this folder is in no git repository; run tagloom within a clone");
    }
    this.root = root;
  }

  /** The commit that a tag, a branch or any other revision stands for. */
  commitOf(revision: string): string {
    // In two steps, because a suffix would become part of the text in `:/text`.
    const object = revision.startsWith("-") ? undefined : this.#objectNamed(revision);
    const commit = object && this.#objectNamed(`${object}^{commit}`);
    if (commit) return commit;
    throw new UsageError(
      this.#isShallow()
        ? `the revision "${revision}" is not in this shallow clone; ${DEEPEN}`
        : `unknown revision "${revision}"; name a tag, a branch or a commit, and run \`git fetch --tags\` if it is new`,
    );
  }

  /** Oldest first: each after its ancestors, and otherwise by date. Of two names for one commit, the first stays. */
  inOrderOfHistory(revisions: readonly string[]): string[] {
    const names = new Map<string, string>();
    for (const revision of revisions) {
      const commit = this.commitOf(revision);
      if (!names.has(commit)) names.set(commit, revision);
    }
    const history = this.lines(
      ["rev-list", "--date-order", "--reverse", "--stdin"],
      `${[...names.keys()].join("\n")}\n`,
    );
    return history.flatMap((commit) => names.get(commit) ?? []);
  }

  /** A command's output. Throws a UsageError with git's own words if it fails. */
  run(command: readonly string[], input?: string): Buffer {
    const { status, stdout, stderr } = this.#spawn(command, input);
    if (status === 0) return stdout;
    throw this.failure(`git says: ${stderr.toString().trim()}`);
  }

  lines(command: readonly string[], input?: string): string[] {
    return this.run(command, input).toString().split("\n").filter(Boolean);
  }

  failure(cause: string): UsageError {
    return new UsageError(`cannot read the revision "${this.revision}": ${cause}`);
  }

  #objectNamed(name: string): string | undefined {
    const object = this.#spawn(["rev-parse", "--verify", "--quiet", name]).stdout.toString().trim();
    return /^[\da-f]+$/.test(object) ? object : undefined;
  }

  #isShallow(): boolean {
    return this.lines(["rev-parse", "--is-shallow-repository"])[0] === "true";
  }

  #spawn(command: readonly string[], input = ""): { status: number | null; stdout: Buffer; stderr: Buffer } {
    const result = spawnSync("git", ["-C", this.root, "-c", "core.fsmonitor=false", ...command], {
      // Windows looks for a program in the working directory first.
      cwd: dirname(process.execPath),
      env: { ...process.env, ...NO_FETCH, ...NO_OTHER_REPOSITORY },
      input,
      maxBuffer: Infinity,
      windowsHide: true,
    });
    const code = errorCodeOf(result.error);
    if (code === "ENOENT") throw this.failure("git was not found; install it, and put it on the PATH");
    // A git that stops before it has read its input says why itself.
    if (result.error && code !== "EPIPE") throw this.failure(`git did not run: ${causeOf(result.error)}`);
    return result;
  }
}

/** That of a system error, such as `ENOENT`; else empty. */
export function errorCodeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}
