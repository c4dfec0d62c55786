import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { XmlDocument } from "libxml2-wasm";
import { extract } from "tagloom";
import { expect, test } from "vitest";
import { BIN, Folder } from "../support/folder.js";

const TRAPS = [
  ...["&", "&lt;", "&amp;", "&amp;amp;", "&nbsp;", "&#10;", "&#xD;", "<", ">", "]]>", "<![CDATA[", "<!--", "--"],
  ...['"', "'", "\r", "\r\n", "\n", "\t", " ", "\u0085", "\u2028", "<?part 0?>", "$&", "$1", "word"],
];
// eslint-disable-next-line no-control-regex
const isXmlText = (text) => !/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/.test(text);
const anyText = fc
  .array(fc.oneof(fc.constantFrom(...TRAPS), fc.string({ unit: "binary", maxLength: 3 }).filter(isXmlText)), {
    maxLength: 12,
  })
  .map((pieces) => pieces.join(""));

const asReferences = (text) => [...text].map((character) => `&#${character.codePointAt(0)};`).join("");

/** A string as another parser reads it, with its white space. */
function readBack(xml, path) {
  const document = XmlDocument.fromString(xml);
  try {
    return document.eval(`string(${path})`);
  } finally {
    document.dispose();
  }
}

test("any text and any attribute's value read back exactly", async () => {
  const folder = new Folder();
  await fc.assert(
    fc.asyncProperty(anyText, anyText, async (text, value) => {
      const [content, attribute] = [text, value].map(asReferences);
      folder.write({
        "in.xml": `<doc version="1"><assembly name="Lib" project="${attribute}"><file name="a.cs" language="csharp">
          <class name="A" kind="class" view="interface" value="${attribute}"><decl>${content}</decl>
          <summary tl:at="1:1"><code tl:at="1:2" title="${attribute}">${content}</code></summary>
          </class></file></assembly></doc>`,
      });
      const { xml } = await extract({ cwd: folder.root, paths: ["in.xml"] });
      for (const path of ["//decl", "//code"]) expect(readBack(xml, path)).toBe(text);
      for (const path of ["//@project", "//@value", "//@title"]) expect(readBack(xml, path)).toBe(value);

      await folder.build({ paths: ["in.xml"], format: ["model", "xmldoc"] });
      const [model, xmldoc] = [folder.read("docs/model.xml"), folder.read("docs/Lib.xml")];
      expect(readBack(model, "//decl")).toBe(text);
      expect(readBack(model, "//@value")).toBe(value);
      // As in the compiler's file, every line of a comment is indented.
      expect(readBack(xmldoc, "//code")).toBe(text.replaceAll("\n", `\n${" ".repeat(12)}`));
      expect(readBack(xmldoc, "//@title")).toBe(value);
    }),
    { seed: 1, numRuns: 150, examples: TRAPS.map((trap) => [trap, trap]) },
  );
});

test("an author's prefixes and declarations are written as they stand", async () => {
  const tag = '<a:b xmlns="urn:one" xmlns:c="urn:two" c:d="1" xml:lang="en"><br/></a:b>';
  const folder = new Folder({ "Lib/A.cs": `/// <summary>${tag}</summary>\npublic class A { }` });
  await folder.build({ paths: ["Lib"], format: ["xmldoc"], unexpectedTag: "none" });
  expect(folder.read("docs/Lib.xml")).toContain(tag);
  expect(readBack(folder.read("docs/Lib.xml"), "//@*[namespace-uri()='urn:two']")).toBe("1");
});

test.each([
  ["markdown", false],
  ["html", false],
  ["xmldoc", true],
  ["model", true],
])("-f %s loads xmlbuilder2: %s", (format, isLoaded) => {
  const folder = new Folder({
    "A.cs": "/// <summary>One.</summary>\npublic class A { }",
    "modules.cjs": 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));',
  });
  const { status, stdout } = spawnSync(
    process.execPath,
    ["--require", folder.path("modules.cjs"), BIN, "build", "A.cs", "-f", format],
    { cwd: folder.root, encoding: "utf8" },
  );
  expect(status).toBe(0);
  expect(/node_modules[\\/]xmlbuilder2[\\/]/.test(stdout)).toBe(isLoaded);
});
