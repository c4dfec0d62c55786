import { build, extract } from "tagloom";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const SOURCE = "public class A { }";

test("footnotes and commented-out images are no links, and merged headers keep their own footnotes", async () => {
  const folder = new Folder({
    "A.cs": SOURCE,
    "a.md": '---\n---\nOne[^1].\n\n<!-- <img src="gone.png"> -->\n\n[^1]: Word\n',
    "b.md": "---\n---\nTwo[^1].\n\n[^1]: Other\n",
  });
  const { diagnostics } = await build({ cwd: folder.root, assembly: "Lib" });
  expect(diagnostics).toEqual([]);
  expect(folder.read("docs/Lib.md")).toContain('<img src="gone.png"> -->\n\n[^1]: Word\n\nTwo[^1-2].\n\n[^1-2]: Other');
});

test("a header's links are the same from a tree that was saved outside the working directory", async () => {
  const folder = new Folder({ "repo/A.cs": SOURCE, "repo/readme.md": "[Source](A.cs)\n" });
  const cwd = folder.path("repo");
  await extract({ cwd, output: "../saved.xml" });
  await build({ cwd, paths: ["../saved.xml"] });
  expect(folder.read("repo/docs/repo.md")).toContain("[Source](../A.cs)");
});
