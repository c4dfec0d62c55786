/** The entries of a commit and their contents, exactly as git stores them. */
import type { Repository } from "./revision-git.js";

export interface Entry {
  kind: "file" | "link" | "submodule";
  object: string;
  /** From the repository's root, with forward slashes. */
  path: string;
  /** Undefined if the clone lacks the content. */
  size: number | undefined;
}

/** How much content is held in memory at once. */
const BATCH_BYTES = 32 * 1024 * 1024;
const KINDS: Record<string, Entry["kind"]> = { "120000": "link", "160000": "submodule" };

export const REFETCH = "if this is a partial clone, run `git fetch --refetch --no-filter`, or clone without --filter";

export function entriesIn(repository: Repository, commit: string): Entry[] {
  const sizes = sizesIn(repository, commit);
  const records = repository.run(["ls-tree", "-r", "-z", "--full-tree", commit]).toString().split("\0");
  return records.filter(Boolean).map((record) => {
    const tab = record.indexOf("\t");
    const [mode = "", , object = ""] = record.slice(0, tab).split(" ");
    return { kind: KINDS[mode] ?? "file", object, path: record.slice(tab + 1), size: sizes.get(object) };
  });
}

/** Only `rev-list` can say what is absent: other commands try to fetch it, and stop when they may not. */
function sizesIn(repository: Repository, commit: string): Map<string, number> {
  const listed = repository.lines([
    "rev-list",
    "--objects",
    "--no-object-names",
    "--no-walk",
    "--missing=print",
    commit,
  ]);
  const present = listed.filter((object) => !object.startsWith("?"));
  const described = repository.lines(["cat-file", "--batch-check", "--buffer"], `${present.join("\n")}\n`);
  const fields = described.map((line) => line.split(" "));
  if (!fields.some(([, type]) => type === "tree")) throw repository.failure(`the clone lacks its files; ${REFETCH}`);
  return new Map(fields.map(([object = "", , size]) => [object, Number(size)]));
}

export function* contentsOf(repository: Repository, entries: readonly Entry[]): Generator<[Entry, Buffer]> {
  for (const batch of batchesOf(entries)) {
    const output = repository.run(
      ["cat-file", "--batch", "--buffer"],
      batch.map(({ object }) => `${object}\n`).join(""),
    );
    let offset = 0;
    // Each content stands between a line that describes it and a line end.
    for (const entry of batch) {
      const start = output.indexOf("\n", offset) + 1;
      const end = start + (entry.size ?? 0);
      yield [entry, output.subarray(start, end)];
      offset = end + 1;
    }
  }
}

function* batchesOf(entries: readonly Entry[]): Generator<Entry[]> {
  let batch: Entry[] = [];
  let bytes = 0;
  for (const entry of entries) {
    batch.push(entry);
    bytes += entry.size ?? 0;
    if (bytes < BATCH_BYTES) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}
