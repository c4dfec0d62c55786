// Broken input of every kind. For a longer run, or another one: FUZZ_ROUNDS=200 FUZZ_SEED=7 npx vitest run test/pipeline/fuzz.test.js
import { UsageError, diff, extract } from "tagloom";
import { describe, expect, test } from "vitest";
import { Folder } from "../support/folder.js";
import { FRAMES, brokenSample, brokenSources, brokenWebApi, survive } from "../support/fuzz.js";
import { SAMPLES, mutateValues, randomFrom } from "../support/mutations.js";
import { ACCEPTED, SETTINGS_SAMPLES, brokenSettings, brokenText } from "../support/settings-samples.js";
import { SLIPS } from "../support/slips.js";
import { query } from "../support/xml.js";

const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.FUZZ_ROUNDS ?? 1) }, (_, round) => FIRST_SEED + round);

describe.each(SEEDS)("with seed %i", (seed) => {
  test.each(Object.keys(FRAMES))("broken %s sources build", async (kind) => {
    const folder = new Folder(brokenSources(kind, randomFrom(seed), 24));
    expect(await survive(folder.root)).toContain("<file ");
  });

  test.each(["project", "header", "xml"])("a broken %s file is read or refused", async (kind) => {
    const random = randomFrom(seed);
    for (let round = 0; round < 4; round++) {
      const files = brokenSample(kind, random);
      const names = Object.keys(files);
      const named = names.length === 1 ? names : names.filter((name) => /\.slnx?$/.test(name)).slice(0, 1);
      await survive(new Folder(files).root, named.length > 0 ? { paths: named } : {});
    }
  });

  test.each(Object.keys(SETTINGS_SAMPLES))("broken files are read or refused: %s", async (reader) => {
    const random = randomFrom(seed);
    const sample = SETTINGS_SAMPLES[reader];
    for (let round = 0; round < 4; round++)
      await survive(new Folder(brokenSettings(sample, random)).root, sample.options);
  });

  test("broken controllers and minimal APIs build", async () => {
    const random = randomFrom(seed);
    for (let round = 0; round < 4; round++)
      await survive(new Folder(brokenWebApi(random)).root, { format: ["openapi", "markdown"] });
  });

  test("a broken file of accepted changes hides no change, or is refused by name", async () => {
    const random = randomFrom(seed);
    const folder = new Folder({ "old/A.cs": "public class A { public int F; }", "new/A.cs": "public class A {}" });
    for (const text of [...ACCEPTED, ...ACCEPTED]) {
      folder.write({ "accepted.txt": brokenText(text, random) });
      const result = await diff({ cwd: folder.root, old: "old", new: "new", accept: "accepted.txt" }).catch(
        (error) => error,
      );
      if (result instanceof UsageError) expect(result.message).toContain("accepted.txt");
      else expect(result).toMatchObject({ changes: [{ id: "F:A.F" }] });
    }
  });

  test("a damaged saved tree is read or refused", async () => {
    const random = randomFrom(seed);
    for (let round = 0; round < 4; round++) {
      const { xml } = await extract({ cwd: new Folder(Object.fromEntries(random.pick(SAMPLES))).root, cache: false });
      await survive(
        new Folder({ "saved.xml": mutateValues(xml, "xml", random) }).root,
        { paths: ["saved.xml"] },
        false,
      );
    }
  });

  test("a slip in one declaration keeps the comments further on, and is reported if it costs the next", async () => {
    const { pick } = randomFrom(seed);
    const slips = Array.from({ length: 150 }, () => pick(SLIPS));
    const files = slips.map(({ extension, content }, index) => [`f${index}${extension}`, content]);
    const { xml, diagnostics } = await extract({ cwd: new Folder(Object.fromEntries(files)).root, cache: false });
    const reported = new Set(diagnostics.map(({ file }) => file));
    const texts = query(xml, "//file").split(" | ");
    const names = query(xml, "//file/@name").split(" | ");
    for (const [name, content] of files) {
      const kept = texts[names.indexOf(name)];
      for (const word of ["Before", "After", "Beyond"]) expect(kept, content).toContain(`${word}.`);
      if (content.includes("Next.") && !reported.has(name)) expect(kept, content).toContain("Next.");
    }
  });
});
