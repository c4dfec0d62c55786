import { expect, test } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";

const project = (name) => ({
  [`${name}/${name}.csproj`]: PROJECT,
  [`${name}/Type.cs`]: `public class ${name}Type { }`,
  [`${name}/intro.md`]: "---\nOutputFile: all.md\n---\n",
});

test.each([
  ["all.md", {}],
  ["api.md", { layout: "single" }],
  ["index.md", { layout: "type" }],
  ["index.html", { format: ["html"] }],
])("dropping another assembly from %s is reported, and adding one is not", async (file, options) => {
  const folder = new Folder({ ...project("A"), ...project("B") });
  const warning = `docs/${file}: warning dropped-assembly: this file holds A, which a build of B alone drops`;
  await folder.build({ ...options, paths: ["A"] });
  const before = folder.read(`docs/${file}`);
  await folder.build({ ...options, paths: ["B"], strict: true }, [warning]);
  expect(folder.read(`docs/${file}`)).toBe(before);
  await folder.build({ ...options, paths: ["A", "B"] });
  expect((await folder.build({ ...options, paths: ["B"], strict: true, force: true })).ok).toBe(true);
});

test("a large Markdown file gets a notice, which passes a strict build", async () => {
  const folder = new Folder({ ...project("A"), "A/long.md": `---\n---\n${"word ".repeat(101_000)}` });
  const { ok } = await folder.build({ paths: ["A"], strict: true }, ["docs/A.md: info large-page"]);
  expect(ok).toBe(true);
});

test("tagloom.config.yml is read unless there is a .yaml", async () => {
  const folder = new Folder({ ...project("A"), "tagloom.config.yml": "output: short" });
  expect((await folder.build()).output).toBe(folder.path("short"));
  folder.write({ "tagloom.config.yaml": "output: long" });
  expect((await folder.build()).output).toBe(folder.path("long"));
});
