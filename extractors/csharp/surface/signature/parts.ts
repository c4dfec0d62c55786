/** The parts of partial types and members, whose attributes hold for the whole. */
import { type Declaration, type Element, addTo, isConstruct, structureOf } from "../../../../src/plugin.js";
import { hasModifier } from "../../../dotnet/constructs.js";
import type { DeclaredType } from "../../../dotnet/declared.js";
import type { Sites } from "../../binding/sites.js";
import type { Mark } from "./attributes.js";

export class Parts {
  /** Each type's partial members, by ID. */
  readonly #members = new Map<DeclaredType, Map<string | undefined, Declaration[]>>();
  /** By the list of parts, each of which asks. */
  readonly #marks = new WeakMap<readonly Declaration[], Mark[]>();

  constructor(private readonly sites: Sites) {}

  of(declaration: Declaration): readonly Declaration[] {
    const { construct } = declaration;
    const type = hasModifier(construct, "partial") ? this.sites.of(declaration).inside?.symbol : undefined;
    if (!type) return [declaration];
    return construct.name === "class"
      ? type.parts
      : (this.#membersOf(type).get(construct.attributes.id) ?? [declaration]);
  }

  /** The attributes on a declaration and on its result. */
  marksOf(declaration: Declaration): Mark[] {
    const parts = this.of(declaration);
    const known = this.#marks.get(parts);
    if (known) return known;
    const marks: Mark[] = [];
    if (parts.length > 1) this.#marks.set(parts, marks);
    for (const part of parts) {
      for (const element of structureOf(part.construct, "attribute"))
        if (isAimedAt(element, part.construct)) marks.push({ element, site: this.sites.of(part) });
    }
    return marks;
  }

  /** By the parameter's name. */
  parameterMarksOf(declaration: Declaration): Map<string, Mark[]> {
    const marks = new Map<string, Mark[]>();
    for (const part of this.of(declaration)) {
      for (const list of structureOf(part.construct, "arg-attributes")) {
        for (const element of structureOf(list, "attribute")) {
          const { on = "param" } = element.attributes;
          if (on === "param") addTo(marks, list.attributes.name ?? "", { element, site: this.sites.of(part) });
        }
      }
    }
    return marks;
  }

  #membersOf(type: DeclaredType): Map<string | undefined, Declaration[]> {
    let members = this.#members.get(type);
    if (members) return members;
    this.#members.set(type, (members = new Map<string | undefined, Declaration[]>()));
    for (const parent of type.parts) {
      for (const construct of parent.construct.children.filter(isConstruct))
        if (hasModifier(construct, "partial"))
          addTo(members, construct.attributes.id, { ...parent, construct, parent });
    }
    return members;
  }
}

/** `field:` on a property means its backing field, and `method:` on a type its primary constructor. */
function isAimedAt({ attributes: { on } }: Element, { name, attributes: { kind } }: Element): boolean {
  if (on === "field") return kind !== "property" && kind !== "event";
  return on !== "method" || name === "method" || name === "ctor";
}
