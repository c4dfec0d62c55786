/** Finds the calls in an annotation that are documentation: `Doc(…)`, `deprecated(…)` and `Field(description=…)`. */
import type { Span } from "../../../src/plugin.js";
import { hideLiterals } from "../syntax/literals.js";

/** The string literals that describe something, or say why it is deprecated. */
export interface Remark extends Span {
  kind: "description" | "deprecation";
}

/** A pair of brackets. It starts at the dotted name before them. */
interface Group extends Span {
  /** The last part of that name. */
  name: string;
  /** What stands between its commas. */
  items: Span[];
  outer: Group | undefined;
}

const MARKS = /[\w.]+[([]?|[()[\]{},]/g;
const STRINGS = /^[(\s]*[ur]{0,2}"x*"(?:[\s\\]*[ur]{0,2}"x*")*[)\s]*$/i;
const FIELD_ARGUMENT = /^\s*(description|deprecated)\s*=/;
const KINDS = new Map<string, Remark["kind"]>([
  ["Doc", "description"],
  ["deprecated", "deprecation"],
]);

/** A quick test that nearly all code fails. */
export function mayHaveRemarks(code: string): boolean {
  return code.includes("Annotated[") || code.includes("Field(");
}

/** The remarks in the code of one parameter, result or variable. `mask` is the code with its literals hidden. */
export function remarksIn(mask: string, span: Span): Remark[] {
  return groupsIn(mask, span).flatMap((group) =>
    group.name === "Field" && (!group.outer || isMetadata(group))
      ? fieldRemarks(group, mask)
      : (remarkOf(group, mask) ?? []),
  );
}

/** Code without its `Doc(…)` and `deprecated(…)`, and without an `Annotated` that held nothing else. */
export function withoutRemarks(code: string): string {
  if (!code.includes("Annotated[")) return code;
  const { mask } = hideLiterals(code);
  const groups = groupsIn(mask, { start: 0, end: mask.length });
  const remarkEnds = new Set(groups.filter((group) => remarkOf(group, mask)).map(({ end }) => end));
  const isRemark = ({ start, end }: Span): boolean => remarkEnds.has(start + mask.slice(start, end).trimEnd().length);
  const cuts = groups.flatMap(({ name, items: [type, ...metadata], start, end }): Span[] => {
    const remarks = name === "Annotated" ? metadata.filter(isRemark) : [];
    if (!type || remarks.length === 0) return [];
    if (remarks.length < metadata.length) {
      const lastComma = { start: (metadata.at(-1) as Span).end, end: end - 1 };
      return [...remarks.map((item) => ({ start: item.start - 1, end: item.end })), lastComma];
    }
    return [
      { start, end: type.start },
      { start: type.end, end },
    ];
  });
  let kept = "";
  let from = 0;
  for (const { start, end } of cuts.sort((a, b) => a.start - b.start)) {
    if (start > from) kept += code.slice(from, start);
    from = Math.max(from, end);
  }
  return kept + code.slice(from);
}

function isMetadata({ start, outer }: Group): boolean {
  return outer?.name === "Annotated" && start >= (outer.items[0]?.end ?? Infinity);
}

/** A text that only running the code would give is no remark, and stays in the signature. */
function remarkOf(group: Group, mask: string): Remark | undefined {
  const kind = KINDS.get(group.name);
  const [text] = group.items;
  return kind && text && isMetadata(group) && STRINGS.test(mask.slice(text.start, text.end))
    ? { ...text, kind }
    : undefined;
}

function fieldRemarks({ items }: Group, mask: string): Remark[] {
  return items.flatMap((item): Remark[] => {
    const match = FIELD_ARGUMENT.exec(mask.slice(item.start, item.end));
    if (!match) return [];
    const kind = match[1] === "description" ? "description" : "deprecation";
    const start = item.start + match[0].length;
    const value = mask.slice(start, item.end);
    const isKnown = STRINGS.test(value) || (kind === "deprecation" && value.trim() === "True");
    return isKnown ? [{ kind, start, end: item.end }] : [];
  });
}

/** In the order in which they close. */
function groupsIn(mask: string, { start, end }: Span): Group[] {
  const groups: Group[] = [];
  let open: Group | undefined;
  for (const { 0: mark, index } of mask.slice(start, end).matchAll(MARKS)) {
    const at = start + index;
    // While a group is open, its end is where its next item starts.
    if (/[([{]$/.test(mark)) {
      const name = mark.slice(mark.lastIndexOf(".") + 1, -1);
      open = { name, start: at, end: at + mark.length, items: [], outer: open };
    } else if (open && ",)]}".includes(mark)) {
      if (/\S/.test(mask.slice(open.end, at))) open.items.push({ start: open.end, end: at });
      open.end = at + 1;
      if (mark === ",") continue;
      groups.push(open);
      open = open.outer;
    }
  }
  return groups;
}
