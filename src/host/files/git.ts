/** What a checkout says about itself, read from its `.git` without running git. */
import { join, resolve } from "node:path";
import { textOrNothing } from "./quiet.js";

export interface Checkout {
  /** Undefined before the first commit, and where references are kept in a binary table. */
  commit: string | undefined;
  /** The addresses of the remotes, `origin` first. They may hold credentials. */
  remotes: string[];
}

const COMMIT = /^[\da-f]{40}(?:[\da-f]{24})?$/;
/** Git follows no more symbolic references than this. */
const REFERENCE_DEPTH = 5;

export function readCheckout(root: string): Checkout {
  // In a worktree or a submodule, `.git` is a file that names the real folder.
  const own = resolve(root, /^gitdir: *(.+)/.exec(contentOf(join(root, ".git")))?.[1] ?? ".git");
  const shared = resolve(own, contentOf(join(own, "commondir")));
  return { commit: headOf(own, shared), remotes: remotesIn(contentOf(join(shared, "config"))) };
}

/** Empty if there is no such file, which is usual for most of git's. */
function contentOf(path: string): string {
  return textOrNothing(path).trim();
}

function headOf(own: string, shared: string): string | undefined {
  let value = contentOf(join(own, "HEAD"));
  for (let depth = 0; depth < REFERENCE_DEPTH; depth++) {
    const name = /^ref: *(refs\/.+)/.exec(value)?.[1];
    if (name === undefined || name.includes("..")) break;
    value = contentOf(join(own, name)) || contentOf(join(shared, name)) || packedReference(shared, name);
  }
  return COMMIT.test(value) ? value : undefined;
}

function packedReference(folder: string, name: string): string {
  const lines = contentOf(join(folder, "packed-refs")).split(/\r?\n/);
  return lines.find((line) => line.endsWith(` ${name}`))?.split(" ")[0] ?? "";
}

function remotesIn(config: string): string[] {
  const remotes = new Map<string, string>();
  let remote: string | undefined;
  for (const line of config.split("\n").map((each) => each.trim())) {
    if (line.startsWith("[")) remote = /^\[remote\s+"(.*)"\]/i.exec(line)?.[1];
    const [, quoted, bare] = /^url\s*=\s*(?:"([^"]*)"|([^\s#;]+))/i.exec(line) ?? [];
    const url = quoted ?? bare;
    if (remote !== undefined && url !== undefined && !remotes.has(remote)) remotes.set(remote, url);
  }
  const origin = remotes.get("origin");
  return [...(origin === undefined ? [] : [origin]), ...remotes.values()];
}
