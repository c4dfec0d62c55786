/** What the attributes of a construct's or section's tag say. `_` leaves one to the code. */
import type { Position } from "../../model/lines.js";
import { type Attributes, type Element, writtenTag } from "../../model/tree.js";

const COPIED = ["type", "base", "value", "kind"];
const KNOWN = new Set([...COPIED, "name", "view", "linenum"]);
/** A file and the whole documentation have their names already, and no type. */
export const KNOWN_OF_FILE: ReadonlySet<string> = new Set(["view", "linenum", "language"]);
const YES_OR_NO = /^\s*(?:true|false|yes|1|)\s*$/i;

/** The attributes that an author may set. */
export function statedIn(written: Attributes): Attributes {
  const { view, deprecated, linenum } = written;
  const stated: Attributes = {
    ...Object.fromEntries(COPIED.map((name) => [name, written[name]])),
    "stated-type": written.type,
    "stated-base": written.base,
    "stated-value": written.value,
    view,
    "stated-view": view,
    deprecated: deprecated && String(deprecated.trim().toLowerCase() !== "false"),
    linenum: /^[1-9]\d{0,8}$/.test(linenum ?? "") ? linenum : undefined,
  };
  return Object.fromEntries(Object.entries(stated).filter(([, value]) => value && value !== "_"));
}

/** Any other attribute, and the reason for a deprecation, count as tags of their names, so that their words are kept. */
export function tagsFor(
  written: Attributes,
  { line, column }: Position,
  known: ReadonlySet<string> = KNOWN,
): Element[] {
  return Object.entries(written).flatMap(([name, value = ""]) => {
    const isSpent = known.has(name) || value === "_" || (name === "deprecated" && YES_OR_NO.test(value));
    return isSpent ? [] : writtenTag(name, { line, column }, {}, value);
  });
}
