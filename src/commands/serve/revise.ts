/**
 * Brings a model up to date after edits that leave every declaration as it was: those to comments and to the bodies of
 * members, and new types that nothing has named yet. Names then mean what they meant, so only the edited files and
 * those that inherit from them are done again.
 */
import { lstatSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { addTo } from "../../model/declarations.js";
import * as tasks from "../../model/diagnostics/tasks.js";
import { type Element, type Node, element, structureOf } from "../../model/tree.js";
import { viewsIn } from "../../model/views.js";
import { isConstruct, isFromComment } from "../../model/vocabulary.js";
import { type Counts, countsOf } from "../../pipeline/commands.js";
import { gather } from "../../pipeline/gather.js";
import { type Linking, type Trees, linkModel, modelOf, surfaceOf } from "../../pipeline/model.js";
import type { Session } from "../../pipeline/session.js";
import { pluginTopics, withTopics } from "../../pipeline/topics.js";
import { extractFile } from "../../stages/extract/file.js";
import { namesFiles } from "../../stages/extract/include.js";
import { checkoutsOf } from "../../stages/extract/source-links.js";
import type { Extracted } from "../../stages/extract/sources.js";
import { isMarked } from "../../stages/surface/hiding.js";
import type { Surface } from "../../stages/surface/surface.js";
import { placeNewFiles } from "./new-files.js";

export class LiveModel {
  readonly #checkouts: unknown;
  #model = element("doc");
  /** Undefined where an edit has changed too much for it. */
  #surface: Surface | undefined;

  private constructor(
    readonly session: Session,
    /** The intermediate XML, linked. */
    private readonly doc: Element,
    private readonly linking: Linking,
    /** By path. Projects can share a file. */
    private readonly sources: Map<string, Extracted[]>,
    public counts: Counts,
  ) {
    this.#checkouts = this.#readCheckouts();
  }

  static async of(session: Session): Promise<LiveModel> {
    const sources = new Map<string, Extracted[]>();
    const doc = await gather(session, (source) => addTo(sources, source.path, source));
    const counts = countsOf(doc);
    const live = new LiveModel(session, doc, await linkModel(doc, session), sources, counts);
    await live.#complete();
    return live;
  }

  get trees(): Trees {
    return { linked: this.linking.linked, model: this.#model };
  }

  /** False if these edits need a whole build. The model is of no further use then. */
  async revise(paths: ReadonlySet<string>): Promise<boolean> {
    if (!this.#isRepeatable || !isDeepStrictEqual(this.#checkouts, this.#readCheckouts())) return false;
    const { quotedNames } = this.session.workspace.consulted;
    if ([...paths].some((path) => quotedNames.has(basename(path).normalize().toLowerCase()))) return false;
    const unknown = [...paths].filter((path) => !this.sources.has(path));
    if (unknown.length > 0 && !(await this.#addFiles(unknown))) return false;
    for (const path of paths) if (!(await this.#reviseFile(path))) return false;
    this.session.workspace.log.beginTask();
    await this.#complete();
    return true;
  }

  /** An assembly that no edit has reached stays the same object, and so keeps what the renderer has made of it. */
  async #complete(): Promise<void> {
    const { doc, linking, session } = this;
    const model = modelOf(doc, linking, session, (this.#surface ??= surfaceOf(linking, session)));
    // Topics make a new element, so an assembly that the last model has too is unchanged and got none.
    const changed = structureOf(model, "assembly").filter((assembly) => !this.#model.children.includes(assembly));
    const names = new Set(changed.map(({ attributes }) => attributes.name));
    const asked = structureOf(linking.linked, "assembly").filter(({ attributes }) => names.has(attributes.name));
    this.#model = withTopics(model, await pluginTopics(linking.linked, session, asked));
  }

  /** A plugin's handler may remember or look at anything, and `inheritdoc` remembers what has passed a limit. */
  get #isRepeatable(): boolean {
    const { settings, workspace } = this.session;
    return (
      (settings.plugins || []).length === 0 && !workspace.log.diagnostics.some(({ code }) => code === "limit-exceeded")
    );
  }

  /** Links to source name a commit, and nothing watches that. */
  #readCheckouts(): unknown {
    return checkoutsOf(new Set([...this.sources.keys()].map((path) => dirname(path))), this.session.settings);
  }

  async #addFiles(paths: readonly string[]): Promise<boolean> {
    if (!(await placeNewFiles(paths, this.sources, this.linking, this.session))) return false;
    for (const { file } of paths.flatMap((path) => this.sources.get(path) ?? [])) {
      const assembly = this.#assemblyOf(file);
      if (assembly) this.#surface?.takeAdditions(assembly);
    }
    this.counts = { ...this.counts, files: this.counts.files + paths.length };
    return true;
  }

  #assemblyOf(file: Element): Element | undefined {
    return structureOf(this.linking.linked, "assembly").find(({ children }) => children.includes(file));
  }

  async #reviseFile(path: string): Promise<boolean> {
    const { workspace, registry } = this.session;
    const { log } = workspace;
    const extractor = registry.extractorFor(path);
    // The edit may change what other files declare.
    if (extractor?.part.survey) return false;
    // Only a walk decides whether a link may be followed.
    if (!extractor || !lstatSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    const name = workspace.nameOf(path);
    for (const task of [tasks.decoding, tasks.extracting, tasks.binding]) log.forget(task(name));
    log.beginTask(tasks.decoding(name));
    const text = workspace.readText(path);
    if (text === undefined) return false;

    const lines = new Map<number, number[]>();
    for (const source of this.sources.get(path) ?? []) {
      const job = { ...source.job, text };
      // Linking has changed the tree that came from the old text.
      const before = await extractFile(source.job, extractor);
      const { file, diagnostics } = await extractFile(job, extractor);
      if (namesFiles(before.file) || namesFiles(file)) return false;
      const added = typesAdded(before.file, file);
      // The first types of a file bring their imports and namespaces along.
      if (isEmpty(before.file) && added.size > 0) {
        before.file.children = file.children.filter((child) => !isConstruct(child));
        source.file.children = before.file.children.filter((child) => !isFromComment(child));
      } else if (isEmpty(before.file) !== isEmpty(file)) {
        // A project whose files are all empty is left out.
        return false;
      }
      const rest = { ...file, children: file.children.filter((child) => !added.has(child)) };
      if (!declaresSame(before.file, rest) || source.project?.lacksNamesFor?.(file)) return false;
      const moved = constructsOf(rest);
      constructsOf(before.file).forEach((construct, index) => addTo(lines, lineOf(construct), lineOf(moved[index])));
      // Linking may drop members of the new types.
      const drafts = constructsOf(file);
      if (added.size > 0 && !this.#addTypes(source.file, file, added)) return false;
      log.beginTask(tasks.extracting(name));
      for (const { severity, code, message, ...at } of diagnostics) log.report(severity, code, message, at);
      if (!this.#recomment(source.file, drafts)) return false;
      source.job = job;
    }
    return log.move(tasks.LINKING, name, lines);
  }

  #addTypes(file: Element, draft: Element, types: ReadonlySet<Node>): boolean {
    const { links, index } = this.linking;
    const assembly = this.#assemblyOf(file);
    // Which projects are left out depends on which have something public.
    if (!assembly || viewsIn([assembly]).every((view) => view === "internal")) return false;
    const kept = file.children.filter(isConstruct);
    let next = 0;
    const outermost = draft.children.filter(isConstruct).map((each) => (types.has(each) ? each : kept[next++]));
    const added = links.addTypes(file, outermost as Element[]);
    if (!added) return false;
    if (index !== links.index) index.include(added);
    this.#surface?.takeAdditions(assembly);
    this.counts = { ...this.counts, declarations: this.counts.declarations + added.length };
    return true;
  }

  #recomment(file: Element, drafts: readonly Element[]): boolean {
    const { links, handling } = this.linking;
    const constructs = constructsOf(file);
    const types = constructs.filter(({ name }) => name === "class");
    const [marks, overridden] = [constructs.map(isMarked), types.map(overriddenBy)];
    if (!links.recomment(file, drafts)) return false;
    // What a comment hides may show anywhere.
    if (!isDeepStrictEqual(marks, constructs.map(isMarked))) this.#surface = undefined;
    const overriders = types.filter((type, index) => overriddenBy(type) !== overridden[index]);
    const stale = handling.forget(file);
    this.#surface?.forget(stale, new Set(overriders.map(({ attributes }) => attributes.id ?? "")));
    return true;
  }
}

/** Linking looks for what a member overrides only if its comment may need that. */
function overriddenBy(type: Element): string {
  return constructsOf(type)
    .map(({ name, attributes }) => (name === "class" ? "" : attributes.inherits))
    .join(" ");
}

const isEmpty = ({ children }: Element): boolean => children.length === 0;
const lineOf = (construct: Element | undefined): number => Number(construct?.attributes.linenum);

/** The outermost types that only the later file has. */
function typesAdded(before: Element, after: Element): Set<Node> {
  const known = new Set(structureOf(before, "class").map(({ attributes }) => attributes.id));
  return new Set(structureOf(after, "class").filter(({ attributes }) => !known.has(attributes.id)));
}

function declaresSame(a: Element, b: Element): boolean {
  const [ours, theirs] = [a, b].map(({ children }) => children.filter((child) => !isFromComment(child))) as [
    Node[],
    Node[],
  ];
  return (
    a.name === b.name &&
    isDeepStrictEqual({ ...a.attributes, linenum: "" }, { ...b.attributes, linenum: "" }) &&
    ours.length === theirs.length &&
    ours.every((child, index) => {
      const other = theirs[index] as Node;
      return isConstruct(child) && isConstruct(other) ? declaresSame(child, other) : isDeepStrictEqual(child, other);
    })
  );
}

function constructsOf(container: Element): Element[] {
  return [container, ...container.children.filter(isConstruct).flatMap(constructsOf)];
}
