/** Turns a compiler's XML documentation file into constructs. IDs are all that it says of the code. */
import {
  type Declaration,
  type Element,
  type Node,
  type SavedReader,
  addTo,
  element,
  elementsOf,
  textOf,
} from "../../src/plugin.js";
import { displaySignature, memberName, memberTitle, placeholders, withTypeParameters } from "./display.js";
import { membersByType } from "./id-library.js";
import { type ParsedId, parseId } from "./ids.js";
import { operatorSpelling } from "./operators.js";

export const readCompilerXml: SavedReader["read"] = (root) => {
  const lists = root.name === "doc" ? elementsOf(root, "members") : [];
  if (lists.length === 0) return undefined;
  const members = new Map<string, Element[]>();
  for (const member of lists.flatMap((list) => elementsOf(list, "member")))
    addTo(members, member.attributes.name ?? "", member);
  // The C++ compiler writes the name in quotes, and directly inside `assembly`.
  const assembly = textOf(elementsOf(root, "assembly")).trim().replace(/^"|"$/g, "");
  return {
    assembly: assembly || "api",
    attributes: { runtime: "dotnet", syntax: "csharp" },
    children: new Builder(members).build(),
  };
};

/** The declarations, and a bare one for each further member that `--reference` names. */
export function withReferencedMembers(own: readonly Declaration[], references: readonly string[]): Declaration[] {
  const declared = new Set(own.map(({ construct }) => construct.attributes.id));
  const [file, assembly] = [element("file"), element("assembly")];
  const referenced = [...new Set(references)]
    .filter((id) => /^[MPE]:/.test(id) && !declared.has(id))
    .map((id) => ({ construct: element(shapeOf(parseId(id))[0], { id }), parent: undefined, file, assembly }));
  return [...own, ...referenced];
}

class Builder {
  readonly #top: Element[] = [];
  readonly #types = new Map<string, { construct: Element; parameters: string[] }>();
  readonly #known: ReadonlyMap<string, unknown>;

  constructor(private readonly members: ReadonlyMap<string, Element[]>) {
    this.#known = membersByType(members.keys());
  }

  build(): Element[] {
    for (const [id, parts] of this.members) {
      const parsed = parseId(id);
      if (id.startsWith("T:")) this.#type(id.slice(2));
      else if (!/^[MPFE]:/.test(id)) this.#top.push(this.#namespace(id));
      else if (parsed.container === "") this.#top.push(this.#member(id, parsed, [], parts));
      else {
        const { construct, parameters } = this.#type(parsed.container);
        // Entries of one ID stay apart, as the parts of a partial member do.
        for (const part of parts) construct.children.push(this.#member(id, parsed, parameters, [part]));
      }
    }
    return this.#top;
  }

  #comment(
    id: string,
    parts = this.members.get(id) ?? [],
  ): { linenum: string | undefined; nodes: Node[]; namesIn: (tag: string) => string[] } {
    return {
      linenum: parts[0]?.data?.line.toString(),
      nodes: parts.flatMap(({ children }) => children),
      namesIn: (tag) => parts.flatMap((part) => elementsOf(part, tag)).map(({ attributes }) => attributes.name ?? ""),
    };
  }

  /** An entry of no known kind still has words, so it becomes a section. */
  #namespace(id: string): Element {
    const { linenum, nodes } = this.#comment(id);
    const isNamespace = id.startsWith("N:");
    return element(
      "section",
      { name: isNamespace ? id.slice(2) : id, kind: isNamespace ? "namespace" : undefined, id, linenum },
      nodes,
    );
  }

  #type(definition: string): { construct: Element; parameters: string[] } {
    const existing = this.#types.get(definition);
    if (existing) return existing;
    const id = `T:${definition}`;
    const { container, name, arity } = parseId(id);
    const outer =
      container !== "" && (this.#known.has(container) || container.includes("`")) ? this.#type(container) : undefined;
    const { linenum, nodes, namesIn } = this.#comment(id);
    const own = namesOr(namesIn("typeparam"), placeholders(arity));
    const namespace = outer ? outer.construct.attributes.namespace : container || undefined;
    // Placeholders are written as Xml2Doc writes them: `Widget<T1,T2>`.
    const shown = namesIn("typeparam").length === arity ? own : [own.join()];
    const title = arity > 0 ? withTypeParameters(name, shown) : undefined;
    const construct = element("class", { name, kind: "type", id, namespace, title, linenum, view: "interface" }, [
      typeArgs(own),
      nodes,
    ]);
    (outer?.construct.children ?? this.#top).push(construct);
    const type = { construct, parameters: [...(outer?.parameters ?? []), ...own] };
    this.#types.set(definition, type);
    return type;
  }

  #member(id: string, parsed: ParsedId, ofType: string[], parts: Element[]): Element {
    const { linenum, nodes, namesIn } = this.#comment(id, parts);
    const names = { ofType, ofMethod: namesOr(namesIn("typeparam"), placeholders(parsed.arity)) };
    // Only a complete list of documented parameters can be matched with the types.
    const documented = namesIn("param");
    const args =
      documented.length !== parsed.parameters.length
        ? []
        : parsed.parameters.map((type, index) =>
            element("arg", { name: documented[index], type: displaySignature(type, names) }),
          );
    const [construct, kind] = shapeOf(parsed);
    const attributes = {
      name: memberName(parsed),
      kind,
      id,
      title: memberTitle(parsed, names),
      linenum,
      view: "interface",
    };
    return element(construct, attributes, [typeArgs(names.ofMethod), args, nodes]);
  }
}

function namesOr(documented: string[], byDefault: string[]): string[] {
  return documented.length === byDefault.length ? documented : byDefault;
}

function typeArgs(names: readonly string[]): Element[] {
  return names.map((name) => element("typearg", { name }));
}

function shapeOf({ kind, name, container, parameters }: ParsedId): [construct: string, kind: string] {
  if (kind === "P") return ["field", parameters.length > 0 ? "indexer" : "property"];
  if (kind !== "M") return ["field", kind === "E" ? "event" : "field"];
  if (name === "#ctor" || name === "#cctor") return ["ctor", "constructor"];
  if (container === "") return ["fn", "function"];
  // An explicit implementation has its interface before the last `#`.
  return ["method", operatorSpelling(name.slice(name.lastIndexOf("#") + 1)) ? "operator" : "method"];
}
