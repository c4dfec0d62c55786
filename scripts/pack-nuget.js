/** Packs the MSBuild target and the built tagloom as a NuGet package, in the folder that the argument names. */
import { mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { strToU8, zipSync } from "fflate";

const ID = "Tagloom.MSBuild";
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SHIPPED = ["dist", "docs-templates", "msbuild", "schema"];
const NEVER_RUN = /\.d\.[cm]?ts$|\.map$|(^|\/)\./;
const OPEN_XML = "http://schemas.openxmlformats.org/package/2006";

const read = (name) => readFileSync(join(ROOT, name));
const { version, description, license } = JSON.parse(read("package.json"));

const NUSPEC = `<?xml version="1.0" encoding="utf-8"?>
<package xmlns="http://schemas.microsoft.com/packaging/2013/05/nuspec.xsd">
  <metadata>
    <id>${ID}</id>
    <version>${version}</version>
    <authors>tagloom</authors>
    <description>${description}. Runs after each build, and needs Node.js.</description>
    <license type="expression">${license}</license>
    <developmentDependency>true</developmentDependency>
  </metadata>
</package>`;
const IMPORT = '<Project><Import Project="../tools/msbuild/tagloom.targets" /></Project>';
const RELATIONSHIPS = `<Relationships xmlns="${OPEN_XML}/relationships">
  <Relationship Id="manifest" Type="http://schemas.microsoft.com/packaging/2010/07/manifest" Target="/${ID}.nuspec" />
</Relationships>`;

function filesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((name) => !NEVER_RUN.test(name) && statSync(join(ROOT, name)).isFile());
}

/** The installed packages that tagloom needs to run. */
function libraryFolders() {
  const { packages } = JSON.parse(read("package-lock.json"));
  return Object.keys(packages).filter((folder) => folder !== "" && !packages[folder].dev);
}

function contentTypes(names) {
  const parts = names.map((name) => `<Override PartName="/${name}" ContentType="application/octet" />`);
  return `<Types xmlns="${OPEN_XML}/content-types">
  <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml" />
  ${parts.join("\n  ")}
</Types>`;
}

// NuGet reads the names in a package as addresses.
const entryName = (name) => `tools/${name.split("/").map(encodeURIComponent).join("/")}`;
const tools = ["package.json", ...[...SHIPPED, ...libraryFolders()].flatMap(filesIn)].sort();
const parts = {
  [`${ID}.nuspec`]: strToU8(NUSPEC),
  [`build/${ID}.targets`]: strToU8(IMPORT),
  ...Object.fromEntries(tools.map((name) => [entryName(name), read(name)])),
};
const index = {
  "_rels/.rels": strToU8(RELATIONSHIPS),
  "[Content_Types].xml": strToU8(contentTypes(Object.keys(parts))),
};

const folder = resolve(process.argv[2] ?? join(ROOT, "out"));
const path = join(folder, `${ID}.${version}.nupkg`);
mkdirSync(folder, { recursive: true });
writeFileSync(path, zipSync({ ...parts, ...index }));
console.log(path);
