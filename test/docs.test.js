import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CATALOGUE } from "../src/model/diagnostics/catalogue.js";
import { Folder, ROOT } from "./support/folder.js";

const manual = (name) => readFileSync(join(ROOT, "docs", name), "utf8");

test("the manual lists exactly the diagnostic codes", () => {
  const listed = [...manual("diagnostics.md").matchAll(/^\| `([a-z-]+)` \| (\w+) \|/gm)].map(([, code, severity]) => [
    code,
    severity,
  ]);
  expect(Object.fromEntries(listed)).toEqual(CATALOGUE);
});

test("the manual has every flag of build", () => {
  const flags = new Folder().run("build", "--help").stdout.match(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm);
  expect(flags.filter((flag) => !manual("cli.md").includes(flag))).toEqual([]);
});
