/** In one Markdown file the first definition of a label wins, so merged headers must not share their labels. */
import type { Definition, FootnoteDefinition, FootnoteReference, ImageReference, LinkReference, Nodes } from "mdast";

type Labelled = Definition | FootnoteDefinition | FootnoteReference | ImageReference | LinkReference;

/** Gives a function for one page's headers in turn, which renames the labels that an earlier header has defined. */
export function labelSeparator(parse: ((markdown: string) => Nodes) | undefined): (markdown: string) => string {
  const taken = new Set<string>();
  return (markdown) => {
    if (!parse || !markdown.includes("]:")) return markdown;
    const nodes = labelledIn(parse(markdown));
    const own = new Set(nodes.map(labelOf));
    const renamed = new Map<string, string>();
    for (const label of own) {
      let free = label;
      for (let count = 2; taken.has(free) || (free !== label && own.has(free)); count++) free = `${label}-${count}`;
      taken.add(free);
      if (free !== label) renamed.set(label, free);
    }

    const edits = nodes.flatMap((node) => {
      const label = renamed.get(labelOf(node));
      return label === undefined ? [] : [{ ...labelRange(node, markdown), label }];
    });
    let [result, at] = ["", 0];
    for (const { start, end, label } of edits.sort((a, b) => a.start - b.start)) {
      result += `${markdown.slice(at, start)}[${label}]`;
      at = end;
    }
    return result + markdown.slice(at);
  };
}

function labelledIn(node: Nodes): Labelled[] {
  const inner = "children" in node ? node.children.flatMap(labelledIn) : [];
  return "identifier" in node ? [node, ...inner] : inner;
}

function labelOf({ type, identifier }: Labelled): string {
  return type.startsWith("footnote") ? `^${identifier}` : identifier;
}

/** Where the label stands with its brackets. For `[text]` alone, that is the empty place after it. */
function labelRange(node: Labelled, markdown: string): { start: number; end: number } {
  const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
  if (!("referenceType" in node))
    return { start, end: start + (/^\[(\\.|[^\]\\])*\]/s.exec(markdown.slice(start, end))?.[0].length ?? 0) };
  return { start: node.referenceType === "shortcut" ? end : markdown.lastIndexOf("[", end - 1), end };
}
