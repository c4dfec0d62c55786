import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/model/diagnostics/catalogue.js";
import { BIN, Folder, PROJECT } from "../support/folder.js";

const REPOSITORY = {
  ".git/HEAD": "",
  "src/Full/Full.csproj": PROJECT,
  "src/Full/A.cs": "/// <summary>A.</summary>\npublic class A { }",
  "src/Thin/Thin.csproj": PROJECT,
  "src/Thin/B.cs": "\npublic class B { }",
};

function checkIn(cwd, ...args) {
  return spawnSync(process.execPath, [BIN, "check", ...args], { cwd, encoding: "utf8", maxBuffer: 2 ** 26 }).stdout;
}

const sarifIn = (cwd, ...args) => JSON.parse(checkIn(cwd, "--report", "sarif", ...args)).runs[0];

function placesOf({ results }) {
  return results.map(({ ruleId, locations: [{ physicalLocation }] }) => {
    return `${ruleId} ${physicalLocation.artifactLocation.uri}:${physicalLocation.region.startLine}`;
  });
}

/** The run of a check in which a plugin executes `code`, with `report` at hand. */
function sarifOfPlugin(code) {
  const plugin = `export default { name: "p", handlers: [{ tag: "probe", handle(_, { report }) { ${code}; return []; } }] };`;
  const folder = new Folder({ "p.mjs": plugin, "Lib/A.cs": "/// <summary>A.</summary><probe/>\npublic class A { }" });
  return sarifIn(folder.root, "Lib", "--plugin", "./p.mjs");
}

test.each([
  ["src", "Thin"],
  ["src/Thin", "."],
  ["src/Full", "../Thin"],
])("run in %s on %s, paths start at the repository's root", (cwd, path) => {
  const folder = new Folder(REPOSITORY).path(cwd);
  expect(placesOf(sarifIn(folder, path))).toEqual(["missing-docs src/Thin/B.cs:2"]);
  expect(checkIn(folder, path, "--report", "github")).toMatch(/^::warning file=src\/Thin\/B\.cs,line=2,/);
});

test("low coverage stands in the assembly that has it", () => {
  expect(placesOf(sarifIn(new Folder(REPOSITORY).root, "--min-coverage", "90"))).toEqual([
    "missing-docs src/Thin/B.cs:2",
    "low-coverage src/Thin/B.cs:1",
  ]);
});

test("a run that finds no file still gives its result a location", () => {
  const folder = new Folder({ ".git/HEAD": "", "empty/notes.txt": "" });
  expect(placesOf(sarifIn(folder.root, "empty"))).toEqual(["nothing-found empty:1"]);
});

test("every code of the catalogue has a description of its own, and any other a general one", () => {
  const codes = [...Object.keys(CATALOGUE), "home-made"];
  const { rules } = sarifOfPlugin(`for (const code of ${JSON.stringify(codes)}) report("info", code, "m")`).tool.driver;
  expect(rules.map(({ id }) => id)).toEqual(codes.sort());
  expect(rules.filter(({ help }) => help.text.startsWith("A finding of the kind"))).toMatchObject([
    { id: "home-made" },
  ]);
  expect(rules.filter(({ fullDescription: { text } }) => /`|\]\(/.test(text) || text.length > 1024)).toEqual([]);
  expect(rules.find(({ id }) => id === "syntax-error")).toMatchObject({
    name: "SyntaxError",
    shortDescription: { text: "Code cannot be parsed." },
  });
});

test("a message holds no placeholder and no link", () => {
  const { results } = sarifOfPlugin('report("info", "x", "List{0} [a](1)")');
  expect(results[0].message.text).toBe(String.raw`List{{0}} \[a\](1)`);
});

test("past GitHub's limit, the gravest results are kept and the rest are counted", () => {
  const run = sarifOfPlugin('for (let n = 0; n < 25001; n++) report("info", "x", `${n}`); report("error", "y", "m")');
  expect([run.results.length, run.results[0].level]).toEqual([25000, "error"]);
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain("2 more");
});
