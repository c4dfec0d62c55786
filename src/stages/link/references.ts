/** Reads what `--reference` and `--xref` tell of the IDs outside the sources. */
import { dirname, resolve } from "node:path";
import { splitXref } from "../../host/config/paths.js";
import type { Settings } from "../../host/config/settings.js";
import type { Workspace } from "../../host/files/workspace.js";
import { ParseError } from "../../model/diagnostics/errors.js";
import { type Attributes, type Element, elementsOf } from "../../model/tree.js";
import { decodePath } from "../../model/urls.js";
import { isInventory, readInventory } from "./maps/inventory.js";
import { readTagfile } from "./maps/tagfile.js";
import type { SiteIndex } from "./maps/target.js";
import { readXrefmap } from "./maps/xrefmap.js";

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
  for (const value of settings.xref) {
    const { path, url: address } = splitXref(value);
    const { baseUrl, targets } = await readMap(path, workspace);
    const base = (address ?? baseUrl)?.replace(/\/?$/, "/");
    // With no address to go by, the other site's pages are taken to lie beside its map.
    const folder = address ? resolve(settings.output, address) : dirname(path);
    // The first of a name's overloads stands for all, and a later map wins over an earlier one.
    for (const { uid, title, href } of targets.toReversed())
      references.pages.set(uid, { title, ...placeOf(href, base, folder, workspace) });
    for (const { id } of targets) if (id !== undefined) references.ids.push(id);
  }
  return references;
}

/** A map's content tells its kind. */
async function readMap(path: string, workspace: Workspace): Promise<SiteIndex> {
  const bytes = workspace.readBytes(path);
  if (!bytes) return { targets: [] };
  try {
    if (isInventory(bytes)) return readInventory(bytes);
    const text = workspace.readText(path) ?? "";
    return /^\s*</.test(text) ? readTagfile(text) : await readXrefmap(text);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { message, line, column } = error;
    workspace.log.add("invalid-input", message, { file: workspace.nameOf(path), line, column });
    return { targets: [] };
  }
}

function placeOf(href: string, base: string | undefined, folder: string, workspace: Workspace): Attributes {
  if (URL.canParse(href)) return { href: new URL(href).href };
  if (URL.canParse(href, base)) return { href: new URL(href, base).href };
  if (base?.startsWith("/")) return { href: href.startsWith("/") ? href : base + href };
  const [file = "", anchor] = href.split("#");
  return { path: workspace.nameOf(resolve(folder, decodePath(file))), anchor };
}
