/** What a type has from its bases: the picture of its ancestry, and the members that it inherits. */
import { idsIn } from "../../../model/links.js";
import type { Entry, Outline } from "../outline/outline.js";
import type { Target } from "../prose/to-mdast.js";
import { escapeHtml, linkHtml } from "./escape.js";

const MAX_DERIVED = 6;
const [ROW, BOX, INDENT, CHARACTER, PADDING] = [36, 26, 26, 7.8, 10];

/** An indented tree, which stays narrow enough for a phone. Empty if the type has no relatives. */
export function inheritancePicture(bases: readonly Target[], title: string, derived: readonly Target[]): string {
  if (bases.length + derived.length === 0) return "";
  const more =
    derived.length > MAX_DERIVED ? [{ title: `and ${derived.length - MAX_DERIVED + 1} more`, href: undefined }] : [];
  const rows = [...bases, { title, href: undefined }, ...derived.slice(0, MAX_DERIVED - more.length), ...more].map(
    (target, index) => {
      const depth = Math.min(index, bases.length + 1);
      return {
        target,
        depth,
        x: 1 + depth * INDENT,
        y: 1 + index * ROW,
        width: Math.ceil(target.title.length * CHARACTER) + 2 * PADDING,
      };
    },
  );
  const shapes = rows.map(({ target, depth, x, y, width }, index) => {
    const [stem, top] = [x - INDENT / 2, 1 + (depth - 1) * ROW + BOX];
    const line = depth === 0 ? "" : `<path d="M${stem} ${top + 7}V${y + BOX / 2}H${x}M${stem} ${top}l-5 7h10z"/>`;
    const box = `<rect x="${x}" y="${y}" width="${width}" height="${BOX}" rx="6"/><text x="${x + PADDING}" y="${y + 17.5}">${escapeHtml(target.title)}</text>`;
    return `${line}<g${index === bases.length ? ' class="self"' : ""}>${linkHtml(target.href, box)}</g>`;
  });
  const [width, height] = [Math.max(...rows.map((row) => row.x + row.width)) + 1, (rows.length - 1) * ROW + BOX + 2];
  return `<svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="group" aria-label="Inheritance">${shapes.join("")}</svg>`;
}

/** For each base in the sources, its members that the type neither overrides nor hides. */
export function inheritedMembers(type: Entry, outline: Outline): { base: Entry; members: Entry[] }[] {
  const membersOf = ({ children }: Entry): Entry[] =>
    children.flatMap((child) => (child.role === "section" ? membersOf(child) : child.role === "member" ? [child] : []));
  const hidden = new Set<string | undefined>();
  const hide = ({ title, construct }: Entry): unknown => hidden.add(title).add(construct.attributes.inherits);
  membersOf(type).forEach(hide);
  const { extends: classes, implements: interfaces } = type.construct.attributes;
  return idsIn(type.kind === "interface" ? interfaces : classes).flatMap((id) => {
    const base = outline.find(id, type.assembly);
    const all = base?.isShown ? membersOf(base) : [];
    const members = all.filter(
      (member) => isInheritable(member) && !hidden.has(member.title) && !hidden.has(member.id),
    );
    all.forEach(hide);
    return base && members.length > 0 ? [{ base, members }] : [];
  });
}

function isInheritable({ construct, kind }: Entry): boolean {
  return (
    construct.name !== "ctor" &&
    kind !== "finalizer" &&
    kind !== "destructor" &&
    construct.attributes.interface === undefined
  );
}
