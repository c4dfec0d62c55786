/** Sandcastle's `O:Type.Member`, which names all the overloads of a member at once. */
import { type Element, type HandlerContext, type Node, isConstruct } from "../src/plugin.js";

/** By a type's children, then by the members' IDs without prefix, arity or parameters. */
const indexes = new WeakMap<Node[], Map<string, Element>>();

/** For such an ID of a member in the sources: the overload to link to, and a title without parameters. */
export function overloadsNamed(id: string, context: HandlerContext): { target: string; title: string } | undefined {
  if (!id.startsWith("O:")) return undefined;
  const path = withoutSignature(id.replace(/\{([^{}]*)\}/g, (_, names: string) => `\`${names.split(",").length}`));
  const parts = context.lookup(`T:${path.slice(0, path.lastIndexOf("."))}`);
  const candidates = parts.flatMap(({ construct }) => indexOf(construct).get(path) ?? []);
  const chosen = candidates.find(isVisible) ?? candidates[0];
  if (chosen?.attributes.id === undefined) return undefined;
  const { name = "", title: type = name } = parts[0]?.construct.attributes ?? {};
  return { target: chosen.attributes.id, title: chosen.name === "ctor" ? type : `${type}.${chosen.attributes.name}` };
}

const isVisible = ({ attributes }: Element): boolean => attributes.view !== "internal";

/** No member's own name ends in an arity, so what is left is its type's definition and its name. */
const withoutSignature = (id: string): string => id.slice(2).replace(/(`+\d+)?(\(.*)?$/, "");

function indexOf({ children }: Element): Map<string, Element> {
  let index = indexes.get(children);
  if (index) return index;
  indexes.set(children, (index = new Map<string, Element>()));
  for (const member of children.filter(isConstruct)) {
    const path = withoutSignature(member.attributes.id ?? "");
    const earlier = index.get(path);
    if (!earlier || (!isVisible(earlier) && isVisible(member))) index.set(path, member);
  }
  return index;
}
