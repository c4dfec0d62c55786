import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { BIN, Folder } from "../support/folder.js";

const IGNORE_CASE = ["--import", new URL("../support/ignore-case.js", import.meta.url).href];
const BUILD = "build Lib --layout type";

const source = (name) => ({ "Lib/A.cs": `/// <summary>Reads.</summary>\npublic class ${name} { }` });

function run(folder, flags, command) {
  const options = { cwd: folder.root, encoding: "utf8" };
  const { status, stderr } = spawnSync(process.execPath, [...flags, BIN, ...command.split(" ")], options);
  return [status, stderr];
}

describe.each([
  ["ignores case", IGNORE_CASE],
  ["is this machine's", []],
])("on a file system that %s", (_, flags) => {
  test("a type renamed in case has one page, under its new name", () => {
    const folder = new Folder(source("XMLReader"));
    expect(run(folder, flags, BUILD)).toEqual([0, ""]);
    folder.write(source("XmlReader"));
    expect(run(folder, flags, BUILD)).toEqual([0, ""]);
    expect(folder.list("docs")).toEqual(["XmlReader.md", "index.md"]);
    expect(folder.read("docs/XmlReader.md")).toContain("XmlReader");
    expect(folder.read("docs/.tagloom-manifest.json")).not.toContain("XMLReader");
  });

  test("a folder of pages is renamed too, though no page in it changes", () => {
    const plugin = (name) => ({
      "pages.mjs": `export default { name: "pages", 
        renderers: [{ format: "pages", render: () => [{ path: "${name}/a.md", content: "A" }] }] };`,
    });
    const folder = new Folder({ ...source("A"), ...plugin("IO") });
    const command = "build Lib --plugin ./pages.mjs -f pages";
    expect(run(folder, flags, command)).toEqual([0, ""]);
    folder.write(plugin("Io"));
    expect(run(folder, flags, command)).toEqual([0, ""]);
    expect(folder.list("docs")).toEqual(["Io/a.md"]);
  });
});

test("an edited page is still protected when its name changes in case", () => {
  const folder = new Folder(source("XMLReader"));
  expect(run(folder, IGNORE_CASE, BUILD)).toEqual([0, ""]);
  folder.write({ ...source("XmlReader"), "docs/XMLReader.md": "Mine" });
  expect(run(folder, IGNORE_CASE, BUILD)).toEqual([1, expect.stringContaining("edited after tagloom wrote it")]);
  expect(folder.read("docs/XMLReader.md")).toBe("Mine");
});

test("Xml2Doc's command line gives a page its new spelling", () => {
  const folder = new Folder({
    "Lib.xml": `<doc><assembly><name>Lib</name></assembly><members>
      <member name="T:XmlReader"><summary>Reads.</summary></member></members></doc>`,
    "docs/XMLReader.md": "Old",
  });
  expect(run(folder, IGNORE_CASE, "--xml Lib.xml --out docs")).toEqual([0, ""]);
  expect(folder.list("docs")).toEqual(["XmlReader.md", "index.md"]);
});
