/** Builds what Markdown gives only as a run of siblings: tabs, task lists and footnotes. */
import { type Element, type Node, type Origin, isBlank, text, textOf, writtenTag } from "../../model/tree.js";

export const isTag = (node: Node | undefined, name: string): node is Element & { data: Origin } =>
  node?.type === "element" && node.name === name;

/** Replaces each tag, innermost first. */
export function mapTags(nodes: readonly Node[], change: (tag: Element, at: Origin) => Node[] | undefined): Node[] {
  return nodes.flatMap((node) => {
    if (node.type === "text") return node;
    node.children = mapTags(node.children, change);
    return change(node, node.data as Origin) ?? node;
  });
}

/** DocFX starts a tab with a heading that links to `#tab/…`, and ends the group with a rule. */
export function withTabs(nodes: readonly Node[]): Node[] {
  const result: Node[] = [];
  let headed: Element | undefined;
  const addTab = (tab: Element): void => {
    const last = result.at(-1);
    if (
      isTag(last, "tabs") &&
      !last.children.some((each) => isTag(each, "tab") && each.attributes.title === tab.attributes.title)
    )
      last.children.push(tab);
    else result.push(writtenTag("tabs", { ...(tab.data as Origin) }, {}, tab));
  };
  let level = 0;
  for (const node of nodes) {
    if (node.type === "element") node.children = withTabs(node.children);
    const link = isTag(node, "heading") ? node.children.find((child) => isTag(child, "ref")) : undefined;
    if (isTag(node, "heading") && link?.attributes.href?.startsWith("#tab/")) {
      level = Number(node.attributes.level);
      // A third part names the tab of another group on which this one depends.
      const condition = link.attributes.href.split("/")[2];
      const title = textOf(node).trim() + (condition ? ` (${condition})` : "");
      addTab((headed = writtenTag("tab", node.data, { title })));
    } else if (headed && isTag(node, "rule")) {
      headed = undefined;
      result.push(text("\n"));
    } else if (headed && !(isTag(node, "heading") && Number(node.attributes.level) < level)) headed.children.push(node);
    else {
      headed = undefined;
      if (isTag(node, "tab")) addTab(node);
      else result.push(node);
    }
  }
  return result;
}

export function withTaskBoxes(nodes: readonly Node[]): Node[] {
  return mapTags(nodes, ({ name, children: [first] }) => {
    const start = isTag(first, "para") ? first.children[0] : first;
    if (name === "item" && start?.type === "text")
      start.value = start.value.replace(/^\[([ x])\](?=\s)/i, (_, mark) => (mark === " " ? "☐" : "☑"));
    return undefined;
  });
}

/** Numbers the footnotes in the order of their marks, and lists them at the end. */
export function withFootnotes(nodes: readonly Node[]): Node[] {
  const notes = new Map<string, Element>();
  const keyOf = ({ attributes }: Element): string => attributes.label?.toLowerCase() ?? "";
  const body = mapTags(nodes, (tag) => {
    if (tag.name !== "footnote") return undefined;
    if (notes.has(keyOf(tag))) return tag.children;
    notes.set(keyOf(tag), tag);
    return [];
  });
  const numbers = new Map<string, number>();
  const numberOf = (key: string): number => numbers.get(key) ?? numbers.set(key, numbers.size + 1).size;
  const marked = (content: readonly Node[]): Node[] =>
    mapTags(content, (tag, at) => {
      if (tag.name !== "footnote-mark") return undefined;
      if (!notes.has(keyOf(tag))) return [text(`[^${tag.attributes.label}]`)];
      const number = numberOf(keyOf(tag));
      return [writtenTag("sup", at, {}, writtenTag("ref", { ...at }, { href: `#fn-${number}` }, `${number}`))];
    });
  const result = marked(body);
  const items = [...notes].map(([key, note]) => ({ number: numberOf(key), note, content: marked(note.children) }));
  const at = items[0]?.note.data;
  if (!at) return result;
  const list = items
    .sort((a, b) => a.number - b.number)
    .map(({ number, content }) => {
      const [first] = content;
      const anchor = writtenTag("anchor", { ...at }, { anchor: `fn-${number}` });
      (isTag(first, "para") ? first.children : content).unshift(anchor);
      return writtenTag("item", { ...at }, {}, content);
    });
  return [...result, writtenTag("rule", { ...at }), writtenTag("list", { ...at }, { type: "number" }, list)];
}

/** A paragraph of nothing but blocks, such as a sample or an included file, gives way to them. */
export function withoutEmptyWrappers(nodes: readonly Node[]): Node[] {
  const isBlock = (node: Node): boolean =>
    node.type === "element" && /^(para|heading|code|list|note|quote|rule|tabs?)$/.test(node.name);
  return mapTags(nodes, ({ name, children }) => {
    if (name !== "para" || !children.every((child) => isBlock(child) || isBlank([child]))) return undefined;
    return children.filter(isBlock);
  });
}
