// A large and a deeply nested input for each reader of markup, settings, packages and link maps.
// `@options` is no file: it holds the options of the run, which is a diff if they have `old`.
import { deflateSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { filesOf, inClass, project, summary, times } from "./stress-parts.js";

const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
const indented = (depth, line) => times(depth, (i) => " ".repeat(i * 2) + line);

const CLASS = { "A.cs": summary("Words.") + inClass("") };
const guides = (files) => ({ ...CLASS, ...files, "@options": { guides: "manual" } });
const docfx = (settings, files) => ({
  ...CLASS,
  "docfx.json": typeof settings === "string" ? settings : JSON.stringify(settings),
  ...files,
  "@options": { paths: ["docfx.json"] },
});
const FILTERED = { metadata: [{ src: "*.cs", filter: "filter.yml" }] };
const doxyfile = (settings, files) => ({
  Doxyfile: `INPUT = a.h\n${settings}`,
  "a.h": "/// Words.\nint f();",
  ...files,
  "@options": { paths: ["Doxyfile"] },
});
const docstring = (text) => `def f(a):\n    """Words.\n\n${text.replace(/^(?=.)/gm, "    ")}\n    """`;
const epytext = (text) => `__docformat__ = "epytext"\n${docstring(text)}`;
const pyproject = (text) => ({ "pyproject.toml": text, "a/__init__.py": docstring("") });
const linked = (name, content) => ({ ...CLASS, [name]: content, "@options": { xref: `${name}=https://example.org/` } });
const inventory = (lines) =>
  Buffer.concat([
    Buffer.from("# Sphinx inventory version 2\n# Project: A\n# Version: 1\n# zlib\n"),
    deflateSync(lines),
  ]);
const accepted = (text, members = "") => ({
  "old/A.cs": inClass(members),
  "new/A.cs": inClass(""),
  "accepted.txt": text,
  "@options": { old: "old", new: "new", accept: "accepted.txt" },
});
const webApi = (code) => ({
  "A.csproj": '<Project Sdk="Microsoft.NET.Sdk.Web"/>',
  "A.cs": code,
  "@options": { format: ["openapi"] },
});
const controller = (members) => `[ApiController] public class AController : ControllerBase {\n${members}\n}`;
const startUp = (code) => webApi(`var app = WebApplication.Create();\n${code}`);

const ARCHIVE = "store/p/1.0.0/p.1.0.0.nupkg";
const packageXml = (members) => strToU8(`<doc><members>${members}</members></doc>`);
const nugetConfig = (more) =>
  `<configuration><config><add key="globalPackagesFolder" value="store"/></config>${more}</configuration>`;
const withPackage = (files) => ({
  ...project(
    '<PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup><ItemGroup><PackageReference Include="P" Version="1.0.0"/></ItemGroup>',
  ),
  "A.cs": "public class A : P.B {\n/// <inheritdoc/>\npublic override void M0() {} }",
  "nuget.config": nugetConfig(""),
  ...files,
});

const LARGE = {
  "large-guide": (n) =>
    guides({
      "manual/a.md": times(n / 5, (i) => `## Same\n\nSee [it](#same), @A and[^${i}].\n\n[^${i}]: <b>Words.</b>\n`),
    }),
  "large-guide-folders": (n) =>
    guides(filesOf(n / 10, (i) => [`manual/f${i}/a.md`, `# G\n\n[Next](../f${i >> 1}/a.md)`])),
  "large-toc": (n) => guides({ "manual/a.md": "# A", "manual/toc.yml": times(n / 5, () => "- name: Same") }),
  "large-docfx": (n) =>
    docfx({
      metadata: [{ src: [{ files: Array.from({ length: n / 10 }, (_, i) => `**/f${i}.cs`).concat("A.cs") }] }],
      build: { globalMetadata: filesOf(n, (i) => [`key${i}`, i]) },
    }),
  "large-filter": (n) =>
    docfx(FILTERED, {
      "A.cs": inClass(times(n / 10, (i) => `public int F${i};`)),
      "filter.yml": `apiRules:\n${times(n / 50, (i) => `- exclude:\n    uidRegex: ^A\\.F${i}$`)}`,
    }),
  "large-doxyfile": (n) =>
    doxyfile(
      times(n, (i) => `ALIASES += "a${i}{1}=@b \\1"\nPREDEFINED += M${i}=1`),
      {
        "a.h": times(n / 5, (i) => `/// @a${i}{Words}\nint f${i}();`),
      },
    ),
  "large-topics": (n) => ({
    "a.h": times(n / 10, (i) => `/// @defgroup g${i} G\n\n/// @ingroup g${i} g0\nint f${i}();`),
    "a.dox": `/** @page p P\n${times(n / 5, (i) => `@section s${i} S\nSee @ref s${i >> 1}.`)}\n*/`,
  }),
  "large-rest": (n) => ({
    "a.py": docstring(
      times(
        n / 5,
        (i) =>
          `See t${i}_, |s${i}|, [${i}]_.\n\n.. _t${i}: https://example.org/\n.. |s${i}| replace:: x\n.. [${i}] *a \`b`,
      ),
    ),
  }),
  "large-epytext": (n) => ({ "a.py": epytext(times(n, (i) => (i < n / 2 ? "C{a} L{f} B{ U{" : "@note: I{Words}."))) }),
  "large-pyproject": (n) =>
    pyproject(
      `[tool.hatch.build]\npackages = [${times(n, (i) => `"r${i}/p${i}"`, ",")}, "a"]\n[tool.setuptools]\npy-modules = [${'"m",'.repeat(n * 4)}]`,
    ),
  "large-nuget-config": (n) =>
    withPackage({
      "nuget.config": nugetConfig(
        `<fallbackPackageFolders>${times(n, (i) => `<add key="k${i}" value="f${i}"/>`)}</fallbackPackageFolders>`,
      ),
    }),
  "large-assets": (n) =>
    withPackage({
      "store/p/1.0.0/lib/net8.0/P.xml": packageXml(""),
      "obj/project.assets.json": JSON.stringify({ targets: { "net8.0": filesOf(n, (i) => [`P${i}/1.0.0`, {}]) } }),
    }),
  "large-nupkg": (n) =>
    withPackage({
      [ARCHIVE]: zipSync(
        filesOf(n, (i) => [`lib/net8.0/P${i}.xml`, packageXml(`<member name="M:P.B.M${i}">Words.</member>`)]),
        { level: 0 },
      ),
    }),
  "large-inventory": (n) => linked("objects.inv", inventory(times(n * 4, (i) => `a.f${i} py:function 1 a.html#$ -`))),
  "large-tagfile": (n) =>
    linked(
      "a.tag",
      `<tagfile><compound kind="class"><name>B</name><filename>b</filename>${times(n, (i) => `<member kind="function"><name>f</name><anchor>a${i}</anchor></member>`)}</compound></tagfile>`,
    ),
  "large-accept": (n) =>
    accepted(
      times(n, (i) => `removed F:A.F${i} # Meant.`),
      times(n / 2, (i) => `public int F${i};`),
    ),
  "large-constants": (n) => ({
    "A.cs": inClass(times(n, (i) => `public const int C${i} = ${i + 1 < n ? `C${i + 1} + 1` : "0"};`)),
  }),
  "large-routes": (n) =>
    webApi(controller(times(n / 5, (i) => `[HttpGet("a${i}/{id:int}")] public int Get(int id, T${i} body) => 1;`))),
  "large-minimal-api": (n) =>
    startUp(times(n / 5, (i) => `var g${i} = app.MapGroup("/g${i}");\ng${i}.MapGet("{id}", (int id) => id);`)),
};

const DEEP = {
  "deep-markdown": (n) => ({
    "A.cs": inClass(
      [">", "- ", "*a ", "![", "**_", "[a]("]
        .map(
          (mark, i) =>
            `${summary(`\n/// ${nested(n, mark, "a", mark === "![" ? "](b)" : " a*")}\n/// `)}public int F${i};`,
        )
        .join("\n"),
    ),
  }),
  "deep-guide": (n) =>
    guides({
      "manual/a.md": `${">".repeat(n)} a\n\n${nested(n, "<div>", "a", "</div>")}\n\na ${nested(n, "<b>", "a", "</b>")}`,
      "manual/b.md": `${"<details>\n\n".repeat(n / 5)}${times(n / 10, (i) => `a[^${i}]\n\n[^${i}]: b[^${i + 1}]\n`)}`,
      "manual/c.md": "[!INCLUDE [a](0.txt)]",
      ...filesOf(n / 25, (i) => [`manual/${i}.txt`, `> [!INCLUDE [a](${i + 1}.txt)]`]),
    }),
  "deep-toc": (n) => guides({ "manual/a.md": "# A", "manual/toc.yml": nested(n, "[{name: a, items: ", "[]", "}]") }),
  "deep-toc-chain": (n) =>
    guides({
      "manual/a.md": "# A",
      ...filesOf(n / 10, (i) => [`manual/${i}/toc.yml`, `- name: T\n  href: ../${i + 1}/toc.yml`]),
    }),
  "deep-docfx": (n) => docfx(`{"metadata": ${nested(n, '[{"src":', "1", "}]")}}`),
  "deep-docfx-glob": (n) =>
    docfx({ metadata: [{ src: ["A.cs", nested(n, "{a,", "b", "}"), nested(n / 10, "+(", "a", ")")] }] }),
  "deep-filter": (n) =>
    docfx(FILTERED, { "filter.yml": `apiRules:\n- exclude:\n    uidRegex: ${nested(n, "(", "B", ")+")}` }),
  "deep-doxyfile": (n) =>
    doxyfile(
      `@INCLUDE = 0.cfg\nPROJECT_NAME = ${"$(".repeat(n)}`,
      filesOf(n / 5, (i) => [`${i}.cfg`, `@INCLUDE = ${i + 1}.cfg`]),
    ),
  "deep-cmake": (n) =>
    doxyfile("PROJECT_NAME = @A@", {
      "CMakeLists.txt": `project(a)\nset(A ${"a".repeat(n * 2)})\nstring(REPLACE a \${A} B \${A})\n${nested(n, "foreach(i a b c)\n", "", "endforeach()\n")}`,
    }),
  "deep-aliases": (n) =>
    doxyfile(
      times(n, (i) => `ALIASES += "a${i}{1}=@a${i + 1}{\\1\\1}"`),
      {
        "a.h": `/// @a0{x}\nint f();\n/// ${nested(n, "@a0{", "x", "}")}\nint g();`,
      },
    ),
  "deep-topics": (n) => ({
    "a.h": times(n / 10, (i) => `/// @defgroup g${i} G\n/// @{\n\n/// Words.\nint f${i}();\n`),
    "a.dox": times(n / 10, (i) => `/** @page p${i} P\n@subpage p${i + 1} */`),
  }),
  "deep-rest": (n) => ({
    "a.py": docstring(`${".. note:: ".repeat(n)}a\n\n${"- ".repeat(n)}a\n\n${indented(n / 25, ".. note::\n")}`),
    "b.py": docstring(`|s0|\n\n${times(n, (i) => `.. |s${i}| replace:: |s${i + 1}| |s${i + 1}|`)}`),
  }),
  "deep-epytext": (n) => ({ "a.py": epytext(`${nested(n, "B{", "a", "}")}\n\n${indented(n / 25, "- a")}`) }),
  "deep-pyproject": (n) => pyproject(`[${"a.".repeat(n)}a]\nb = ${nested(n, "[{a=", "1", "}]")}`),
  "deep-packages": (n) =>
    withPackage({
      "nuget.config": nugetConfig(nested(n, "<a>", "", "</a>")),
      "obj/project.assets.json": `{"packageFolders": {"store": {}}, "targets": ${nested(n, '{"a":', "1", "}")}}`,
      [ARCHIVE]: zipSync({
        "lib/net8.0/P.xml": packageXml(
          `<member name="M:P.B.M0"><summary>${nested(n, "<b>", "a", "</b>")}</summary></member>`,
        ),
      }),
    }),
  "deep-inventory": (n) =>
    linked(
      "objects.inv",
      inventory(`${"a.".repeat(n)}a py:class 1 a -\n${"a::".repeat(n)}a cpp:class 1 a -\n${" py:a".repeat(n)}`),
    ),
  "deep-tagfile": (n) => linked("a.tag", `<tagfile>${nested(n, "<compound>", "", "</compound>")}</tagfile>`),
  "deep-accept": (n) => accepted(`{"changes": [{"id": "F:A.F", "new": ${nested(n, "[", "", "]")}}]}`, "public int F;"),
  "deep-constants": (n) => ({
    "A.cs": inClass(
      [nested(n, "(", "1", ")"), `${"~".repeat(n)}1`, `${"1 + ".repeat(n)}1`, `${"true ? 1 : ".repeat(n)}1`]
        .map((value, i) => `public const int C${i} = ${value};`)
        .join("\n"),
    ),
  }),
  "deep-routes": (n) =>
    webApi(
      `${controller(`[HttpGet("${times(n / 10, (i) => `{p${i}?}`, "/")}")] public int A() => 1;\n[HttpGet("${nested(n, "{a:b(", "", ")}")}")] public T0 B() => null;`)}
      ${times(n / 10, (i) => `public class T${i} { public T${i + 1} Next { get; set; } }`)}`,
    ),
  "deep-minimal-api": (n) =>
    startUp(
      `app${'.MapGroup("a")'.repeat(n / 10)}.MapGet("/", () => 1);\n${nested(n / 10, "{", 'app.MapGet("/b", () => 1);', "}")}\nM0(app);
      ${times(n / 10, (i) => `void M${i}(WebApplication a) { a.MapGet("/m${i}", () => 1); M${i + 1}(a); M${i + 1}(a); }`)}`,
    ),
};

export const READERS = { ...LARGE, ...DEEP };
