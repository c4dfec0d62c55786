// Builds some samples, and saves the code that V8 has compiled on the way for every later start.
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { COMPILED, load } from "../dist/src/cli/launch/load.js";
import { sectionsOf } from "../test/support/fixture.js";

/** The examples are too short to reach most of what real code in these languages does. */
const FIXTURE_FOLDERS = ["cpp", "cpp-comments", "cpp-linking", "python"].map((name) => `test/fixtures/${name}`);

/** Writes a fixture's input files into a new folder. */
function unpack(fixture, folder) {
  for (const [title, content] of sectionsOf(readFileSync(fixture, "utf8"))) {
    const path = join(folder, title);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  return folder;
}

// V8 drops code that has not run for a while, such as the script's top level, and every start would compile it anew.
setFlagsFromString("--no-flush-bytecode");
const { script, program } = load();
const scratch = mkdtempSync(join(tmpdir(), "tagloom-"));
try {
  process.env.TAGLOOM_CACHE_DIR = scratch;
  const fixtures = FIXTURE_FOLDERS.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  // The examples come twice, for the code that reads the cache.
  const samples = ["examples", "examples", "test/fixtures/conformance"].concat(
    fixtures.map((fixture) => unpack(fixture, join(scratch, fixture))),
  );
  for (const sample of samples) await program.main(["build", sample, "-o", mkdtempSync(join(scratch, "docs"))]);
  // Saved code is good only under the flags that hold when it is saved.
  setFlagsFromString("--flush-bytecode");
  writeFileSync(COMPILED, script.createCachedData());
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
