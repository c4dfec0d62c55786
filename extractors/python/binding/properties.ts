/** Finds the properties that only the meaning of a decorator's name reveals. */
import { type Element, structureOf, textOf } from "../../../src/plugin.js";
import { isPropertyDecorator } from "../syntax/constructs.js";
import { type Lookup, isClass } from "./lookup.js";
import type { Modules } from "./modules.js";
import type { Meaning } from "./namespace.js";

const DECORATOR = /(?<=^@)[^\s([]+/gm;

export function decoratorsOf(construct: Element): string[] {
  return textOf(structureOf(construct, "decl")).match(DECORATOR) ?? [];
}

export function findProperties(modules: Modules, lookup: Lookup): void {
  const isProperty = (meaning: Meaning): boolean =>
    isPropertyDecorator(`@${typeof meaning === "string" ? meaning : meaning.name}`);
  const makesProperty = (meaning: Meaning | undefined): boolean =>
    meaning !== undefined &&
    (isProperty(meaning) ||
      (typeof meaning !== "string" && isClass(meaning) && lookup.ancestorsOf(meaning).some(isProperty)));

  modules.entities.forEach((entity, construct) => {
    if (construct.name !== "method") return;
    if (!decoratorsOf(construct).some((name) => makesProperty(lookup.inCode(name, entity)))) return;
    construct.name = "field";
    construct.attributes.kind = "property";
    delete construct.attributes.title;
    construct.children = construct.children.filter((child) => child.type !== "element" || child.name !== "arg");
    for (const child of construct.children)
      if (child.type === "element" && child.name === "returns") child.name = "value";
  });
}
