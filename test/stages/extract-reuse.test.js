// The cache and the threads may change how long a run takes, and nothing else.
import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import workerThreads from "node:worker_threads";
import { build } from "tagloom";
import { expect, onTestFinished, test, vi } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";

const SOURCES = {
  "Lib/Lib.csproj": PROJECT,
  "Lib/Base.cs": '/// <summary>Größe 𝄞 & more, <see cref="Child"/>.</summary>\npublic class Base { }',
  "Lib/Child.cs": "/// <inheritdoc/>\npublic class Child : Base {\n#if EXTRA\npublic int Extra;\n#endif\n}",
  "Lib/Told.cs": "/// <include file='told.xml' path='doc/*'/>\npublic class Told { }",
  "Lib/told.xml": "<doc><summary>First words.</summary></doc>",
  "Lib/scale.h": "/// Weighs. \\param grams The load.\nint weigh(int grams);",
  "Lib/oven.py": 'def bake(minutes):\n    """Bakes."""',
};

/** A tree with a cache of its own. */
function withCache(files = SOURCES) {
  const folder = new Folder(files);
  const cache = folder.path(".cache");
  vi.stubEnv("TAGLOOM_CACHE_DIR", cache);
  onTestFinished(() => vi.unstubAllEnvs());
  const shelves = () =>
    readdirSync(cache)
      .filter((name) => name.endsWith(".shelf"))
      .map((name) => join(cache, name));
  return { folder, cache, shelves };
}

async function resultOf(folder, options = {}) {
  // With its output in place, the whole build could be skipped.
  rmSync(folder.path("docs"), { recursive: true, force: true });
  const { ok, diagnostics } = await build({
    cwd: folder.root,
    paths: ["Lib"],
    format: ["markdown", "model"],
    ...options,
  });
  expect(ok).toBe(true);
  return { diagnostics, page: folder.read("docs/Lib.md"), model: folder.read("docs/model.xml") };
}

test("a second run reads the cache, and gives the same pages and diagnostics", async () => {
  const { folder, shelves } = withCache();
  const first = await resultOf(folder);
  expect(first.diagnostics.map(({ code }) => code)).toEqual(["malformed-markup"]);
  const files = shelves().map((path) => statSync(path).ino);
  expect(files).toHaveLength(1);
  expect(await resultOf(folder)).toEqual(first);
  // Any file that was extracted again would have replaced the shelf.
  expect(shelves().map((path) => statSync(path).ino)).toEqual(files);
});

test.each([
  ["a source, at the same size", { "Lib/Base.cs": SOURCES["Lib/Base.cs"].replace("more", "less") }, {}, "less"],
  ["an included file", { "Lib/told.xml": "<doc><summary>Later words.</summary></doc>" }, {}, "Later words."],
  ["the symbols", {}, { define: ["EXTRA"] }, "Extra"],
])("a rebuild sees a change of %s", async (_, edits, options, expected) => {
  const { folder } = withCache();
  expect((await resultOf(folder)).page).not.toContain(expected);
  folder.write(edits);
  const rebuilt = await resultOf(folder, options);
  expect(rebuilt.page).toContain(expected);
  expect(rebuilt).toEqual(await resultOf(folder, { ...options, cache: false }));
});

