// The inputs of `npm run stress`, at a size that is quick and yet past every short cut for few overloads.
import { build } from "tagloom";
import { expect, test } from "vitest";
import { INPUTS } from "../../scripts/stress-inputs.js";
import { Folder } from "../support/folder.js";
import { query } from "../support/xml.js";

async function built(name, size) {
  const folder = new Folder(INPUTS.get(name)(size));
  const { diagnostics } = await build({ cwd: folder.root, format: ["model"] });
  return { codes: [...new Set(diagnostics.map(({ code }) => code))], model: folder.read("docs/model.xml") };
}

test.each(["cs-overloads", "cpp-overloads"])("each reference finds its own among many: %s", async (name) => {
  const { codes, model } = await built(name, 400);
  expect(codes).toEqual([]);
  expect(query(model, "(//method)[199]/brief/ref/@target")).toBe(query(model, "(//method)[100]/@id"));
});

test.each(["cs-inherited", "cs-includes"])("each of many members gets its comment: %s", async (name) => {
  const { codes, model } = await built(name, 100);
  expect(codes).toEqual([]);
  expect(query(model, "count(//brief[.='Words.'])")).toBe("100");
});

test.each([
  ["include-bomb", "limit-exceeded"],
  ["inheritdoc-bomb", "limit-exceeded"],
  ["cpp-macro-bomb", "limit-exceeded"],
  ["cpp-paste-bomb", "limit-exceeded"],
  ["cpp-macro-chain", "limit-exceeded"],
  ["cpp-usings", "limit-exceeded"],
  ["py-star-chain", "limit-exceeded"],
  ["cs-garbage", "syntax-error"],
])("%s costs a warning", async (name, code) => {
  expect((await built(name, 5000)).codes).toEqual([code]);
});

test("code that overflows the parser's stack costs no other file", () => {
  const sound = 'def g(b):\n    "Words."';
  const folder = new Folder({ "a.py": `def f(a ${".. note::".repeat(6000)}x!): pass`, "b.py": sound });
  const { status, stderr } = folder.run("build", "--format", "model", "--no-cache");
  expect([status, stderr.match(/^\S+ warning/gm)]).toEqual([0, ["a.py:1:1: warning"]]);
  expect(query(folder.read("docs/model.xml"), "//fn/brief")).toBe("Words.");
});
