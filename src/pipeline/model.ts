/** The middle of the pipeline: from the intermediate XML to the model. */
import { type DeclarationIndex, declarationsOf } from "../model/declarations.js";
import * as tasks from "../model/diagnostics/tasks.js";
import type { Links } from "../model/links.js";
import { compareNames } from "../model/order.js";
import { type Element, element, structureOf } from "../model/tree.js";
import { TagHandling } from "../stages/handle/handle.js";
import { migratedModel } from "../stages/handle/markdown.js";
import { mergeHeaders } from "../stages/headers/merge.js";
import { bindHeaderXrefs } from "../stages/headers/xrefs.js";
import { link } from "../stages/link/link.js";
import { Surface, type SurfaceInput } from "../stages/surface/surface.js";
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
  /** That of the handlers. It is `links.index` unless some assemblies are only referenced. */
  index: DeclarationIndex;
}

export type Linking = Omit<Modelled, "model">;

const PAGE_FORMATS = new Set(["markdown", "html"]);

/** A saved model has been through these stages already. */
const isFinished = ({ attributes }: Element): boolean => attributes.handled === "true";

export async function buildModel(doc: Element, session: Session): Promise<Modelled> {
  const linking = await linkModel(doc, session);
  return { ...linking, model: modelOf(doc, linking, session) };
}

export async function linkModel(doc: Element, session: Session): Promise<Linking> {
  const { settings, workspace, registry } = session;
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
  return { linked, links, handling, index };
}

export function surfaceOf({ links, handling }: Linking, { settings, workspace }: Session, isForPages = false): Surface {
  const outsideTitle = (id: string): string => links.describe(id).attributes.title ?? id;
  const handled = (assembly: Element): Element => handling.assembly(assembly);
  return new Surface({ ...links, outsideTitle, handled, isForPages }, settings, workspace.log);
}

/** Whether a build makes nothing of its model but the built-in pages, and no plugin's rules could fail on the rest. */
export function makesOnlyPages({ settings, registry }: Session): boolean {
  const isPages = (format: string): boolean => PAGE_FORMATS.has(format) && !!registry.renderers.get(format)?.isBuiltIn;
  return settings.format.every(isPages) && [...registry.extractors.values()].every(({ isBuiltIn }) => isBuiltIn);
}

/** The model, as the linked tree now stands. */
export function modelOf(
  doc: Element,
  linking: Linking,
  session: Session,
  surface = surfaceOf(linking, session),
): Element {
  const { links, handling } = linking;
  const { settings, workspace } = session;
  const { log } = workspace;
  const saved = documentedIn(doc).filter(isFinished).map(migratedModel);
  const fresh = documentedIn(doc).filter((assembly) => !isFinished(assembly));
  // Handling has tasks of its own in the log, which must not start within that of the surface.
  for (const assembly of fresh) handling.assembly(assembly);

  log.forget(tasks.SURFACE);
  log.beginTask(tasks.SURFACE);
  const savedSurface = new Surface(savedInput(saved, structureOf(doc, "external")), settings, log);
  const surfaced = fresh.map((assembly) => surface.of(assembly));
  const assemblies = [...surfaced, ...saved.map((assembly) => savedSurface.of(assembly))]
    .map(({ assembly }) => assembly)
    .sort((a, b) => compareNames(a.attributes.name ?? "", b.attributes.name ?? ""));
  const inHeaders = fresh.flatMap((assembly) => bindHeaderXrefs(assembly, links, log));
  log.beginTask();

  const mentioned = [...surfaced.flatMap((each) => [...each.mentioned]), ...inHeaders];
  const externals = [...structureOf(doc, "external"), ...handling.externals.elementsWith(mentioned)];
  const distinct = new Map(externals.map((external) => [external.attributes.id, external]));
  return element("doc", doc.attributes, [assemblies, mergeHeaders(assemblies), [...distinct.values()]]);
}

/** A saved model is not linked again, so no language has a say in its surface. */
function savedInput(assemblies: readonly Element[], externals: readonly Element[]): SurfaceInput {
  const declarations = declarationsOf(element("doc", {}, assemblies));
  const titles = new Map(externals.map(({ attributes }) => [attributes.id, attributes.title]));
  return {
    declarations,
    surfaceRules: new Map(),
    outsideTitle: (id) => titles.get(id) ?? id.slice(2),
    handled: (assembly) => assembly,
  };
}
