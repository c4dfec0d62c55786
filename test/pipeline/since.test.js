import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BIN, Folder, PROJECT, ROOT } from "../support/folder.js";
import { Repository } from "../support/repository.js";

const cart = (members = "") => `namespace Shop;\npublic class Cart { public void Add(int n) { } ${members} }\n`;

/** The marks, by title, as a plugin's renderer gets them. */
async function marksOf(folder, options, diagnostics) {
  const marks = {};
  const render = async ({ outline }) => {
    const pages = await outline(({ role }, name) => (role === "part" ? undefined : `${name}.txt`));
    for (const { qualifiedTitle, facts } of pages.flatMap(({ entries }) => entries)) {
      const texts = facts.filter(({ label }) => label === "Since").map(({ text }) => text);
      if (texts.length > 0) marks[qualifiedTitle] = texts.join(" and ");
    }
    return [];
  };
  const plugins = [{ name: "marks", renderers: [{ format: "marks", render }] }];
  await folder.build({ format: ["marks"], plugins, ...options }, diagnostics);
  return marks;
}

function cloneOf(origin, ...flags) {
  const clone = new Folder();
  origin.git(["config", "uploadpack.allowFilter", "true"]);
  origin.git(["clone", "--quiet", ...flags, pathToFileURL(origin.root).href, clone.root]);
  return clone;
}

test("each declaration has the release that first had it, in the order of history", async () => {
  const repository = new Repository()
    .release("v9", { "Shop.csproj": PROJECT, "Cart.cs": cart("internal void Open() { }") })
    .release("v10", {
      "Cart.cs": cart("internal void Open() { } public void Add(string sku) { }"),
      "Till.cs": "public partial class Till { public void Ring() { } }\npublic partial class Till { }",
    })
    .release("a11", { "More.cs": "public partial class Till { public void Void() { } }" });
  repository.write({ "Cart.cs": cart("public void Open() { } public void Add(string sku) { }") });
  expect(await marksOf(repository, { since: ["a11", "v9", "v10", "HEAD"] })).toEqual({
    "Cart.Add(string)": "v10",
    "Cart.Open()": "unreleased",
    Till: "v10",
    "Till.Void()": "a11",
  });
});

test("a constructor that was implicit is not new", async () => {
  const repository = new Repository().release("v1", {
    "Cart.cs": cart(),
    "Till.cs": "public class Till { Till(int n) { } }",
  });
  repository.write({
    "Cart.cs": cart("public Cart() { } public Cart(int n) { }"),
    "Till.cs": "public class Till { public Till() { } }",
  });
  expect(Object.keys(await marksOf(repository, { since: ["v1"] }))).toEqual([
    expect.stringMatching(/Cart\(int\)$/),
    expect.stringMatching(/Till\(\)$/),
  ]);
});

test("Markdown, the site and a saved model show the mark", async () => {
  const repository = new Repository().release("v1", { "Shop.csproj": PROJECT, "Cart.cs": cart() });
  repository.release("v2", { "Cart.cs": cart("public int Count;") });
  await repository.build({ since: ["v1", "v2"], format: ["markdown", "html", "model"] });
  expect(repository.read("docs/Shop.md")).toMatch(/Since.*`v2`/);
  const files = repository.list("docs").map((name) => `docs/${name}`);
  expect(files.map((name) => repository.read(name)).join()).toMatch(/<dt>Since<\/dt>.*?<code>v2<\/code>/);
  await repository.build({ paths: files.filter((name) => name.endsWith("model.xml")), output: "again" });
  expect(repository.read("again/Shop.md")).toMatch(/Since.*`v2`/);
});

test("a comment that names a release is left to say so", async () => {
  const repository = new Repository().release("v1", { "Shop.csproj": PROJECT, "Cart.cs": cart() });
  repository.write({
    "Cart.cs": cart("\n/// <since>0.9</since>\npublic int Count;"),
    "c/shop.h": "/** Opens.\n * @since 0.9 */\nvoid open_shop(void);\n/** Closes. */\nvoid close_shop(void);\n",
    "py/till.py": 'def ring():\n    """Rings.\n\n    .. versionadded:: 0.9\n    """\n\ndef void():\n    """Voids."""\n',
  });
  const marks = await marksOf(repository, { since: ["v1"], tags: { since: { title: "Available from" } } });
  expect(Object.keys(marks).sort()).toEqual([expect.stringContaining("close_shop"), expect.stringContaining("void")]);
});

test("a project that has moved is found, with the properties above it", async () => {
  const props = "<Project><PropertyGroup><DefineConstants>FULL</DefineConstants></PropertyGroup></Project>";
  const source = cart("\n#if FULL\npublic int Count;\n#endif\n");
  const repository = new Repository();
  repository.release("v1", { "Directory.Build.props": props, "src/Old/Shop.csproj": PROJECT, "src/Old/A.cs": source });
  repository.git(["mv", "src/Old", "src/New"]);
  repository.write({ "src/New/B.cs": "public class Till { }" });
  expect(await marksOf(repository, { since: ["v1"], paths: ["src/New"] })).toEqual({ Till: "unreleased" });
});

test("what is excluded today is excluded from each revision", async () => {
  const repository = new Repository().release("v1", { "Cart.cs": cart(), "draft/A.cs": "public class Till { }" });
  repository.write({ "Till.cs": "public class Till { }" });
  expect(await marksOf(repository, { since: ["v1"], exclude: ["draft/**"] })).toEqual({ Till: "unreleased" });
});

