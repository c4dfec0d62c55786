/** The roles of reStructuredText and Sphinx. */
import type { Element, Position } from "../../../src/plugin.js";
import { isDottedName } from "../names.js";
import { tag, words } from "./tags.js";

const REFERENCE_ROLES = new Set("class func meth attr mod obj exc data const any type deco".split(" "));
const PROSE_ROLES = new Set("ref doc term abbr cite numref download eq index".split(" "));
/** Their text is taken whole, even if it ends in angle brackets. */
const STYLE_ROLES = new Map(
  Object.entries({
    i: "emphasis dfn title-reference title t",
    b: "strong guilabel menuselection",
    c: "code literal samp file kbd",
    math: "math",
    sub: "sub subscript",
    sup: "sup superscript",
  }).flatMap(([style, roles]) => roles.split(" ").map((role) => [role, style])),
);
/** For each, what precedes the number in the text, and the address. */
const DOCUMENT_ROLES = new Map<string, [string, (id: string) => string]>([
  ["pep", ["PEP ", (id) => `https://peps.python.org/pep-${id.padStart(4, "0")}/`]],
  ["rfc", ["RFC ", (id) => `https://datatracker.ietf.org/doc/html/rfc${id}`]],
  ["doi", ["DOI:", (id) => `https://doi.org/${id}`]],
  ["arxiv", ["arXiv:", (id) => `https://arxiv.org/abs/${id}`]],
]);

/** A name that becomes a link if it means something, and otherwise stays as code without a warning. */
export function mention(cref: string, at: Position, shown = cref): Element {
  return tag("see", at, { cref, optional: "true" }, [tag("c", at, {}, words(shown))]);
}

/** Splits `title <target>`. */
export function titled(subject: string): { title: string | undefined; target: string } {
  const open = subject.endsWith(">") ? subject.lastIndexOf("<") : -1;
  if (open < 0) return { title: undefined, target: subject };
  return { title: subject.slice(0, open).trim(), target: subject.slice(open + 1, -1) };
}

/** `written` is the role's name after its domain, if it has one, as in `py:class`. */
export function roleOf(written: string, subject: string, at: Position): Element | string {
  const [role = "", domain = "py"] = written.toLowerCase().split(":").reverse();
  const code = (shown: string): Element => tag("c", at, {}, words(shown));
  const style = STYLE_ROLES.get(role);
  if (style) return tag(style, at, {}, words(subject));
  const { title, target } = titled(subject);
  if (REFERENCE_ROLES.has(role)) {
    const cref = target.replace(/^[~!]/, "").replace(/\(.*/, "");
    const shown = title || target.replace(/^~(.*\.)?|^[!.]/, "");
    if (domain !== "py" || target.startsWith("!") || !isDottedName(cref.replace(/^\./, ""))) return code(shown);
    return tag("see", at, { cref }, title ? words(title) : [code(shown)]);
  }
  if (PROSE_ROLES.has(role)) return title || target;
  const [prefix, addressOf] = DOCUMENT_ROLES.get(role) ?? [];
  if (!addressOf || /\s/.test(target)) return code(title && /\s<[^<]*$/.test(subject) ? title : subject);
  const href = target.replace(/^[^#]*/, addressOf);
  return tag("see", at, { href }, words(title || `${prefix}${target}`));
}
