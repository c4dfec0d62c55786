/** Binds names across the whole tree: IDs, crefs and the targets of `inheritdoc`. */
import { resolve } from "node:path";
import type { Settings } from "../../host/config/settings.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { Registry } from "../../host/loading/registry.js";
import type { Linker } from "../../model/api.js";
import { type Declaration, DeclarationIndex, declarationsOf } from "../../model/declarations.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Location } from "../../model/diagnostics/log.js";
import * as tasks from "../../model/diagnostics/tasks.js";
import type { CompatibilityRules } from "../../model/diff-api.js";
import type { Links } from "../../model/links.js";
import { nearestWord } from "../../model/suggest.js";
import type { SurfaceRules } from "../../model/surface-api.js";
import { type Element, commentOf, eachTag, element, structureOf } from "../../model/tree.js";
import { decodePath } from "../../model/urls.js";
import { holdsGuides, isConstruct, isFromComment } from "../../model/vocabulary.js";
import { FILE_ID, MENTION, XREF } from "../../model/xrefs.js";
import { AbsoluteNames, spotsIn } from "./absolute-names.js";
import { Asked, insertFile, replaceFile, withOutermost } from "./additions.js";
import { NameResolver, assignMissingIds } from "./by-name.js";
import { OutsideComments } from "./outside-comments.js";
import { applyOverwrites } from "./overwrites.js";
import { readReferences } from "./references.js";
import { Shortfalls } from "./shortfalls.js";

type OnUnresolved = (cref: string, from: Declaration, at: Location) => void;

