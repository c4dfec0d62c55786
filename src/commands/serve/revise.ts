/**
 * Brings a model up to date after edits that leave every declaration as it was: those to comments, and to the bodies of
 * members. Names then mean what they meant, so only the edited files and those that inherit from them are done again.
 */
import { lstatSync } from "node:fs";
import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { addTo } from "../../model/declarations.js";
import * as tasks from "../../model/diagnostics/tasks.js";
import type { Element, Node } from "../../model/tree.js";
import { isConstruct, isFromComment } from "../../model/vocabulary.js";
import { type Counts, countsOf } from "../../pipeline/commands.js";
import { gather } from "../../pipeline/gather.js";
import { type Modelled, type Trees, buildModel, modelOf } from "../../pipeline/model.js";
import type { Session } from "../../pipeline/session.js";
import { withPluginTopics } from "../../pipeline/topics.js";
import { extractFile } from "../../stages/extract/file.js";
import { namesFiles } from "../../stages/extract/include.js";
import { checkoutsOf } from "../../stages/extract/source-links.js";
import type { Extracted } from "../../stages/extract/sources.js";

export class LiveModel {
  readonly counts: Counts;
  readonly #checkouts: unknown;

  private constructor(
    readonly session: Session,
    /** The intermediate XML, linked. */
    private readonly doc: Element,
    private readonly modelled: Modelled,
    /** By path. Projects can share a file. */
    private readonly sources: ReadonlyMap<string, Extracted[]>,
  ) {
    this.counts = countsOf(doc);
    this.#checkouts = this.#readCheckouts();
  }

  static async of(session: Session): Promise<LiveModel> {
    const sources = new Map<string, Extracted[]>();
    const doc = await gather(session, (source) => addTo(sources, source.path, source));
    const modelled = await buildModel(doc, session);
    return new LiveModel(session, doc, { ...modelled, model: await withPluginTopics(modelled, session) }, sources);
  }

  get trees(): Trees {
    return this.modelled;
  }

  /** False if these edits need a whole build. The model is of no further use then. */
  async revise(paths: ReadonlySet<string>): Promise<boolean> {
    if (!this.#isRepeatable || ![...paths].every((path) => this.sources.has(path))) return false;
    if (!isDeepStrictEqual(this.#checkouts, this.#readCheckouts())) return false;
    for (const path of paths) if (!(await this.#reviseFile(path))) return false;
    this.session.workspace.log.beginTask();
    // A comment can hide a base or describe an inherited member, so the surface is worked out anew everywhere.
    const trees = { linked: this.modelled.linked, model: modelOf(this.doc, this.modelled, this.session) };
    this.modelled.model = withUnchanged(this.modelled.model, await withPluginTopics(trees, this.session));
    return true;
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
      // A project whose files are all empty is left out.
      if (isEmpty(before.file) !== isEmpty(file)) return false;
      if (!declaresSame(before.file, file) || source.project?.lacksNamesFor?.(file)) return false;
      const drafts = constructsOf(file);
      constructsOf(before.file).forEach((construct, index) => addTo(lines, lineOf(construct), lineOf(drafts[index])));
      log.beginTask(tasks.extracting(name));
      for (const { severity, code, message, ...at } of diagnostics) log.report(severity, code, message, at);
      if (!this.modelled.links.recomment(source.file, drafts)) return false;
      this.modelled.handling.forget(source.file);
      source.job = job;
    }
    return log.move(tasks.LINKING, name, lines);
  }
}

/** What is made from an assembly is kept for as long as it is the same object. */
function withUnchanged(before: Element, model: Element): Element {
  const children = model.children.map((child, index) => {
    const earlier = before.children[index];
    return earlier && isDeepStrictEqual(earlier, child) ? earlier : child;
  });
  return { ...model, children };
}

const isEmpty = ({ children }: Element): boolean => children.length === 0;
const lineOf = (construct: Element | undefined): number => Number(construct?.attributes.linenum);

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
