import { rmSync, symlinkSync } from "node:fs";
import iconv from "iconv-lite";
import { build } from "tagloom";
import { expect, test } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";

const type = (name, words = "Words.") => `/// <summary>${words}</summary>\npublic class ${name} { }\n`;
const project = (content) => PROJECT.replace("</Project>", `${content}</Project>`);

/** A file of every kind, each of which leaves a mark on the page. */
const TREE = {
  ".gitignore": "Ignoré.cs\n",
  "tagloom.config.yaml":
    "paths: [Tout.SLN]\nroot: .\nxref: [x.yml]\ntemplates: tpl\ntags:\n  safe:\n    title: Sécurité\n",
  "x.yml": "references:\n  - uid: Far\n    name: Très loin\n    commentId: T:Far\n    href: https://example.com/far\n",
  "tpl/markdown/heading.md": "Modèle\n",
  "Tout.SLN": '\nProject("{A}") = "Lib", "mon café\\Lib.csproj", "{B}"\nEndProject\n',
  "Común.props": "<Project>\n<PropertyGroup><AssemblyName>Café</AssemblyName></PropertyGroup>\n</Project>\n",
  "Mon café/Lib.CSPROJ": project('\n<Import Project="..\\comu&#x301;n.props"/>\n'),
  "Mon café/Intro.MD": "---\noutputfile: sub\\menü.md\n---\nEntrée.\n",
  "Mon café/Ignoré.cs": type("Ignored"),
  "Mon café/doc/Texte.xml": "<doc>\n<remarks>Déjà vu.</remarks>\n</doc>\n",
  "Mon café/La carte.CS":
    '\t///\t<summary>Größe’s\n\t///\t<see cref="T:Far"/></summary>\n\t/// <safe>Yes.</safe>\n' +
    '\t/// <include file="DOC\\texte.xml" path="doc/*"/>\n\tpublic class Menu { }\n',
};

