/** Reads Doxygen's tag file. */
import { ParseError } from "../../../model/diagnostics/errors.js";
import { type Element, elementsOf, textOf } from "../../../model/tree.js";
import { parseDocument } from "../../../model/xml/document.js";
import { type MapTarget, type SiteIndex, declared } from "./target.js";

const TYPES = new Set(["class", "struct", "union", "interface", "exception", "protocol", "concept"]);
const MEMBER_PREFIXES = new Map(
  Object.entries({ function: "M", signal: "M", slot: "M", typedef: "T", enumeration: "T", property: "P", event: "E" }),
);

export function readTagfile(text: string): SiteIndex {
  const root = parseDocument(text);
  if (root.name !== "tagfile") throw new ParseError(`a tag file starts with <tagfile>, not <${root.name}>`, 1, 1);
  const compounds = elementsOf(root, "compound");
  // Files and groups repeat the members of namespaces, without the namespace's name.
  const scoped = compounds.filter(isScope).flatMap(scopeTargets);
  const taken = new Set(scoped.map(({ href }) => href));
  const global = compounds
    .filter((compound) => !isScope(compound))
    .flatMap((compound) => memberTargets(compound, ""))
    .filter(({ href }) => !taken.has(href));
  return { targets: [...scoped, ...global, ...compounds.flatMap(topicTargets)] };
}

function isScope({ attributes: { kind = "" } }: Element): boolean {
  return kind === "namespace" || TYPES.has(kind);
}

function fieldOf(parent: Element, name: string): string {
  const [field] = elementsOf(parent, name);
  return field ? textOf(field).trim() : "";
}

/** Older versions of Doxygen leave the ending off. */
function addressOf(page: string, anchor: string): string {
  return (/\.\w+(#|$)/.test(page) ? page.replace(/#$/, "") : `${page}.html`) + (anchor && `#${anchor}`);
}

function scopeTargets(compound: Element): MapTarget[] {
  const name = fieldOf(compound, "name");
  const href = addressOf(fieldOf(compound, "filename"), fieldOf(compound, "anchor"));
  const own = declared(compound.attributes.kind === "namespace" ? "N" : "T", name, href);
  return [own, ...memberTargets(compound, `${name}::`)];
}

function memberTargets(compound: Element, scope: string): MapTarget[] {
  const ownPage = fieldOf(compound, "filename");
  return elementsOf(compound, "member").flatMap((member) => {
    const name = scope + fieldOf(member, "name");
    const page = fieldOf(member, "anchorfile") || ownPage;
    const prefix = MEMBER_PREFIXES.get(member.attributes.kind ?? "") ?? "F";
    const values = elementsOf(member, "enumvalue").map((value) => {
      const { file = page, anchor = "" } = value.attributes;
      return declared("F", `${name}::${textOf(value)}`, addressOf(file, anchor));
    });
    return [declared(prefix, name, addressOf(page, fieldOf(member, "anchor"))), ...values];
  });
}

function topicTargets(compound: Element): MapTarget[] {
  const page = fieldOf(compound, "filename");
  const topic = (uid: string, title: string | undefined, href: string): MapTarget => ({
    uid,
    id: `S:${uid}`,
    title: title || uid,
    href,
  });
  const anchors = elementsOf(compound, "docanchor").map((anchor) =>
    topic(textOf(anchor), anchor.attributes.title, addressOf(anchor.attributes.file ?? page, textOf(anchor))),
  );
  const { kind } = compound.attributes;
  if (kind !== "page" && kind !== "group") return anchors;
  return [topic(fieldOf(compound, "name"), fieldOf(compound, "title"), addressOf(page, "")), ...anchors];
}
