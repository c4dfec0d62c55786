/**
 * Brings a model up to date after edits that leave every declaration as it was: those to comments, and to the bodies of
 * members. Names then mean what they meant, so only the edited files and those that inherit from them are done again.
 */
import { lstatSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { reading } from "../diagnostics/tasks.js";
import { extractFile } from "../extract/file.js";
import { type Extracted, mayInclude } from "../extract/sources.js";
import { addTo } from "../model/declarations.js";
import type { Element, Node } from "../model/tree.js";
import { isConstruct, isFromComment } from "../model/vocabulary.js";
import { type Counts, countsOf } from "./commands.js";
import { gather } from "./gather.js";
import { type Modelled, type Trees, buildModel, modelOf } from "./model.js";
import type { Session } from "./session.js";

export class LiveModel {
  readonly counts: Counts;

  private constructor(
    readonly session: Session,
    /** The intermediate XML, linked. */
    private readonly doc: Element,
    private readonly modelled: Modelled,
    /** By path. Projects can share a file. */
    private readonly sources: ReadonlyMap<string, Extracted[]>,
  ) {
    this.counts = countsOf(doc);
  }

  static async of(session: Session): Promise<LiveModel> {
    const sources = new Map<string, Extracted[]>();
    const doc = await gather(session, (source) => addTo(sources, source.path, source));
    return new LiveModel(session, doc, await buildModel(doc, session), sources);
  }

  get trees(): Trees {
    return this.modelled;
  }

  /** False if these edits need a whole build. The model is of no further use then. */
  async revise(paths: ReadonlySet<string>): Promise<boolean> {
    if (!this.#isRepeatable || ![...paths].every((path) => this.sources.has(path))) return false;
    for (const path of paths) if (!(await this.#reviseFile(path))) return false;
    this.session.workspace.log.beginTask();
    this.modelled.model = modelOf(this.doc, this.modelled.handling);
    return true;
  }

  /** A plugin's handler may remember or look at anything, and `inheritdoc` remembers what has passed a limit. */
  get #isRepeatable(): boolean {
    const { settings, workspace } = this.session;
    return (
      (settings.plugins || []).length === 0 && !workspace.log.diagnostics.some(({ code }) => code === "limit-exceeded")
    );
  }

  async #reviseFile(path: string): Promise<boolean> {
    const { workspace, registry } = this.session;
    const { log } = workspace;
    const extractor = registry.extractorFor(path);
    // Only a walk decides whether a link may be followed.
    if (!extractor || !lstatSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    const task = reading(workspace.nameOf(path));
    log.forget(task);
    log.beginTask(task);
    const text = workspace.readText(path);
    if (text === undefined) return false;

    for (const source of this.sources.get(path) ?? []) {
      const job = { ...source.job, text };
      if (mayInclude(source.job) || mayInclude(job)) return false;
      // Linking has changed the tree that came from the old text.
      const before = await extractFile(source.job, extractor);
      const { file, diagnostics } = await extractFile(job, extractor);
      if (!declaresSame(before.file, file)) return false;
      for (const { severity, code, message, ...at } of diagnostics) log.report(severity, code, message, at);
      if (!this.modelled.links.recomment(source.file, constructsOf(file))) return false;
      this.modelled.handling.forget(source.file);
      source.job = job;
    }
    return true;
  }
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