test.skipIf(process.platform === "win32")("nothing of the repository is run or changed, and no copy stays", () => {
  const repository = new Repository().release("v1", {
    "Cart.cs": cart(),
    ".gitattributes": "* filter=mark diff=mark export-ignore\n",
    "tagloom.config.yaml": "plugins: [./old.mjs]\n",
    "old.mjs": "throw new Error('loaded');",
  });
  rmSync(repository.path("tagloom.config.yaml"));
  const outside = new Folder();
  outside.write({ mark: `#!/bin/sh\n: > "${outside.path("ran")}"\n`, "tmp/.keep": "" });
  chmodSync(outside.path("mark"), 0o755);
  for (const key of ["core.fsmonitor", "filter.mark.smudge", "diff.mark.textconv"])
    repository.git(["config", key, outside.path("mark")]);
  const index = readFileSync(repository.path(".git/index"));
  const env = { ...process.env, TMPDIR: outside.path("tmp") };
  const args = [BIN, "build", "--no-cache", "--layout", "single", "--since", "v1"];
  expect(spawnSync(process.execPath, args, { cwd: repository.root, env }).status).toBe(0);
  expect(repository.read("docs/api.md")).not.toContain("Since");
  expect(outside.has("ran")).toBe(false);
  expect(readdirSync(outside.path("tmp"))).toEqual([".keep"]);
  expect(readFileSync(repository.path(".git/index"))).toEqual(index);
});

test.skipIf(process.platform === "win32")("links are followed only within the revision", async () => {
  const outside = new Folder({ "Till.cs": "public class Till { }" });
  const repository = new Repository();
  repository.write({ "cart.txt": cart() });
  symlinkSync("cart.txt", repository.path("Cart.cs"));
  symlinkSync(outside.path("Till.cs"), repository.path("Till.cs"));
  repository.release("v1");
  rmSync(repository.path("Till.cs"));
  repository.write({ "Till.cs": "public class Till { }" });
  expect(await marksOf(repository, { since: ["v1"], root: outside.root })).toEqual({ Till: "unreleased" });
});

test("submodules and paths that lead upwards are left out", async () => {
  const repository = new Repository().release("v1", { "Cart.cs": cart(), "Till.cs": "public class Till { }" });
  const [commit, ofCart, ofTill] = repository.git(["rev-parse", "HEAD", "v1:Cart.cs", "v1:Till.cs"]).split("\n");
  const tree = (...entries) => repository.git(["mktree"], `${entries.join("\n")}\n`);
  const above = tree(`040000 tree ${tree(`100644 blob ${ofTill}\tTill.cs`)}\t..`);
  const root = tree(`100644 blob ${ofCart}\tCart.cs`, `040000 tree ${above}\tsub`, `160000 commit ${commit}\tmodule`);
  const since = [repository.git(["commit-tree", "-m", "Odd", root])];
  expect(await marksOf(repository, { since })).toEqual({ Till: "unreleased" });
});

test("a partial clone fetches nothing, and is enough if it has the source", async () => {
  const origin = new Repository()
    .release("v1", { "Cart.cs": cart("public int Count;"), "data.csv": "1" })
    .release("v2", { "Cart.cs": cart(), "data.csv": "2" })
    .release("v3", { "data.csv": "3" });
  const clone = cloneOf(origin, "--filter=blob:none");
  expect(await marksOf(clone, { since: ["v2"] })).toEqual({});
  await expect(clone.build({ since: ["v1"] })).rejects.toThrow(/lacks the content of Cart\.cs; .*git fetch --refetch/);
});

test("each reason why a revision cannot be read is given with its cure", async () => {
  const repository = new Repository().release("v1", { "Cart.cs": cart() }).release("v2");
  const refusal = (folder, revision) => expect(folder.build({ since: [revision] })).rejects;
  await refusal(repository, "v3").toThrow(/unknown revision "v3".*git fetch --tags/);
  await refusal(repository, "--all").toThrow(/unknown revision "--all"/);
  await refusal(repository, "v1..v2").toThrow(/unknown revision/);
  await refusal(cloneOf(repository, "--depth=1"), "v1").toThrow(/shallow clone.*--unshallow/);
  await refusal(new Folder({ "Cart.cs": cart() }), "v1").toThrow(/no git repository/);
  const options = { cwd: repository.root, env: { PATH: new Folder().root }, encoding: "utf8" };
  const { status, stderr } = spawnSync(process.execPath, [BIN, "build", "--since", "v1"], options);
  expect([status, stderr]).toEqual([2, expect.stringContaining("git was not found; install it")]);
});

test.skipIf(process.platform === "win32")("an interrupted run stops, and leaves no copy", () => {
  const repository = new Repository().release("v1", { "Cart.cs": cart() });
  const temporary = new Folder();
  const script = `import { build } from "tagloom";
    const interrupt = () => process.kill(process.pid, "SIGINT");
    const onProgress = ({ stage }) => stage === "Reading revisions" && queueMicrotask(interrupt);
    await build({ cwd: process.argv[1], since: ["v1"], onProgress });`;
  const options = { cwd: ROOT, env: { ...process.env, TMPDIR: temporary.root } };
  const { signal } = spawnSync(process.execPath, ["--input-type=module", "-e", script, repository.root], options);
  expect([signal, readdirSync(temporary.root), repository.has("docs")]).toEqual(["SIGINT", [], false]);
});
