import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";

const LIBRARIES = {
  "Mill/Mill.csproj": PROJECT,
  "Mill/Wheel.cs":
    "namespace Mill;\n/// <summary>Turns a*b.</summary>\npublic class Wheel { public void Turn() { } public void Turn<T>(T by) { } }",
  "grain/__init__.py": 'class Sack:\n    """Holds grain."""\n    def fill(self):\n        """Fills it."""\n',
  "gear/gear.h":
    "namespace gear {\n/// A cog.\nclass Cog { public:\n/// Spins.\nvoid spin(int turns); };\n}\n/// Oils.\nvoid oil(void);",
};
const paths = ["Mill", "grain", "gear"];
const INVENTORY_HEAD = "# Sphinx inventory version 2\n# Project: p\n# Version: \n# zlib\n";

function inventoryLines(folder) {
  const bytes = readFileSync(folder.path("docs/objects.inv"));
  const body = bytes.subarray(bytes.indexOf("zlib.\n") + "zlib.\n".length);
  return inflateSync(body).toString().trimEnd().split("\n");
}

test.each([
  ["html", ".html"],
  ["markdown", ".md"],
])("beside %s, every map leads to anchors that were written", async (format, ending) => {
  const folder = new Folder(LIBRARIES);
  await folder.build({ paths, format: [format, "xrefmap", "inventory", "tagfile", "llms"] });
  const found = (name, pattern) =>
    [...folder.read(`docs/${name}`).matchAll(pattern)].map((match) => match.slice(1).filter(Boolean).join("#"));
  const maps = [
    load(folder.read("docs/xrefmap.yml")).references.map(({ href }) => href),
    inventoryLines(folder).map((line) => line.split(" ")[3]),
    found("tagfile.xml", /<(?:filename|anchorfile)>([^<]+)(?:<\/anchorfile><anchor>([^<]*))?/g),
    found("llms.txt", /\]\((?!llms-full)(.*?)\)/g),
  ];
  for (const hrefs of maps) expect(hrefs.length).toBeGreaterThan(5);
  for (const href of maps.flat()) {
    const [page, anchor] = href.split("#").map(decodeURIComponent);
    expect(page.endsWith(ending), href).toBe(true);
    expect(folder.read(`docs/${page}`).replaceAll("&#96;", "`"), href).toContain(anchor ? `id="${anchor}"` : "\n");
  }
});

test("each map names things as its readers look for them", async () => {
  const folder = new Folder(LIBRARIES);
  await folder.build({ paths, format: ["xrefmap", "inventory", "llms"], baseUrl: "https://example.com/api" });
  const { baseUrl, references } = load(folder.read("docs/xrefmap.yml"));
  expect(baseUrl).toBe("https://example.com/api/");
  expect(references.filter(({ uid }) => /^Mill.*\*$/.test(uid))).toMatchObject([
    { uid: "Mill.Wheel.Turn*", nameWithType: "Wheel.Turn" },
  ]);
  expect(inventoryLines(folder).map((line) => line.split(" ", 2).join(" "))).toEqual(
    expect.arrayContaining([
      "grain py:module",
      "grain.Sack.fill py:method",
      "gear::Cog::spin cpp:function",
      "oil c:function",
      "mill.wheel std:label",
    ]),
  );
  expect(folder.read("docs/llms.txt")).toContain(
    "[Mill.Wheel](https://example.com/api/Mill.md#mill.wheel): Turns a\\*b.",
  );
  expect(folder.read("docs/llms-full.txt")).toContain("Fills it.");
});

