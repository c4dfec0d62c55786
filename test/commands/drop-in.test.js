import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BIN, Folder } from "../support/folder.js";
import { deadLinks, shown } from "../support/markdown.js";

const xml = (name, members) =>
  `<?xml version="1.0"?>\n<doc><assembly><name>${name}</name></assembly><members>\n${members}</members></doc>`;
const FILES = {
  "Shop.xml": xml(
    "Shop",
    `<member name="T:Shop.Core.Box\`1"><summary>A box.</summary><typeparam name="TItem">Content.</typeparam></member>
    <member name="T:Shop.Core.Cart"><summary>For <see cref="T:Shop.Core.Box\`1"/>.</summary>
      <remarks><list type="bullet"><item>One</item></list></remarks><example><code>a();\nb();</code></example></member>
    <member name="M:Shop.Core.Cart.Fill(System.Collections.Generic.List{System.Int32})"><summary>Fills.</summary></member>`,
  ),
  "Odd.xml": xml("Odd", '<member name="T:Odd.Thing"><summary>Plain.</summary><odd>Strange words.</odd></member>'),
  "readme.md": "---\nUnexpectedTagAction: [\n---\nA header.",
  "tagloom.config.yaml": "nonsense: true",
};

function run(folder, line, options = {}) {
  return spawnSync(process.execPath, [BIN, ...line.split(" ")], { cwd: folder.root, encoding: "utf8", ...options });
}

function succeed(folder, line, options) {
  const result = run(folder, line, options);
  expect([result.status, result.stderr]).toEqual([0, ""]);
  return result.stdout;
}

