import { spawnSync } from "node:child_process";
import { existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN, Folder, ROOT } from "../support/folder.js";
import { deadLinks } from "../support/markdown.js";

const SOURCE = { "Lib/A.cs": "/// <summary>Words.</summary>\npublic class A { }" };

test("a build ends with its counts and its place", () => {
  const stdout = "Documented 1 declaration from 1 file in 1 assembly: docs/Lib.md\n";
  expect(new Folder(SOURCE).run("build", "Lib")).toEqual({ status: 0, stdout, stderr: "" });
});

test("extract writes to standard output, and --strict fails on a warning", () => {
  const folder = new Folder({ "A.cs": "/// <summary>a & b</summary>\npublic class A { }" });
  expect(folder.run("extract").stdout).toMatch(/^<\?xml[^]*a &amp; b[^]*<\/doc>\n$/);
  const { status, stderr } = folder.run("build", "--strict");
  expect([status, folder.has("docs")]).toEqual([1, false]);
  expect(stderr).toMatch(/^A.cs:1:16: warning malformed-markup: .*\nNothing was written: 1 warning under --strict\n$/);
});

test("help has examples, and the version is the package's", () => {
  const folder = new Folder();
  expect(folder.run("--help").stdout).toContain("Examples:");
  expect(folder.run("--version").stdout.trim()).toBe(JSON.parse(readFileSync(join(ROOT, "package.json"))).version);
});

test.each([
  [["build", "--formt", "model"], {}, "--formt"],
  [["build", "Missing"], {}, "Missing"],
  [["build", "-f", "pdf"], {}, '"pdf"'],
  [["build", "--unexpected-tag", "shout"], {}, "--unexpected-tag"],
  [["build", "--plugin", "./none.mjs"], {}, "./none.mjs"],
  [
    ["build", "--plugin", "./p.mjs"],
    { "p.mjs": "export default { name: 'p', handlers: [{}] }" },
    "handlers[0] has no tag",
  ],
  [["build", "--config", "none.yaml"], {}, "none.yaml"],
  [["build"], { "tagloom.config.yaml": "strict: true\nouptut: x" }, 'tagloom.config.yaml:2: unknown key "ouptut"'],
  [["build"], { "tagloom.config.yaml": "strict: [" }, "tagloom.config.yaml:1:"],
  [["build", "--templates", "t"], { "t/markdown/type.md": "{{#open}}" }, "markdown/type.md"],
])("%j is refused in one line", (args, files, named) => {
  const { status, stderr } = new Folder({ ...SOURCE, ...files }).run(...args);
  expect([status, stderr.trim().split("\n").length]).toEqual([2, 1]);
  expect(stderr).toContain(named);
});

test("finding nothing is explained", () => {
  const folder = new Folder({
    "T/T.csproj": "<Project><PropertyGroup><IsTestProject>true</IsTestProject></PropertyGroup></Project>",
  });
  const { status, stderr } = folder.run("build");
  expect(status).toBe(1);
  expect(stderr).toContain("test projects are skipped unless PATH names them (T/T.csproj)");
});

test("the examples build without a warning or a dead link", async () => {
  const folder = new Folder();
  await folder.build({ paths: [join(ROOT, "examples")], format: ["markdown", "model"] });
  expect(deadLinks(folder, "docs")).toEqual([]);
  expect(folder.read("docs/model.xml")).not.toContain(ROOT);
});

test.runIf(existsSync("/dev/full"))("extract gives no summary of XML that it could not write", () => {
  const stdio = ["ignore", openSync("/dev/full", "w"), "pipe"];
  const { status, stderr } = spawnSync(process.execPath, [BIN, "extract"], { cwd: new Folder(SOURCE).root, stdio });
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^tagloom: error write-failed: .*\n$/)]);
});
