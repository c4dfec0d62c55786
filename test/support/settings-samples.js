// Sound input for the readers of settings, guides, packages and link maps, and the ways in which the fuzz test breaks it.
import { deflateSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { mutate, mutateValues } from "./mutations.js";

const CSHARP = `namespace N;
/// <summary>See <see cref="Far.B"/>.</summary>
public class A : Far.B {
/// <inheritdoc/>
public override void M() {} }`;
const CPP = "/// @hint{a,b} See far::B and @ref far_page.\nAPI int f(far::B b);";
const PYTHON = 'import far\ndef f(b: far.B):\n    """See :class:`far.B`."""';

const GUIDES = {
  "manual/index.md": `---\nuid: start\ntitle: Start\n---\n# Start\n\n[Next](more/a.md#part), @N.A, <xref:N.A.M*> and a note.[^1]\n
[^1]: <b>Words</b>\n\n> [!NOTE]\n> [!INCLUDE [a](more/a.md)]\n\n# [One](#tab/one)\n\n[!code-csharp[](../A.cs#L1-L2)]\n\n---\n`,
  "manual/toc.yml": `- name: Start\n  href: index.md\n  items:\n  - uid: N.A\n  - name: More\n    href: more/\n    topicHref: more/a.md\n`,
  "manual/more/toc.md": "# [A](a.md)\n## @N.A\n## [Far](https://example.org/)\n",
  "manual/more/a.md": "# A\n\n## Part\n\n<details><summary>S</summary>\n\n| a |\n|---|\n| $x$ |\n\n</details>\n",
};

const DOCFX = {
  metadata: [
    {
      src: [{ src: ".", files: ["**.cs", "bin/A.dll"], exclude: ["obj/**"] }],
      dest: "api",
      filter: "filter.yml",
      properties: { DefineConstants: "A;B" },
    },
  ],
  build: {
    content: [{ files: ["**/*.{md,yml}"], src: "manual", dest: "guides" }],
    resource: ["*.yml"],
    overwrite: "manual/more/a.md",
    xref: ["map.yml"],
    globalMetadata: { _appTitle: "A" },
    sitemap: { baseUrl: "https://example.org/" },
    dest: "_site",
  },
};
const XREFMAP = "references:\n- uid: Far.B\n  name: B\n  href: https://example.org/b.html\n  commentId: T:Far.B\n";
const PACKAGE_XML =
  '<doc><members><member name="M:Far.B.M"><summary>Words <c>a</c>.</summary></member></members></doc>';

/** For each reader: the files that are broken, the files around them, and the options of the run. */
export const SETTINGS_SAMPLES = {
  guides: { broken: GUIDES, sound: { "A.cs": CSHARP }, options: { guides: "manual" } },
  docfx: {
    broken: {
      "docfx.json": JSON.stringify(DOCFX),
      "filter.yml":
        "apiRules:\n- include:\n    uidRegex: ^N\\.A$\n    type: Type\n- exclude:\n    hasAttribute:\n      uid: N.Old\n",
      "map.yml": XREFMAP,
    },
    sound: { "A.cs": CSHARP, ...GUIDES },
    options: { paths: ["docfx.json"] },
  },
  doxyfile: {
    broken: {
      Doxyfile: `PROJECT_NAME = "@PROJECT_NAME@"\nINPUT = @FOLDERS@ \\\n a.dox\nFILE_PATTERNS = *.h *.dox\nEXCLUDE_PATTERNS = */old/*
EXCLUDE_SYMBOLS = *::detail\nPREDEFINED = API= "F(a)=a"\nMACRO_EXPANSION = YES\nEXAMPLE_PATH = src\n@INCLUDE = more.cfg\n`,
      "more.cfg": 'ALIASES += hint{2}="@note \\1^^\\2" "bold=@b"\n',
      "CMakeLists.txt":
        'project(a)\nforeach(f src)\nlist(APPEND L ${f})\nendforeach()\nstring(REPLACE ";" " " FOLDERS "${L}")\n',
      "a.dox":
        "/** @mainpage M\n@subpage p\n@section s S */\n/** @page p P\n@ref s @include a.h */\n/** @defgroup g G\n@{ @fn f\n@} */",
    },
    sound: { "src/a.h": CPP },
    options: { paths: ["Doxyfile"] },
  },
  pyproject: {
    broken: {
      "pyproject.toml": `[project]\nname = "a"\n[tool.setuptools]\npackage-dir = { "" = "src" }\npy-modules = ["b"]
[tool.setuptools.packages.find]\ninclude = ["a*"]\nexclude = ["a.tests"]\n[tool.poetry]\npackages = [{ include = "a/**", from = "src" }]\n`,
      "setup.cfg": "[options]\npackages = find:\npackage_dir =\n  =src\n",
      "setup.py": 'setup(name="a", packages=find_packages("src", exclude=["t*"]))',
    },
    sound: { "src/a/__init__.py": PYTHON },
  },
  packages: {
    broken: {
      "nuget.config": '<configuration><config><add key="globalPackagesFolder" value="store"/></config></configuration>',
      "obj/project.assets.json": JSON.stringify({
        targets: { "net8.0": { "Far/1.0.0": { type: "package", compile: { "lib/net8.0/Far.dll": {} } } } },
        packageFolders: { store: {} },
        project: { restore: { projectPath: "A.csproj" } },
      }),
      "store/far/1.0.0/far.1.0.0.nupkg": PACKAGE_XML,
    },
    sound: {
      "A.cs": CSHARP,
      "A.csproj": `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup>
        <ItemGroup><PackageReference Include="Far" Version="1.0.0"/></ItemGroup></Project>`,
    },
  },
  maps: {
    broken: {
      "objects.inv": "far.B py:class 1 b.html#$ -\nfar::B cpp:class 1 b.html#b B\n",
      "far.tag": `<tagfile><compound kind="class"><name>far::B</name><filename>b.html</filename><member kind="enumeration"><name>E</name>
        <anchor>e</anchor><enumvalue file="b.html" anchor="v">V</enumvalue></member></compound><compound kind="page"><name>far_page</name>
        <title>Far</title><filename>far</filename><docanchor file="far" title="S">s</docanchor></compound></tagfile>`,
    },
    sound: { "a.h": CPP, "a.py": PYTHON },
    options: { xref: ["objects.inv=https://example.org/", "far.tag=https://example.org/"] },
  },
};

export const ACCEPTED = [
  "removed F:A.F # Meant.\nM:A.#ctor(System.Int32)\n",
  JSON.stringify({ changes: [{ assembly: "old", id: "F:A.F", change: "removed", breaking: true, new: "int F" }] }),
];

const WRONG_VALUES = [null, true, 0, "", "..", [], [[]], [null], {}, { toString: 1 }];

/** Edits that keep JSON valid: values of another type, and broken strings. */
function mutateJson(value, random) {
  if (random.below(12) === 0) return random.pick(WRONG_VALUES);
  if (typeof value === "string") return random.below(4) ? value : mutate(value, "settings", random);
  if (Array.isArray(value)) return value.map((item) => mutateJson(item, random));
  if (typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mutateJson(item, random)]));
}