/** Changes the tree in place, and gives the look-ups that handlers need. */
export async function link(doc: Element, settings: Settings, workspace: Workspace, registry: Registry): Promise<Links> {
  const { log } = workspace;
  const extracted = declarationsOf(doc);
  const { ids: references, members, pages } = await readReferences(settings, workspace);
  let resolveByName = new NameResolver(extracted).resolve;

  const linkers = new Map<string | undefined, Linker>();
  const files = structureOf(doc, "assembly").flatMap((assembly) => structureOf(assembly, "file"));
  const languages = new Set(files.map(({ attributes }) => attributes.language));
  log.beginTask(tasks.LINKING);
  for (const [language, { part, plugin }] of registry.extractors) {
    if (!part.link || !languages.has(language)) continue;
    try {
      linkers.set(
        language,
        await part.link({ declarations: extracted, references, resolveByName, report: log.report }),
      );
    } catch (error) {
      log.add("plugin-failed", `plugin "${plugin}" failed to link ${language}: ${causeOf(error)}`);
    }
  }
  const declarations = listAgain(doc, extracted);
  assignMissingIds(declarations);
  for (const linker of linkers.values()) linker.bind?.();

  declarations.forEach(applyStatedView);

  const shortfalls = new Shortfalls([...linkers.values()]);
  const asked = new Asked();
  const onUnresolved: OnUnresolved = (cref, from, at) => {
    if (from.assembly.attributes.documented === "false") return;
    const linker = linkers.get(from.file.attributes.language);
    const { part = "", neighbours = [], shortfall } = linker?.explain?.(cref, from) ?? {};
    asked.slips.add(part);
    const meant = corrected(cref, part, neighbours, (name) => links.resolve(name, from) !== undefined);
    if (shortfall && meant === undefined) return shortfalls.add(shortfall, from.file);
    const hint = meant === undefined ? "" : `; did you mean "${meant}"?`;
    log.add("unresolved-reference", `the cref "${cref}" names nothing that is known${hint}`, at);
  };

  const surfaceRules = new Map<string, { rules: SurfaceRules; plugin: string }>();
  const compatibilityRules = new Map<string, { rules: CompatibilityRules; plugin: string }>();
  for (const [language, { plugin }] of registry.extractors) {
    const { surface, compatibility } = linkers.get(language) ?? {};
    if (surface) surfaceRules.set(language, { rules: surface, plugin });
    if (compatibility) compatibilityRules.set(language, { rules: compatibility, plugin });
  }

  const index = new DeclarationIndex(declarations);
  let absolute = new AbsoluteNames(declarations, index);
  const outsideId = (uid: string): string | undefined => {
    if (pages.has(uid)) return `T:${uid}`;
    const id = /[(*]/.test(uid) ? `M:${uid.replace(/\*$/, "")}` : `T:${uid}`;
    return [...linkers.values()].some((linker) => linker.describe?.(id)?.href !== undefined) ? id : undefined;
  };
  const resolveUid = (uid: string, from: Declaration): string | undefined =>
    absolute.declared(uid) ??
    absolute.topic(uid, from) ??
    resolveByName(uid, from) ??
    inAnyLanguage(uid) ??
    outsideId(uid);
  // A language knows its namespaces, its standard library, and the other names that a declaration is exported by.
  const viewpoints = new Map(
    declarations.filter(({ parent }) => !parent).map((each) => [each.file.attributes.language, each]),
  );
  const isViewpointInUse = (file: Element): boolean =>
    asked.absoluteNames.size > 0 && viewpoints.get(file.attributes.language)?.file === file;
  const inAnyLanguage = (uid: string): string | undefined =>
    [...viewpoints]
      .flatMap(([language, from]) => linkers.get(language)?.resolve(uid, from) ?? [])
      .find((id) => index.has(id) || id.startsWith("N:") || links.describe(id).attributes.href !== undefined);
  // A single word may be a decorator or someone's handle, unless it is a whole UID.
  const resolveMention = (uid: string, from: Declaration): string | undefined => {
    if (!/\.|::/.test(uid))
      return holdsGuides(from.assembly) || /^\p{Lu}/u.test(uid) ? absolute.declared(uid) : undefined;
    return (
      absolute.declared(uid) ??
      inAnyLanguage(uid) ??
      (pages.has(uid) || /^\p{Lu}/u.test(uid) ? outsideId(uid) : undefined)
    );
  };

  const links: Links = {
    declarations,
    surfaceRules,
    compatibilityRules,
    index,
    isSpot: (id) => absolute.isSpot(id),
    findOutside: new OutsideComments(doc, members).find,
    resolve(name, from) {
      const linker = linkers.get(from.file.attributes.language);
      if (!linker || name.includes(":") || name.startsWith(MENTION)) asked.absoluteNames.add(name);
      if (name.startsWith(MENTION)) return resolveMention(name.slice(MENTION.length), from);
      if (name.startsWith(XREF)) return resolveUid(name.slice(XREF.length), from);
      const topic = name.startsWith("S:") ? absolute.topic(name, from) : undefined;
      if (topic !== undefined) return topic;
      if (holdsGuides(from.assembly)) return name.startsWith("S:") ? undefined : resolveUid(name, from);
      if (linker) return linker.resolve(name, from) ?? absolute.topic(name, from);
      return index.has(name) ? name : (resolveByName(name, from) ?? absolute.topic(name, from));
    },
    describe(id) {
      if (id.startsWith(FILE_ID)) return describeFile(id, workspace);
      const uid = id.replace(/^\w:/, "");
      let known: ReturnType<NonNullable<Linker["describe"]>>;
      for (const linker of linkers.values()) known ??= linker.describe?.(id);
      const page = pages.get(uid);
      return element("external", { id, ...(page ?? known), title: page?.title ?? known?.title ?? uid });
    },
    canRecomment: (file) => linkers.get(file.attributes.language)?.recomment !== undefined,
    recomment(file, drafts) {
      const linker = linkers.get(file.attributes.language);
      const own = declarations.filter((declaration) => declaration.file === file);
      if (!linker?.recomment) return false;
      // Other files may link to its headings and anchors.
      if (spotsIn(drafts).join() !== spotsIn(own.map(({ construct }) => construct)).join()) return false;
      log.beginTask(tasks.binding(file.attributes.name));
      shortfalls.forget(file);
      const isDone = own.every((declaration, index) => {
        const hadComment = commentOf(declaration.construct).length > 0;
        takeComment(declaration.construct, drafts[index] as Element);
        if (!linker.recomment?.(declaration, hadComment)) return false;
        applyStatedView(declaration);
        bindTags(declaration, links, onUnresolved);
        return true;
      });
      shortfalls.report(log);
      return isDone;
    },
    addTypes(file, outermost) {
      const linker = linkers.get(file.attributes.language);
      const earlier = declarations.filter((declaration) => declaration.file === file);
      // Another language may have looked for these names in its own way.
      if (!linker?.addTypes || linkers.size > 1) return undefined;
      if (earlier.length === 1 && isViewpointInUse(file)) return undefined;
      const own = withOutermost(earlier, outermost);
      const known = new Set(earlier);
      const added = own.filter((declaration) => !known.has(declaration));
      if (asked.mayConcern(added) || spotsIn(added.map(({ construct }) => construct)).length > 0) return undefined;
      file.children = [...file.children.filter((child) => !isConstruct(child)), ...outermost];
      replaceFile(declarations, own);
      if (!linker.addTypes(added, declarations)) return undefined;
      if (added.some(({ construct: { attributes } }) => index.has(attributes.id ?? ""))) return undefined;
      index.include(added);
      resolveByName = new NameResolver(declarations).resolve;
      absolute = new AbsoluteNames(declarations, index);
      return added;
    },
    addFile(file, assembly) {
      const { language } = file.attributes;
      insertFile(declarations, { construct: file, parent: undefined, file, assembly });
      const last = declarations.findLast((each) => !each.parent && each.file.attributes.language === language);
      if (last) viewpoints.set(language, last);
      return linkers.get(language)?.addTypes !== undefined && !isViewpointInUse(file);
    },
  };
  applyOverwrites(links, log);
  declarations.forEach((declaration) => {
    if (!declaration.parent) log.beginTask(tasks.binding(declaration.file.attributes.name));
    bindTags(declaration, links, onUnresolved);
  });
  shortfalls.report(log);
  return links;
}

/** Linkers drop and move constructs. A declaration that remains stays the same object, since they know it by that. */
function listAgain(doc: Element, earlier: readonly Declaration[]): Declaration[] {
  const known = new Map(earlier.map((declaration) => [declaration.construct, declaration]));
  return declarationsOf(doc).map((fresh) => {
    const parent = fresh.parent && known.get(fresh.parent.construct);
    const declaration = Object.assign(known.get(fresh.construct) ?? fresh, fresh, { parent });
    known.set(fresh.construct, declaration);
    return declaration;
  });
}

function describeFile(id: string, workspace: Workspace): Element {
  const [name = "", anchor] = id.slice(FILE_ID.length).split("#");
  const path = workspace.nameOf(resolve(workspace.cwd, decodePath(name))) || ".";
  return element("external", { id, title: decodePath(name), path, anchor });
}

/** The cref with its unknown part replaced by a near name, if it then means something. */
function corrected(
  cref: string,
  part: string,
  neighbours: readonly string[],
  exists: (name: string) => boolean,
): string | undefined {
  const others = neighbours.filter((name) => name !== part);
  const near = nearestWord(part, others);
  if (near === undefined) return undefined;
  const meant = cref.replace(/[\p{L}\p{N}_]+/gu, (word) => (word === part ? near : word));
  return exists(meant) ? meant : undefined;
}

/** A view that the author states wins over what a language works out. */
function applyStatedView({ construct: { attributes } }: Declaration): void {
  if (attributes["stated-view"] !== undefined) attributes.view = attributes["stated-view"];
}

function takeComment(construct: Element, draft: Element): void {
  construct.children = [
    ...draft.children.filter(isFromComment),
    ...construct.children.filter((child) => !isFromComment(child)),
  ];
  if (draft.attributes.linenum !== undefined) construct.attributes.linenum = draft.attributes.linenum;
}

function bindTags(declaration: Declaration, links: Links, onUnresolved: OnUnresolved): void {
  eachTag(declaration.construct.children, ({ name, attributes: { cref } }, origin) => {
    if (cref === undefined && name !== "inheritdoc") return;
    const target = cref === undefined ? declaration.construct.attributes.inherits : links.resolve(cref, declaration);
    if (target !== undefined) origin.target = target;
    else if (cref !== undefined) {
      const at = { file: origin.file ?? declaration.file.attributes.name, line: origin.line, column: origin.column };
      onUnresolved(cref, declaration, at);
    }
  });
}
