import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "tagloom";
import { expect, onTestFinished, test, vi } from "vitest";
import { BIN, Folder, PROJECT } from "../support/folder.js";

const source = (summary, name = "Cart") => `/// <summary>${summary}</summary>\npublic class ${name} {}\n`;
const eventually = (check) => vi.waitFor(check, { timeout: 15_000, interval: 25 });

/** A site of one page that holds the whole model, and the given files. */
const renderer = (...files) => ({
  name: "plain",
  renderers: [
    { format: "html", render: ({ model }) => [{ path: "index.html", content: JSON.stringify(model) }, ...files] },
  ],
});

async function start(files, { plugins = [], site = renderer(), ...options } = {}) {
  const folder = new Folder(files);
  const builds = [];
  const onBuild = (result) => builds.push(result);
  const { url, close } = await serve({ cwd: folder.root, port: 0, plugins: [site, ...plugins], onBuild, ...options });
  onTestFinished(close);
  const get = (path, more) =>
    new Promise((resolve, reject) => {
      request(url, { path, ...more }, async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, type: response.headers["content-type"], body });
      })
        .on("error", reject)
        .end();
    });
  const shows = (text) => eventually(async () => expect((await get("/")).body).toContain(text));
  const lacks = (text) => eventually(async () => expect((await get("/")).body).not.toContain(text));
  const fails = (text) => eventually(() => expect(builds.at(-1).diagnostics.at(-1)?.message).toContain(text));
  // Files written just before the start cause one more build, which would pick up an edit without any watch.
  await sleep(300);
  return { folder, builds, url, get, shows, lacks, fails };
}

test("it serves the site's files and nothing else, and writes nothing", async () => {
  const site = renderer({ path: "a b/é#.css", content: "p{}" });
  const { folder, url, get } = await start({ "Cart.cs": source("First") }, { site });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await get("/?q=1")).body).toMatch(/First.*reload\.js/);
  expect(await get("/a%20b/%C3%A9%23.css")).toEqual({ status: 200, type: "text/css; charset=utf-8", body: "p{}" });
  expect(await get("/", { method: "HEAD" })).toEqual({ status: 200, type: "text/html; charset=utf-8", body: "" });
  for (const path of ["/Cart.cs", "/../Cart.cs", "/%2e%2e/Cart.cs", folder.path("Cart.cs"), "/%E0%A4"])
    expect((await get(path)).status).toBe(404);
  expect((await get("/", { method: "POST" })).status).toBe(405);
  expect((await get("/", { headers: { host: "localhost.example" } })).status).toBe(403);
  expect(folder.list(".")).toEqual(["Cart.cs"]);
});

test("a page is made only when it is asked for", async () => {
  const make = vi.fn(() => "late");
  const site = renderer(Object.defineProperty({ path: "late.txt" }, "content", { get: make }));
  const { get } = await start({ "Cart.cs": source("First") }, { site });
  expect(make).not.toHaveBeenCalled();
  expect((await get("/late.txt")).body).toBe("late");
});

test("it follows sources, folders, headers, includes and projects", async () => {
  const { folder, shows, lacks } = await start({
    "Shop.csproj": PROJECT,
    "Cart.cs": source("First"),
    "Till.cs": '/// <include file="obj/till.xml" path="/d/*"/>\npublic class Till {}',
  });
  for (const [name, content, text] of [
    ["Cart.cs", source("Second"), "Second"],
    ["new/deep/Bag.cs", source("Third", "Bag"), "Third"],
    ["new/deep/Bag.cs", source("Fourth", "Bag"), "Fourth"],
    ["readme.md", "Welcome", "Welcome"],
    ["obj/till.xml", "<d><summary>Included</summary></d>", "Included"],
    ["obj/till.xml", "<d><summary>Changed</summary></d>", "Changed"],
    ["Shop.csproj", PROJECT.replace("<Target", "<AssemblyName>Market</AssemblyName><Target"), "Market"],
  ]) {
    folder.write({ [name]: content });
    await shows(text);
  }
  for (const text of ["Renamed once", "Renamed twice"]) {
    folder.write({ "Cart.tmp": source(text) });
    renameSync(folder.path("Cart.tmp"), folder.path("Cart.cs"));
    await shows(text);
  }
  rmSync(folder.path("new"), { recursive: true });
  await lacks("Fourth");
});

test("what a walk skips causes no build", async () => {
  const { folder, builds } = await start(
    { "Cart.cs": source("First"), ".gitignore": "gen\n" },
    { exclude: ["Old.cs"] },
  );
  await sleep(500);
  const before = builds.length;
  folder.write({ "obj/A.cs": "", "gen/B.cs": "", "Old.cs": "", "run.log": "" });
  await sleep(500);
  expect(builds.length).toBe(before);
});

