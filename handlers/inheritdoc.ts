/** `<inheritdoc>`: copies the tags of the declaration that the link stage bound it to. */
import {
  type Element,
  type HandlerContext,
  LIMITS,
  type Node,
  type TagHandler,
  commentOf,
  copyOf,
  eachTag,
  element,
  isBlank,
  selectNodes,
  splitFirstSentence,
  text,
  textOf,
  withoutIncludes,
  writtenTag,
} from "../src/plugin.js";
import { withOwnNames } from "./inherited-names.js";
import { PARTS, keyOf, ownCommentOf, placeOf } from "./own-comment.js";

interface Expansion {
  context: HandlerContext;
  /** The constructs whose comments are being expanded, outermost first. */
  chain: readonly Element[];
  budget: { nodes: number };
}

/** The constructs whose comments were found to expand past the limit, so that all who reach one are refused at once. */
const oversized = new WeakSet<Element>();

/** These speak of the one declaration on which they stand. */
const NOT_INHERITED = new Set(["overloads", "exclude"]);
const BESIDE_TEXT = new Set([...NOT_INHERITED, "note", "deprecated", "inherited"]);
const RESULTS = new Set(["returns", "return"]);

export const inheritdocHandler: TagHandler = {
  tag: "inheritdoc",
  handle(tag, context) {
    const { construct, parent } = context;
    const own = ownCommentOf(construct);
    const ancestors = own.ancestors.get(placeOf(tag)) ?? (parent ? [parent] : []);
    const expansion = { context, chain: [construct], budget: { nodes: LIMITS.expansionNodes } };
    // An override without a comment is given a tag that its author never wrote, and that must cause no warning.
    const isImplied = own.isEmpty;
    const inherited = inherit(tag, ancestors, construct, expansion);
    if (expansion.budget.nodes < 0) {
      context.report("warning", "limit-exceeded", "this inheritdoc expands too far, and is left out");
      return tag.children;
    }
    // What is taken from the type's comment may well be missing there, and the type's base is not this member's.
    if (isImplied && tag.attributes.path !== undefined)
      return (inherited ?? []).filter((node) => node.type === "text" || node.name !== "inherited");
    if (inherited) return [inherited, tag.children];
    // On one part of a partial type, it points at the others.
    const isPart = context.lookup(construct.attributes.id ?? "").length > 1;
    if (!isImplied && !isPart && tag.attributes.cref === undefined) {
      context.report("warning", "unresolved-inheritdoc", "there is nothing to inherit from: no base has this member");
    }
    return [tag.attributes.cref === undefined ? [] : element("inherited", { name: tag.attributes.cref }), tag.children];
  },
};

/** What an `inheritdoc` in `owner`'s comment stands for; undefined if it is bound to nothing. */
function inherit(
  tag: Element,
  ancestors: readonly Element[],
  owner: Element,
  expansion: Expansion,
): Node[] | undefined {
  const { context, chain, budget } = expansion;
  const target = tag.data?.target;
  if (target === undefined) return tag.attributes.cref === undefined ? fromUnknownBase(owner) : undefined;
  const parts = context.lookup(target);
  const source = parts[0]?.construct ?? context.lookupOutside(target);
  if (!source) return [element("inherited", { target })];

  const isOutside = parts.length === 0;
  const { path } = tag.attributes;
  // With a path, a comment may quote one part of itself in another.
  const visits = chain.filter((construct) => construct === source).length;
  if (visits > (path === undefined ? 0 : 1)) {
    if (isOutside) return [element("inherited", { target })];
    context.report("warning", "inheritdoc-cycle", `the documentation of ${target} inherits from itself`);
    return [];
  }
  if (chain.length > LIMITS.nesting || oversized.has(source)) budget.nodes = -1;
  if (budget.nodes < 0) return [];

  const written = isOutside
    ? commentOf(source).map((node) => copyOf(node))
    : parts.flatMap(({ construct, file }) => commentOf(construct).map((node) => copyOf(node, file.attributes.name)));
  // Long text counts as many nodes, so that repeating it cannot fill the memory either.
  budget.nodes -= textOf(written).length / 100;
  eachTag(written, () => budget.nodes--);
  const { inherits } = source.attributes;
  const implied = writtenTag("inheritdoc", { line: 1, column: 1, target: inherits });
  const comment = written.length === 0 && source.name !== "class" ? [implied] : written;
  const inner = { ...expansion, chain: [...chain, source] };

  const whole = holds(comment, "include") ? withoutIncludes(comment) : comment;
  const isSelfQuote = visits > 0;
  const holder = source.name === "class" ? target : parts[0]?.parent?.construct.attributes.id;
  const rename = (nodes: Node[]): Node[] => withOwnNames(nodes, { construct: source, id: target, holder }, owner);
  const offered = isSelfQuote || !holds(whole, "inheritdoc") ? whole : expand(whole, [], source, inner);
  if (budget.nodes < 0) {
    if (chain.length === 1) oversized.add(source);
    return [];
  }
  const reporting = tag.data?.isOutside ? { ...context, report: () => undefined } : context;
  // A path uses the source's names; the `param` around a bare tag uses the owner's.
  const selected =
    path === undefined
      ? select(rename(offered), path, ancestors, reporting)
      : rename(select(offered, path, ancestors, reporting));
  const renamed = isSelfQuote ? expand(selected, ancestors, source, inner) : selected;
  return ancestors.length > 0 ? renamed : withoutOwnParts(renamed, owner, path !== undefined);
}

