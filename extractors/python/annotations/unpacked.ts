/** `**options: Unpack[Options]` takes the keys of that `TypedDict`, so they are listed as parameters. */
import { type Element, commentOf, elementsOf, structureOf, writtenTag } from "../../../src/plugin.js";
import { type Lookup, isClass } from "../binding/lookup.js";
import { type Entity, idOf } from "../binding/namespace.js";
import { unquoted } from "../syntax/header.js";

const UNPACK = /^(?:[\w.]+\.)?Unpack\[["']?([^[\]"']+)/;
const QUALIFIED = /^(?:[\w.]+\.)?(?:NotRequired|ReadOnly)\[(.*)\]$/s;

export function listUnpackedKeys(construct: Element, entity: Entity, lookup: Lookup): void {
  const rest = structureOf(construct, "arg").at(-1)?.attributes;
  const name = rest?.prefix === "**" ? UNPACK.exec(rest.type ?? "")?.[1] : undefined;
  const dictionary = name && lookup.inCode(name, entity);
  if (typeof dictionary !== "object" || !isClass(dictionary)) return;
  // A comment of its own would take the place of the inherited one.
  if (commentOf(construct).length === 0 && entity.owner && lookup.inherited(entity.owner, entity.name)) return;

  const named = [...elementsOf(construct, "arg"), ...elementsOf(construct, "param")];
  const listed = new Set(named.map(({ attributes }) => attributes.name));
  const at = { line: Number(construct.attributes.linenum ?? 1), column: 1 };
  for (const key of keysOf(dictionary, lookup)) {
    const field = key.parts[0]?.construct;
    if (field?.name !== "field" || field.attributes.type === undefined || listed.has(key.name)) continue;
    const type = unquoted(field.attributes.type.replace(QUALIFIED, "$1"));
    const param = writtenTag("param", { ...at }, { name: key.name, type, implied: "true" });
    if (elementsOf(field, "summary").length > 0)
      param.children.push(writtenTag("inheritdoc", { ...at, target: idOf(key) }, { path: "/summary/node()" }));
    construct.children.push(param);
  }
}

/** Those of the farthest ancestor first. */
function keysOf(dictionary: Entity, lookup: Lookup): Iterable<Entity> {
  const lineage = [dictionary, ...lookup.ancestorsOf(dictionary)].reverse();
  return new Map(lineage.flatMap((each) => (typeof each === "string" ? [] : [...each.members]))).values();
}
