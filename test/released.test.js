// What earlier releases stored must open whole. Pages may change, so these tests look for words and never compare bytes.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { extract } from "tagloom";
import { describe, expect, test } from "vitest";
import { Folder, ROOT } from "./support/folder.js";
import { deadLinks, shown } from "./support/markdown.js";
import { query, validate } from "./support/xml.js";

const ASSEMBLIES = ["Shop", "geometry", "ledger", "bank", "deploy"];

const wordsOf = (text) => new Set(text.match(/[\p{L}\p{N}]+/gu));

describe.each(["2b8a87e"])("the files of %s", (release) => {
  function stored() {
    const folder = new Folder();
    cpSync(join(ROOT, "test/released", release), folder.root, { recursive: true });
    return folder;
  }

  /** The saved files, with no sources to fall back on. */
  function withoutSources() {
    const from = stored();
    const names = ["extracted.xml", "model.xml", "tagloom.config.yaml", "tags.mjs"];
    return new Folder(Object.fromEntries(names.map((name) => [name, from.read(name)])));
  }

  /** Those of an assembly's comments and header files. */
  function writtenWords(folder, assembly) {
    // Loose text stands directly in its file or construct, and a construct has a line.
    const texts = "text()[parent::header or parent::file or ../@linenum or ancestor::*[@*[name()='tl:at']]]";
    const written = query(folder.read("extracted.xml"), `//assembly[@name='${assembly}']//${texts}`);
    // A fence's language is markup, which the site shows as colours.
    return [...wordsOf(written.replace(/```\w+/g, ""))];
  }

  function expectWhole(folder, output) {
    for (const assembly of ASSEMBLIES) {
      const written = writtenWords(folder, assembly);
      const page = wordsOf(folder.read(`${output}/${assembly}.md`));
      expect(written.length).toBeGreaterThan(10);
      expect(written.filter((word) => !page.has(word))).toEqual([]);
    }
    expect(deadLinks(folder, output)).toEqual([]);
    const image = folder.list(output).find((name) => name.endsWith("flow.png"));
    expect(readFileSync(folder.path(`${output}/${image}`))).toEqual(readFileSync(stored().path("src/Shop/flow.png")));
    expect(shown(folder.read(`${output}/Shop.md`))).toMatch(/Shopping primer.*Afterwards.*A basket of/);
    expect(folder.read(`${output}/Shop.md`)).toContain('if (cart.Add("medlar", 1) && open)\n    Celebrate();');
  }

  test.each(["extracted.xml", "model.xml"])("%s is valid, and builds pages with every word", async (name) => {
    const folder = withoutSources();
    validate(folder.read(name));
    await folder.build({ paths: [name], format: ["markdown", "html"], output: "new" });
    expectWhole(folder, "new");
    const pages = folder.list("new").filter((path) => path.endsWith(".html"));
    const site = wordsOf(pages.map((path) => folder.read(`new/${path}`)).join("\n"));
    expect(ASSEMBLIES.flatMap((assembly) => writtenWords(folder, assembly)).filter((word) => !site.has(word))).toEqual(
      [],
    );
  });

  test("extracted.xml keeps every word when it is saved again", async () => {
    const folder = withoutSources();
    const { xml, diagnostics } = await extract({ cwd: folder.root, paths: ["extracted.xml"] });
    expect(diagnostics).toEqual([]);
    const saved = wordsOf(query(xml, "//text() | //@*"));
    const before = wordsOf(query(folder.read("extracted.xml"), "//text() | //@*"));
    expect([...before].filter((word) => !saved.has(word))).toEqual([]);
  });

  test("the sources and header files build pages with every word", async () => {
    const folder = stored();
    await folder.build({ output: "new" });
    expectWhole(folder, "new");
  });

  test("the configuration's keys work", async () => {
    const folder = stored();
    await folder.build({ output: "new" });
    expect(folder.list("new")).toEqual(expect.arrayContaining(["Shop.md", "Shop.xml", "xrefmap.yml"]));
    const page = folder.read("new/Shop.md");
    const effects = {
      view: "Recounts behind closed doors.",
      define: "Wraps everything in ribbons.",
      plugins: "Meant for",
      tags: "Thread safety",
      "source-url": "https://example.com/code/src/Shop/Cart.cs#L",
    };
    for (const [key, effect] of Object.entries(effects)) expect(page, key).toContain(effect);
    expect(page, "exclude").not.toContain("Sketch");
    expect(folder.read("new/xrefmap.yml"), "baseUrl").toContain("https://example.com/api/");

    folder.write({ "src/Shop/Extra.cs": "/// <summary>More.</summary>\n/// <odd>Tag.</odd>\npublic class Extra { }" });
    await folder.build({}, ["src/Shop/Extra.cs:2:5: error unexpected-tag"]);
    folder.write({ "src/Shop/Extra.cs": '/// <summary><see cref="Nowhere"/></summary>\npublic class Extra { }' });
    expect((await folder.build({}, ["src/Shop/Extra.cs:1:14: warning"])).ok, "strict").toBe(false);
  });

  test("a build over the output folder needs no --force, and removes what is stale", async () => {
    const folder = stored();
    const image = folder.list("site").find((name) => name.endsWith("flow.png"));
    folder.write({
      "src/Shop/intro.md": folder.read("src/Shop/intro.md").replace(/!\[.*/, "No picture now."),
      "site/mine.md": "Not tagloom's.",
    });
    const { ok, files } = await folder.build();
    expect(ok).toBe(true);
    expect(files).toContainEqual({ path: image, status: "removed" });
    expect(folder.has(`site/${image}`)).toBe(false);
    expect(folder.read("site/Shop.md")).toContain("No picture now.");
    expect(folder.read("site/mine.md")).toBe("Not tagloom's.");
  });

  test("another layout removes all the old pages", async () => {
    const folder = stored();
    await folder.build({ layout: "single" });
    expect(folder.list("site").filter((name) => name.endsWith(".md"))).toEqual(["api.md"]);
  });

  test("the manifest still guards a page that was edited", async () => {
    const folder = stored();
    folder.write({ "site/bank.md": "Edited." });
    await folder.build({}, ["site/bank.md: error output-conflict: this file was edited"]);
    expect(folder.read("site/bank.md")).toBe("Edited.");
  });
});
