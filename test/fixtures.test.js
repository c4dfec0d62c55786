// Runs the fixtures, each one behaviour in one file. docs/architecture.md describes their format.
import { readFileSync, readdirSync } from "node:fs";
import { load } from "js-yaml";
import { build, extract } from "tagloom";
import { expect, test } from "vitest";
import { sectionsOf } from "./support/fixture.js";
import { Folder, expectDiagnostics } from "./support/folder.js";
import { deadLinks, fold, shown, toHtml } from "./support/markdown.js";
import { query, validate } from "./support/xml.js";

const FIXTURES = new URL("fixtures/", import.meta.url);
const linesOf = (text = "") => text.split("\n").filter((line) => line.trim() !== "");

function expectInOrder(actual, wanted) {
  let rest = fold(actual);
  for (const line of linesOf(wanted).map(fold)) {
    expect(rest).toContain(line);
    rest = rest.slice(rest.indexOf(line) + line.length);
  }
}

const CHECKS = {
  xpath(content, wanted) {
    const paths = linesOf(wanted).map((line) => line.split(" =>")[0]);
    expect(paths.map((path) => `${path} => ${query(content, path)}`.trim())).toEqual(linesOf(wanted));
  },
  is: (content, wanted) => expect(content).toBe(wanted),
  has: expectInOrder,
  html: (content, wanted) => expectInOrder(toHtml(content), wanted),
  shows: (content, wanted) => expectInOrder(shown(content), wanted),
  lacks: (content, wanted) => linesOf(wanted).forEach((line) => expect(content).not.toContain(line)),
};

/** Whatever a fixture is about, its XML is valid, its links work, and its saved tree builds the same files. */
async function expectInvariants(folder, options) {
  expect(deadLinks(folder, "docs")).toEqual([]);
  const { xml } = await extract({ ...options, cwd: folder.root, output: "saved.xml" });
  validate(xml);
  if (folder.has("docs/model.xml")) validate(folder.read("docs/model.xml"));
  await build({ ...options, cwd: folder.root, paths: ["saved.xml"], output: "again" });
  expect(folder.list("again")).toEqual(folder.list("docs"));
  for (const name of folder.list("docs")) expect(folder.read(`again/${name}`)).toBe(folder.read(`docs/${name}`));
}

test.each(readdirSync(FIXTURES, { recursive: true }).filter((name) => name.endsWith(".txt")))("%s", async (name) => {
  const sections = sectionsOf(readFileSync(new URL(name, FIXTURES), "utf8"));
  const { "@options": yaml, "@diagnostics": diagnostics, "@files": files } = Object.fromEntries(sections);
  const options = { format: ["markdown", "model"], ...(yaml && load(yaml)) };
  const folder = new Folder(Object.fromEntries(sections.filter(([title]) => !title.startsWith("@"))));

  const result = await build({ ...options, cwd: folder.root });
  expectDiagnostics(result.diagnostics, linesOf(diagnostics));
  expect(folder.has("docs")).toBe(result.ok);
  if (files) expect(folder.list("docs")).toEqual(linesOf(files));
  for (const [title, wanted] of sections) {
    const [, check, file] = /^@(\w+) (.+)$/.exec(title) ?? [];
    if (check) CHECKS[check](folder.read(`docs/${file}`), wanted);
  }
  if (result.ok) await expectInvariants(folder, options);
});