/** A base that is not wholly known may well have the member. Of several, none can be named as its source. */
function fromUnknownBase({ attributes }: Element): Node[] | undefined {
  const names = attributes["unknown-bases"]?.split(" ");
  return names && (names.length === 1 ? [element("inherited", { name: names[0] })] : []);
}

/** Few comments hold either tag, and the rest need not be copied again. */
function holds(nodes: readonly Node[], name: "include" | "inheritdoc"): boolean {
  return nodes.some((node) => node.type === "element" && (node.name === name || holds(node.children, name)));
}

function expand(nodes: readonly Node[], ancestors: readonly Element[], owner: Element, expansion: Expansion): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (node.type === "text") return [node];
    if (node.name === "inheritdoc") return [...(inherit(node, ancestors, owner, expansion) ?? []), ...node.children];
    return [{ ...node, children: expand(node.children, [...ancestors, node], owner, expansion) }];
  });
}

/** Without a path, a tag takes the whole comment, or the content of the part in which it stands. */
function select(
  comment: Node[],
  path: string | undefined,
  ancestors: readonly Element[],
  context: HandlerContext,
): Node[] {
  const [part] = ancestors;
  if (path === undefined && !part) return comment;
  let found: Node[];
  try {
    if (path === undefined)
      found = comment.filter((node) => node.type === "element" && part && keyOf(node) === keyOf(part));
    else
      found = selectNodes(
        element("member", {}, path.includes("summary") ? withSummary(comment) : comment),
        fromMember(path),
      );
  } catch {
    context.report("warning", "unresolved-inheritdoc", `${path} is not an XPath for nodes`);
    return [];
  }
  if (found.length === 0) {
    const outside = comment.filter((node) => node.type === "element" && node.name === "inherited");
    if (path !== undefined && outside.length === 0 && !ownCommentOf(context.construct).isEmpty)
      context.report("warning", "unresolved-inheritdoc", `${path} selects nothing`);
    return outside;
  }
  if (!part) return found;
  return found.flatMap((node, index) =>
    node.type === "element" && PARTS.has(node.name) ? [text(index > 0 ? "\n" : ""), ...node.children] : [node],
  );
}

/** Tags the loose text of a comment as the pages show it: the first sentence is its summary, unless it has one. */
function withSummary(comment: Node[]): Node[] {
  const isPart = (node: Node): boolean =>
    node.type === "element" && (PARTS.has(node.name) || BESIDE_TEXT.has(node.name));
  const loose = comment.filter((node) => !isPart(node));
  if (isBlank(loose)) return comment;
  const hasSummary = comment.some((node) => node.type === "element" && node.name === "summary");
  const [summary, remarks] = hasSummary ? [[], loose] : splitFirstSentence(loose);
  const tagged = Object.entries({ summary, remarks }).filter(([, nodes]) => !isBlank(nodes));
  return [
    ...tagged.map(([name, nodes]) => writtenTag(name, { line: 1, column: 1 }, {}, nodes)),
    ...comment.filter(isPart),
  ];
}

/** Paths start at the comment, each alternative of a union alike. */
function fromMember(path: string): string {
  return path.replace(/(^|\|)(\s*\(*)\s*(\/?)/g, "$1$2/*/");
}

/** Leaves out what the owner says itself, and what is not true of it. */
function withoutOwnParts(nodes: readonly Node[], owner: Element, isChosen: boolean): Node[] {
  const own = ownCommentOf(owner);
  return nodes.flatMap((node) => {
    if (node.type === "text") return node;
    const kind =
      node.name === "typeparam" ? "typearg" : node.name === "param" || node.name === "arg" ? "arg" : undefined;
    const isForeign = kind !== undefined && !own[kind].includes(node.attributes.name ?? "");
    // A path that picks one parameter for a property or field means that parameter's text.
    if (isForeign && isChosen && nodes.length === 1 && owner.name === "field") return node.children;
    const isUnwanted = !isChosen && (own.said.has(keyOf(node)) || (RESULTS.has(node.name) && hasNoResult(owner)));
    return isForeign || isUnwanted || NOT_INHERITED.has(node.name) ? text("\n") : node;
  });
}

function hasNoResult({ name, attributes }: Element): boolean {
  return name === "ctor" || attributes.type === "void";
}
