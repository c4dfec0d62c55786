/** The data members of a type, for JSON and for binding. */
import { type Element, isConstruct, structureOf } from "../../../src/plugin.js";
import { exampleOf, summaryOf } from "./annotations.js";
import type { Input } from "./endpoint.js";
import { attributeNamed, frameworkType } from "./marks.js";
import type { TypeRef, WebTypes } from "./types.js";

export interface Member extends Input {
  /** Whether a query or form can fill it. */
  isBound: boolean;
  /** It has no setter, and no constructor parameter fills it. */
  isComputed: boolean;
  /** In JSON. */
  isRequired: boolean;
}

/** Public properties and what has `[JsonInclude]`, the type's own before those that it inherits. */
export function membersOf(type: TypeRef, types: WebTypes): Member[] {
  const constructor = constructorOf(type, types);
  const parameters = new Map(
    (constructor ? structureOf(constructor, "arg") : []).map(({ attributes }) => [
      attributes.name?.toLowerCase(),
      attributes,
    ]),
  );
  const members = new Map<string, Member>();
  for (const owner of types.lineageOf(type)) {
    const parts = types.partsOf(owner);
    for (const member of parts.flatMap(({ children }) => children.filter(isConstruct))) {
      const { kind, access, modifiers = "", accessors, name = "", type: written = "" } = member.attributes;
      const own = types.attributesOf(member);
      const isProperty = kind === "property" && access === "public";
      if (!(isProperty || attributeNamed(own, "JsonInclude")) || modifiers.includes("static") || members.has(name))
        continue;
      const parameter = parameters.get(name.toLowerCase());
      // A primary constructor's attributes stand on the type.
      const holders = constructor && parameter ? [constructor, ...parts] : [];
      const attributes = [...own, ...holders.flatMap((holder) => types.attributesOf(holder, parameter?.name))];
      const memberType = types.resolveType(written, member, owner) ?? frameworkType("System.Object");
      const isComputed = accessors === "get" && !parameter;
      members.set(name, {
        name,
        type: memberType,
        attributes,
        default: parameter?.default,
        text: summaryOf([member]),
        example: exampleOf([member]),
        // MVC fills the object or collection that a getter gives.
        isBound:
          isProperty && (!isComputed || (types.isReference(memberType) && !memberType.definition.endsWith("String"))),
        isComputed,
        isRequired:
          modifiers.includes("required") ||
          attributeNamed(attributes, "Required", "JsonRequired") !== undefined ||
          (parameter !== undefined && parameter.default === undefined),
      });
    }
  }
  return [...members.values()];
}

/** The marked one, else a class's only public one. A struct can always be made without arguments. */
function constructorOf(type: TypeRef, types: WebTypes): Element | undefined {
  const all = types
    .partsOf(type)
    .flatMap((part) => structureOf(part, "ctor"))
    .filter(({ attributes }) => !attributes.modifiers?.includes("static"));
  const open = all.filter(({ attributes }) => attributes.access === "public");
  const marked = all.find((each) => attributeNamed(types.attributesOf(each), "JsonConstructor"));
  return marked ?? (open.length === 1 && types.isReference(type) ? open[0] : undefined);
}
