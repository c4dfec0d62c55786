import { commentOf } from "../../../src/plugin.js";
import { type Entity, isDocumented, isVariable } from "./namespace.js";

/**
 * A name may be a variable for type checkers and a class at run time, or the like. Such parts cannot be merged,
 * so the definition is shown, a documented one before others.
 */
export function settleTwins(entity: Entity): void {
  const { parts } = entity;
  if (parts.length < 2) return;
  const definitions = parts.filter((part) => !isVariable(part));
  const chosen = definitions.find(isDocumented) ?? definitions[0];
  if (!chosen) return;
  const kind = chosen.construct.name;
  const twins = parts.filter(({ construct }) => construct.name !== kind);
  for (const { construct } of twins) {
    construct.attributes.view = "internal";
    if (isDocumented(chosen)) continue;
    const comment = new Set<unknown>(commentOf(construct));
    chosen.construct.children.push(...construct.children.filter((child) => comment.has(child)));
    construct.children = construct.children.filter((child) => !comment.has(child));
  }
  entity.parts = [...parts.filter(({ construct }) => construct.name === kind), ...twins];
}
