/** Puts a comment's top-level tags in order. */
import { type Piece, nameOf } from "./markup.js";
import { BLOCKS, IMPORTS, INLINE, RANKS, VERBATIM } from "./vocabulary.js";

/** A declaration's parameter and type parameter names, in order, by the tag that documents them. */
export type Signature = ReadonlyMap<string, readonly string[]>;

/** The pieces that are parts of the comment. An unknown tag next to loose text belongs to that text. */
export function partsAmong(pieces: readonly Piece[]): Set<Piece> {
  const parts = new Set<Piece>();
  let run: Piece[] = [];
  const isProse = (piece: Piece): boolean =>
    piece.element ? INLINE.has(nameOf(piece)) || VERBATIM.has(nameOf(piece)) : !piece.isSection;
  for (const piece of [...pieces, undefined]) {
    if (piece && !RANKS.has(nameOf(piece)) && !BLOCKS.has(nameOf(piece))) {
      run.push(piece);
      continue;
    }
    if (!run.some(isProse)) for (const each of run) if (each.element) parts.add(each);
    if (piece && RANKS.has(nameOf(piece))) parts.add(piece);
    run = [];
  }
  return parts;
}

/** Tags trade places among themselves, so whatever else there is stays where it was. */
export function inOrder(pieces: readonly Piece[], parts: ReadonlySet<Piece>, signature?: Signature): Piece[] {
  const hasLooseText = parts.size < pieces.length;
  const firstKnown = pieces.findIndex((piece) => RANKS.has(nameOf(piece)));
  const moving = pieces.filter(
    (piece, index) =>
      parts.has(piece) &&
      (RANKS.has(nameOf(piece)) || (!hasLooseText && index > firstKnown && !IMPORTS.has(nameOf(piece)))),
  );
  const places = new Map(
    [...(signature ?? [])].flatMap(([tag, names]) => names.map((name, place) => [keyOf(tag, name), place] as const)),
  );
  const rank = (piece: Piece): number => RANKS.get(nameOf(piece)) ?? RANKS.size;
  const place = (piece: Piece): number =>
    places.get(keyOf(nameOf(piece), piece.element?.open.attributes.name ?? "")) ?? Number.MAX_SAFE_INTEGER;
  const sorted = moving.toSorted((a, b) => rank(a) - rank(b) || place(a) - place(b));
  const replacements = new Map(moving.map((piece, index) => [piece, sorted[index]]));
  return pieces.map((piece) => replacements.get(piece) ?? piece);
}

function keyOf(tag: string, name: string): string {
  return `${tag} ${name.replace(/^@/, "")}`;
}
