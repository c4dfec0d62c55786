import type { Element, Node } from "../../../model/tree.js";

/** The nodes without the elements whose `view` is not chosen. What has none of those is not copied. */
export function withoutHiddenText<T extends Node>(
  nodes: readonly T[],
  isInView: (part: Element) => boolean,
): readonly T[] {
  let kept: T[] | undefined;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as T;
    const shown = node.type === "text" ? node : (shownOf(node, isInView) as T | undefined);
    if (shown !== node) kept ??= nodes.slice(0, index);
    if (shown) kept?.push(shown);
  }
  return kept ?? nodes;
}

function shownOf(part: Element, isInView: (part: Element) => boolean): Element | undefined {
  if (part.attributes.view !== undefined && !part.data && !isInView(part)) return undefined;
  const children = withoutHiddenText(part.children, isInView);
  return children === part.children ? part : { ...part, children: [...children] };
}
