import { statSync, symlinkSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const types = (...names) => ({ "Lib/A.cs": names.map((name) => `public class ${name} { }`).join("\n") });
const BY_TYPE = { paths: ["Lib"], layout: "type" };

test("a file is written only when its bytes change", async () => {
  const folder = new Folder(types("A"));
  await folder.build(BY_TYPE);
  utimesSync(folder.path("docs/A.md"), 1, 1);
  folder.write(types("A", "B"));
  const { files } = await folder.build(BY_TYPE);
  expect(files.filter(({ status }) => status === "written").map(({ path }) => path)).toEqual(["index.md", "B.md"]);
  expect(statSync(folder.path("docs/A.md")).mtimeMs).toBe(1000);
});

test("only unedited files of the same inputs and format are pruned", async () => {
  const folder = new Folder({
    ...types("A", "Gone", "Edited"),
    "Other/B.cs": "public class B { }",
    "docs/mine.md": "Mine.",
  });
  await folder.build({ ...BY_TYPE, format: ["markdown", "model"] });
  await folder.build({ paths: ["Other"] });
  folder.write({
    ...types("A"),
    "docs/Edited.md": "Changed.",
    "docs/Gone.md": folder.read("docs/Gone.md").replaceAll("\n", "\r\n"),
  });
  await folder.build(BY_TYPE);
  expect(folder.list("docs")).toEqual(["A.md", "Edited.md", "Other.md", "index.md", "mine.md", "model.xml"]);
});

test("one conflict leaves the whole folder as it was, until --force", async () => {
  const folder = new Folder({ ...types("A", "B"), "docs/B.md": "Mine." });
  await folder.build(BY_TYPE, ["docs/B.md: error output-conflict: tagloom did not write this file; --force"]);
  expect(folder.list("docs")).toEqual(["B.md"]);
  await folder.build({ ...BY_TYPE, force: true });
  folder.write({ "docs/A.md": "Edited." });
  await folder.build(BY_TYPE, ["docs/A.md: error output-conflict: this file was edited"]);
});

test("neither a link nor a forged manifest reaches outside the folder", async () => {
  const folder = new Folder({ ...types("A"), "outside/keep.md": "Keep." });
  await folder.build(BY_TYPE);
  const manifest = JSON.parse(folder.read("docs/.tagloom-manifest.json"));
  manifest.runs[0].files["../outside/copy.md"] = manifest.runs[0].files["A.md"];
  folder.write({
    "outside/copy.md": folder.read("docs/A.md"),
    "docs/.tagloom-manifest.json": JSON.stringify(manifest),
  });
  await folder.build(BY_TYPE);
  symlinkSync(folder.path("outside"), folder.path("docs/out"));
  folder.write({ "Lib/a.md": "---\nOutputFile: out/new.md\n---\n" });
  await folder.build({ paths: ["Lib"] }, ["docs/out/new.md: error output-conflict: this file would be outside"]);
  expect(folder.list("outside")).toEqual(["copy.md", "keep.md"]);
});

test("its own output is never read as a header", async () => {
  const folder = new Folder(types("A"));
  await folder.build({ paths: ["Lib"], output: "Lib" });
  const { files } = await folder.build({ paths: ["Lib"], output: "Lib" });
  expect(files).toEqual([{ path: "Lib.md", status: "unchanged" }]);
});
