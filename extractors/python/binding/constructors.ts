/** What a class takes when it is called. */
import {
  type Attributes,
  type Element,
  element,
  elementsOf,
  isConstruct,
  structureOf,
  writtenTag,
} from "../../../src/plugin.js";
import { saysMore, typeNote } from "../docstring/written-types.js";
import { type Generics, substitute } from "./generics.js";
import type { Lookup } from "./lookup.js";
import type { Entity } from "./namespace.js";

/** Fills in the `__init__` that a dataclass or an attrs class implies. */
export function completeConstructor(constructor: Element, owner: Entity, generics: Generics): void {
  const fields = fieldsOf(owner, generics);
  const [positional, keyword] = ["positional", "keyword"].map((kind) =>
    fields.filter(({ init }) => init === kind).map(parameterOf),
  ) as [Element[], Element[]];
  const parameters = [...positional, ...keyword];
  const listed = ["self", ...positional.map(written), ...(keyword.length > 0 ? ["*"] : []), ...keyword.map(written)];
  constructor.attributes.title = `__init__(${parameters.map(({ attributes }) => attributes.name).join(", ")})`;
  constructor.children = [element("decl", {}, `def __init__(${listed.join(", ")})`), ...parameters];
  const at = { line: Number(constructor.attributes.linenum ?? 1), column: 1 };
  for (const field of fields) {
    if (field.init === "none" || !field.describedBy) continue;
    const summary = writtenTag("inheritdoc", { ...at, target: field.describedBy }, { path: "/summary/node()" });
    constructor.children.push(writtenTag("param", { ...at }, { name: field["init-name"] ?? field.name }, summary));
  }
}

/** The attributes of its fields, those of the farthest ancestor first. `describedBy` is the ID of the one with a summary. */
function fieldsOf(heir: Entity, generics: Generics): Attributes[] {
  const fields = new Map<string | undefined, Attributes>();
  const library = libraryOf(heir)?.attributes.fields;
  const lineage = [{ ancestor: heir, bindings: new Map<string, string>() }, ...generics.lineageOf(heir)];
  for (const { ancestor, bindings } of lineage.reverse()) {
    const construct = typeof ancestor === "string" ? undefined : libraryOf(ancestor);
    if (!construct || construct.attributes.fields !== library) continue;
    for (const field of construct.children.filter(isConstruct)) {
      const { attributes } = field;
      if (attributes.init === undefined) continue;
      const isDescribed = attributes.meta !== "private" && elementsOf(field, "summary").length > 0;
      const describedBy = isDescribed ? attributes.id : fields.get(attributes.name)?.describedBy;
      // A field that is declared again keeps its place in a dataclass, but not with attrs.
      if (library === "attrs") fields.delete(attributes.name);
      const type = attributes["init-type"];
      fields.set(attributes.name, { ...attributes, describedBy, "init-type": type && substitute(type, bindings) });
    }
  }
  return [...fields.values()];
}

/** The part of a class that has marked fields. */
function libraryOf({ parts }: Entity): Element | undefined {
  return parts.find(({ construct }) => construct.attributes.fields)?.construct;
}

function parameterOf(field: Attributes): Element {
  return element("arg", {
    name: field["init-name"] ?? field.name,
    type: field["init-type"],
    default: field["init-default"],
  });
}

function written({ attributes: { name = "", type, default: value } }: Element): string {
  if (type === undefined) return value === undefined ? name : `${name}=${value}`;
  return value === undefined ? `${name}: ${type}` : `${name}: ${type} = ${value}`;
}

/** Gives the parameters that a class's docstring describes the types and stars that its constructor has for them. */
export function typeClassParameters(construct: Element, entity: Entity, lookup: Lookup, generics: Generics): void {
  const described = elementsOf(construct, "param");
  if (described.length === 0) return;
  const named = (name: string): Entity | undefined => entity.members.get(name) ?? lookup.inherited(entity, name);
  const constructor = named("__init__") ?? named("__new__");
  const plain = constructor?.parts.find((part) => !part.construct.attributes.overload)?.construct;
  if (!plain) return;
  const bindings = generics.lineageOf(entity).find(({ ancestor }) => ancestor === constructor?.owner)?.bindings;
  const declared = new Map(structureOf(plain, "arg").map(({ attributes }) => [attributes.name, attributes]));
  for (const { attributes, data } of described) {
    const { type, prefix } = declared.get(attributes.name) ?? {};
    const annotation = type && bindings ? substitute(type, bindings) : type;
    if (annotation && attributes.type && data && saysMore(attributes.type, annotation))
      construct.children.push(typeNote(`${attributes.name ?? ""}: ${attributes.type}`, data));
    if (annotation) attributes.type = annotation;
    if (prefix) attributes.prefix = prefix;
  }
}
