import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Declaration } from "../../model/declarations.js";
import { commentOf, textOf } from "../../model/tree.js";
import type { Span } from "../fmt/reflow.js";

/** The declaration that a comment documents. `words` is some of the comment's text. */
export function ownerOf(
  comment: Span,
  words: string,
  declarations: readonly Declaration[],
  document: TextDocument,
): Declaration | undefined {
  const tagged = declarations.find(({ construct }) =>
    construct.children.some((child) => {
      if (child.type === "text" || !child.data || child.data.file !== undefined) return false;
      const offset = document.offsetAt({ line: child.data.line - 1, character: child.data.column - 1 });
      return comment.start <= offset && offset < comment.end;
    }),
  );
  if (tagged) return tagged;

  // Loose text has no position, so its owner is the neighbour whose comment has the same words.
  const line = document.positionAt(comment.start).line + 1;
  const lineOf = ({ construct }: Declaration): number => Number(construct.attributes.linenum ?? 0);
  const inOrder = declarations.toSorted((a, b) => lineOf(a) - lineOf(b));
  const neighbours = [
    ...inOrder.filter((declaration) => lineOf(declaration) === line),
    inOrder.find((declaration) => lineOf(declaration) > line),
  ];
  return neighbours.find((neighbour) => neighbour && textOf(commentOf(neighbour.construct)).includes(words));
}
