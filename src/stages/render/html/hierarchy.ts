/** The picture of a type's ancestry: one class a row, so that it stays narrow enough for a phone. */
import type { Base } from "../outline/relations.js";
import type { Target } from "../prose/to-mdast.js";
import { escapeHtml, linkHtml } from "./escape.js";

export const MAX_DERIVED = 6;
/** A taller picture starts folded. */
const MAX_OPEN_ROWS = 14;
const [ROW, BOX, INDENT, CHARACTER, PADDING] = [34, 26, 26, 7.8, 10];

interface Row {
  target: Target;
  depth: number;
  /** The row whose stem it hangs from. */
  stem: Row | undefined;
}

export interface Picture {
  svg: string;
  isTall: boolean;
}

/** Bases stand above the type, and each arrow points at a base. Undefined if the type has no relatives. */
export function inheritancePicture(
  bases: readonly Base[],
  title: string,
  heirs: readonly Target[],
): Picture | undefined {
  if (bases.length + heirs.length === 0) return undefined;
  const self: Row = { target: { title, href: undefined }, depth: 0, stem: undefined };
  const tree = ancestorRows(bases, self);
  const isChain = tree.every(({ depth }, index) => depth === tree.length - 1 - index);
  // A single line of descent reads best as steps down from its root.
  if (isChain) tree.forEach((row, index) => Object.assign(row, { depth: index, stem: tree[index - 1] }));
  const rows = [...tree, ...firstOf(heirs).map((target) => ({ target, depth: self.depth + 1, stem: self }))];

  const tops = new Map(rows.map((row, index) => [row, 1 + index * ROW]));
  const shapes = rows.map((row) => {
    const [x, y] = [leftOf(row), tops.get(row) ?? 0];
    const line = row.stem ? arrow(x, y, tops.get(row.stem) ?? 0) : "";
    const box = `<rect x="${x}" y="${y}" width="${widthOf(row)}" height="${BOX}" rx="6"/><text x="${x + PADDING}" y="${y + 17.5}">${escapeHtml(row.target.title)}</text>`;
    return `${line}<g${row === self ? ' class="self"' : ""}>${linkHtml(row.target.href, box)}</g>`;
  });
  const width = rows.reduce((widest, row) => Math.max(widest, leftOf(row) + widthOf(row)), 0) + 1;
  const height = (rows.length - 1) * ROW + BOX + 2;
  return {
    svg: `<svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="group" aria-label="Inheritance">${shapes.join("")}</svg>`,
    isTall: rows.length > MAX_OPEN_ROWS,
  };
}

const leftOf = ({ depth }: Row): number => 1 + depth * INDENT;
const widthOf = ({ target }: Row): number => Math.ceil(target.title.length * CHARACTER) + 2 * PADDING;

/** A tree that grows upwards from the type, which is the last row. The bases of one class keep their order. */
function ancestorRows(bases: readonly Base[], self: Row): Row[] {
  const rows = [self];
  const pending = bases.map((base) => ({ base, heir: self }));
  for (let next; (next = pending.pop());) {
    const heir = { target: next.base, depth: next.heir.depth + 1, stem: next.heir };
    rows.push(heir);
    for (const base of next.base.bases) pending.push({ base, heir });
  }
  return rows.reverse();
}

function firstOf(heirs: readonly Target[]): readonly Target[] {
  if (heirs.length <= MAX_DERIVED) return heirs;
  return [...heirs.slice(0, MAX_DERIVED - 1), { title: `and ${heirs.length - MAX_DERIVED + 1} more`, href: undefined }];
}

/** Joins the left of a box to the row that it hangs from. The head is at whichever is higher. */
function arrow(x: number, y: number, stemTop: number): string {
  const [stem, middle] = [x - INDENT / 2, y + BOX / 2];
  if (stemTop > y) return `<path d="M${stem - 4} ${stemTop}V${middle}H${x - 7}M${x} ${middle}l-7 -5v10z"/>`;
  const top = stemTop + BOX;
  return `<path d="M${stem} ${top + 7}V${middle}H${x}M${stem} ${top}l-5 7h10z"/>`;
}
