/** The index of the words in summaries and topics. It comes in pieces, of which a query loads one for each word. */
import { addTo } from "../../../model/declarations.js";

/** search.js has the same rule for words, and for the piece that holds one. */
const WORD = /[\p{L}\p{N}]{2,}/gu;
const PAGES_PER_PIECE = 20;
const MAX_PIECES = 32;

/** Known before any text is read, so that `serve` indexes only when someone searches. */
export const pieceCount = (pages: number): number => Math.min(MAX_PIECES, 1 + Math.floor(pages / PAGES_PER_PIECE));

export const piecePath = (piece: number): string => `assets/search-text-${piece}.js`;

/** Each word with the numbers of the texts that have it, each as the step from the one before. */
export type Piece = [word: string, steps: number[]][];

export function textPieces(texts: readonly string[], count: number): Piece[] {
  const rowsByWord = new Map<string, number[]>();
  texts.forEach((text, row) => {
    for (const word of new Set(text.toLowerCase().match(WORD))) addTo(rowsByWord, word, row);
  });
  const pieces = Array.from({ length: count }, (): Piece => []);
  for (const [word, rows] of rowsByWord) {
    const piece = (word.charCodeAt(0) * 31 + word.charCodeAt(1)) % count;
    pieces[piece]?.push([word, rows.map((row, index) => row - (rows[index - 1] ?? 0))]);
  }
  return pieces;
}
