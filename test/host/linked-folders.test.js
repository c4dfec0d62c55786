import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

test("a link to a folder that is already read gets only a notice", async () => {
  const folder = new Folder({ "src/real/A.cs": "/// <summary>A.</summary>\npublic class A {}\n" });
  symlinkSync("real", folder.path("src/twin"));
  const { counts } = await folder.build({ paths: ["src"] }, [
    "src/twin:1:1: info skipped-input: this link leads to a folder that is already read",
  ]);
  expect(counts.declarations).toBe(1);
});
