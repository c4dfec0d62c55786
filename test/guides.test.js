import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, check } from "tagloom";
import { expect, onTestFinished, test } from "vitest";

function folderWithGuide(text) {
  const cwd = mkdtempSync(join(tmpdir(), "guides-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, "docs"));
  writeFileSync(join(cwd, "docs/start.md"), text);
  return cwd;
}

test("a build into the folder of guides says what to do", async () => {
  await expect(build({ cwd: folderWithGuide("# Start"), guides: "docs" })).rejects.toThrow("-o site");
});

test("earlier output is not read back as guides", async () => {
  const cwd = folderWithGuide("# Start");
  const options = { cwd, guides: "docs", output: "docs/out", layout: "type" };
  await build(options);
  const again = await build(options);
  expect(again.diagnostics).toEqual([]);
  expect(existsSync(join(cwd, "docs/out/guides/start.md"))).toBe(true);
  expect(again.files.filter(({ status }) => status !== "unchanged")).toEqual([]);
});

test("check reports a guide's broken link", async () => {
  const { diagnostics } = await check({ cwd: folderWithGuide("# Start\n\n[On](next.md)"), guides: "docs" });
  expect(diagnostics).toMatchObject([{ code: "guide-link", file: "docs/start.md", line: 3 }]);
});
