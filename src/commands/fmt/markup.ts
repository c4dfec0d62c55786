/** A well-formed comment as pieces that remember how they were written. */
import { type TagToken, tokenise } from "../../comments/xml/tokens.js";
import type { Span } from "../../model/api.js";
import type { Style } from "./style.js";

/** A word, a CDATA section, an XML comment or an element. */
export interface Piece extends Span {
  /** The white space before it. */
  gap: string;
  element?: Tagged;
  isSection?: boolean;
}

export interface Tagged {
  open: TagToken;
  close?: TagToken;
  pieces: Piece[];
}

const WORD_OR_SECTION = /<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|[^ \t\n<]+/g;
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/gy;

export function piecesOf(source: string): Piece[] {
  const top: Piece[] = [];
  const open: Piece[] = [];
  let at = 0;
  const add = (piece: Omit<Piece, "gap">): Piece => {
    const added = { ...piece, gap: source.slice(at, piece.start) };
    (open.at(-1)?.element?.pieces ?? top).push(added);
    at = piece.end;
    return added;
  };
  const addWordsUpTo = (end: number): void => {
    const from = at;
    for (const { 0: word, index } of source.slice(from, end).matchAll(WORD_OR_SECTION))
      add({ start: from + index, end: from + index + word.length, isSection: word.startsWith("<") });
  };
  tokenise(
    source,
    (tag) => {
      if (tag.kind === "text") return;
      addWordsUpTo(tag.start);
      if (tag.kind === "close") {
        const piece = open.pop();
        if (piece?.element) [piece.element.close, piece.end] = [tag, tag.end];
        at = tag.end;
      } else {
        const piece = add({ start: tag.start, end: tag.end, element: { open: tag, pieces: [] } });
        if (tag.kind === "open") open.push(piece);
      }
    },
    () => undefined,
  );
  addWordsUpTo(source.length);
  return top;
}

export function nameOf(piece: Piece): string {
  return piece.element?.open.name ?? "";
}

/** An opening tag with the style's spacing. Its values and quotes stay as written. */
export function headerOf(source: string, { name, kind, start, end }: TagToken, style: Style): string {
  const equals = style.spacesAroundEquals ? " = " : "=";
  const attributes = [...source.slice(start + 1 + name.length, end).matchAll(ATTRIBUTE)]
    .map(([, key, value]) => ` ${key}${equals}${value}`)
    .join("");
  const isSpaced =
    (attributes !== "" && style.spaceAfterLastAttribute) || (kind === "empty" && style.spaceBeforeSelfClose);
  return `<${name}${attributes}${isSpaced ? " " : ""}${kind === "empty" ? "/>" : ">"}`;
}