test.each([
  ["tag.mjs", "word.mjs", 'import word from "./lib/word.mjs"; export default', "export default"],
  ["tag.js", "word.js", 'import word from "./lib/word.js"; export default', "export default"],
  ["tag.ts", "word.ts", 'import word from "./lib/word.ts"; export default', "export default"],
  ["tag.ts", "word.mjs", 'import word from "./lib/word.mjs"; export default', "export default"],
  ["tag.cjs", "word.cjs", 'const word = require("./lib/word.cjs"); module.exports =', "module.exports ="],
])("the plugin %s is loaded anew with its %s", async (name, helper, head, exporting) => {
  const plugin = (end) => `${head} { name: "t", handlers: [{ tag: "word", handle: () => word + "${end}" }] };`;
  const word = (text) => ({ [`lib/${helper}`]: `${exporting} ${text};` });
  const files = { "Cart.cs": source("<word/>"), [name]: plugin("-a"), ...word('"one"') };
  const { folder, shows, fails } = await start(files, { plugins: [`./${name}`] });
  await shows("one-a");
  folder.write(word('"two"'));
  await shows("two-a");
  folder.write({ [name]: plugin("-b") });
  await shows("two-b");
  folder.write(word("("));
  await fails("cannot load the plugin");
  await shows("two-b");
  folder.write(word('"three"'));
  await shows("three-b");
});

test("a plugin in a package of ES modules is loaded anew, once it exists", async () => {
  const plugin = (word) => `import "tagloom/plugin"; import word from "./${word}.js";
    export default { name: "t", handlers: [{ tag: "word", handle: () => word }] };`;
  const files = { "Cart.cs": source("<word/>"), "package.json": '{ "type": "module" }' };
  const { folder, shows, fails } = await start(files, { plugins: ["./tools/tag.js"] });
  await fails("no such file");
  folder.write({ "tools/tag.js": plugin("one") });
  await fails("one.js");
  folder.write({ "tools/one.js": 'export default "first-word";' });
  await shows("first-word");
  folder.write({ "tools/one.js": 'export default "second-word";' });
  await shows("second-word");
});

test("templates are followed, and a broken one keeps the last good site", async () => {
  const files = { "Cart.cs": source("First"), ".look/notes.txt": "" };
  const { folder, shows, fails } = await start(files, { site: { name: "none" }, templates: ".look" });
  folder.write({ ".look/html/page.html": "Mine {{content}}" });
  await shows("Mine");
  folder.write({ ".look/html/page.html": "{{#open}}" });
  await fails("page.html cannot be used");
  await shows("Mine");
});

test("a failed first build is served as text, and an edit mends it", async () => {
  const { folder, get, shows } = await start({ "Cart.cs": source("First"), "tagloom.config.yaml": "<b>: 1" });
  expect(await get("/")).toMatchObject({ status: 503, body: expect.stringContaining('unknown key "&#60;b&#62;"') });
  folder.write({ "tagloom.config.yaml": "strict: true" });
  await shows("First");
});

test("a PATH that is deleted and made again is followed", async () => {
  const { folder, shows, fails } = await start({ "a/src/Cart.cs": source("First") }, { paths: ["a/src"] });
  rmSync(folder.path("a/src"), { recursive: true });
  await fails("no such file or folder");
  folder.write({ "a/src/Cart.cs": source("Second") });
  await shows("Second");
});

test("an edit during a build is built next, and builds never overlap", async () => {
  const steps = [];
  let during;
  const render = async (context) => {
    steps.push("start");
    during?.();
    during = undefined;
    await sleep(200);
    steps.push("end");
    return renderer().renderers[0].render(context);
  };
  const site = { name: "slow", renderers: [{ format: "html", render }] };
  const { folder, shows } = await start({ "Cart.cs": source("First") }, { site });
  during = () => folder.write({ "Cart.cs": source("Third") });
  folder.write({ "Cart.cs": source("Second") });
  await shows("Third");
  expect(steps.join()).not.toContain("start,start");
});

test("a port that is in use is an error only if it was asked for", async () => {
  const { folder, url } = await start({ "Cart.cs": source("First") }, { port: undefined });
  expect((await start({ "Cart.cs": source("First") }, { port: undefined })).url).not.toBe(url);
  const { port } = new URL(url);
  folder.write({ "tagloom.config.yaml": `port: ${port}` });
  const { status, stderr } = folder.run("serve");
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^tagloom: error: port ${port} is in use.*\n$`));
  expect(folder.run("serve", "--port", "70000").stderr).toContain("must be a number from 0 to 65535");
});

test.each(["SIGINT", "SIGTERM"])("the command prints its URL and ends on %s", async (signal) => {
  const folder = new Folder({ "Cart.cs": source("First") });
  const child = spawn(process.execPath, [BIN, "serve", "--port", "0"], { cwd: folder.root });
  onTestFinished(() => child.kill());
  const [url] = String(await once(child.stdout, "data")).match(/http:\S+/);
  expect((await globalThis.fetch(`${url}.tagloom/events`)).status).toBe(200);
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([0, null]);
});
