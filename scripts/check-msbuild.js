/** Proves msbuild/tagloom.targets with real builds. Needs the .NET SDK and a built tagloom, but no network. */
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const TARGETS = fileURLToPath(new URL("../msbuild/tagloom.targets", import.meta.url));
const PACK = fileURLToPath(new URL("pack-nuget.js", import.meta.url));
const FRAMEWORK = `net${parseInt(execFileSync("dotnet", ["--version"], { encoding: "utf8" }))}.0`;
const ONE = `<TargetFramework>${FRAMEWORK}</TargetFramework>`;
const AWKWARD = "a b; $HOME `echo x` 'c' & é.md";
const SOURCE = `namespace Shop.Core;
/// <summary>A box.</summary>
/// <custom>Kept.</custom>
public class Box<T> { }`;
const CONTRACT = `/// <summary>A store.</summary>
public interface IStore { /** <summary>Saves it all.</summary> */ void Save(int count); }`;
const STORE = `/// <summary>On disk.</summary>
public class Disk : IStore { /** <inheritdoc/> */ public void Save(int count) { } }`;
const AGGREGATING = "<Xml2Doc_Enabled>false</Xml2Doc_Enabled><Xml2Doc_AggregateEnabled>true</Xml2Doc_AggregateEnabled>";
const DOCUMENTED = "<GenerateDocumentationFile>true</GenerateDocumentationFile>";

const root = mkdtempSync(join(tmpdir(), "tagloom msbuild "));
const read = (name) => readFileSync(join(root, name), "utf8");

function write(name, content) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), content);
}

function addProject(name, properties) {
  write(`${name}/Box.cs`, SOURCE);
  write(
    `${name}/${name}.csproj`,
    `<Project Sdk="Microsoft.NET.Sdk"><Import Project="${TARGETS}" /><PropertyGroup>
    ${DOCUMENTED}${properties}</PropertyGroup></Project>`,
  );
  return `${name}/${name}.csproj`;
}

/** A project that gets the target from the package, through its folder's Directory.Build.props. */
function addPackageUser(name, { source = "", properties = "", references = [] }) {
  const items = references.map((other) => `<ProjectReference Include="../${other}/${other}.csproj" />`).join("");
  write(`packed/${name}/Code.cs`, source);
  write(
    `packed/${name}/${name}.csproj`,
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${ONE}${properties}</PropertyGroup>
    <ItemGroup>${items}</ItemGroup></Project>`,
  );
  return `packed/${name}/${name}.csproj`;
}

function addPackageUsers() {
  execFileSync(process.execPath, [PACK, join(root, "feed")]);
  write(
    "packed/Directory.Build.props",
    `<Project><ItemGroup>
    <PackageReference Include="Tagloom.MSBuild" Version="*" PrivateAssets="all" /></ItemGroup></Project>`,
  );
  return [
    addPackageUser("Contracts", { source: CONTRACT, properties: DOCUMENTED }),
    addPackageUser("Store", { source: STORE, properties: DOCUMENTED, references: ["Contracts"] }),
    addPackageUser("Undocumented", {}),
    addPackageUser("Site", { properties: AGGREGATING, references: ["Store"] }),
  ];
}

function build(projects, expectedStatus) {
  write("all.proj", `<Project>${["Build", "Restore"].map((target) => callAll(projects, target)).join("")}</Project>`);
  const args = ["build", "all.proj", "--disable-build-servers", "-tl:off", "-clp:NoSummary", "-m:1"];
  const env = {
    ...process.env,
    DOTNET_CLI_UI_LANGUAGE: "en",
    DOTNET_CLI_TELEMETRY_OPTOUT: "1",
    NUGET_PACKAGES: join(root, "packages"),
  };
  const { status, stdout, stderr } = spawnSync("dotnet", args, { cwd: root, encoding: "utf8", env });
  assert.equal(status, expectedStatus, stdout + stderr);
  return stdout;
}

try {
  write(
    "nuget.config",
    '<configuration><packageSources><clear /><add key="local" value="feed" /></packageSources></configuration>',
  );
  write("Merged/intro.md", "---\nOutputFile: shop.md\nUnexpectedTagAction: None\n---\n# Welcome\n");
  write("Docs/shop.md", "From the old tool");
  write("Strict/readme.md", "---\nUnexpectedTagAction: Error\n---\n");
  const projects = [
    addProject("Defaults", ONE),
    addProject(
      "Single",
      `<TargetFrameworks> ${FRAMEWORK} ; ${FRAMEWORK}-windows </TargetFrameworks>
      <Xml2Doc_SingleFile>True</Xml2Doc_SingleFile><Xml2Doc_RootNamespaceToTrim>Shop</Xml2Doc_RootNamespaceToTrim>
      <Xml2Doc_OutputFile>$(MSBuildProjectDirectory)\\out\\${AWKWARD.replace("&", "&amp;")}</Xml2Doc_OutputFile>`,
    ),
    addProject("Off", `${ONE}<Xml2Doc_Enabled>false</Xml2Doc_Enabled>`),
    addProject("Merged", `${ONE}<Tagloom_Mode>Headers</Tagloom_Mode>`),
    ...addPackageUsers(),
  ];

  const log = build(projects, 0);
  assert.equal(log.match(/Documented /g)?.length, 6, log);
  assert.match(log, /Defaults\.xml\(\d+,\d+\): warning unexpected-tag: .*Defaults\.csproj\]/);
  assert.match(read("Defaults/docs/Shop.Core.Box.md"), /A box\./);
  assert.deepEqual(readdirSync(join(root, "Single/out")), [AWKWARD]);
  assert.match(read(`Single/out/${AWKWARD}`), /## Core namespace[^]*id="boxt1"/);
  assert.ok(!existsSync(join(root, "Off/docs")));
  assert.match(read("Docs/shop.md"), /^# Welcome[^]*A box\./);

  assert.match(log, /tagloom skips Undocumented/);
  assert.doesNotMatch(log, /warning .*packed/);
  assert.deepEqual(readdirSync(join(root, "packed/Site/docs")).sort(), ["Disk.md", "IStore.md", "index.md"]);
  assert.deepEqual(readdirSync(join(root, "packed/Store/docs")).sort(), ["Disk.md", "index.md"]);
  assert.match(read("packed/Site/docs/Disk.md"), /Saves it all\./);
  assert.match(read("packed/Store/docs/Disk.md"), /Saves it all\./);

  const strict = addProject("Strict", `${ONE}<Tagloom_Mode>Headers</Tagloom_Mode>`);
  const empty = addPackageUser("Empty", { properties: AGGREGATING, references: ["Undocumented"] });
  const failures = build([strict, empty], 1);
  assert.match(failures, /Strict\.xml\(\d+,\d+\): error unexpected-tag: .*Strict\.csproj\]/);
  assert.match(failures, /Empty\.csproj : warning skipped-input: .* of Undocumented;/);
  assert.match(failures, /Empty\.csproj : error nothing-found: /);
  console.log("tagloom.targets works in both modes, and from its package");
} finally {
  rmSync(root, { recursive: true, force: true });
}

/** One MSBuild process for all the projects is much quicker than one for each. */
function callAll(projects, target) {
  return `<Target Name="${target}"><MSBuild Projects="${projects.join(";")}" Targets="${target}" /></Target>`;
}
