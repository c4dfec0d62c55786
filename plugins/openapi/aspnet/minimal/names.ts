/** What the names in a file's code mean, by the declarations in the tree. */
import { type Element, element, isConstruct } from "../../../../src/plugin.js";
import type { Attribute, TypeRef, WebTypes } from "../types.js";
import { type Code, fieldOf, nameOf, partsOf, typeAround } from "./code.js";
import { constantOf } from "./constants.js";

const constructsIn = (parent: Element): Element[] =>
  parent.children.filter(isConstruct).flatMap((child) => [child, ...constructsIn(child)]);

export class Names {
  constructor(readonly types: WebTypes) {}

  type(code: Code | undefined): TypeRef | undefined {
    return code && this.types.resolveType(code.text, this.#placeOf(code));
  }

  typeAround(code: Code): TypeRef | undefined {
    const id = this.#placeOf(code).attributes.id;
    return id?.startsWith("T:") ? { definition: id.slice(2), args: [], isNullable: false } : undefined;
  }

  /** The method that `Name` or `Type.Name` means. A delegate cannot be made of one with overloads. */
  method(code: Code): { method: Element; className: string | undefined } | undefined {
    const isQualified = code.kind === "member_access_expression" && !code.text.startsWith("this.");
    const owner = isQualified ? this.type(fieldOf(code, "expression")) : this.typeAround(code);
    const [method, overload] = this.#membersOf(owner, nameOf(code) || code.text);
    if (method?.name !== "method" || overload) return undefined;
    return { method, className: owner?.definition.split(".").at(-1) };
  }

  typeOfMember(owner: TypeRef | undefined, name: string): TypeRef | undefined {
    const members = this.#membersOf(owner, name);
    const [member] = members;
    const text = member?.attributes.type;
    if (!member || text === undefined || members.some(({ attributes }) => attributes.type !== text)) return undefined;
    const isGeneric = member.children.some((child) => child.type === "element" && child.name === "typearg");
    return isGeneric ? undefined : this.types.resolveType(text, member, owner);
  }

  constant(code: Code): string | undefined {
    return this.types.constantOf(code.text, this.#placeOf(code));
  }

  /** Those of a lambda, a local function or one of their parameters. */
  attributes(code: Code): readonly Attribute[] {
    const written = partsOf(code, "attribute_list").flatMap((list) => partsOf(list, "attribute"));
    return written.map((each) => this.types.attributeOf(attributeElementOf(each), this.#placeOf(code)));
  }

  #membersOf(owner: TypeRef | undefined, name: string): Element[] {
    const parts = owner ? this.types.partsOf(owner) : [];
    return parts.flatMap((part) => part.children.filter(isConstruct)).filter((each) => each.attributes.name === name);
  }

  /** The type that holds some code, or else its file. */
  #placeOf(code: Code): Element {
    const type = typeAround(code);
    if (!type) return code.file;
    const namesakes = constructsIn(code.file).filter(
      (each) => each.name === "class" && each.attributes.name === nameOf(type),
    );
    return namesakes.findLast(({ attributes }) => Number(attributes.linenum) <= code.line) ?? code.file;
  }
}

/** As C#'s extractor records those of declarations. */
function attributeElementOf(code: Code): Element {
  const name = nameOf(code)
    .replace(/^[\w.]*\./, "")
    .replace(/Attribute(?=<|$)/, "");
  const written = partsOf(partsOf(code, "attribute_argument_list")[0], "attribute_argument").map((argument) => {
    const value = argument.children.at(-1);
    const text = value?.kind.includes("string") ? constantOf(value, () => undefined) : undefined;
    return element("argument", { name: fieldOf(argument, "name")?.text, code: value?.text, text });
  });
  return element("attribute", { name }, written);
}
