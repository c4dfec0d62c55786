/** The middle of the pipeline: from the intermediate XML to the model. */
import type { Links } from "../model/links.js";
import { compareNames } from "../model/order.js";
import { type Element, element, structureOf } from "../model/tree.js";
import { TagHandling } from "../stages/handle/handle.js";
import { migratedModel } from "../stages/handle/markdown.js";
import { mergeHeaders } from "../stages/headers/merge.js";
import { link } from "../stages/link/link.js";
import { DocumentedIndex, documentedIn, fileNamesIn, isDocumented, muteFiles } from "./referenced.js";
import type { Session } from "./session.js";

export interface Trees {
  /** With tags as written. The assemblies that are only read stand in its child `referenced`. */
  linked: Element;
  model: Element;
}

export interface Modelled extends Trees {
  links: Links;
  handling: TagHandling;
}

/** A saved model has been through these stages already. */
const isFinished = ({ attributes }: Element): boolean => attributes.handled === "true";

export async function buildModel(doc: Element, { settings, workspace, registry }: Session): Promise<Modelled> {
  const unfinished = structureOf(doc, "assembly").filter((assembly) => !isFinished(assembly));
  const documented = unfinished.filter(isDocumented);
  const referenced = unfinished.filter((assembly) => !isDocumented(assembly));
  muteFiles(workspace.log, fileNamesIn(referenced), fileNamesIn(documented));
  const linked = element("doc", doc.attributes, [
    documented,
    referenced.length > 0 ? [element("referenced", {}, referenced)] : [],
  ]);
  settings.onProgress({ stage: "Linking", done: 0, total: 2 });
  const links = await link(element("doc", doc.attributes, unfinished), settings, workspace, registry);
  settings.onProgress({ stage: "Linking", done: 1, total: 2 });
  const index = referenced.length > 0 ? new DocumentedIndex(linked, links.index) : links.index;
  const handling = new TagHandling({ ...links, index }, settings, workspace.log, registry);
  return { linked, links, handling, model: modelOf(doc, handling) };
}

export function modelOf(doc: Element, handling: TagHandling): Element {
  const assemblies = documentedIn(doc)
    .map((assembly) => (isFinished(assembly) ? migratedModel(assembly) : handling.assembly(assembly)))
    .sort((a, b) => compareNames(a.attributes.name ?? "", b.attributes.name ?? ""));
  const externals = [...structureOf(doc, "external"), ...handling.externals.elements];
  const distinct = new Map(externals.map((external) => [external.attributes.id, external]));
  return element("doc", doc.attributes, [assemblies, mergeHeaders(assemblies), [...distinct.values()]]);
}
