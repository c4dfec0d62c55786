/** Classes, structs, interfaces, records, enums, delegates and extension blocks. */
import { type Element, type Node, addTo, copyOf, element } from "../../../src/plugin.js";
import { qualify, withArity } from "../../dotnet/ids.js";
import { type Owner, constructOf } from "./constructs.js";
import type { FileView } from "./file-view.js";
import { addVariables, readMember } from "./members.js";
import { NONE, type Outline, type Parameter } from "./outline.js";
import {
  argsOf,
  parameterElements,
  signatureOf,
  typeParameterList,
  typeParameterNames,
  typesOf,
} from "./signatures.js";
import { oneLine, withoutAt } from "./spelling.js";

const INTEGER = /^(-?\d+|0x[\da-f]+)$/i;

/** `scope` is the index of the scope that a type stands in, unless it is nested. */
export function readType(outline: Outline, owner: Owner, file: FileView, scope?: string): Element {
  const { keyword, parameters, bases } = outline;
  const { namespace } = owner;
  const name = withoutAt(outline.name);
  const kind = keyword === "record class" ? "record" : keyword;
  const linenum = file.lineAt(outline.nameAt);
  const comment = file.commentBefore(outline);
  const definition = qualify(owner.definition, withArity(name, outline.typeParameters.length));
  const inner = { defaultAccess: kind === "interface" ? "public" : "private", namespace, definition };
  const members = kind === "enum" ? readEnumerators(outline.members, file) : readMembers(outline.members, inner, file);
  const implied = parameters && kind !== "delegate" ? [primaryConstructor(parameters, name, linenum, comment)] : NONE;
  const properties = kind.startsWith("record") ? positionalProperties(outline, members, comment, file) : NONE;

  const start = `${keyword} ${kind === "delegate" ? `${outline.type} ` : ""}${outline.name}${typeParameterList(outline)}`;
  const base = bases.join(", ");
  const end = base === "" ? "" : ` : ${base}`;
  const type = constructOf({
    construct: "class",
    name,
    kind,
    linenum,
    modifiers: outline.modifiers,
    defaultAccess: owner.defaultAccess,
    signature: signatureOf(
      parameters ? `${start}(` : start,
      parameters,
      parameters ? `)${end}` : end,
      outline.constraints,
    ),
    marks: outline.marks,
    args: argsOf(outline),
    content: comment.concat(implied, properties, members),
  });
  const { attributes } = type;
  if (namespace !== "") attributes.namespace = namespace;
  if (outline.typeParameters.length > 0) attributes.title = name + typeParameterNames(outline);
  if (base !== "") attributes.base = base;
  if (kind === "delegate") attributes.type = outline.type;
  if (scope !== undefined) attributes.scope = scope;
  // A type's ID needs no binding, and the other .NET languages need it before any linking starts.
  attributes.id = `T:${definition}`;
  return type;
}

function readMembers(outlines: readonly Outline[], owner: Owner, file: FileView): Element[] {
  const members: Element[] = [];
  outlines.forEach((outline) => {
    if (outline.form === "variables") addVariables(outline, owner, file, members);
    else if (outline.form === "type") members.push(readType(outline, owner, file));
    else if (outline.form === "extension") members.push(readExtension(outline, owner, file));
    else {
      const member = readMember(outline, owner, file);
      if (member) members.push(member);
    }
  });
  return members;
}

function readEnumerators(outlines: readonly Outline[], file: FileView): Element[] {
  let next: bigint | undefined = 0n;
  return outlines
    .filter(({ form }) => form === "enumerator")
    .map((outline) => {
      const { name, nameAt } = outline;
      const initialiser = file.initialiserOf(nameAt);
      const value = initialiser === undefined ? next?.toString() : oneLine(initialiser);
      next = value !== undefined && INTEGER.test(value) ? BigInt(value) + 1n : undefined;
      const enumerator = constructOf({
        construct: "const",
        name: withoutAt(name),
        kind: "enumerator",
        linenum: file.lineAt(nameAt),
        modifiers: "",
        defaultAccess: "public",
        signature: value === undefined ? name : `${name} = ${value}`,
        marks: outline.marks,
        args: NONE,
        content: file.commentBefore(outline),
      });
      if (value !== undefined) enumerator.attributes.value = value;
      return enumerator;
    });
}

/** An extension block arranges its members within their class, as a section does. */
function readExtension(outline: Outline, owner: Owner, file: FileView): Element {
  const { parameters = NONE } = outline;
  return constructOf({
    construct: "section",
    name: `extension${typeParameterNames(outline)}(${typesOf(parameters)})`,
    kind: "extension",
    linenum: file.lineAt(outline.start),
    modifiers: "",
    defaultAccess: "public",
    signature: signatureOf(`extension${typeParameterList(outline)}(`, parameters, ")", outline.constraints),
    marks: NONE,
    args: argsOf(outline),
    content: file.commentBefore(outline).concat(readMembers(outline.members, owner, file)),
  });
}

function tagsNamed(comment: readonly Node[], ...names: string[]): Element[] {
  return comment.filter((node): node is Element => node.type === "element" && names.includes(node.name));
}

/** Its comment is its type's; the pages repeat only the parts that speak of construction. */
function primaryConstructor(
  parameters: readonly Parameter[],
  name: string,
  linenum: string,
  comment: readonly Node[],
): Element {
  const constructor = constructOf({
    construct: "ctor",
    name,
    kind: "constructor",
    linenum,
    modifiers: "public",
    defaultAccess: "public",
    signature: signatureOf(`${name}(`, parameters, ")", NONE),
    marks: NONE,
    args: parameterElements(parameters),
    content: tagsNamed(comment, "summary", "param", "exception").map((tag) => copyOf(tag)),
  });
  Object.assign(constructor.attributes, { title: `${name}(${typesOf(parameters)})`, implied: "true" });
  return constructor;
}

/** A record's parameter makes a property unless a member has its name, and its `param` is that property's summary. */
function positionalProperties(
  { keyword, modifiers, parameters = NONE }: Outline,
  members: readonly Element[],
  comment: readonly Node[],
  file: FileView,
): Element[] {
  const declared = new Set(members.filter(({ name }) => name === "field").map(({ attributes }) => attributes.name));
  const tags = new Map<string, Element[]>();
  for (const tag of tagsNamed(comment, "param")) addTo(tags, withoutAt(tag.attributes.name ?? ""), tag);
  const setter = keyword === "record struct" && !modifiers.includes("readonly") ? "set" : "init";

  return parameters.flatMap(({ name: written, nameAt, type, marks }) => {
    const name = withoutAt(written);
    if (declared.has(name)) return [];
    const own = tags.get(name)?.map((tag) => copyOf(tag)) ?? [];
    const property = constructOf({
      construct: "field",
      name,
      kind: "property",
      linenum: file.lineAt(nameAt),
      modifiers: "public",
      defaultAccess: "public",
      signature: `${type} ${name} { get; ${setter}; }`,
      marks: marks.filter(({ attributes }) => attributes.on === "property"),
      args: NONE,
      content: own.map(({ children, data }) => ({ ...element("summary", {}, children), data })),
    });
    Object.assign(property.attributes, { type, accessors: `get,${setter}`, implied: "true" });
    return property;
  });
}
