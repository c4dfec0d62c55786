/** Turns a document's raw HTML into tags. Only known tags and attributes pass, and the words of any other stay. */
import { decodeHTML, decodeHTMLAttribute } from "entities";
import { DEEPEST } from "../../comments/markdown/reading.js";
import {
  type Attributes,
  type Element,
  type Node,
  type Origin,
  append,
  textOf,
  toNodes,
  writtenTag,
} from "../../model/tree.js";

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const KEPT = names(
  "p div center b strong i em cite dfn u ins s del strike sub sup blockquote q br hr ul ol li dl dt dd table caption thead tbody tfoot tr td th",
);
const CODE = names("code tt kbd samp var");
const BLOCKS = names("section article aside header footer nav main figure figcaption address form");
const EMBEDDED = names("iframe video audio source embed");
/** They only style or arrange their content. Any other name is likely a placeholder, as in `List<T>`, and is shown. */
const UNWRAPPED = names(
  "span font small big mark abbr picture col colgroup wbr label button input time nobr meta link svg path g html head body",
);
const VOID = names("br hr img source embed col wbr input meta link");
/** An open one is ended by the next of these. */
const ENDED_BY = new Map(
  Object.entries({ p: "p", li: "li", dt: "dt dd", dd: "dt dd", td: "td th tr", th: "td th tr", tr: "tr" }),
);

const MARKUP = /<!--.*?(?:-->|$)|<(\/?)([a-z][\w-]*)((?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*)?\/?)>|<(xref:[^\s<>]+)>/gis;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

interface Open {
  name: string;
  attributes: Attributes;
  at: Origin;
  children: Node[];
}

/** Markdown gives HTML in pieces, so a tag may open in one sibling and close in a later one. */
export function withHtmlRead(nodes: readonly Node[]): Node[] {
  const top: Node[] = [];
  const open: Open[] = [];
  const add = (more: readonly Node[]): void => more.forEach((node) => append(open.at(-1)?.children ?? top, node));
  const closeFrom = (depth: number): void => {
    while (open.length > depth) add(converted(open.pop() as Open));
  };
  const addText = (html: string): void => {
    const isLiteral = open.some(({ name }) => name === "pre");
    add(toNodes(decodeHTML(isLiteral ? html : html.replace(/\s+/g, " "))));
  };
  const read = (html: string, origin: Origin): void => {
    let [end, line] = [0, origin.line];
    for (const { 0: whole, 1: slash, 2: written, 3: rest = "", 4: xref, index } of html.matchAll(MARKUP)) {
      const before = html.slice(end, index);
      addText(before);
      const at = { ...origin, line: (line += before.split("\n").length - 1) };
      line += whole.split("\n").length - 1;
      end = index + whole.length;
      const name = written?.toLowerCase();
      if (xref) add([writtenTag("xref", at, { href: xref })]);
      if (name === undefined) continue;
      if (!isKnown(name)) add(toNodes(whole));
      else if (slash) {
        const depth = open.findLastIndex((each) => each.name === name);
        if (depth >= 0) closeFrom(depth);
      } else if (open.length < DEEPEST) {
        while (
          ENDED_BY.get(open.at(-1)?.name ?? "")
            ?.split(" ")
            .includes(name)
        )
          closeFrom(open.length - 1);
        open.push({ name, attributes: attributesIn(rest), at, children: [] });
        if (VOID.has(name) || rest.endsWith("/")) closeFrom(open.length - 1);
      }
    }
    addText(html.slice(end));
  };
  for (const node of nodes) {
    if (node.type === "text") add([node]);
    else if (node.name !== "raw-html") add([{ ...node, children: withHtmlRead(node.children) }]);
    else read(textOf(node), node.data as Origin);
  }
  closeFrom(0);
  return top;
}

function isKnown(name: string): boolean {
  const sets = [KEPT, CODE, BLOCKS, EMBEDDED, UNWRAPPED];
  return sets.some((set) => set.has(name)) || /^(a|img|pre|h[1-6]|details|summary|xref|script|style)$/.test(name);
}

function attributesIn(source: string): Attributes {
  const pairs = [...source.matchAll(ATTRIBUTE)].map(
    ([, name = "", double, single, bare]) =>
      [name.toLowerCase(), decodeHTMLAttribute(double ?? single ?? bare ?? "")] as const,
  );
  return Object.fromEntries(pairs);
}

function converted({ name, attributes, at, children }: Open): Node[] {
  const tag = (own: string, kept: Attributes = {}, content: Node[] | string = children): Element =>
    writtenTag(own, { ...at }, kept, content);
  const { href, src, alt, start, uid, title, id = name === "a" ? attributes.name : undefined } = attributes;
  if (/^h[1-6]$/.test(name)) return [tag("heading", { level: name.slice(1), anchor: id })];
  const anchor = id ? [tag("anchor", { anchor: id }, [])] : [];
  // They are a page's machinery, and no browser shows their text.
  if (name === "script" || name === "style") return [];
  if (name === "xref") return [tag("xref", { href: href ?? uid })];
  if (name === "a" && href) return [...anchor, tag("ref", { href })];
  if (name === "img") return [...anchor, tag("image", { src, alt })];
  if (name === "pre") return [...anchor, tag("code", {}, `\n${textOf(children).replace(/^\n/, "").trimEnd()}\n`)];
  if (name === "summary") return [tag("para", {}, [tag("b")])];
  if (CODE.has(name)) return [...anchor, tag("c", {}, textOf(children))];
  if (EMBEDDED.has(name) && src) return [tag("ref", { href: src }, title ?? src), ...children];
  if (BLOCKS.has(name) || name === "details") return [...anchor, tag("para")];
  return [...anchor, ...(KEPT.has(name) ? [tag(name, { start })] : children)];
}
