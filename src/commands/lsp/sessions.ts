/** Starts the pipeline's sessions for the editor's documents. */
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { readConfiguration } from "../../host/config/file.js";
import { foldersUpFrom, isFolder } from "../../host/files/paths.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import { type BuiltIns, type Session, startSession } from "../../pipeline/session.js";

export interface EditorSession extends Session {
  /** Whether the document lies in one of the editor's workspace folders. */
  isInWorkspace: boolean;
  /** What the configuration gives as `paths`, else the folder. */
  configuredPaths: string[];
  /** Whether the configuration may name plugins that are not loaded. */
  lacksPlugins: boolean;
  /** Whether the configuration could not be used, so that the defaults stand in for it. */
  isFallback: boolean;
}

/** The editors' names for languages, where they differ from the extractors'. */
const LANGUAGES = new Map([
  ["c", "cpp"],
  ["cs", "csharp"],
  ["cobol", "typecobol"],
]);

export class Sessions {
  readonly folders = new Set<string>();
  allowsPlugins = false;
  /** By folder. A fault is shown once, not at each key. */
  readonly #faults = new Map<string, string>();

  constructor(
    private readonly builtIns: BuiltIns,
    private readonly showError: (message: string) => void,
  ) {}

  async startFor({ uri }: TextDocument): Promise<EditorSession> {
    const path = filePathOf(uri);
    const above = path === undefined ? [...this.folders] : foldersUpFrom(dirname(path));
    const folder = above.find((candidate) => this.folders.has(candidate));
    const cwd = folder ?? above.find(isFolder) ?? process.cwd();
    const isInWorkspace = folder !== undefined;
    const start = (config: false | undefined): Promise<Session> =>
      startSession({ cwd, paths: [cwd], config, plugins: this.allowsPlugins ? undefined : false }, this.builtIns);
    const defaults = { isInWorkspace, configuredPaths: [cwd], lacksPlugins: false, isFallback: false };
    // The client vouches for its workspace only, so a configuration beside a stray file is not read.
    if (!isInWorkspace) return { ...(await start(false)), ...defaults };
    try {
      const { plugins, paths = [cwd] } = await readConfiguration(cwd, undefined);
      const lacksPlugins = !this.allowsPlugins && (plugins || []).length > 0;
      const session = { ...(await start(undefined)), ...defaults, configuredPaths: paths, lacksPlugins };
      this.#faults.delete(cwd);
      return session;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      if (this.#faults.get(cwd) !== error.message) this.showError(error.message);
      this.#faults.set(cwd, error.message);
      return { ...(await start(false)), ...defaults, lacksPlugins: true, isFallback: true };
    }
  }
}

export function filePathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** A document that was never saved counts as a file in the session's folder. Other schemes are mere views of files. */
export function pathOf({ uri, languageId }: TextDocument, { settings, registry }: Session): string | undefined {
  if (!uri.startsWith("untitled:")) return filePathOf(uri);
  const ending = registry.extractors.get(LANGUAGES.get(languageId) ?? languageId)?.part.extensions[0];

  return ending === undefined ? undefined : join(settings.cwd, uri.replace(/\W/g, "_") + ending);
}
