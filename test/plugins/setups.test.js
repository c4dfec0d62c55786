import { check, serve } from "tagloom";
import { describe, expect, test, vi } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";

const struct = (name) => `/// About ${name}.\nstruct ${name} {};\n`;
const type = (name, body = "") => `/// <summary>About ${name}.</summary>\npublic class ${name} { ${body} }\n`;
const repository = (files) => new Folder({ ".git/HEAD": "", ...files });
const described = (folder, page) =>
  folder
    .read(`docs/${page}`)
    .match(/(?<=About \[?`?)\w+/g)
    .filter((name, at, all) => all.indexOf(name) === at);

describe("a Doxyfile", () => {
  test("gives its inputs from the repository's root, less what it excludes", async () => {
    const folder = repository({
      "manual/api.doxyfile": [
        "@INCLUDE = common.cfg",
        "INPUT = include \\",
        '        "more code" # not this',
        "INPUT += extra/Core",
        "FILE_PATTERNS = *.h",
        "EXCLUDE = include/old",
        "EXCLUDE_PATTERNS = */gen/* *_p.h",
        "EXCLUDE_SYMBOLS = detail",
        "HTML_HEADER = head.html",
        "SOURCE_BROWSER = NO",
      ].join("\n"),
      "manual/common.cfg": 'PROJECT_NAME = "Oven"\nRECURSIVE = YES\n@INCLUDE = common.cfg\n',
      "include/deep/a.h": `${struct("A")}namespace oven::detail {\n${struct("Hidden")}}`,
      "include/a.cpp": struct("Source"),
      "include/a_p.h": struct("Private"),
      "include/old/b.h": struct("Old"),
      "include/gen/c.h": struct("Generated"),
      "more code/b.h": struct("B"),
      "extra/Core": struct("C"),
    });
    const { diagnostics } = await folder.build({ paths: ["manual/api.doxyfile"] }, [
      "manual/api.doxyfile:1:1: info skipped-input",
    ]);
    expect(diagnostics[0].message).toBe("these settings are not honoured: HTML_HEADER");
    expect(described(folder, "Oven.md")).toEqual(["A", "B", "C"]);
  });

  test("gives symbols, over which flags win", async () => {
    const folder = repository({
      Doxyfile: 'PROJECT_NAME = Oven\nPREDEFINED = LEVEL=1 "PICK(a, b)=b" WIDE:=0',
      "a.h": `#if LEVEL == 2 && !WIDE\n${struct("Two")}#else\n${struct("One")}#endif\n`,
      "below/b.h": struct("Below"),
    });
    await folder.build({ paths: ["Doxyfile"], define: ["LEVEL=2"], assembly: "Mine" });
    expect(described(folder, "Mine.md")).toEqual(["Two"]);
  });

  test("gives pages in the order of INPUT, and the main page", async () => {
    const folder = repository({
      Doxyfile: "PROJECT_NAME = Oven\nINPUT = z.md a.md start.md a.h\nUSE_MDFILE_AS_MAINPAGE = start.md",
      "z.md": "# Last letter\n\nAbout Z.",
      "a.md": "# First letter\n\nAbout A.",
      "start.md": "# Welcome\n\nAbout Start.",
      "a.h": struct("Tray"),
    });
    await folder.build({ paths: ["Doxyfile"] });
    expect(described(folder, "Oven.md").filter((name) => name !== "Tray")).toEqual(["Start", "Z", "A"]);
  });

  test("is read again by serve after an edit", async () => {
    const folder = repository({ Doxyfile: "PROJECT_NAME = Oven", "a.h": struct("A") });
    const { url, close } = await serve({ cwd: folder.root, paths: ["Doxyfile"], port: 0 });
    try {
      folder.write({ Doxyfile: "PROJECT_NAME = Furnace" });
      await vi.waitFor(async () => expect(await (await globalThis.fetch(url)).text()).toContain("Furnace"), {
        timeout: 20_000,
      });
    } finally {
      await close();
    }
  });

  test("takes a template's variables from CMakeLists.txt", async () => {
    const folder = repository({
      "CMakeLists.txt": "project(Oven C)",
      "doc/CMakeLists.txt":
        'set(names a b)\nforeach(name IN LISTS names)\n string(APPEND FILES " \\\\\\n\\"${Oven_SOURCE_DIR}/${name}.h\\"")\nendforeach()',
      "doc/Doxyfile.in": "PROJECT_NAME = @PROJECT_NAME@\nINPUT = @FILES@ @CMAKE_CURRENT_SOURCE_DIR@/c.h",
      "a.h": struct("A"),
      "b.h": struct("B"),
      "doc/c.h": struct("C"),
      "d.h": struct("D"),
    });
    await folder.build({ paths: ["doc/Doxyfile.in"] });
    expect(described(folder, "Oven.md")).toEqual(["A", "B", "C"]);
  });

  test("says which variables are unknown, and reads none from the environment", async () => {
    vi.stubEnv("OVEN_NAME", "FromEnvironment");
    const folder = repository({
      "Doxyfile.in": "PROJECT_NAME = $(OVEN_NAME)\nINPUT = @FILES@",
      "include/a.h": struct("A"),
    });
    const { diagnostics } = await folder.build({ paths: ["Doxyfile.in"] }, [
      "Doxyfile.in:2:1: warning project-problem: INPUT: the value of @FILES@ is not known",
      "Doxyfile.in:1:1: info skipped-input",
    ]);
    vi.unstubAllEnvs();
    expect(diagnostics.map(({ message }) => message).join()).toContain("$(OVEN_NAME) in PROJECT_NAME");
    expect(folder.list("docs")).toEqual(["include.md"]);
  });

  test("has its faults placed, and names nothing outside the repository", async () => {
    const folder = new Folder({
      "lib/.git/HEAD": "",
      "lib/Doxyfile": "INPUT = a.h ../other gone\nnonsense\n",
      "lib/a.h": struct("A"),
      "other/b.h": struct("B"),
    });
    await folder.build({ paths: ["lib/Doxyfile"] }, [
      "lib/Doxyfile:2:1: warning project-problem",
      "lib/Doxyfile:1:1: warning outside-root",
      "lib/Doxyfile:1:1: warning project-problem: INPUT: there is no such file or folder: gone",
    ]);
    expect(described(folder, "lib.md")).toEqual(["A"]);
  });

  test("in a walked folder gives its samples, which are no API, but not its inputs", async () => {
    const folder = repository({
      "lib/Doxyfile": "PROJECT_NAME = Oven\nINPUT = a.h gone\nEXAMPLE_PATH = uses",
      "lib/a.h": struct("A"),
      "lib/b.h": struct("B"),
      "lib/uses/c.cpp": struct("C"),
    });
    await folder.build({ paths: ["lib"] }, ["tagloom: info skipped-input: give lib/Doxyfile as PATH"]);
    expect(described(folder, "lib.md")).toEqual(["A", "B"]);
  });
});

