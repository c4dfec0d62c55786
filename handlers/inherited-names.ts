/** Puts an heir's names in place of those that inherited text has for parameters and type parameters. */
import { type Attributes, type Element, type Node, eachTag, structureOf } from "../src/plugin.js";
import { ownCommentOf } from "./own-comment.js";

const WORD = /[\p{L}\p{N}_]+/gu;

/** Where inherited text comes from. */
interface Source {
  construct: Element;
  id: string;
  /** The ID of the type that it is, or is a member of. */
  holder: string | undefined;
}

/** Changes the nodes in place. */
export function withOwnNames(nodes: Node[], { construct: source, id, holder }: Source, owner: Element): Node[] {
  let hasNames = false;
  eachTag(nodes, ({ attributes }) => (hasNames ||= attributes.name !== undefined));
  if (!hasNames) return nodes;
  const isBase = id === owner.attributes.inherits;
  const isAlike = hasSameShape(source, owner);
  // An override may name its parameters differently. A type's own have nothing to do with the places of its base's.
  const parameters = isAlike || (isBase && owner.name !== "class") ? byPosition("arg", source, owner) : undefined;
  const typeArguments = new Map<string, Attributes>();
  for (const { attributes } of structureOf(owner, "type-argument")) {
    const { of, name = "" } = attributes;
    if (of === holder && !typeArguments.has(name)) typeArguments.set(name, attributes);
  }
  if ((isAlike || isBase) && (source.name !== "class" || typeArguments.size === 0))
    byPosition("typearg", source, owner).forEach((title, name) => typeArguments.set(name, { title }));

  eachTag(nodes, (tag) => {
    const { name } = tag.attributes;
    if (name === undefined) return;
    if (/^(param|paramref|arg)$/.test(tag.name))
      tag.attributes = { ...tag.attributes, name: parameters?.get(name) ?? name };
    else if (/^typeparam(ref)?$/.test(tag.name)) putTypeArguments(tag, name, typeArguments);
  });
  return nodes;
}

/** `name` may be a whole type by now, such as `List<T>`, if the text has come through another heir. */
function putTypeArguments(tag: Element, name: string, typeArguments: ReadonlyMap<string, Attributes>): void {
  const target = tag.name === "typeparamref" ? typeArguments.get(name)?.target : undefined;
  if (target !== undefined) Object.assign(tag, { name: "see", attributes: { target } });
  else
    tag.attributes = { ...tag.attributes, name: name.replace(WORD, (word) => typeArguments.get(word)?.title ?? word) };
}

function byPosition(kind: "arg" | "typearg", source: Element, owner: Element): Map<string, string | undefined> {
  const [theirs, ours] = [ownCommentOf(source)[kind], ownCommentOf(owner)[kind]];
  return new Map(theirs.length === ours.length ? theirs.map((name, index) => [name, ours[index]]) : []);
}

function hasSameShape(a: Element, b: Element): boolean {
  const [ours, theirs] = [ownCommentOf(a), ownCommentOf(b)];
  return (
    ours.types === theirs.types &&
    ours.arg.every((name, index) => theirs.arg[index] === name || !theirs.arg.includes(name))
  );
}
