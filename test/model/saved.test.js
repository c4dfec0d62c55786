import fc from "fast-check";
import { build, extract } from "tagloom";
import { expect, test } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";
import { validate } from "../support/xml.js";

const FORMATS = ["markdown", "model", "xmldoc"];
const PIECES = [
  ...["summary", "remarks", "para", "c", "code", "list", "item", "b", "class", "file", "a:b", "tl:at"].flatMap(
    (name) => [`<${name}>`, `</${name}>`],
  ),
  ...[
    '<param name="x">',
    "</param>",
    '<see cref="A"/>',
    '<x tl:at="1" y="\t&#10;"/>',
    "<inheritdoc/>",
    "<![CDATA[<&]]>",
    "<!-- c -->",
  ],
  ...["\n", "\n\n", "  ", "\t", "&amp;", "&#13;", "&#0;", "&", "<", "]]>", "word. "],
];
const comment = fc.array(
  fc.oneof(
    { arbitrary: fc.constantFrom(...PIECES), weight: 5 },
    { arbitrary: fc.string({ unit: "binary", maxLength: 4 }), weight: 1 },
  ),
  { maxLength: 25 },
);
const asComment = (pieces) => pieces.join("").replace(/^/gm, "/// ");

test("a saved tree is valid, saves again the same, and builds the bytes that its sources do", async () => {
  const folder = new Folder();
  const options = { cwd: folder.root, format: FORMATS, force: true };
  await fc.assert(
    fc.asyncProperty(comment, comment, async (first, second) => {
      folder.write({
        "Lib/A.cs": `${asComment(first)}\npublic class A {\n${asComment(second)}\npublic void M(int x) { } }`,
      });
      const { xml } = await extract({ cwd: folder.root, paths: ["Lib"], output: "saved.xml" });
      validate(xml);
      expect((await extract({ cwd: folder.root, paths: ["saved.xml"] })).xml).toBe(xml);
      expect((await build({ ...options, paths: ["Lib"], output: "a" })).ok).toBe(true);
      await build({ ...options, paths: ["saved.xml"], output: "b" });
      for (const name of folder.list("a")) expect(folder.read(`b/${name}`)).toBe(folder.read(`a/${name}`));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("files that were extracted apart build together as their sources do", async () => {
  const folder = new Folder({
    "Core/Core.csproj": PROJECT,
    "Core/A.cs": "/// <summary>Base.</summary>\npublic class A { }",
    "Web/Web.csproj": PROJECT.replace(
      "</Project>",
      '<ItemGroup><ProjectReference Include="../Core/Core.csproj"/></ItemGroup></Project>',
    ),
    "Web/B.cs": "/// <inheritdoc/>\npublic class B : A { }",
  });
  for (const name of ["Core", "Web"]) expect(folder.run("extract", name, "-o", `${name}.xml`).status).toBe(0);
  await folder.build({ paths: ["Core", "Web"], format: FORMATS, output: "a" });
  await folder.build({ paths: ["Web.xml", "Core.xml"], format: FORMATS, output: "b" });
  await folder.build({ paths: ["a/model.xml"], output: "c" });
  for (const name of folder.list("a")) expect(folder.read(`b/${name}`)).toBe(folder.read(`a/${name}`));
  expect(folder.read("c/Web.md")).toBe(folder.read("a/Web.md"));
});

test.each([
  ['<doc version="2"/>', "x.xml:1:1: error newer-format"],
  ['<doc version="1">\n<assembly/></doc>', "x.xml:2:1: error invalid-input: <assembly> has no name"],
  ["<doc>\n<open></doc>", "x.xml:2:12: error invalid-input"],
  ["<other/>", "x.xml:1:1: error invalid-input: this is neither"],
])("%j is refused", async (content, diagnostic) => {
  expect((await new Folder({ "x.xml": content }).build({ paths: ["x.xml"] }, [diagnostic])).ok).toBe(false);
});

test("a warning names no line where the saved tree has none", async () => {
  const folder = new Folder({ "A.cs": "public class A { public Unknown F; }" });
  const { stdout } = folder.run("extract");
  folder.write({ "x.xml": stdout.replaceAll('linenum="1"', 'linenum="one"') });
  await folder.build({ paths: ["x.xml"] }, ["x.xml:6:7: warning invalid-input", "A.cs: warning unknown-type"]);
});