test.each([
  ["emptied", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ["altered", (bytes) => Buffer.from(bytes.toString("latin1").replace("Bakes", "Fakes"), "latin1")],
])("a cache that is %s changes nothing, and is mended", async (_, damage) => {
  const { folder, shelves } = withCache();
  const first = await resultOf(folder);
  const [shelf] = shelves();
  const whole = readFileSync(shelf);
  writeFileSync(shelf, damage(whole));
  expect(readFileSync(shelf).equals(whole)).toBe(false);
  expect(await resultOf(folder)).toEqual(first);
  expect(readFileSync(shelf).equals(whole)).toBe(true);
});

test("a cache that cannot be written changes nothing", async () => {
  const { folder } = withCache({ ...SOURCES, ".cache": "a file" });
  expect(await resultOf(folder)).toEqual(await resultOf(folder, { cache: false }));
});

test("the flag and either key turn the cache off", () => {
  const { folder } = withCache({ ...SOURCES, "a.yaml": "cache: false", "b.yaml": "no-cache: true" });
  for (const args of [["--no-cache"], ["--config", "a.yaml"], ["--config", "b.yaml"]])
    expect(folder.run("build", "Lib", ...args).status).toBe(0);
  expect(folder.has(".cache")).toBe(false);
  folder.run("build", "Lib");
  expect(folder.has(".cache")).toBe(true);
});

test("only the cache's own files go when they are old", async () => {
  const { folder, cache } = withCache();
  const names = [`${"0".repeat(64)}.shelf`, "notes.txt"];
  mkdirSync(cache);
  for (const name of names) {
    writeFileSync(join(cache, name), "");
    utimesSync(join(cache, name), 0, 0);
  }
  await resultOf(folder);
  expect(names.map((name) => folder.has(`.cache/${name}`))).toEqual([false, true]);
});

/** Makes a run wait for some deliveries from each thread, which it never does by itself. Gives their number by thread. */
function watchThreads(awaited = 1) {
  const { receiveMessageOnPort } = workerThreads;
  const deliveries = new Map();
  const pause = new Int32Array(new SharedArrayBuffer(4));
  const spy = vi.spyOn(workerThreads, "receiveMessageOnPort").mockImplementation((port) => {
    const count = deliveries.get(port) ?? 0;
    let received = receiveMessageOnPort(port);
    for (let tries = 0; !received && count < awaited && tries < 2000; tries++) {
      Atomics.wait(pause, 0, 0, 10);
      received = receiveMessageOnPort(port);
    }
    if (received) deliveries.set(port, count + 1);
    else if (count < awaited) throw new Error("a thread has stopped delivering");
    return received;
  });
  onTestFinished(() => spy.mockRestore());
  return deliveries;
}

test("any number of threads gives the same bytes and diagnostics", async () => {
  // Threads start only for a tree of some size. Ordinary comments give it that cheaply.
  const filler = `// ${"filler ".repeat(12)}\n`.repeat(720);
  const members = Array.from(
    { length: 20 },
    (_, index) => `/// <summary>No. ${index}.</summary>\npublic int F${index};`,
  );
  const files = Array.from({ length: 200 }, (_, index) => [
    `Lib/T${index}.cs`,
    `${filler}/// <summary>A & <see cref="T${index >> 1}"/>.</summary>\npublic class T${index} {\n${members.join("\n")}\n}`,
  ]);
  // The longest file goes to another thread.
  const headers = { "Lib/macros.h": MACROS, "Lib/use.h": `${filler}${filler}GET(size)` };
  const { folder } = withCache({ ...SOURCES, ...headers, ...Object.fromEntries(files) });
  const alone = await resultOf(folder, { jobs: 1, cache: false });
  expect(alone.diagnostics.filter(({ severity }) => severity === "warning")).toHaveLength(201);
  expect(alone.page).toContain("get_size");

  const threads = watchThreads();
  expect(await resultOf(folder, { jobs: 3 })).toEqual(alone);
  expect(threads.size).toBe(2);
  expect(await resultOf(folder)).toEqual(alone);
});

test("threads make the same site", async () => {
  // Most are private, which counts for the tree's size and costs little.
  const fields = Array.from({ length: 500 }, (_, index) => `int f${index};`).join("\n");
  // The grammar of XML would colour the style only once that of CSS was loaded.
  const samples = ['<code lang="css">a { top: 0 }</code>', '<code lang="xml">&lt;style>a { top: 0 }&lt;/style></code>'];
  const types = Array.from({ length: 40 }, (_, index) => [
    `Lib/T${index}.cs`,
    `/// <summary>Größe, <see cref="T${index >> 1}"/>.${samples[Math.min(index, 1)]}</summary>\npublic class T${index} {\n${fields}\n}`,
  ]);
  const folder = new Folder({
    ...Object.fromEntries(types),
    "Lib/Lib.csproj": PROJECT,
    "Lib/readme.md": "# Lib\n\n![Dot](dot.svg) and [a source](T1.cs).",
    "Lib/dot.svg": "<svg/>",
    "own/html/cards.html": "<p>Own cards</p>",
  });
  const siteOf = async (jobs) => {
    const output = `site-${jobs}`;
    await folder.build({ paths: ["Lib"], format: ["html"], templates: "own", cache: false, output, jobs });
    return folder.list(output).map((name) => [name, folder.read(`${output}/${name}`)]);
  };
  const alone = await siteOf(1);

  const threads = watchThreads(alone.length);
  expect(await siteOf(2)).toEqual(alone);
  expect([...threads.values()]).toEqual([alone.length]);
});

test("--jobs takes a number from 1", () => {
  const { status, stderr } = new Folder(SOURCES).run("build", "--jobs", "0");
  expect([status, stderr]).toEqual([2, expect.stringContaining("--jobs must be a number from 1")]);
});

const MACROS = "#define TYPE int\n#define GET(name) TYPE get_##name();\n#define IDLE(name) int name;\n#define MOST 1";
const USES = { "Lib/macros.h": MACROS, "Lib/use.h": "GET(size)\nint most = MOST;", "Lib/plain.h": "void plain();" };

/** The keys of a shelf's entries. */
function keysIn(path) {
  const bytes = readFileSync(path);
  const keys = [];
  for (let at = 32; at < bytes.length; at += 36 + Math.ceil(bytes.readUInt32LE(at + 32) / 4) * 4)
    keys.push(bytes.toString("hex", at, at + 32));
  return keys;
}

test.each([
  ["that another file reaches", "TYPE int", "TYPE long", 2],
  ["that no file uses", "int name;", "long name;", 1],
  ["that is a constant", "MOST 1", "MOST 2", 1],
  ["that only moves the others", "#define TYPE", "\n#define TYPE", 1],
])("an edit to a macro %s renews just the entries that depend on it", async (_, from, to, renewed) => {
  const { folder, shelves } = withCache(USES);
  await resultOf(folder);
  const before = keysIn(shelves()[0]);
  folder.write({ "Lib/macros.h": MACROS.replace(from, to) });
  const rebuilt = await resultOf(folder);
  expect(keysIn(shelves()[0]).filter((key) => !before.includes(key))).toHaveLength(renewed);
  expect(rebuilt).toEqual(await resultOf(folder, { cache: false }));
});
