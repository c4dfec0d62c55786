import { join } from "node:path";
import { diff, extract } from "tagloom";
import { describe, expect, test } from "vitest";
import { Folder, PROJECT, ROOT, expectDiagnostics } from "../support/folder.js";
import { Repository } from "../support/repository.js";

/** Each change as its kind and ID, with `!` if it breaks. */
async function changesIn({ root }, options = {}, expected = []) {
  const { changes, diagnostics } = await diff({ cwd: root, old: "old", new: "new", ...options });
  expectDiagnostics(diagnostics, expected);
  return changes.map(({ change, id, breaking }) => `${change} ${id}${breaking ? "!" : ""}`);
}

const csharp = (old, now) => new Folder({ "old/A.cs": old, "new/A.cs": now });

/** A language of `NAME VALUE` lines, with the given source for its compatibility rules. */
const language = (rules) => `
export default { name: "pins", extractors: [{
  language: "pins", extensions: [".pins"],
  extract: ({ text }) => ({ children: text.split("\\n").map((line) => line.split(" ")).map(([name, value]) =>
    ({ type: "element", name: "const", attributes: { name, value }, children: [] })) }),
  link: () => ({ resolve: () => undefined, compatibility: ${rules} }),
}] };`;

describe("pairing", () => {
  test("a type stands for its members, and its parts are one", async () => {
    const folder = csharp(
      "public class Gone { public int A; } public partial class Kept { public int B; public int C; }",
      "public class Come { public int A; } public partial class Kept { public int C; } partial class Kept { public int B; }",
    );
    expect(await changesIn(folder)).toEqual(["added T:Come", "removed T:Gone!"]);
  });

  test("a member that moves to a base is compared there", async () => {
    const folder = csharp(
      "public class Mill { public void Turn() { } public int Speed() => 1; }",
      "public class Works { public void Turn() { } public long Speed() => 1; } public class Mill : Works { }",
    );
    const changes = await changesIn(folder);
    expect(changes.filter((change) => change.includes("M:"))).toEqual(["changed M:Mill.Speed!"]);
  });

  test("what a private base gives belongs to its heir", async () => {
    const folder = new Folder({
      "old/mill.py": "class _Works:\n  def stop(self): ...\nclass Mill(_Works):\n  def turn(self): ...\n",
      "new/mill.py": "class _Works:\n  def turn(self): ...\nclass Mill(_Works): ...\n",
    });
    expect(await changesIn(folder)).toEqual([expect.stringMatching(/^removed M:mill\.Mill\.stop.*!$/)]);
  });

  test("what is only hidden counts, and what is internal does not", async () => {
    const folder = csharp(
      "public class A {\n/// <exclude/>\npublic void Hidden() { } internal void Inner() { } }",
      "public class A { }",
    );
    expect(await changesIn(folder)).toEqual(["removed M:A.Hidden!"]);
  });

  test("a type that moves to another project is one change", async () => {
    const folder = new Folder({
      ...Object.fromEntries(["old/A/A", "old/B/B", "new/A/A", "new/B/B"].map((name) => [`${name}.csproj`, PROJECT])),
      "old/A/A.cs": "public class A { } public class Rover { public int Legs; }",
      "old/B/B.cs": "public class B { }",
      "new/A/A.cs": "public class A { }",
      "new/B/B.cs": "public class B { } public class Rover { public int Legs; }",
    });
    expect(await changesIn(folder)).toEqual(["changed T:Rover!"]);
  });

  test("a deprecation comes once, with its reason, summary and place", async () => {
    const folder = csharp(
      "public class A { public int B; [System.Obsolete] public int C; }",
      'public class A {\n/// <summary>Counts <see cref="A"/>s.</summary>\n[System.Obsolete("Guess.")] public int B; [System.Obsolete] public int C; }',
    );
    const { ok, changes } = await diff({ cwd: folder.root, old: "old", new: "new" });
    expect(ok).toBe(true);
    expect(changes).toMatchObject([
      { change: "deprecated", title: "A.B", deprecation: "Guess.", summary: "Counts As.", file: "new/A.cs", line: 3 },
    ]);
  });
});

