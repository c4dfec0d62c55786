/** IDs and inheritance for managed types and their members. */
import { isCallable } from "../../../src/plugin.js";
import { hasComment, hasModifier, setIfAny } from "../../dotnet/constructs.js";
import type { DeclaredType } from "../../dotnet/declared.js";
import { parseId } from "../../dotnet/ids.js";
import { DEFAULT_BASES, idsOf, isInterface, matchingMember } from "../../dotnet/inheritance.js";
import { operatorName } from "../../dotnet/operators.js";
import type { Universe } from "../../dotnet/universe.js";
import type { Entity } from "./entities.js";
import type { ManagedTypes } from "./managed-types.js";
import type { Scopes } from "./scopes.js";
import { basesOf, compact } from "./spelling.js";

const PREFIXES = new Map([
  ["property", "P"],
  ["event", "E"],
]);

export function managedId(entity: Entity, owner: DeclaredType, types: ManagedTypes): string {
  const { construct, kind = "", parameterTypes } = entity;
  const { name: written = "" } = construct.attributes;
  let parameters = "";
  for (let index = 0; index < parameterTypes.length; index++)
    parameters += (index > 0 ? "," : "") + types.signatureOf(parameterTypes[index] as string, entity);
  const prefix = isCallable(construct) ? "M" : (PREFIXES.get(kind) ?? "F");
  let name = compact(written);
  let result = "";
  if (construct.name === "ctor") name = hasModifier(construct, "static") ? "#cctor" : "#ctor";
  else if (kind === "destructor") name = "Dispose";
  else if (kind === "finalizer") name = "Finalize";
  else if (kind === "property" && name === "default") name = "Item";
  else if (kind === "operator") {
    const symbol = written.replace(/^operator\s*/, "");
    if (/^[\w:]/.test(symbol) && !/^(true|false)$/.test(symbol)) {
      name = hasModifier(construct, "explicit") ? "op_Explicit" : "op_Implicit";
      result = `~${types.signatureOf(symbol, entity)}`;
    } else {
      name = managedOperator(symbol, parameterTypes.length + Number(!hasModifier(construct, "static"))) ?? name;
    }
  }
  const arity = entity.typeParameters.length;
  const list = prefix !== "E" && (parameterTypes.length > 0 || result) ? `(${parameters})` : "";
  return `${prefix}:${owner.definition}.${name}${arity > 0 ? `\`\`${arity}` : ""}${list}${result}`;
}

/** The operators that C# lacks. */
const OTHER_OPERATORS = new Map([
  ["=", "op_Assign"],
  ["[]", "op_Subscript"],
  ["()", "op_FunctionCall"],
  ["->", "op_MemberSelection"],
  ["&&", "op_LogicalAnd"],
  ["||", "op_LogicalOr"],
  [",", "op_Comma"],
]);

export function managedOperator(symbol: string, operands: number | undefined): string | undefined {
  if (operands === 1 && symbol === "*") return "op_PointerDereference";
  if (operands === 1 && symbol === "&") return "op_AddressOf";
  return OTHER_OPERATORS.get(symbol) ?? operatorName(symbol, operands, false);
}

/** The signatures of a type's base class and then of its interfaces. */
export function managedBases(type: DeclaredType, types: ManagedTypes, scopes: Scopes): string[] {
  const parts = type.parts.map((part) => scopes.entityOf(part));
  const written = parts.flatMap((part) => basesOf(part.construct).map((base) => types.signatureOf(base, part)));
  const universe = parts[0] && types.universeOf(parts[0]);
  const baseClass =
    written.find((signature) => universe?.construct(signature)?.symbol.kind === "class") ??
    DEFAULT_BASES.get(type.kind);
  return [...new Set([...(baseClass ? [baseClass] : []), ...written])];
}

/** `asks` tells whether the comment has an `inheritdoc`. */
export function relateManagedType({ construct }: Entity, asks: boolean, type: DeclaredType, universe: Universe): void {
  if (type.kind === "enum" || type.kind === "delegate") return;
  const ancestors = universe.ancestorsOf(type);
  setIfAny(construct, "extends", idsOf(ancestors.filter((ancestor) => !isInterface(ancestor))).join(" "));
  setIfAny(construct, "implements", idsOf(ancestors.filter(isInterface)).join(" "));
  if (asks) setIfAny(construct, "inherits", idsOf(ancestors)[0]);
}

export function relateManagedMember(
  { construct }: Entity,
  asks: boolean,
  owner: DeclaredType,
  universe: Universe,
): void {
  if (!asks && hasComment(construct)) return;
  const { id = "", qualifiers = "" } = construct.attributes;
  const isOverride = hasModifier(construct, "override") || qualifiers.includes("override");
  if (!asks && !isOverride && !hasModifier(construct, "virtual")) return;
  const ancestors = universe.ancestorsOf(owner);
  const sources = asks || isOverride ? ancestors : ancestors.filter(isInterface);
  setIfAny(construct, "inherits", matchingMember(parseId(id), sources));
}
