import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build, extract } from "tagloom";
import { expect, test, vi } from "vitest";
import { compareXmldoc, readXmldoc } from "../../scripts/xmldoc-compare.js";
import { Folder, PROJECT, ROOT } from "../support/folder.js";

const FIXTURES = join(ROOT, "test/fixtures/conformance");

test("the fixtures give what the compiler gave for them", async () => {
  const folder = new Folder();
  const { diagnostics } = await build({
    cwd: FIXTURES,
    format: ["xmldoc"],
    output: folder.root,
    unexpectedTag: "none",
  });
  const answers = readdirSync(FIXTURES).filter((name) => name.endsWith(".expected.xml"));
  const compiled = answers.map((name) => readXmldoc(readFileSync(join(FIXTURES, name), "utf8")));
  expect(compiled).toHaveLength(folder.list(".").length);
  for (const theirs of compiled) {
    expect(compareXmldoc(theirs, readXmldoc(folder.read(`${theirs.assembly}.xml`))).differences).toEqual([]);
  }

  const unbound = compiled.flatMap(({ members }) =>
    [...members.values()].flatMap(({ crefs }) => crefs.filter((cref) => cref.startsWith("!:"))),
  );
  const codes = diagnostics.map(({ code }) => code);
  expect(codes).toEqual(["malformed-markup", "orphan-comment", ...unbound.map(() => "unresolved-reference")]);
});

test("packages are read from the NuGet cache, with their dependencies, and travel in a saved tree", async () => {
  const documentOf = (...ids) => `<doc><members>${ids.map((id) => `<member name="${id}"/>`).join("")}</members></doc>`;
  const folder = new Folder({
    "cache/acme/2.0.0/acme.nuspec":
      '<package><metadata><dependencies><group targetFramework=".NETStandard2.0"><dependency id="Base" version="1.0"/></group></dependencies></metadata></package>',
    "cache/acme/2.0.0/lib/netstandard2.0/Acme.xml": documentOf("T:Acme.Gadget", "T:Acme.Unused"),
    "cache/acme/2.0.0/lib/net9.0/Acme.xml": documentOf("T:Acme.TooNew"),
    "cache/acme/3.0.0/lib/net8.0/Acme.xml": documentOf("T:Acme.OtherVersion"),
    "cache/base/1.0.0/lib/net6.0/Base.xml": documentOf("T:Acme.Tone", "F:Acme.Tone.Low"),
    "src/Directory.Packages.props":
      '<Project><ItemGroup><PackageVersion Include="Acme" Version="2.0.0"/></ItemGroup></Project>',
    "src/Lib.csproj": PROJECT.replace(
      "</Project>",
      '<ItemGroup><PackageReference Include="Acme"/></ItemGroup></Project>',
    ),
    "src/A.cs": "using Acme; public class A { /** <summary>.</summary> */ public void Use(Gadget a, Tone? b) { } }",
  });
  vi.stubEnv("NUGET_PACKAGES", folder.path("cache"));
  const { xml, diagnostics } = await extract({ cwd: folder.root, paths: ["src"], output: "saved.xml" });
  vi.unstubAllEnvs();
  expect(diagnostics).toEqual([]);
  expect(xml).not.toContain("Unused");
  await folder.build({ paths: ["saved.xml"], format: ["xmldoc"] });
  expect(folder.read("docs/Lib.xml")).toContain("M:A.Use(Acme.Gadget,System.Nullable{Acme.Tone})");
});