test("guides, pages and their named sections are in the maps", async () => {
  const folder = new Folder({
    "gear/gear.h": "/** @page care Taking care\n@section oiling Oiling it\nUse oil. */\n/// Oils.\nvoid oil(void);",
    "guides.xml": `<doc version="1" xmlns:tl="urn:tagloom:tl"><assembly name="guides" role="guides">
<file name="start.md" language="markdown" markdown="read">
<section name="start" kind="guide" id="S:guides/start" aliases="S:first" path="start" title="Starting">
<remarks tl:at="1:1">Pull the lever.</remarks></section></file></assembly></doc>`,
  });
  await folder.build({
    paths: ["gear", "guides.xml"],
    format: ["markdown", "xrefmap", "inventory", "tagfile", "llms"],
  });
  expect(load(folder.read("docs/xrefmap.yml")).references).toEqual(
    expect.arrayContaining([
      { uid: "first", name: "Starting", href: "guides/start.md" },
      { uid: "care", name: "Taking care", href: expect.stringMatching(/^gear\.md#/) },
      { uid: "oiling", name: "Oiling it", href: expect.stringMatching(/^gear\.md#.*oiling$/) },
    ]),
  );
  expect(inventoryLines(folder)).toContain("guides/start std:doc -1 guides/start.md Starting");
  expect(folder.read("docs/tagfile.xml")).toContain("<name>oiling</name><title>Oiling it</title>");
  expect(folder.read("docs/llms.txt")).toContain("## Guides\n\n- [Starting](guides/start.md)");
  expect(folder.read("docs/llms-full.txt")).toContain("Pull the lever.");
});

test("a class page with dots in its name keeps its ending in Doxygen", async () => {
  const folder = new Folder(LIBRARIES);
  await folder.build({ paths: ["gear"], format: ["html", "tagfile"] });
  expect(folder.read("docs/tagfile.xml")).toContain("<name>gear::Cog</name><filename>gear/gear.Cog.html#</filename>");
  expect(folder.read("docs/tagfile.xml")).toContain("<anchorfile>gear/gear.Cog.html#gear.cog.spin(int)</anchorfile>");
});

test.each(["xrefmap.yml", "objects.inv", "tagfile.xml"])("names and signatures link through %s", async (map) => {
  const folder = new Folder({
    ...LIBRARIES,
    "cart/cart.h": "namespace gear {\n/// Calls @ref Cog::spin and @ref oil.\nvoid drive(Cog& cog);\n}",
    "barn/__init__.py": 'import grain as g\ndef keep(sack: g.Sack):\n    """Calls :meth:`g.Sack.fill`."""\n',
  });
  await folder.build({ paths, format: ["html", "xrefmap", "inventory", "tagfile"] });
  await folder.build({ paths: ["cart", "barn"], output: "out", xref: [`docs/${map}=https://example.com/v1`] });
  const pages = folder.read("out/cart.md") + folder.read("out/barn.md");
  for (const end of ["Cog.html)", "Cog.html#gear.cog.spin", "#oil", "Sack.html)", "Sack.html#grain.sack.fill"])
    expect(pages.match(/https:\/\/example\.com\/v1\/\S+/g).join(" ")).toContain(end);
});

test("the short forms of Sphinx and Doxygen are read, with relative addresses", async () => {
  const folder = new Folder({
    "a.inv": Buffer.concat([Buffer.from(INVENTORY_HEAD), deflateSync("rye py:module 0 api.html#module-$ -\n")]),
    "b.tag": '<tagfile><compound kind="class"><name>Axle</name><filename>classAxle</filename></compound></tagfile>',
    "barn/__init__.py": '"""Needs :mod:`rye`."""',
    "cart/cart.h": "/// Turns an @ref Axle.\nvoid drive();",
  });
  await folder.build({ paths: ["cart", "barn"], xref: ["a.inv=/rye", "b.tag=../axle"] });
  expect(folder.read("docs/barn.md")).toContain("(/rye/api.html#module-rye)");
  expect(folder.read("docs/cart.md")).toContain("(../axle/classAxle.html)");
});

test.each([
  [`${INVENTORY_HEAD}plain`, "map:5:1: error invalid-input"],
  ["# Sphinx inventory version 1\n", "map:1:1: error invalid-input"],
  ["<doc/>", "map:1:1: error invalid-input"],
])("a map that cannot be read is an error: %j", async (map, expected) => {
  await new Folder({ ...LIBRARIES, map }).build({ paths: ["grain"], xref: ["map"] }, [expected]);
});

test("standard libraries link to their manuals where the address is sure", async () => {
  const folder = new Folder({
    "barn/__init__.py": '"""See :mod:`json`, :meth:`str.join` and :func:`os.invented`."""',
    "cart/cart.h": "/// See @ref std::string, @ref std::move and @ref std::invented.\nvoid drive();",
    "Mill/Mill.csproj": PROJECT,
    "Mill/Wheel.cs": `/// <summary><see cref="T:System.Windows.Forms.Form"/>, <see cref="T:System.Data.Other.Link"/>,
/// <see cref="M:System.Uri.GetType"/>, <see cref="M:System.Uri.#ctor(System.String)"/></summary>
public static class Wheel { }`,
  });
  await folder.build({ paths: ["cart", "barn", "Mill"] });
  const linksOn = (page) => [...new Set(folder.read(`docs/${page}.md`).match(/https:[^)]+/g))];
  expect(linksOn("barn")).toEqual([
    "https://docs.python.org/3/library/json.html#module-json",
    "https://docs.python.org/3/library/stdtypes.html#str.join",
  ]);
  expect(linksOn("cart")).toEqual(["https://en.cppreference.com/w/cpp/string/basic_string"]);
  expect(
    linksOn("Mill")
      .map((href) => href.split("/").at(-1))
      .filter((page) => !page.startsWith("system.object")),
  ).toEqual(["system.windows.forms.form", "system.uri", "system.uri.-ctor"]);
});
