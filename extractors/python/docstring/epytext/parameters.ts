import { type Element, eachTag, structureOf } from "../../../../src/plugin.js";

/** `L{name}` is also how authors mention a parameter, which has no page to link to and needs no warning. */
export function excuseParameterLinks(tags: Element[], owner: Element): void {
  const parameters = [...structureOf(owner, "arg"), ...tags.filter(({ name }) => name === "param")];
  const names = new Set(parameters.map(({ attributes }) => attributes.name));
  eachTag(tags, ({ name, attributes }) => {
    if (name === "see" && attributes.cref && names.has(attributes.cref)) attributes.optional = "true";
  });
}
