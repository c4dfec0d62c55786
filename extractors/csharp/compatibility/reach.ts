/** What another assembly can construct, derive from and see. */
import { type Declaration, type Element, isConstruct, structureOf } from "../../../src/plugin.js";
import type { Access, TypeShape } from "../../dotnet/compatibility/shape.js";
import { hasModifier } from "../../dotnet/constructs.js";
import type { DeclaredType } from "../../dotnet/declared.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import { type Binding, universeOf } from "../surface/binding.js";

/** Undefined for what other assemblies cannot reach. */
export function accessOf({ attributes: { access } }: Element): Access | undefined {
  if (access === "protected" || access === "protected internal") return "protected";
  return access === "public" ? access : undefined;
}

export function isMarked({ parts }: DeclaredType, modifier: string): boolean {
  return parts.some(({ construct }) => hasModifier(construct, modifier));
}

export function membersOf({ parts }: DeclaredType): Declaration[] {
  const within = (parent: Declaration): Declaration[] =>
    parent.construct.children.filter(isConstruct).flatMap((construct) => {
      const member = { ...parent, construct, parent };
      return construct.name === "section" ? within(member) : member;
    });
  return parts.flatMap(within);
}

function constructorsOf(type: DeclaredType): Element[] {
  return membersOf(type)
    .map(({ construct }) => construct)
    .filter((member) => member.name === "ctor" && !hasModifier(member, "static"));
}

export function defaultConstructorOf(type: DeclaredType): TypeShape["defaultConstructor"] {
  const constructors = constructorsOf(type);
  const written = constructors.find((constructor) => structureOf(constructor, "arg").length === 0);
  const access = written && accessOf(written);
  if (written) return access && { access, isImplicit: false };
  if (type.kind === "struct") return { access: "public", isImplicit: true };
  if (type.kind !== "class" || constructors.length > 0 || isMarked(type, "static")) return undefined;
  return { access: isMarked(type, "abstract") ? "protected" : "public", isImplicit: true };
}

export function isDerivable(type: DeclaredType): boolean {
  if (type.kind !== "class" && type.kind !== "interface") return false;
  if (isMarked(type, "sealed") || isMarked(type, "static")) return false;
  const isOutOfReach = ({ construct }: Declaration): boolean =>
    construct.name !== "class" &&
    hasModifier(construct, "abstract") &&
    construct.attributes.access !== "explicit" &&
    !accessOf(construct);
  if (membersOf(type).some(isOutOfReach)) return false;
  const constructors = constructorsOf(type);
  return constructors.length === 0 || constructors.some(accessOf);
}

/** The types whose protected members another assembly can use: those that it can derive from, and their bases. */
export function typesWithHeirs(binding: Binding): Set<TypeSymbol> {
  const found = new Set<TypeSymbol>();
  for (const type of new Set(binding.world.types.values())) {
    if (!isExposed(type) || !isDerivable(type)) continue;
    found.add(type);
    for (const { symbol } of universeOf(type, binding).ancestorsOf(type)) found.add(symbol);
  }
  return found;
}

/** Unlike `isExported`, it also holds for what is hidden from the pages. */
export function isExposed(type: DeclaredType): boolean {
  for (let at: DeclaredType | undefined = type; at; at = at.outer)
    if (!at.parts.some(({ construct }) => accessOf(construct))) return false;
  return true;
}
