/** What `inheritdoc` needs to know of the comment in which it stands, and of that one's construct. */
import { type Element, type Node, commentOf, isBlank, structureOf, withoutIncludes } from "../src/plugin.js";

/** The tags of which a comment has one, or one for each name, so that its own replaces an inherited one. */
export const PARTS = new Set([
  "summary",
  "brief",
  "remarks",
  "desc",
  "returns",
  "return",
  "value",
  "param",
  "arg",
  "typeparam",
  "exception",
  "example",
  "seealso",
]);

export function keyOf({ name, attributes, data }: Element): string {
  return `${name} ${attributes.name ?? data?.target ?? attributes.cref ?? attributes.href ?? ""}`;
}

/** What each `inheritdoc` of a comment asks about it. There can be thousands, so it is worked out once. */
interface OwnComment {
  isEmpty: boolean;
  /** The written tags around each `inheritdoc`, outermost first, by its place. */
  ancestors: Map<string, Element[]>;
  /** The keys of the parts that it says itself. */
  said: Set<string>;
  /** The names of the construct's parameters and type parameters, and the types of the former. */
  arg: string[];
  typearg: string[];
  types: string;
}

/** By the construct's children, which a new comment replaces. */
const ownComments = new WeakMap<Node[], OwnComment>();

export function ownCommentOf(construct: Element): OwnComment {
  const known = ownComments.get(construct.children);
  if (known) return known;
  const written = commentOf(construct);
  const parameters = structureOf(construct, "arg");
  const comment: OwnComment = {
    isEmpty: written.length === 0,
    ancestors: new Map(),
    said: new Set(),
    arg: parameters.map(nameOf),
    typearg: structureOf(construct, "typearg").map(nameOf),
    types: parameters.map(({ attributes }) => attributes.type).join(),
  };
  const visit = (node: Node, around: Element[]): void => {
    if (node.type === "text") return;
    const { name, children } = node;
    if (name === "inheritdoc" && !comment.ancestors.has(placeOf(node))) comment.ancestors.set(placeOf(node), around);
    if (around.length === 0 && PARTS.has(name) && (name === "seealso" || !isBlank(withoutIncludes(children))))
      comment.said.add(keyOf(node));
    const inner = name === "include" ? around : [...around, node];
    for (const child of children) visit(child, inner);
  };
  for (const node of written) visit(node, []);
  ownComments.set(construct.children, comment);
  return comment;
}

const nameOf = ({ attributes }: Element): string => attributes.name ?? "";

/** Handlers are given copies, so only its place tells which written tag one is. */
export function placeOf({ data }: Element): string {
  return `${data?.line} ${data?.column} ${data?.file}`;
}
