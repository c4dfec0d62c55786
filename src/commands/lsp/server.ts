/** The editor server: connects the protocol to checking and editing. */
import { resolve } from "node:path";
import {
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
  TextDocuments,
  createConnection,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DEFAULT_FILES } from "../../host/config/file.js";
import { isFolder } from "../../host/files/paths.js";
import { isMapping } from "../../host/files/yaml.js";
import type { BuiltIns } from "../../pipeline/session.js";
import { Analyser } from "./analyser.js";
import { ACTION_KIND, codeActions, format } from "./editing.js";
import { Publisher } from "./publisher.js";
import { Sessions, filePathOf } from "./sessions.js";

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [ACTION_KIND] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** The process ends when the client says so or closes the input. */
export function startServer(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, builtIns: BuiltIns): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  const showError = (message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Error,
      message: `tagloom: ${message}`,
    });
  const sessions = new Sessions(builtIns, showError);
  const analyser = new Analyser(sessions, () => documents.all());
  const publisher = new Publisher(connection, analyser, () => documents.all(), showError);
  const checkAllAgain = (): void => {
    analyser.invalidate();
    publisher.request();
  };

  let client: InitializeParams["capabilities"] | undefined;
  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    client = capabilities;
    sessions.allowsPlugins = isMapping(initializationOptions) && initializationOptions.allowPlugins === true;
    for (const folder of foldersOf(workspaceFolders?.length ? workspaceFolders : [{ uri: rootUri ?? "" }]))
      if (isFolder(folder)) sessions.folders.add(folder);
    return { capabilities: CAPABILITIES, serverInfo: { name: "tagloom" } };
  });
  connection.onInitialized(() => {
    if (client?.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const folder of foldersOf(removed)) sessions.folders.delete(folder);
        for (const folder of foldersOf(added).filter(isFolder)) sessions.folders.add(folder);
        checkAllAgain();
      });
    }
    if (client?.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [...DEFAULT_FILES, "*.{*proj,props,targets}"].map((name) => ({ globPattern: `**/${name}` }));
      // Without the watchers, a change is noticed at the next save.
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
    }
  });
  connection.onShutdown(() => publisher.stop());

  connection.onDidChangeWatchedFiles(checkAllAgain);
  documents.onDidOpen(checkAllAgain);
  documents.onDidSave(checkAllAgain);
  documents.onDidChangeContent(({ document }) => {
    analyser.invalidate(document.uri);
    publisher.request(document);
  });
  documents.onDidClose(({ document }) => {
    publisher.clear(document.uri);
    checkAllAgain();
  });

  /** Edits that were worked out for an earlier text would damage the present one. */
  const answer = async <T>(uri: string, work: (document: TextDocument) => Promise<T[]>): Promise<T[]> => {
    const document = documents.get(uri);
    if (!document) return [];
    const { version } = document;
    const result = await work(document);
    return document.version === version ? result : [];
  };
  connection.onDocumentFormatting(({ textDocument: { uri } }) =>
    answer(uri, (document) => format(document, undefined, sessions)),
  );
  connection.onDocumentRangeFormatting(({ textDocument: { uri }, range }) =>
    answer(uri, (document) => format(document, range, sessions)),
  );
  connection.onCodeAction(({ textDocument: { uri }, range, context }) => {
    const isWanted = context.only?.some((kind) => kind === "" || `${ACTION_KIND}.`.startsWith(`${kind}.`)) ?? true;
    return isWanted ? answer(uri, (document) => codeActions(document, range, sessions, analyser)) : [];
  });

  documents.listen(connection);
  connection.listen();
}

function foldersOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => filePathOf(uri) ?? []).map((path) => resolve(path));
}