describe("a plugin's language", () => {
  const pins = (rules) =>
    new Folder({ "pins.mjs": language(rules), "old/a.pins": "A 1\nB 2", "new/a.pins": "A 5\nC 2" });
  const plugins = ["./pins.mjs"];

  test("gets additions and removals without rules", async () => {
    expect(await changesIn(pins("undefined"), { plugins })).toEqual(["removed F:B!", "added F:C"]);
  });

  test("is judged by its rules", async () => {
    const rules = `{
      shapeOf: ({ construct }) => construct.attributes.value,
      familyOf: ({ construct }) => construct.attributes.value,
      compare: (old, now) => (old === now ? [] : [{ breaking: true, reason: "another pin" }]),
    }`;
    expect(await changesIn(pins(rules), { plugins })).toEqual(["changed F:A!"]);
  });

  test("stops the run if a rule fails", async () => {
    await expect(changesIn(pins("{ shapeOf: () => 1, compare: () => true }"), { plugins })).rejects.toThrow(
      'plugin "pins" failed in its compatibility rule compare: it must return an array',
    );
  });
});

describe("sides", () => {
  test("a revision is read with the working directory's configuration, and names its files as the repository does", async () => {
    const repository = new Repository().release("v1", {
      "tagloom.config.yaml": "plugins: [./missing.mjs]",
      "lib/A.cs": "public class A { public int B; }",
      "lib/made/B.cs": "public class Made { }",
      "other/C.cs": "public class C { }",
    });
    repository.write({
      "tagloom.config.yaml": "paths: [lib]\nexclude: [lib/made]",
      "lib/A.cs": "public class A { }",
      "other/C.cs": "public class D { }",
    });
    const { changes } = await diff({ cwd: repository.root, old: "v1" });
    expect(changes).toMatchObject([{ id: "F:A.B", file: "lib/A.cs" }]);
    expect(await changesIn(repository, { old: "v1", new: undefined, path: ["other"] })).toEqual([
      "removed T:C!",
      "added T:D",
    ]);
  });

  test("a saved file stands for its sources", async () => {
    const folder = csharp("public class A { public int B; }", "public class A { public long B; }");
    await extract({ cwd: folder.root, paths: ["old"], output: "old.xml" });
    expect(await changesIn(folder, { old: "old.xml" })).toEqual(["changed F:A.B!"]);
  });

  test("the released version's saved files differ in nothing from their sources", async () => {
    const released = { root: join(ROOT, "test/released/2b8a87e") };
    expect(await changesIn(released, { old: "extracted.xml", new: "src" })).toEqual([]);
    expect(await changesIn(released, { old: "model.xml", new: "src" }, ["tagloom: warning partial-diff"])).toEqual([]);
  });

  test("a file that cannot be read is reported", async () => {
    const folder = csharp("public class A { }", "public class A { }");
    folder.write({ "new/B.cs": Buffer.from([0, 0, 0, 0, 1, 0, 0, 1, 0]) });
    expect(await changesIn(folder, {}, ["new/B.cs:1:1: warning unreadable-file: in new:"])).toEqual([]);
  });

  test.each([
    [["old", "empty"], "cannot compare empty: nothing to document"],
    [["broken.xml", "new"], "cannot compare broken.xml: broken.xml:1"],
    [["old", "new", "--path", "lib"], "old has no lib"],
    [["old", "new", "--path", "A.cs", "--path", "lib"], "neither old nor new has lib"],
  ])("%j is an error, not a removal", (args, message) => {
    const folder = csharp("public class A { }", "public class A { }");
    folder.write({ "empty/notes.txt": "", "broken.xml": "<doc" });
    expect(folder.run("diff", ...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

test("the exit code follows --fail-on and --accept", () => {
  const folder = csharp("public class A { }", "public class A { public int B; }");
  folder.write({ "known.txt": "F:A.B" });
  const statusOf = (...args) => folder.run("diff", ...args).status;
  expect(statusOf("old", "new")).toBe(0);
  expect(statusOf("old", "new", "--fail-on", "any")).toBe(1);
  expect(statusOf("new", "old")).toBe(1);
  expect(statusOf("new", "old", "--fail-on", "none")).toBe(0);
  expect(statusOf("new", "old", "--accept", "known.txt")).toBe(0);
});

test("the Markdown report is for diff alone, and configuring it leaves check working", () => {
  const folder = new Folder({ "a.py": 'def f():\n  """Does."""\n', "tagloom.config.yaml": "report: markdown" });
  expect(folder.run("check").status).toBe(0);
  expect(folder.run("check", "--report", "markdown").status).toBe(2);
});
