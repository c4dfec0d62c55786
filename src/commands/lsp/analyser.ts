/** Runs `check` for open documents, one run at a time, and keeps each result until an edit touches it. */
import { basename, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Declaration, addTo, declarationsOf } from "../../model/declarations.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import type { Links } from "../../model/links.js";
import { checkSession } from "../check/run.js";
import { scopeOf } from "./scope.js";
import { type Sessions, pathOf } from "./sessions.js";

/** What a run found out about one document. */
export interface Analysis {
  diagnostics: Diagnostic[];
  declarations: Declaration[];
  links: Links;
  /** Faults of plugins that have no place in any file. */
  failures: Diagnostic[];
  /** The URIs of the open documents that the run read. */
  inputs: ReadonlySet<string>;
}

export class Analyser {
  /** By URI. */
  readonly #results = new Map<string, Analysis>();
  #generation = 0;
  #tail: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly sessions: Sessions,
    private readonly openDocuments: () => TextDocument[],
  ) {}

  /** Grows with each change, so that a caller can tell that its answer is out of date. */
  get generation(): number {
    return this.#generation;
  }

  /** Forgets the results that depend on a document; without one, all of them. */
  invalidate(uri?: string): void {
    this.#generation++;
    for (const [key, { inputs }] of this.#results) {
      if (uri === undefined || inputs.has(uri)) this.#results.delete(key);
    }
  }

  /** Undefined if the document is in no known language, or if anything changes before the answer is there. */
  analyse(document: TextDocument): Promise<Analysis | undefined> {
    const generation = this.#generation;
    const result = this.#tail.then(async () => {
      if (generation !== this.#generation) return undefined;
      if (!this.#results.has(document.uri)) {
        const results = await this.#run(document);
        // A run hardly lets go of the thread, so the edits that came meanwhile are still to be read.
        await setImmediate();
        await setImmediate();
        if (generation !== this.#generation) return undefined;
        for (const [uri, analysis] of results) this.#results.set(uri, analysis);
      }
      return this.#results.get(document.uri);
    });
    this.#tail = result.catch(() => undefined);
    return result;
  }

  async #run(document: TextDocument): Promise<Map<string, Analysis>> {
    const results = new Map<string, Analysis>();
    const session = await this.sessions.startFor(document);
    const { settings, workspace, registry } = session;
    const path = pathOf(document, session);
    if (path === undefined || !registry.extractorFor(path)) return results;

    const uris = new Map<string, string>();
    for (const open of this.openDocuments()) {
      // A scratch buffer is no part of other documents' projects.
      const openPath = open === document || open.uri.startsWith("file:") ? pathOf(open, session) : undefined;
      if (openPath === undefined) continue;
      uris.set(openPath, open.uri);
      workspace.overlay.set(openPath, open.getText().replace(/^\ufeff/, ""));
    }
    const sources = [...uris.keys()].filter((open) => registry.extractorFor(open));
    const { paths, served } = await scopeOf(path, sources, session);
    settings.paths = paths;
    // Loose files that are named must join those that the walk finds.
    settings.assembly ??= basename(settings.cwd) || "api";
    const { diagnostics, linked, links } = await checkSession(session);

    const found = new Map<string, Diagnostic[]>();
    for (const diagnostic of diagnostics) {
      if (diagnostic.file === undefined || (session.lacksPlugins && diagnostic.code === "unexpected-tag")) continue;
      addTo(found, resolve(settings.cwd, diagnostic.file), diagnostic);
    }
    const declared = new Map<string | undefined, Declaration[]>();
    for (const declaration of declarationsOf(linked)) addTo(declared, declaration.file.attributes.name, declaration);
    const failures = diagnostics.filter(({ file, code }) => file === undefined && code === "plugin-failed");
    const isRead = (open: string): boolean =>
      paths.includes(open) || declared.has(workspace.nameOf(open)) || served.includes(open) || !sources.includes(open);
    const inputs = new Set([...uris].filter(([open]) => isRead(open)).map(([, uri]) => uri));
    for (const file of served) {
      const declarations = declared.get(workspace.nameOf(file)) ?? [];
      const uri = file === path ? document.uri : uris.get(file);
      // A scratch buffer must not change what is reported for real files either.
      if (uri === undefined || (file !== path && !document.uri.startsWith("file:"))) continue;
      results.set(uri, { diagnostics: found.get(file) ?? [], declarations, links, failures, inputs });
    }
    return results;
  }
}