describe("Xml2Doc's command line", () => {
  test("overwrites pages, and gives them both sets of addresses", () => {
    const folder = new Folder({ ...FILES, "out/index.md": "Old", "out/mine.md": "Mine" });
    succeed(folder, "--xml Shop.xml --out out --file-names Clean --lang cs");
    expect(readdirSync(folder.path("out")).sort()).toEqual([
      "Shop.Core.Box.md",
      "Shop.Core.Box__1.md",
      "Shop.Core.Cart.md",
      "index.md",
      "mine.md",
    ]);
    const page = folder.read("out/Shop.Core.Cart.md");
    expect(page).toContain('id="shop.core.cart.fill(list[int])"');
    expect(page).toContain('id="shop.core.cart.fill(system.collections.generic.list[int])"');
    expect(page).toContain("```cs\na();");
    expect(folder.read("out/index.md")).not.toMatch(/Old|A header/);
    expect(deadLinks(folder, "out")).toEqual([]);
  });

  test("writes a single file of any name from several inputs, and nothing beside it", () => {
    const folder = new Folder(FILES);
    expect(run(folder, "--xml Shop.xml --xml=Odd.xml --single --out out\\all.txt --rootns Shop").status).toBe(0);
    expect(readdirSync(folder.path("out"))).toEqual(["all.txt"]);
    expect(folder.read("out/all.txt")).toMatch(/Strange words[^]*## Core namespace[^]*"boxtitem"><\/a><a id="boxt1"/);
  });

  test("reads keys in any case, and lets flags win", () => {
    const settings = { xml: "no.xml", XMLINPUTS: ["Shop.xml"], out: "a.md", single: true, AutoLink: false };
    const folder = new Folder({ ...FILES, "x.json": `\uFEFF${JSON.stringify(settings)}`, top: "---\na: 1\n---\n" });
    succeed(folder, "--config x.json --out b.md --anchor-algorithm github --line-endings crlf --front-matter top");
    expect(folder.has("a.md")).toBe(false);
    expect(folder.read("b.md")).toMatch(/^---\r\na: 1\r\n---\r\n[^]*id="box-t1"/);
  });

  test("shortens file names, leaves out the index, and compares without writing", () => {
    const folder = new Folder(FILES);
    const line = "--xml Shop.xml --out out --rootns Shop --trim-rootns-filenames --no-index";
    expect(run(folder, `${line} --diff`).status).toBe(3);
    expect(succeed(folder, `${line} --basename-only --dry-run`)).toMatch(/out.Cart\.md/);
    expect(folder.has("out")).toBe(false);
    succeed(folder, line);
    expect(folder.list("out")).toEqual(["Core.Box`1.md", "Core.Cart.md"]);
    expect(deadLinks(folder, "out")).toEqual([]);
    expect(succeed(folder, `${line} --diff`)).toBe("");
  });
});

describe("XmlCommentMarkDownGenerator's command line", () => {
  test("gives the same page through files and streams", () => {
    const folder = new Folder({ ...FILES, "out/a.md": "Old", "Shop.txt": FILES["Shop.xml"] });
    succeed(folder, "--inputfile Shop.txt --outputfile out/a.md");
    expect(readdirSync(folder.path("out"))).toEqual(["a.md"]);
    expect(succeed(folder, "--cin --cout", { input: FILES["Shop.xml"] })).toBe(folder.read("out/a.md"));
    expect(shown(folder.read("out/a.md"))).toContain("Fill(List<int>)");
  });

  test("fails on an unexpected tag unless told otherwise", () => {
    const folder = new Folder({ ...FILES, "a.md": "Old" });
    const failed = run(folder, "--cin -o a.md", { input: FILES["Odd.xml"] });
    expect([failed.status, folder.read("a.md")]).toEqual([1, "Old"]);
    expect(failed.stderr).toMatch(/^<stdin>:3:\d+: error unexpected-tag/);
    expect(run(folder, "-i Odd.xml --cout -u Warn").stderr).toMatch(/^Odd.xml:3:\d+: warning unexpected-tag/);
    expect(succeed(folder, "-i Odd.xml --cout --unexpected Accept")).toContain("Strange words.");
  });
});

test.each([
  ["--xml Shop.xml --out out --report r.json", "--report is not supported"],
  ["--xml Shop.xml --out out --file-names short", "--file-names must be one of"],
  ["--xml Shop.xml", "--out"],
  ["--config refused.json", '"autolink" is not supported'],
  ["--config unknown.json", '"Outt" is unknown'],
  ["--config tagloom.config.yaml", "is not JSON"],
  ["-i Shop.xml -o Shop.xml", "both input and output"],
  ["-i Shop.xml -o .", "is a folder"],
  ["-i Shop.xml --cin --cout", "--cin"],
  ["-i Shop.xml --cout -u Maybe", "Maybe"],
])("%s is refused in one line", (line, words) => {
  const folder = new Folder({ ...FILES, "refused.json": '{"autolink":true}', "unknown.json": '{"Outt":"a"}' });
  const { status, stdout, stderr } = run(folder, line);
  expect([status, stdout, stderr.trim().split("\n")]).toEqual([2, "", [expect.stringContaining(words)]]);
});

test("MSBuild's properties come from the environment, and diagnostics go back in its form", () => {
  const folder = new Folder(FILES);
  const env = {
    ...process.env,
    TAGLOOM_Inputs: `${folder.path("Shop.xml")}\n${folder.path("Odd.xml")}`,
    TAGLOOM_Xml2Doc_GenerateIndex: "False",
  };
  expect(succeed(folder, "--msbuild", { env })).toMatch(/Odd\.xml\(3,\d+\): warning unexpected-tag: /);
  expect(folder.list("docs")).toEqual(["Odd.Thing.md", "Shop.Core.Box.md", "Shop.Core.Box__1.md", "Shop.Core.Cart.md"]);
});

test("under MSBuild, inheritdoc takes the text of a referenced project, which gets no pages", () => {
  const folder = new Folder({
    "Contracts.xml": xml(
      "Contracts",
      `<member name="M:IStore.Save(System.Int32)"><summary>Saves it all.</summary></member>
      <member name="M:IStore.Load"><summary>Loads it all.</summary></member>`,
    ),
    "Store.xml": xml(
      "Store",
      `<member name="T:Disk"><summary>On disk.</summary></member>
      <member name="M:Disk.Save(System.Int32)"><inheritdoc/></member>
      <member name="M:Disk.Read"><inheritdoc cref="M:IStore.Load"/></member>`,
    ),
  });
  const paths = { TAGLOOM_Inputs: folder.path("Store.xml"), TAGLOOM_References: folder.path("Contracts.xml") };
  expect(succeed(folder, "--msbuild", { env: { ...process.env, ...paths } })).not.toContain("warning");
  expect(folder.list("docs")).toEqual(["Disk.md", "index.md"]);
  expect(folder.read("docs/Disk.md")).toContain("Saves it all.");
  expect(folder.read("docs/Disk.md")).toContain("Loads it all.");
});

test("the images of a saved tree's headers are not printed as pages", () => {
  const folder = new Folder({
    "Lib/A.cs": "public class A { }",
    "Lib/README.md": "![Plan](a.svg)",
    "Lib/a.svg": "<svg/>",
  });
  succeed(folder, "extract Lib -o saved.xml");
  const printed = succeed(folder, "-i saved.xml --cout");
  expect(printed).toContain("![Plan]");
  expect(printed).not.toContain("<svg/>");
});
