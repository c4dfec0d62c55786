/** The rules for a language that gives none, and for a model that was saved without a surface. */
import type { Declaration, DeclarationIndex } from "../../model/declarations.js";
import { idsIn } from "../../model/links.js";
import type { Ancestor } from "../../model/surface-api.js";
import type { Rules } from "./rules.js";

const NONE: readonly never[] = [];

export function defaultRules(index: DeclarationIndex, outsideTitle: (id: string) => string): Rules {
  return {
    ancestors: (type) => listedAncestors(type, index, outsideTitle),
    memberKey: titleIfInherited,
    isPublicMember: ({ construct }) => /^(public|protected)\b/.test(construct.attributes.access ?? "public"),
    outsideMembers: () => NONE,
    attached: () => NONE,
    isHidden: () => false,
    attributesOf: () => NONE,
    signature: () => undefined,
    value: () => undefined,
    facts: () => NONE,
  };
}

function titleIfInherited({ construct }: Declaration): string | undefined {
  const { name, title = name, kind, interface: explicit } = construct.attributes;
  const staysWithType = construct.name === "ctor" || kind === "finalizer" || kind === "destructor";
  return staysWithType || explicit !== undefined ? undefined : title;
}

/** `extends` and `implements` are flat, so who names whom follows from the ancestors' own lists. */
function listedAncestors(type: Declaration, index: DeclarationIndex, outsideTitle: (id: string) => string): Ancestor[] {
  const classes = new Set(idsIn(type.construct.attributes.extends));
  const namers = new Map<string, string>();
  let outsideClass: string | undefined;
  return basesOf(type).map((id) => {
    const [base] = index.find(id, type.assembly);
    const kind = classes.has(id) ? "class" : "interface";
    // Nothing tells how classes outside the sources are related, and mostly they form a chain.
    const of = (kind === "class" && !base ? outsideClass : undefined) ?? namers.get(id);
    outsideClass = base ? undefined : id;
    for (const named of base ? basesOf(base) : []) namers.set(named, id);
    return { id, title: base ? nestedTitle(base) : outsideTitle(id), kind, of };
  });
}

function basesOf({ construct: { attributes } }: Declaration): string[] {
  return idsIn(attributes.extends).concat(idsIn(attributes.implements));
}

function nestedTitle({ construct, parent }: Declaration): string {
  const { name = "", title = name } = construct.attributes;
  return parent?.construct.name === "class" ? `${nestedTitle(parent)}.${title}` : title;
}
