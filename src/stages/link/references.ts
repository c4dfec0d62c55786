/** Reads what `--reference` and `--xref` tell of the IDs outside the sources. */
import { dirname, resolve } from "node:path";
import type { Settings } from "../../host/config/settings.js";
import type { Workspace } from "../../host/files/workspace.js";
import { isMapping, parseYaml } from "../../host/files/yaml.js";
import { ParseError } from "../../model/diagnostics/errors.js";
import { type Attributes, type Element, elementsOf } from "../../model/tree.js";
import { decodePath } from "../../model/urls.js";

export interface References {
  ids: string[];
  /** The `member` elements of the `--reference` files, by ID. */
  members: Map<string, Element>;
  /** The attributes of an `external` element, by ID without its prefix, which is DocFX's `uid`. */
  pages: Map<string, Attributes>;
}

export async function readReferences(settings: Settings, workspace: Workspace): Promise<References> {
  const references: References = { ids: [], members: new Map(), pages: new Map() };
  for (const path of settings.reference) {
    const root = workspace.readXml(path, "invalid-input");
    const lists = root ? elementsOf(root, "members") : [];
    if (root && lists.length === 0) {
      workspace.log.add("invalid-input", "this is not a compiler's documentation file", {
        file: workspace.nameOf(path),
        line: 1,
      });
    }
    for (const member of lists.flatMap((list) => elementsOf(list, "member"))) {
      const id = member.attributes.name;
      if (id === undefined) continue;
      references.ids.push(id);
      if (!references.members.has(id)) references.members.set(id, member);
    }
  }
  for (const path of settings.xref) {
    try {
      addXrefmap(await parseYaml(workspace.readText(path) ?? "", true), path, workspace, references);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      workspace.log.add("invalid-input", error.message, {
        file: workspace.nameOf(path),
        line: error.line,
        column: error.column,
      });
    }
  }
  return references;
}

function addXrefmap(map: unknown, path: string, workspace: Workspace, { ids, pages }: References): void {
  if (!isMapping(map) || !Array.isArray(map.references))
    throw new ParseError("an xrefmap needs a list `references`", 1, 1);
  const baseUrl = typeof map.baseUrl === "string" ? map.baseUrl.replace(/\/?$/, "/") : undefined;
  for (const entry of map.references.filter(isMapping)) {
    const { uid, href, name, nameWithType = name, commentId } = entry;
    if (typeof uid !== "string" || typeof href !== "string") continue;
    if (typeof commentId === "string") ids.push(commentId);
    const title = typeof nameWithType === "string" ? nameWithType : undefined;
    if (URL.canParse(href, baseUrl)) {
      pages.set(uid, { title, href: new URL(href, baseUrl).href });
    } else {
      // With no address to go by, the other site's pages are taken to lie beside its map.
      const [file = "", anchor] = href.split("#");
      pages.set(uid, { title, path: workspace.nameOf(resolve(dirname(path), decodePath(file))), anchor });
    }
  }
}