describe("a docfx.json", () => {
  const docfx = (metadata, build = {}) => `// Comments are allowed.\n${JSON.stringify({ metadata, build })}`;
  const paths = ["manual/docfx.json"];

  test("gives projects, loose sources, the sources of binaries, resources and a title", async () => {
    const files = ["Shop/**.csproj", "Old/*.csproj", "loose/*.cs", "Tool/bin/**/*.dll"];
    const folder = repository({
      "manual/docfx.json": docfx(
        [{ src: [{ src: "../src", files, exclude: ["Old/**"] }], properties: { DefineConstants: "MANUAL" } }],
        {
          resource: [{ files: "files/*", dest: "get" }],
          globalMetadata: { _appTitle: "Big shop" },
          template: ["modern", "mine"],
        },
      ),
      "manual/files/prices.csv": "1,2\n",
      "src/Shop/Shop.csproj": PROJECT,
      "src/Shop/Cart.cs": `#if MANUAL\n${type("Cart")}#endif\n`,
      "src/Old/Old.csproj": PROJECT,
      "src/Old/Old.cs": type("Old"),
      "src/Tool/Tool.csproj": PROJECT,
      "src/Tool/Saw.cs": type("Saw"),
      "src/loose/Nail.cs": type("Nail"),
    });
    const notice = 'manual/docfx.json:1:1: info skipped-input: these settings are not honoured: template "mine"';
    await folder.build({ paths }, [notice]);
    expect(folder.list("docs").sort()).toEqual(["Shop.md", "Tool.md", "guides/get/files/prices.csv", "loose.md"]);
    expect(described(folder, "Shop.md")).toEqual(["Cart"]);
    await folder.build({ paths, format: ["html"], output: "site" }, [notice]);
    expect(folder.read("site/index.html")).toContain("Big shop");
    await folder.build({ paths, format: ["html"], output: "site", title: "Mine" }, [notice]);
    expect(folder.read("site/index.html")).not.toContain("Big shop");
  });

  test("gives guides and overwrite files, and links lead to the copies of resources", async () => {
    const build = { content: "**.md", overwrite: "more/*.md", resource: { files: "*.csv", dest: "get" } };
    const folder = repository({
      "manual/docfx.json": docfx({ src: "*.cs" }, build),
      "manual/Cart.cs": type("Cart"),
      "manual/prices.csv": "1,2\n",
      "manual/use/start.md": "# Start\n\nSee the [prices](../prices.csv).\n",
      "manual/more/cart.md": "---\nuid: Cart\nremarks: *content\n---\nIt has wheels.\n",
    });
    await folder.build({ paths });
    expect(folder.list("docs/guides").sort()).toEqual(["get/prices.csv", "use/index.md", "use/start.md"]);
    expect(folder.read("docs/guides/use/start.md")).toContain("[prices](../get/prices.csv)");
    expect(folder.read("docs/manual.md")).toContain("It has wheels.");
  });

  test("hides by the first rule of its filter that fits", async () => {
    const field = (name) => `\n/// <summary>About ${name}.</summary>\npublic int ${name};`;
    const folder = repository({
      "manual/docfx.json": docfx({ src: "../Shop/Shop.csproj", filter: "filter.yml" }),
      "manual/filter.yml": [
        "apiRules:",
        "- include: { uidRegex: Kept$ }",
        "- exclude: { uidRegex: ^Shop\\.Cart, type: Member }",
        "- exclude: { uidRegex: ^Shop\\.Inner$, type: Namespace }",
        "- exclude: { hasAttribute: { uid: System.ObsoleteAttribute } }",
      ].join("\n"),
      "Shop/Shop.csproj": PROJECT,
      "Shop/Cart.cs": `namespace Shop {\n${type("Cart", field("Kept") + field("Lost"))}${type("Stale").replace("public", "[System.Obsolete] public")}}\nnamespace Shop.Inner.Deep {\n${type("Gear")}}`,
    });
    await folder.build({ paths });
    expect(described(folder, "Shop.md")).toEqual(["Cart", "Kept"]);
  });

  test("builds without the xref maps that are not at hand", async () => {
    const folder = repository({
      "manual/docfx.json": docfx({ src: "*.cs" }, { xref: ["https://example.com/xrefmap.yml", "big.json"] }),
      "manual/big.json": "version https://git-lfs.github.com/spec/v1\n",
      "manual/Cart.cs": type("Cart"),
    });
    const { diagnostics } = await folder.build({ paths }, ["manual/docfx.json:1:1: info skipped-input"]);
    expect(diagnostics[0].message).toMatch(/example\.com.*big\.json \(Git LFS/);
  });

  test("that is broken is an error at its place, in check too", async () => {
    const folder = repository({ "manual/docfx.json": '{\n  "metadata" []\n}' });
    const { ok, diagnostics } = await check({ cwd: folder.root, paths });
    expect(ok).toBe(false);
    expect(diagnostics).toMatchObject([{ code: "invalid-input", line: 2, message: "broken JSON: colon expected" }]);
  });
});
