/** Reads the shapes of functions, properties and variables. */
import { type Element, structureOf, textOf } from "../../../src/plugin.js";
import type { Lookup } from "../binding/lookup.js";
import { type Entity, Module, isVariable } from "../binding/namespace.js";
import { decoratorsOf } from "../binding/properties.js";
import { leadingName } from "../names.js";
import { applicationOf, argumentsOf, itemsIn } from "../syntax/expressions.js";
import { hideLiterals } from "../syntax/literals.js";
import type { AttributeShape, FunctionShape, Parameter, Signature, Value } from "./shape.js";
import { plainType, plainValue } from "./spelling.js";

const ABSTRACT = /(?:^|\.)abstract(?:method|property|classmethod|staticmethod)$/;
const ON_CLASS = /(?:static|class)method$/;
const CACHED = /cached_?property$|lazy_?property$/i;
const BEFORE_PARAMETERS = /^(?:async\s+)?def [^([]+(?:\[.*?\] ?)?\(/m;
const LITERAL = /^(?:-?\.?\d[\w.]*|[A-Za-z]{0,2}"x*"|True|False|None)$/;

export function declarationText(construct: Element): string {
  return textOf(structureOf(construct, "decl"));
}

export function functionShape(entity: Entity, main: Element, lookup: Lookup): FunctionShape {
  const decorators = decoratorsOf(main);
  const parts = entity.parts.map(({ construct }) => construct);
  // A stub repeats the overloads of its source under the same IDs.
  const overloads = new Map(
    parts.filter((part) => part.attributes.overload).map((part) => [part.attributes.id, part] as const),
  );
  return {
    kind: "function",
    implementation: main.attributes.overload ? undefined : signatureOf(main, entity, lookup),
    overloads: Array.from(overloads.values(), (overload) => signatureOf(overload, entity, lookup)),
    isAsync: /^async\s/m.test(declarationText(main)),
    isAbstract: decorators.some((name) => ABSTRACT.test(name)),
    needsInstance: main.name !== "fn" && !decorators.some((name) => ON_CLASS.test(name)),
  };
}

export function attributeShape(entity: Entity, main: Element, lookup: Lookup): AttributeShape {
  const { kind, type, value } = main.attributes;
  const decorators = decoratorsOf(main);
  const common = { type: typeOf(type), isAbstract: decorators.some((name) => ABSTRACT.test(name)) };
  if (kind !== "property") {
    const held = kind === "alias" ? typeOf(value) : valueOf(value, entity, lookup);
    return { ...common, kind: "attribute", value: held, canSet: true, canDelete: false };
  }
  const given = argumentsOf(applicationOf(value ?? ""));
  const has = (accessor: string, keyword: string, position: string): boolean =>
    decorators.some((name) => name.endsWith(accessor)) ||
    (given.get(keyword) ?? given.get(position) ?? "None") !== "None";
  const canSet = has(".setter", "fset", "1") || decorators.some((name) => CACHED.test(name));
  return { ...common, kind: "property", value: undefined, canSet, canDelete: has(".deleter", "fdel", "2") };
}

function signatureOf(construct: Element, entity: Entity, lookup: Lookup): Signature {
  const kinds = kindsIn(declarationText(construct));
  const parameters = structureOf(construct, "arg").map(({ attributes }): Parameter => {
    const { name = "", prefix } = attributes;
    return {
      name,
      kind: prefix === "*" || prefix === "**" ? prefix : (kinds.get(name) ?? "ordinary"),
      type: typeOf(attributes.type),
      default: valueOf(attributes.default, entity, lookup),
    };
  });
  return { parameters, returns: typeOf(construct.attributes.type) };
}

/** Only the signature's text has the markers `/` and `*`. */
function kindsIn(declaration: string): Map<string, Parameter["kind"]> {
  const kinds = new Map<string, Parameter["kind"]>();
  const { mask } = hideLiterals(declaration);
  const head = BEFORE_PARAMETERS.exec(mask);
  let kind: Parameter["kind"] = "ordinary";
  for (const item of head ? itemsIn(mask.slice(head.index + head[0].length)) : []) {
    const name = leadingName(item);
    if (item.startsWith("/")) for (const earlier of kinds.keys()) kinds.set(earlier, "positional-only");
    else if (item.startsWith("*")) kind = "keyword-only";
    // Before `/` existed, two leading underscores said the same.
    else if (name) kinds.set(name, kind === "ordinary" && /^__.*(?<!__)$/.test(name) ? "positional-only" : kind);
  }
  return kinds;
}

function typeOf(written: string | undefined): Value | undefined {
  return written === undefined ? undefined : { written, meaning: plainType(written) };
}

/** A name means its literal if it has one, and otherwise its definition, however that is imported. */
function valueOf(written: string | undefined, from: Entity, lookup: Lookup): Value | undefined {
  if (written === undefined) return undefined;
  const meaning = plainValue(written, (name) => {
    const sibling = from.owner?.members.get(name);
    const found = (sibling !== from && sibling?.parts.every(isVariable) ? sibling : lookup.inCode(name, from)) ?? name;
    if (typeof found === "string") return found;
    const { value = "", kind } = found.parts[0]?.construct.attributes ?? {};
    if (kind !== "enumerator" && LITERAL.test(hideLiterals(value).mask)) return plainValue(value, (word) => word);
    return !found.owner || found.owner instanceof Module ? found.name : `${found.owner.name}.${found.name}`;
  });
  return { written, meaning };
}
