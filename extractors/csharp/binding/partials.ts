/** Makes the parts of a partial type or member agree. */
import { type Declaration, type Element, addTo, structureOf, text, textOf } from "../../../src/plugin.js";
import { hasComment, hasModifier } from "../../dotnet/constructs.js";
import type { DeclaredType } from "../../dotnet/declared.js";
import { splitOutside } from "../../dotnet/ids.js";

const ACCESS_MODIFIERS = ["public", "private", "protected", "internal", "file"];

export function basesOf({ attributes: { base } }: Element): string[] {
  return base === undefined ? [] : splitOutside(base, ",").map((each) => each.trim());
}

/** Any part may state the accessibility for all. */
export function shareAccessibility({ parts }: DeclaredType): void {
  const stating = parts.find(({ construct }) => ACCESS_MODIFIERS.some((modifier) => hasModifier(construct, modifier)));
  if (!stating) return;
  const { access, view } = stating.construct.attributes;
  for (const { construct } of parts) Object.assign(construct.attributes, { access, view });
}

/** Gives every part the signature of the whole. `isBaseClass` tells which base goes first. */
export function shareSignature(
  { parts }: DeclaredType,
  isBaseClass: (base: string, part: Declaration) => boolean,
): void {
  const all = parts.map(({ construct }) => construct);
  // What another framework declares again adds only its members.
  const constructs = all.filter(({ attributes }) => !attributes.repeated);
  const rank = (modifier: string): number => (ACCESS_MODIFIERS.includes(modifier) ? 0 : modifier === "partial" ? 2 : 1);
  const modifiers = [...new Set(constructs.flatMap(({ attributes }) => attributes.modifiers?.split(" ") ?? []))].sort(
    (a, b) => rank(a) - rank(b),
  );
  const written = parts.flatMap((part) =>
    basesOf(part.construct).map((base) => ({ base, isClass: isBaseClass(base, part) })),
  );
  const bases = [...new Set(written.sort((a, b) => Number(b.isClass) - Number(a.isClass)).map(({ base }) => base))];

  const signatures = constructs.map((construct) => {
    const { modifiers: own = "", base } = construct.attributes;
    const [head = "", ...clauses] = textOf(structureOf(construct, "decl"))
      .slice(own.length)
      .trim()
      .split(/\s+(?=where )/);
    return { head: base === undefined ? head : head.slice(0, -` : ${base}`.length), clauses };
  });
  const head = signatures.map((signature) => signature.head).sort((a, b) => b.length - a.length)[0];
  const clauses = new Set(signatures.flatMap((signature) => signature.clauses));
  const whole = [...modifiers, head, ...(bases.length > 0 ? [":", bases.join(", ")] : []), ...clauses].join(" ");
  const uses = [...new Set(constructs.flatMap(({ attributes }) => attributes.uses?.split(" ") ?? []))].join(" ");
  for (const { attributes } of uses === "" ? [] : all) attributes.uses = uses;
  for (const decl of all.flatMap((construct) => structureOf(construct, "decl"))) decl.children = [text(whole)];
}

/** The compiler keeps one comment of a partial member, the later part's, and none if it is never implemented. */
export function markUncompiledParts(partialMembers: readonly Declaration[]): void {
  const byAssembly = new Map<Element, Map<string | undefined, Element[]>>();
  for (const { construct, assembly } of partialMembers) {
    const byId = byAssembly.get(assembly) ?? new Map<string | undefined, Element[]>();
    byAssembly.set(assembly, byId);
    addTo(byId, construct.attributes.id, construct);
  }
  for (const parts of [...byAssembly.values()].flatMap((byId) => [...byId.values()])) {
    const documented = parts.filter(hasComment);
    const kept = documented.find(({ attributes }) => attributes.body === "true") ?? documented[0];
    // One that states its accessibility must have an implementation, if only a generated one.
    const isDropped = parts.every(
      (part) => part.attributes.body !== "true" && !ACCESS_MODIFIERS.some((modifier) => hasModifier(part, modifier)),
    );
    for (const part of kept ? parts : []) {
      if (isDropped || part !== kept) part.attributes.compiled = "false";
      if (part !== kept) dropComment(part);
    }
  }
}

export function dropComment(construct: Element): void {
  construct.children = construct.children.filter((child) => child.type === "element" && !child.data);
}
