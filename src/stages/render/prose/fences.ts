import { type Element, type Node, element, text, textOf } from "../../../model/tree.js";

const OPENING = /(?:^|\n)([ \t]*)(`{3,}|~{3,})[ \t]*([\w#+.-]*)[^\n`~]*\n/;

/** Turns the Markdown fences that an author typed into `code` elements. One that is never closed stays text. */
export function withTypedFences(nodes: readonly Node[]): readonly Node[] {
  if (!nodes.some((node) => node.type === "text" && /```|~~~/.test(node.value))) return nodes;
  const pending = nodes.toReversed();
  const result: Node[] = [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const opening = node.type === "text" ? OPENING.exec(node.value) : null;
    if (node.type !== "text" || !opening) {
      result.push(node);
      continue;
    }
    const [line, indent = "", fence = "", language] = opening;
    const closing = new RegExp(`\\n[ \\t]*${fence}${fence[0]}*[ \\t]*(?=\\n|$)`);
    const rest = text(node.value.slice(opening.index + line.length - 1));
    const end = closing.test(rest.value)
      ? pending.length
      : pending.findLastIndex((each) => each.type === "text" && closing.test(each.value));
    if (end < 0) return [...result, node, ...pending.reverse()];

    const inside = [rest, ...pending.splice(end).reverse()]
      .map((each) => (each.type === "text" ? each.value : shownText(each)))
      .join("");
    const { index = 0, 0: closer = "" } = closing.exec(inside) ?? {};
    const code = inside.slice(1, index).replace(new RegExp(`^[ \\t]{0,${indent.length}}`, "gm"), "");
    result.push(text(node.value.slice(0, opening.index)), element("code", { language: language || undefined }, code));
    pending.push(text(inside.slice(index + closer.length)));
  }
  return result;
}

function shownText(node: Element): string {
  return textOf(node) || (node.attributes.target?.slice(2) ?? node.attributes.href ?? "");
}