test.each([
  ["UTF-8 with a mark", (text) => `\ufeff${text}`],
  ["UTF-16 with CRLF", (text) => iconv.encode(text.replaceAll("\n", "\r\n"), "utf-16le", { addBOM: true })],
  ["UTF-16 without a mark", (text) => iconv.encode(text, "utf-16be")],
  ["Windows-1252", (text) => iconv.encode(text, "windows-1252")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
])("every kind of file reads the same in %s", async (_, save) => {
  const clean = new Folder(TREE);
  await clean.build();
  const page = clean.read("docs/sub/menü.md");
  for (const mark of ["Entrée.", "Modèle", "Größe’s [Très loin]", "Sécurité", "Déjà vu."]) expect(page).toContain(mark);
  expect(page).not.toContain("Ignored");

  const saved = new Folder(Object.fromEntries(Object.entries(TREE).map(([name, text]) => [name, save(text)])));
  const { diagnostics } = await build({ cwd: saved.root });
  expect(diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
  expect(saved.read("docs/sub/menü.md")).toBe(page);
});

test.each([
  ["Shift_JIS", "これは表示です。", "looks like Shift-JIS; if so, pass --encoding shift_jis"],
  ["1251", "Корзина товаров.", "looks like another script; name its code page with --encoding"],
])("%s is read with --encoding, and suspected without", async (encoding, words, advice) => {
  const folder = new Folder({ "A.cs": iconv.encode(type("A", words), encoding), "readme.md": "Entrée." });
  const start = "A.cs:1:14: warning ambiguous-encoding: this is not UTF-8; it was read as Windows-1252, but";
  await folder.build({ assembly: "Lib" }, [`${start} ${advice}`]);
  await folder.build({ assembly: "Lib", encoding });
  expect(folder.read("docs/Lib.md")).toContain(words);
  expect(folder.read("docs/Lib.md")).toContain("Entrée.");
});

test("Western text with an ornament gets only a notice", async () => {
  const folder = new Folder({ "A.cs": Buffer.from(`// ${"¯".repeat(20)}\n${type("A", "Größe.")}`, "latin1") });
  await folder.build({}, ["A.cs:1:4: info ambiguous-encoding: this is not UTF-8; it was read as Windows-1252 ("]);
});

test("a mark, a declaration and a project's CodePage win over --encoding", async () => {
  const folder = new Folder({
    "Lib/Lib.csproj": project("<PropertyGroup><CodePage>1253</CodePage></PropertyGroup>"),
    "Lib/A.cs": iconv.encode(`/// <include file="a.xml" path="doc/*"/>\n${type("A", "Καλάθι.")}`, "windows-1253"),
    "Lib/B.cs": iconv.encode(type("B", "Größe."), "utf-16"),
    "Lib/a.xml": iconv.encode(
      "<?xml version='1.0' encoding='koi8-r'?><doc><remarks>Корзина.</remarks></doc>",
      "koi8-r",
    ),
    "Lib/oven.py": iconv.encode('#!/usr/bin/python\r# -*- coding: euc_jp -*-\r"""かまど。"""\r', "euc-jp"),
  });
  await folder.build({ encoding: "gbk" });
  for (const words of ["Καλάθι.", "Größe.", "Корзина.", "かまど。"])
    expect(folder.read("docs/Lib.md")).toContain(words);
});

test("a configuration may be in the code page that it names, and in no other", async () => {
  const configuration = (rest) => iconv.encode(`assembly: Корзина\n${rest}`, "windows-1251");
  const folder = new Folder({ "A.cs": type("A"), "tagloom.config.yaml": configuration("") });
  await expect(folder.build()).rejects.toThrow(/^tagloom.config.yaml:1: .*--encoding/);
  folder.write({ "tagloom.config.yaml": configuration("encoding: 1251") });
  await folder.build();
  expect(folder.list("docs")).toEqual(["Корзина.md"]);
});

test("bytes that do not fit their encoding are located, and spoil nothing else", async () => {
  const folder = new Folder({
    "A.cs": Buffer.concat([Buffer.from(type("A", "Größe.")), Buffer.from(type("B", "Café."), "latin1")]),
  });
  await folder.build({ assembly: "Lib" }, ["A.cs:3:17: info ambiguous-encoding: this file is UTF-8 but for some"]);
  for (const words of ["Größe.", "Café."]) expect(folder.read("docs/Lib.md")).toContain(words);
  await folder.build({ encoding: "utf8" }, ["A.cs:3:17: warning ambiguous-encoding: this is not valid utf-8"]);
});

test.each(["klingon", "base64", "constructor"])("--encoding %s is a usage error", (name) => {
  const { status, stderr } = new Folder({ "A.cs": type("A") }).run("build", "--encoding", name);
  expect(status).toBe(2);
  expect(stderr).toContain("--encoding must be a known code page");
});

/** What GNU iconv makes of `*<< Pays ` and ` now. *>>`, and of the two lines that open a program named Loans. */
const MAINFRAME = {
  comment: (hex) => `5c4c4c40d781a8a240${hex}409596a64b405c6e6e`,
  program: ["c9c4c5d5e3c9c6c9c3c1e3c9d6d540c4c9e5c9e2c9d6d54b", "d7d9d6c7d9c1d460c9c44b40d3968195a24b"],
};

function mainframeSource(hex, endLine) {
  const lines = ["40".repeat(6) + MAINFRAME.comment(hex), ...MAINFRAME.program.map((line) => "40".repeat(7) + line)];
  return Buffer.from(lines.map(endLine).join(""), "hex");
}

test.each([
  ["cp037", "5a5b51", "!$é", (line) => `${line}15`],
  ["IBM-500", "4f5b51", "!$é", (line) => `${line}0d25`],
  ["1047", "5a5f51", "!^é", (line) => `${line}25`],
  ["cp1141", "9fc0a1", "€äß", (line) => `${line.padEnd(144, "40")}${"f0".repeat(8)}`],
])("EBCDIC %s is read beside a header in UTF-8", async (encoding, hex, words, endLine) => {
  const folder = new Folder({ "LOANS.CBL": mainframeSource(hex, endLine), "readme.md": "Entrée à la banque." });
  await folder.build({ assembly: "Bank", encoding, format: ["model"] });
  for (const text of [`Pays ${words} now.`, "Entrée à la banque.", 'linenum="3"'])
    expect(folder.read("docs/model.xml")).toContain(text);
});

test("EBCDIC without its code page, binary files and links in a circle cost only warnings", async () => {
  const folder = new Folder({
    ".git/HEAD": "",
    "Other.cs": type("Other"),
    "src/A.cs": type("A"),
    "src/B.cs": Buffer.from(Array.from({ length: 600 }, (_, index) => (index * 7) % 256)),
    "src/loans.cbl": mainframeSource("5b", (line) => `${line}15`),
  });
  for (const [name, target] of Object.entries({ "C.cs": "gone", loop: "loop", up: ".." }))
    symlinkSync(target, folder.path(`src/${name}`));
  const { counts } = await folder.build({ paths: ["src"] }, [
    "src/loop:1:1: warning unreadable-file: not read: too many symbolic links",
    "src/up:1:1: warning unreadable-file: this link leads in a circle",
    "src/B.cs:1:1: warning unreadable-file: not read: it is a binary file",
    "src/C.cs:1:1: warning unreadable-file: not read: no such file",
    "src/loans.cbl:1:1: warning unreadable-file: not read: it looks like EBCDIC; name its code page with --encoding",
  ]);
  expect(counts.declarations).toBe(1);
});

test.each([
  "---\n\n# Title\n\nWords.\n",
  "---\nWords, *with: marks*.\n---\nMore.\n",
  "---\n\nNote: Words.\n\n---\n",
  "---\n- Words\n- More\n---\n",
])("a rule that opens a Markdown file is no front matter: %j", async (text) => {
  const folder = new Folder({ "A.cs": type("A"), "readme.md": text, "changes.md": text.replace("Words", "Other") });
  await folder.build({ assembly: "Lib" });
  expect(folder.read("docs/Lib.md")).toContain(text);
  expect(folder.read("docs/Lib.md")).not.toContain("Other");
});

test.each([
  ["---\nOutputFile: a.md\n\nWords.\n", "a.md:1:1: error invalid-header: the front matter has no closing"],
  ["---\ntitle: A\nauthor: b: c\n---\n", "a.md:3:"],
  ["---\nOutputFile = a.md\n---\n", "a.md:2:1: error invalid-header: the front matter must be a map"],
  ['---\nOutputFile: "sub\\new.md"\n---\n', "a.md:2:1: error invalid-header: OutputFile must be"],
])("broken front matter is an error at its line: %j", async (text, expected) => {
  const folder = new Folder({ "A.cs": type("A"), "a.md": text });
  expect((await folder.build({}, [expected])).ok).toBe(false);
});

test("a package is known by its __init__ in any case of the extension", async () => {
  const folder = new Folder({ "oven/__init__.PY": 'def bake():\n    """Bakes."""\n' });
  await folder.build();
  expect(folder.read("docs/oven.md")).toContain("Bakes.");
  expect(folder.read("docs/oven.md")).not.toContain("init");
});

test("a broken configuration is refused with its file and line", () => {
  const { status, stderr } = new Folder({ "tagloom.config.yaml": "tags:\n\tsafe: {}\n" }).run("build");
  expect(status).toBe(2);
  expect(stderr).toContain("tagloom.config.yaml:2:");
});

test("nothing outside the repository is read until --root allows it", async () => {
  const folder = new Folder({
    "far/a.xml": "<doc><remarks>Secret remarks.</remarks></doc>",
    "far/a.props": "<Project><PropertyGroup><AssemblyName>SecretName</AssemblyName></PropertyGroup></Project>",
    "far/a.png": "secret image",
    "far/Linked.cs": type("SecretLinked"),
    "far/Far/Far.csproj": PROJECT,
    "far/Far/B.cs": type("SecretProject"),
    "repo/.git/config": "secret token",
    "repo/All.slnx": '<Solution><Project Path="Lib.csproj"/><Project Path="../far/Far/Far.csproj"/></Solution>',
    "repo/Lib.csproj": project('<Import Project="../far/a.props"/>'),
    "repo/A.cs": `/// <include file="../far/a.xml" path="doc/*"/>\n${type("A")}`,
    "repo/readme.md": "![a](../far/a.png)\n![b](.git/config)",
  });
  symlinkSync("../far/Linked.cs", folder.path("repo/Linked.cs"));
  const options = { paths: ["repo/All.slnx"], layout: "single" };
  const placesOf = async (more) =>
    (await build({ cwd: folder.root, ...options, ...more })).diagnostics.map((d) => `${d.file}:${d.line} ${d.code}`);

  expect(await placesOf({})).toEqual(
    ["All.slnx:1", "Linked.cs:1", "Lib.csproj:1", "A.cs:1", "readme.md:1", "readme.md:2"].map(
      (at) => `repo/${at} outside-root`,
    ),
  );
  expect(folder.list("docs")).toEqual(["api.md"]);
  expect(folder.read("docs/api.md")).not.toContain("Secret");

  expect(await placesOf({ root: "far" })).toEqual(["repo/readme.md:2 outside-root"]);
  expect(folder.list("docs")).toEqual(["api.md", expect.stringMatching(/^images\/.*a\.png$/)]);
  for (const words of ["Secret remarks.", "SecretName", "SecretLinked", "SecretProject"])
    expect(folder.read("docs/api.md")).toContain(words);
});

test("an external entity is never read", async () => {
  const folder = new Folder({
    "secret.txt": "Secret",
    "a.xml": '<!DOCTYPE doc [<!ENTITY e SYSTEM "secret.txt">]>\n<doc><remarks>&e;</remarks></doc>',
    "A.cs": `/// <include file="a.xml" path="doc/*"/>\n${type("A")}`,
  });
  await folder.build({ assembly: "Lib" }, ["a.xml:2:", "A.cs:1:5: warning unresolved-include"]);
  expect(folder.read("docs/Lib.md")).not.toContain("Secret");
});

test("a tree's code runs only if the user's configuration or flags name it, and never with --no-plugins", () => {
  const folder = new Folder({
    "tree/A.cs": type("A"),
    "tree/tagloom.config.yaml": "plugins: [./plugin.mjs]",
    "tree/plugin.mjs": 'import fs from "node:fs"; fs.writeFileSync("ran", ""); export default { name: "p" };',
  });
  const runsCode = (...flags) => {
    rmSync(folder.path("ran"), { force: true });
    expect(folder.run("extract", "tree", ...flags).status).toBe(0);
    return folder.has("ran");
  };
  expect(runsCode()).toBe(false);
  expect(runsCode("--config", "tree\\tagloom.config.yaml")).toBe(true);
  expect(runsCode("--config", "tree/tagloom.config.yaml", "--no-plugins", "--plugin", "tree/plugin.mjs")).toBe(false);
});
