/** What all C# constructs have in common. */
import { type Attributes, type Element, type Node, type Text, element } from "../../../src/plugin.js";
import { elementOf } from "../../dotnet/constructs.js";

/** The type, extension block or namespace that a declaration stands in. */
export interface Owner {
  /** The accessibility of a member that states none. */
  defaultAccess: string;
  namespace: string;
  /** What the IDs of the types in it start with. */
  definition: string;
}

export interface Declared {
  construct: "class" | "method" | "ctor" | "field" | "const" | "section";
  name: string;
  kind: string;
  linenum: string;
  modifiers: string;
  defaultAccess: string;
  /** The signature after its modifiers. */
  signature: string;
  /** The code's attributes. */
  marks: readonly Element[];
  /** Its `typearg` and `arg` elements. */
  args: readonly Element[];
  /** Its comment and its members. */
  content: readonly Node[];
}

/** The caller adds the attributes that only its sort of construct has. */
export function constructOf(declared: Declared): Element {
  const { name, kind, linenum, modifiers, signature, marks } = declared;
  const access = accessIn(modifiers) ?? declared.defaultAccess;
  const isHidden = access === "private" || access === "internal" || access === "private protected" || access === "file";
  const attributes: Attributes = { name, kind, linenum, view: isHidden ? "internal" : "interface", access };
  if (modifiers !== "") attributes.modifiers = modifiers;

  // What stays in the tree is joined, since a template would keep all its pieces alive.
  const shown: Text = { type: "text", value: modifiers === "" ? signature : [modifiers, signature].join(" ") };
  const head: Node[] = [elementOf("decl", {}, [shown])];
  if (marks.length > 0) {
    if (marks.some((mark) => mark.attributes.name === "Flags")) shown.value = `[Flags]\n${shown.value}`;
    const obsolete = marks.find(({ attributes: mark }) => mark.name === "Obsolete" && mark.on !== "return");
    if (obsolete) {
      attributes.deprecated = "true";
      head.push(element("deprecated", {}, firstArgument(obsolete, "message")?.attributes.text ?? ""));
    }
  }
  return elementOf(declared.construct, attributes, head.concat(marks, declared.args, declared.content));
}

/** No modifier is a part of another, so they can be looked for in their text. */
function accessIn(modifiers: string): string | undefined {
  if (modifiers === "") return undefined;
  if (modifiers.includes("protected")) {
    if (modifiers.includes("internal")) return "protected internal";
    if (modifiers.includes("private")) return "private protected";
    return modifiers.includes("public") ? "public" : "protected";
  }
  if (modifiers.includes("public")) return "public";
  if (modifiers.includes("internal")) return "internal";
  if (modifiers.includes("private")) return "private";
  return modifiers.includes("file") ? "file" : undefined;
}

/** The first positional argument of an attribute, or the one for its parameter `name`. */
export function firstArgument(attribute: Element, name: string): Element | undefined {
  const args = attribute.children as Element[];
  return args.find(({ attributes }) => attributes.name === undefined || attributes.name === name);
}