/** Mostly by edits that reach past the parser of the format. */
export function brokenText(content, random, kind = "settings") {
  if (content.startsWith("{") && random.below(5)) return JSON.stringify(mutateJson(JSON.parse(content), random));
  return (content.startsWith("<") && random.below(5) ? mutateValues : mutate)(content, kind, random);
}

function packed(path, text) {
  if (path.endsWith(".nupkg")) return zipSync({ "lib/net8.0/Far.xml": strToU8(text) }, { mtime: "2020-01-01" });
  if (!path.endsWith(".inv")) return text;
  return Buffer.concat([Buffer.from("# Sphinx inventory version 2\n# A\n# 1\n# zlib\n"), deflateSync(text)]);
}

/** A reader's files, one of them broken. An archive is damaged before it is packed, or after. */
export function brokenSettings({ broken, sound }, random) {
  const files = Object.fromEntries(Object.entries(broken).map(([path, text]) => [path, packed(path, text)]));
  const path = random.pick(Object.keys(broken));
  const kind = path.endsWith(".md") ? "header" : path.endsWith(".dox") ? "cpp" : "settings";
  const bytes = files[path];
  if (typeof bytes !== "string" && random.below(2)) bytes[random.below(bytes.length)] = random.below(256);
  else files[path] = packed(path, brokenText(broken[path], random, kind));
  return { ...sound, ...files };
}
