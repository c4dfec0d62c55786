/** What the code adds to an operation's tags, and what it cannot give them. */
import { type Element, type Node, type Report, elementsOf, structureOf } from "../../src/plugin.js";
import type { Contracts } from "./contracts.js";
import { PARAMETER_TAGS, idOf } from "./tags.js";
import { parameterTypesOf } from "./types.js";

/** The attribute in which a parameter's tag carries the type that its method declares. */
export const DECLARED_TYPE = "declared-type";

export function completedTags(tags: Element[], method: Element, contracts: Contracts, report: Report): Element[] {
  const types = parameterTypesOf(method.attributes.id ?? "");
  const declared = new Map(structureOf(method, "arg").map(({ attributes }, index) => [attributes.name, types[index]]));

  /** Only running the code would give such a value. The operation is sound without it. */
  const isComputed = (node: Node): boolean => {
    if (node.type === "text" || node.name !== "example") return false;
    const [field] = elementsOf(node, "value").flatMap((value) => elementsOf(value, "see"));
    if (!field || !contracts.isComputed(idOf(field))) return false;
    const cause = `"${field.attributes.cref}" has no literal value; give the example as JSON`;
    report("warning", "invalid-operation", `this example is left out: ${cause}`, field.data);
    return true;
  };
  const withKnownExamples = (tag: Element): Element => ({
    ...tag,
    children: tag.children
      .filter((child) => !isComputed(child))
      .map((child) => (child.type === "element" && child.name === "header" ? withKnownExamples(child) : child)),
  });

  return tags.map(withKnownExamples).map((tag) => {
    const isParameter = tag.name === "param" || PARAMETER_TAGS.has(tag.name);
    const type = isParameter ? declared.get(tag.attributes.name?.trim()) : undefined;
    return { ...tag, attributes: { ...tag.attributes, [DECLARED_TYPE]: type } };
  });
}
