/** A build is skipped when nothing that the last one looked at has changed, and only then. */
import { readFileSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { build } from "tagloom";
import { expect, onTestFinished, test, vi } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";

const FILES = {
  "repo/.git/HEAD": `${"1".repeat(40)}\n`,
  "repo/.git/config": '[remote "origin"]\nurl = https://github.com/example/shop.git\n',
  "repo/Lib/Lib.csproj": PROJECT,
  "repo/Lib/Cart.cs": '/// <summary>Holds <see cref="Gone"/>.</summary>\npublic class Cart { }',
};

/** A repository that has been built once. `again` tells whether a further build did any work. */
async function built(usual = {}, files = {}) {
  const folder = new Folder({ ...FILES, ...files });
  const cache = new Folder();
  vi.stubEnv("TAGLOOM_CACHE_DIR", cache.root);
  onTestFinished(() => vi.unstubAllEnvs());
  const again = async (options = {}) => {
    const onProgress = vi.fn();
    const result = await build({ cwd: folder.path("repo"), output: "../out", onProgress, ...usual, ...options });
    return { result, hasWorked: onProgress.mock.calls.length > 0 };
  };
  const { result: first } = await again();
  return { folder, cache, again, first };
}

test("an unchanged build is skipped, with the result of one that is not", async () => {
  const { folder, again } = await built();
  folder.write({ "beside.txt": "No part of the repository." });
  const { result, hasWorked } = await again();
  expect(hasWorked).toBe(false);
  expect(result.diagnostics).toHaveLength(1);
  expect(await again({ cache: false })).toEqual({ result, hasWorked: true });
});

test("the output folder that the first build makes beside PATH is no change", async () => {
  const { again } = await built({ paths: ["src"], output: "docs" }, { "repo/src/a.py": '"""Loose."""' });
  expect((await again()).hasWorked).toBe(false);
});

test("output among the sources settles, and stays settled after a comment's edit", async () => {
  const { folder, again } = await built({ output: "docs" });
  await again();
  expect((await again()).hasWorked).toBe(false);
  folder.write({ "repo/Lib/Cart.cs": FILES["repo/Lib/Cart.cs"].replace("Holds", "Keeps") });
  expect((await again()).hasWorked).toBe(true);
  expect((await again()).hasWorked).toBe(false);
});

const writing = (name, text) => (folder) => folder.write({ [name]: text });

test.each([
  ["a new source", writing("repo/Lib/Deep/Till.cs", "public class Till { }")],
  ["a file that was sought in vain", writing("repo/Directory.Build.props", "<Project/>")],
  ["such a file in another spelling", writing("repo/NuGet.Config", "<configuration/>")],
  ["a configuration", writing("repo/tagloom.config.yaml", "title: Shop")],
  ["a commit", writing("repo/.git/HEAD", `${"2".repeat(40)}\n`)],
  ["an edited page", writing("out/Lib.md", "Mine.")],
  ["a deleted page", (folder) => rmSync(folder.path("out/Lib.md"))],
  ["a damaged manifest", writing("out/.tagloom-manifest.json", "{")],
  ["what a killed run has left", writing("out/.tagloom-999999999-0.tmp", "")],
])("a build is not skipped after %s", async (_, change) => {
  const { folder, again } = await built({ sourceLinks: true });
  expect((await again()).hasWorked).toBe(false);
  change(folder);
  expect((await again()).hasWorked).toBe(true);
});

test("an environment variable counts if it is read", async () => {
  const reference = '<ItemGroup><PackageReference Include="Shop.Parts" Version="1.0.0"/></ItemGroup></Project>';
  const { folder, again } = await built({}, { "repo/Lib/Lib.csproj": PROJECT.replace("</Project>", reference) });
  vi.stubEnv("UNRELATED", "1");
  expect((await again()).hasWorked).toBe(false);
  vi.stubEnv("NUGET_PACKAGES", folder.root);
  expect((await again()).hasWorked).toBe(true);
});

test("a source that has become a link out of the repository is noticed", async () => {
  const { folder, again } = await built();
  renameSync(folder.path("repo/Lib/Cart.cs"), folder.path("Cart.cs"));
  symlinkSync(folder.path("Cart.cs"), folder.path("repo/Lib/Cart.cs"));
  expect((await again()).result.diagnostics.map(({ code }) => code)).toContain("outside-root");
});

test("a template is noticed, though pages are made as late as they can be", async () => {
  const template = "repo/own/html/cards.html";
  const { folder, again } = await built({ format: ["html"], templates: "own" }, { [template]: "<p>Old</p>" });
  expect((await again()).hasWorked).toBe(false);
  folder.write({ [template]: "<p>New</p>" });
  expect((await again()).result.files.some(({ status }) => status === "written")).toBe(true);
});

test("an edit during a build is seen by the next", async () => {
  const { folder, again } = await built();
  const edit = ({ stage }) => stage === "Rendering" && folder.write({ "repo/Lib/Cart.cs": "public class Late { }" });
  rmSync(folder.path("out/Lib.md"));
  await again({ onProgress: edit });
  expect(folder.read("out/Lib.md")).not.toContain("Late");
  await again();
  expect(folder.read("out/Lib.md")).toContain("Late");
});

test("a build with a plugin is never skipped", async () => {
  const { again } = await built({ plugins: [{ name: "idle", handlers: [] }] });
  expect((await again()).hasWorked).toBe(true);
});

test("a warning about what the output held before is not repeated", async () => {
  const other = { "repo/Two/Two.csproj": PROJECT, "repo/Two/Till.cs": "public class Till { }" };
  const { again } = await built({ layout: "single" }, other);
  const { result } = await again({ paths: ["Two"] });
  expect(result.diagnostics).toHaveLength(1);
  expect((await again({ paths: ["Two"] })).result.diagnostics).toEqual([]);
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ["altered", (bytes) => Buffer.from(bytes.toString("latin1").replace("Gone", "Here"), "latin1")],
])("a record that is %s changes nothing, and is replaced", async (_, damage) => {
  const { cache, again, first } = await built();
  const record = cache.path(readdirSync(cache.root).find((name) => name.endsWith(".run")));
  writeFileSync(record, damage(readFileSync(record)));
  expect(await again()).toMatchObject({ hasWorked: true, result: { diagnostics: first.diagnostics } });
  expect((await again()).hasWorked).toBe(false);
});

test("two builds at once leave nothing that misleads a third", async () => {
  const { folder, again } = await built();
  await Promise.all([again({ view: ["internal"] }), again({ layout: "type" })]);
  await again();
  const pages = () => folder.list("out").map((name) => [name, folder.read(`out/${name}`)]);
  const kept = pages();
  await again({ cache: false });
  expect(kept).toEqual(pages());
});
