import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";
import { deadLinks, shown } from "../support/markdown.js";

const PROJECT = '<Project Sdk="Microsoft.NET.Sdk"/>';
const tagged = (name) => `namespace ${name}; public class Pet { } public class Api {
  /// <summary>Finds <b>one</b> List&lt;T&gt;.</summary><group>Pets</group>
  /// <verb>GET</verb><url>https://api.example/${name}/{id}</url><param name="id"/><response cref="Pet"/>
  [System.Obsolete] public void Find(int id) { } }`;
const pagesIn = (folder) => folder.list("docs").filter((name) => name.includes("http-endpoints"));

test("each assembly with operations gets a page that links to their handlers and types", async () => {
  const folder = new Folder({
    "Farm/Farm.csproj": PROJECT,
    "Farm/A.cs": tagged("Farm"),
    "Zoo/Zoo.csproj": PROJECT,
    "Zoo/A.cs": tagged("Zoo"),
    "Plain/Plain.csproj": PROJECT,
    "Plain/A.cs": "public class Plain { }",
  });
  await folder.build({ layout: "type" });
  const pages = pagesIn(folder).map((name) => folder.read(`docs/${name}`));
  expect(pages).toHaveLength(2);
  const page = pages.find((text) => text.includes("/Zoo/"));
  expect(shown(page)).toMatch(/Pets.*GET \/Zoo\/\{id\}.*Deprecated\. Finds one List<T>\..*id \(path\): int.*200: Pet/);
  expect(page).toMatch(/\[Api\.Find\(int\)\]\(Zoo\.Api\.md#.*\[Pet\]\(Zoo\.Pet\.md\)/);
  expect(deadLinks(folder, "docs")).toEqual([]);
});

test("the page is in a saved model once, and can be turned off", async () => {
  const folder = new Folder({ "Zoo/A.cs": tagged("Zoo") });
  await folder.build({ paths: ["Zoo"], format: ["markdown", "model"] });
  const model = folder.list("docs").find((name) => name.endsWith(".xml"));
  await folder.build({ paths: [`docs/${model}`], output: "again" });
  expect(folder.read("docs/Zoo.md")).toContain("HTTP endpoints");
  expect(folder.read("again/Zoo.md")).toBe(folder.read("docs/Zoo.md"));
  expect(folder.run("build", "Zoo", "--no-endpoints-page", "-o", "without").status).toBe(0);
  expect(folder.read("without/Zoo.md")).not.toContain("HTTP endpoints");
});

test("any plugin can add a topic, and one that fails is named", async () => {
  const folder = new Folder({
    "Zoo/A.cs": "public class Pet { }",
    "p.mjs": `export default { name: "acme", topics: [{ name: "about", write: ({ assembly }) => ({ title: "About", content: "All of " + assembly.attributes.name }) }] };`,
    "bad.mjs": `export default { name: "bad", topics: [{ name: "about", write: () => ({ title: "About", content: 1 }) }] };`,
  });
  await folder.build({ paths: ["Zoo"], plugins: ["./p.mjs"] });
  expect(shown(folder.read("docs/Zoo.md"))).toMatch(/About.*All of Zoo/);
  expect(folder.run("build", "Zoo", "--plugin", "./bad.mjs").stderr).toContain('plugin "bad" failed to write about');
});

test("a controller's actions are listed with their types", async () => {
  const folder = new Folder({
    "Zoo/Zoo.csproj": '<Project Sdk="Microsoft.NET.Sdk.Web"/>',
    "Zoo/A.cs": `using Microsoft.AspNetCore.Mvc; public class Pet { }
      [ApiController, Route("pets")] public class PetsController : ControllerBase {
        /** <summary>Finds some.</summary> */ [HttpGet("{id:int}")] public Pet[] Find(int id) => null; }`,
  });
  await folder.build({ layout: "type" });
  const page = folder.read(`docs/${pagesIn(folder)[0]}`);
  expect(shown(page)).toMatch(/Pets.*GET \/pets\/\{id\}.*Finds some\..*id \(path\): Int32.*200: Pet\[\]/);
  expect(page).toContain("[Pet](Pet.md)");
  expect(deadLinks(folder, "docs")).toEqual([]);
});
