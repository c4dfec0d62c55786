/** The requests that answer with edits: formatting and code actions. */
import { type CodeAction, CodeActionKind, type Range, type TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Edit, type Span, docCommentsIn, reflowText } from "../fmt/reflow.js";
import type { Analyser, Analysis } from "./analyser.js";
import { CommentText } from "./comment-text.js";
import { type EditorSession, type Sessions, pathOf } from "./sessions.js";
import { tagActions } from "./tag-actions.js";

export const ACTION_KIND = CodeActionKind.RefactorRewrite;

/** Reflows the comments that a range touches; without one, all. */
export async function format(
  document: TextDocument,
  range: Range | undefined,
  sessions: Sessions,
): Promise<TextEdit[]> {
  const session = await sessions.startFor(document);
  const path = pathOf(document, session);
  if (path === undefined) return [];
  const edits = await reflow(path, document, range && spanOf(range, document), session);
  return edits.map((edit) => textEditOf(edit, document));
}

export async function codeActions(
  document: TextDocument,
  range: Range,
  sessions: Sessions,
  analyser: Analyser,
): Promise<CodeAction[]> {
  const [text, selection] = [document.getText(), spanOf(range, document)];
  const session = await sessions.startFor(document);
  const path = pathOf(document, session);
  if (path === undefined) return [];
  const comment = (await docCommentsIn(path, text, session)).find((span) => touches(selection, span));
  if (!comment) return [];

  // A save, or a change to another document, voids a run but not this request.
  const analyse = async (): Promise<Analysis | undefined> => {
    const { generation } = analyser;
    const analysis = await analyser.analyse(document);
    return analysis ?? (generation !== analyser.generation && document.getText() === text ? analyse() : undefined);
  };
  const actions = await tagActions(new CommentText(text, comment), selection, document, analyse);
  const [edit] = await reflow(path, document, comment, session);
  if (edit) actions.push({ title: "Reflow doc comment", edit });
  return actions.map(({ title, edit }) => ({
    title,
    kind: ACTION_KIND,
    edit: { changes: { [document.uri]: [textEditOf(edit, document)] } },
  }));
}

/** With a broken configuration, formatting on save would rewrite the file to the wrong settings. */
async function reflow(
  path: string,
  document: TextDocument,
  span: Span | undefined,
  session: EditorSession,
): Promise<Edit[]> {
  const isWanted = (comment: Span): boolean => !span || touches(span, comment);
  return session.isFallback ? [] : reflowText(path, document.getText(), session, isWanted);
}

/** A caret touches what it stands at the edge of; a selection must share some text. */
function touches(selection: Span, { start, end }: Span): boolean {
  return selection.start === selection.end
    ? start <= selection.start && selection.start <= end
    : start < selection.end && selection.start < end;
}

function spanOf(range: Range, document: TextDocument): Span {
  const offsets = [document.offsetAt(range.start), document.offsetAt(range.end)];
  return { start: Math.min(...offsets), end: Math.max(...offsets) };
}

function textEditOf({ start, end, text }: Edit, document: TextDocument): TextEdit {
  return { range: { start: document.positionAt(start), end: document.positionAt(end) }, newText: text };
}
