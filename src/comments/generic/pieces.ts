/** Splits a comment at the tags that make structure. Those may close in a later comment, so no parser can pair them. */
import type { Position } from "../../model/lines.js";
import type { Attributes } from "../../model/tree.js";
import type { CommentLine } from "../xml/parse.js";
import { tokenise } from "../xml/tokens.js";
import { STRUCTURE_TAGS } from "./hint.js";

export type Piece =
  { is: "text"; lines: CommentLine[] } | { is: "open" | "close"; name: string; attributes: Attributes; at: Position };

const STRUCTURE = new RegExp(`^(${STRUCTURE_TAGS})$`);
const VERBATIM = new Set(["code", "pre", "c", "verbatim"]);

export function piecesOf(lines: readonly CommentLine[]): Piece[] {
  const source = lines.map(({ text }) => text).join("\n");
  const pieces: Piece[] = [];
  let [line, lineStart, taken] = [0, 0, 0];
  /** The lines from where the last piece ended up to an offset. */
  const takeUpTo = (end: number): CommentLine[] => {
    const part: CommentLine[] = [];
    for (let current; (current = lines[line]); line++) {
      const lineEnd = lineStart + current.text.length;
      const from = Math.max(taken, lineStart);
      part.push({
        text: source.slice(from, Math.min(end, lineEnd)),
        line: current.line,
        column: current.column + from - lineStart,
      });
      if (end <= lineEnd) break;
      lineStart = lineEnd + 1;
    }
    taken = end;
    return part;
  };
  const addText = (end: number): void => {
    const part = takeUpTo(end);
    if (part.some(({ text }) => text.trim() !== "")) pieces.push({ is: "text", lines: part });
  };

  let verbatim: string | undefined;
  let inProse: string | undefined;
  let startsLine = true;
  tokenise(
    source,
    (token) => {
      if (token.kind === "text") {
        startsLine =
          token.value.trim() === ""
            ? startsLine || token.value.includes("\n")
            : token.value.slice(token.value.trimEnd().length).includes("\n");
        return;
      }
      const { kind, name, attributes } = token;
      if (VERBATIM.has(name) && kind !== "empty" && (verbatim ?? name) === name)
        verbatim = kind === "open" ? name : undefined;
      if (verbatim || !STRUCTURE.test(name)) return void (startsLine = false);
      // Within a sentence and without a name, `<var>` is HTML's and `<class>` part of a template.
      if (kind !== "close" && !startsLine && attributes.name === undefined) return void (inProse = name);
      if (kind === "close" && inProse === name) return void (inProse = undefined);
      addText(token.start);
      const [at = { line: 1, column: 1 }] = takeUpTo(token.end);
      if (kind !== "close") pieces.push({ is: "open", name, attributes, at });
      if (kind !== "open") pieces.push({ is: "close", name, attributes, at });
      startsLine = true;
    },
    // The text is parsed again once it is known whose it is, and its faults are reported then.
    () => undefined,
  );
  addText(source.length);
  return pieces;
}
