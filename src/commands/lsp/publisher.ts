/** Sends the diagnostics of the open documents once typing pauses. */
import type { Connection } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Analyser, Analysis } from "./analyser.js";
import { diagnosticsOf } from "./diagnostics.js";

const QUIET_MS = 150;

export class Publisher {
  /** By URI. */
  readonly #sent = new Map<string, Analysis>();
  readonly #shownFailures = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly analyser: Analyser,
    private readonly openDocuments: () => TextDocument[],
    private readonly showError: (message: string) => void,
  ) {}

  /** The document that is being edited goes first. */
  request(edited?: TextDocument): void {
    clearTimeout(this.#timer);
    if (!this.#isStopped) this.#timer = setTimeout(() => void this.#publishAll(edited), QUIET_MS);
  }

  clear(uri: string): void {
    this.#sent.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  async #publishAll(edited: TextDocument | undefined): Promise<void> {
    const { generation } = this.analyser;
    for (const document of this.openDocuments().toSorted((a, b) => Number(b === edited) - Number(a === edited))) {
      try {
        const analysis = await this.analyser.analyse(document);
        // Whatever overtook this round has asked for another.
        if (this.#isStopped || generation !== this.analyser.generation) return;
        if (analysis) this.#publish(analysis, document);
        else if (this.#sent.has(document.uri)) this.clear(document.uri);
      } catch (error) {
        this.#showOnce(`cannot check ${document.uri}: ${causeOf(error)}`);
      }
    }
  }

  #publish(analysis: Analysis, document: TextDocument): void {
    const { uri, version } = document;
    if (this.#sent.get(uri) === analysis) return;
    this.#sent.set(uri, analysis);
    void this.connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(analysis, document) });
    for (const { message } of analysis.failures) this.#showOnce(message);
  }

  #showOnce(message: string): void {
    if (!this.#shownFailures.has(message)) this.showError(message);
    this.#shownFailures.add(message);
  }
}
