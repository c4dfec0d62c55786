/** What a result depends on in tagloom's own installation, besides its build. */
import { join } from "node:path";
import { disk } from "../host/files/disk.js";
import { entriesOf, foldersUpFrom, packageFile } from "../host/files/paths.js";
import { textOrNothing } from "../host/files/quiet.js";

/** The `package.json` of each library. A package manager can update these and leave tagloom as it is. */
export function libraryManifests(): string[] {
  const { dependencies } = JSON.parse(textOrNothing(packageFile("package.json"))) as { dependencies: object };
  const folders = foldersUpFrom(packageFile("."));
  return Object.keys(dependencies).flatMap((name) => {
    const manifest = folders.map((folder) => join(folder, "node_modules", name, "package.json")).find(disk.exists);
    return manifest === undefined ? [] : textOrNothing(manifest);
  });
}

export function markdownTemplates(): string[] {
  const folder = packageFile("docs-templates/markdown");
  return entriesOf(folder).map(({ name }) => textOrNothing(join(folder, name)));
}
