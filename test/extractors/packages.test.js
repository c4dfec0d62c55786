import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { strToU8, zipSync } from "fflate";
import { extract } from "tagloom";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const documentOf = (summary) => `<doc><members>
  <member name="T:Looms.Loom"><summary>Not inherited.</summary></member>
  <member name="M:Looms.Loom.Weave"><summary>${summary}</summary></member>
  <member name="M:Looms.Loom.Weave(System.Int32)"><summary>Another overload.</summary></member>
  <member name="M:Looms.Spider.Weave"><summary>Another type.</summary></member>
</members></doc>`;

const PROJECT = {
  ".git/HEAD": "",
  "Lib/Lib.csproj": `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup>
    <ItemGroup><PackageReference Include="Looms" Version="1.0.0"/></ItemGroup></Project>`,
  "Lib/A.cs":
    "/** <summary>.</summary> */ public class A : Looms.Loom { /** <inheritdoc/> */ public override void Weave() { } }",
};
const CONFIG = {
  "NuGet.Config": '<configuration><config><add key="globalPackagesFolder" value="store"/></config></configuration>',
};

const extractLib = (folder) => extract({ cwd: folder.root, paths: ["Lib"], output: "saved.xml" });

function withArchive(bytes) {
  const folder = new Folder({ ...PROJECT, ...CONFIG });
  const path = folder.path("store/looms/1.0.0/looms.1.0.0.nupkg");
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
  return folder;
}

test("XML that a restore did not unpack is read from the archive, and only the inherited comment is saved", async () => {
  const folder = withArchive(
    zipSync({
      "lib/net6.0/Looms.xml": strToU8(documentOf("Crosses threads.")),
      "lib/net9.0/Looms.xml": strToU8(documentOf("Too new.")),
    }),
  );
  const { xml, diagnostics } = await extractLib(folder);
  expect(diagnostics).toEqual([]);
  expect(xml.match(/<outside-comment id="[^"]*"/g)).toEqual(['<outside-comment id="M:Looms.Loom.Weave"']);
  await folder.build({ paths: ["saved.xml"] });
  expect(folder.read("docs/Lib.md")).toContain("Crosses threads.");
});

test("a damaged archive is reported with its cure", async () => {
  const { diagnostics } = await extractLib(withArchive("no archive"));
  expect(diagnostics).toMatchObject([{ code: "unreadable-file", message: expect.stringContaining("dotnet restore") }]);
});

test("project.assets.json gives the folder and the version", async () => {
  const folder = new Folder({
    ...PROJECT,
    "elsewhere/looms/1.0.0/lib/net8.0/Looms.xml": documentOf("The version that was asked for."),
    "elsewhere/looms/2.0.0/lib/net8.0/Looms.xml": documentOf("The version that was chosen."),
    "Lib/obj/project.assets.json": JSON.stringify({
      targets: { "net8.0": { "Looms/2.0.0": { type: "package", compile: { "lib/net8.0/Looms.dll": {} } } } },
      packageFolders: { "../elsewhere": {} },
    }),
  });
  const { xml, diagnostics } = await extractLib(folder);
  expect(diagnostics).toEqual([]);
  expect(xml).toContain("The version that was chosen.");
  expect(xml).not.toContain("<missing");
});

test("a project.assets.json that is cut short is reported, and the folders are searched", async () => {
  const { xml, diagnostics } = await extractLib(
    new Folder({
      ...PROJECT,
      ...CONFIG,
      "store/looms/1.0.0/lib/net8.0/Looms.xml": documentOf("Crosses threads."),
      "Lib/obj/project.assets.json": '{ "targets": ',
    }),
  );
  expect(diagnostics).toMatchObject([{ code: "project-problem" }]);
  expect(xml).toContain("Crosses threads.");
});

test("a package that is nowhere is recorded", async () => {
  const { xml } = await extractLib(new Folder(PROJECT));
  expect(xml).toContain('<missing kind="package" name="Looms"');
});
