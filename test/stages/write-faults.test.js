import { execFile, spawnSync } from "node:child_process";
import { lstatSync, symlinkSync, utimesSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { BIN, Folder } from "../support/folder.js";

const INTERRUPT = new URL("../support/interrupt.js", import.meta.url).href;
const OPTIONS = { paths: ["Lib"], layout: "type" };
const BUILD = ["build", "Lib", "--layout", "type"];

const sources = (words, names = ["A", "B", "C"]) => ({
  "Lib/All.cs": names.map((name) => `/// <summary>${words}</summary>\npublic class ${name} { }\n`).join(""),
});
const contentsOf = (folder, name) => new Map(folder.list(name).map((file) => [file, folder.read(`${name}/${file}`)]));

function interrupted(folder, fault, args = BUILD) {
  const options = { cwd: folder.root, encoding: "utf8", env: { ...process.env, INTERRUPT: fault } };
  return spawnSync(process.execPath, ["--import", INTERRUPT, BIN, ...args], options);
}

// The first write signs the lock. The manifest and four pages follow, and then the manifest again.
test.each(["writeFileSync 4", "renameSync 1", "renameSync 3", "writeFileSync 7"])(
  "a kill at %s leaves only whole pages, and the next run tidies up",
  async (moment) => {
    const folder = new Folder(sources("Old."));
    await folder.build(OPTIONS);
    const old = contentsOf(folder, "docs");
    folder.write(sources("New.", ["A", "B", "D"]));
    await folder.build({ ...OPTIONS, output: "new" });

    expect(interrupted(folder, `kill ${moment}`).status).not.toBe(0);
    expect(folder.has("docs/.tagloom-lock")).toBe(true);
    for (const [name, content] of contentsOf(folder, "docs"))
      if (name.endsWith(".md")) expect([old.get(name), contentsOf(folder, "new").get(name)]).toContain(content);

    folder.write(sources("Newer.", ["A"]));
    await folder.build(OPTIONS);
    await folder.build({ ...OPTIONS, output: "clean" });
    expect(contentsOf(folder, "docs")).toEqual(contentsOf(folder, "clean"));
    expect(folder.read("docs/.tagloom-manifest.json")).toBe(folder.read("clean/.tagloom-manifest.json"));
  },
);

test("a page that a killed run took over from other inputs is still tagloom's", async () => {
  const folder = new Folder(sources("Old."));
  await folder.build({ ...OPTIONS, paths: ["Lib/All.cs"] });
  folder.write(sources("New."));
  expect(interrupted(folder, "kill renameSync 3").status).not.toBe(0);
  folder.write(sources("Newer."));
  expect((await folder.build(OPTIONS)).ok).toBe(true);
});

test("a full disk is an error that leaves the output as it was", async () => {
  const folder = new Folder(sources("Old."));
  await folder.build(OPTIONS);
  folder.run("extract", "Lib", "-o", "docs/saved.xml");
  const old = contentsOf(folder, "docs");
  folder.write(sources("New."));
  for (const { status, stderr } of [
    interrupted(folder, "full writeFileSync 4"),
    interrupted(folder, "full writeFileSync 1", ["extract", "Lib", "-o", "docs/saved.xml"]),
  ]) {
    expect(status).toBe(1);
    expect(stderr).toContain("error write-failed: cannot write here: no space left on device");
  }
  expect(contentsOf(folder, "docs")).toEqual(old);
  await folder.build(OPTIONS);
  expect(folder.read("docs/A.md")).toContain("New.");
});

test("runs at once keep each other's files and records", async () => {
  const names = ["A", "B", "C"];
  const folder = new Folder(Object.fromEntries(names.map((name) => [`${name}/x.cs`, `public class ${name} { }`])));
  await Promise.all(
    names.map((name) => promisify(execFile)(process.execPath, [BIN, "build", name], { cwd: folder.root })),
  );
  expect(folder.list("docs")).toEqual(["A.md", "B.md", "C.md"]);
  expect(JSON.parse(folder.read("docs/.tagloom-manifest.json")).runs.flatMap(({ inputs }) => inputs)).toEqual(names);
});

test("what a killed run with this process number left is cleared away", async () => {
  const leftovers = { "docs/.tagloom-lock": `${process.pid}`, [`docs/.tagloom-${process.pid}-99.tmp`]: "Half" };
  const folder = new Folder({ ...sources("Words.", ["A"]), ...leftovers });
  const earlier = new Date(Date.now() - 5000);
  for (const name of Object.keys(leftovers)) utimesSync(folder.path(name), earlier, earlier);
  await folder.build(OPTIONS);
  expect(folder.list("docs")).toEqual(["A.md", "index.md"]);
});

test("a manifest that an editor saved again still counts", async () => {
  const folder = new Folder(sources("Old."));
  await folder.build(OPTIONS);
  const manifest = `\ufeff${folder.read("docs/.tagloom-manifest.json").replaceAll("\n", "\r\n")}`;
  folder.write({ ...sources("New."), "docs/.tagloom-manifest.json": manifest });
  expect((await folder.build(OPTIONS)).ok).toBe(true);
});

test("extract writes through a link, and does not replace it", () => {
  const folder = new Folder({ ...sources("Words."), "real.xml": "" });
  symlinkSync("real.xml", folder.path("link.xml"));
  folder.run("extract", "Lib", "-o", "link.xml");
  expect(lstatSync(folder.path("link.xml")).isSymbolicLink()).toBe(true);
  expect(folder.read("real.xml")).toContain("Words.");
});
