/** IDs and name look-up for languages that bring no rules of their own. */
import { type Declaration, DeclarationIndex, addTo, qualifiedName } from "../../model/declarations.js";
import { type Element, structureOf } from "../../model/tree.js";
import { isCallable } from "../../model/vocabulary.js";

function defaultId(declaration: Declaration): string {
  const { construct } = declaration;
  const name = qualifiedName(declaration);
  if (construct.attributes.kind === "namespace") return `N:${construct.attributes.name}`;
  if (construct.name === "section") return `S:${name}`;
  if (construct.name === "class") return `T:${name}`;
  if (!isCallable(construct)) return `F:${name}`;
  const types = structureOf(construct, "arg").flatMap(({ attributes }) => attributes.type ?? []);
  return types.length > 0 ? `M:${name}(${types.join(",").replace(/\s+/g, "")})` : `M:${name}`;
}

/** Gives an ID to each construct that has none. Only sections share one, which is what merges them. */
export function assignMissingIds(declarations: readonly Declaration[]): void {
  const counts = new Map<Element, Map<string, number>>();
  let given: DeclarationIndex | undefined;
  for (const declaration of declarations) {
    const { construct, parent, file, assembly } = declaration;
    if (!parent || construct.attributes.id !== undefined) continue;
    const id = defaultId(declaration);
    given ??= new DeclarationIndex(declarations);
    // A script's `MAX` is no part of the `MAX` that a header defines.
    const [rival] = given.find(id, assembly);
    const isTaken = rival?.assembly === assembly && rival.file.attributes.language !== file.attributes.language;
    const inAssembly = counts.get(assembly) ?? new Map<string, number>();
    const count = construct.name === "section" ? 1 : (inAssembly.get(id) ?? Number(isTaken)) + 1;
    counts.set(assembly, inAssembly.set(id, count));
    construct.attributes.id = count > 1 ? `${id}~${count}` : id;
  }
}

export class NameResolver {
  #byShortName: Map<string, Declaration[]> | undefined;

  constructor(private readonly declarations: readonly Declaration[]) {}

  /** Takes `Name`, `Outer.Name` and `Outer::Name`, with or without a parameter list. */
  readonly resolve = (written: string, from: Declaration): string | undefined => {
    const name = (written.split("(")[0] ?? "").trim().replaceAll("::", ".").replace(/^\./, "");
    let best: { id: string | undefined; nearness: number } | undefined;
    for (const candidate of this.#index().get(lastPart(name)) ?? []) {
      if (!`.${qualifiedName(candidate).replaceAll("::", ".")}`.endsWith(`.${name}`)) continue;
      const nearness = nearnessOf(candidate, from);
      if (!best || nearness > best.nearness) best = { id: candidate.construct.attributes.id, nearness };
    }
    return best?.id;
  };

  #index(): Map<string, Declaration[]> {
    if (this.#byShortName) return this.#byShortName;
    this.#byShortName = new Map();
    for (const declaration of this.declarations) {
      const { name, attributes } = declaration.construct;
      // A constructor has its class's name, and that name means the class.
      if (declaration.parent && name !== "ctor")
        addTo(this.#byShortName, lastPart(attributes.name || (attributes.title ?? "")), declaration);
    }
    return this.#byShortName;
  }
}

function lastPart(name: string): string {
  return name.split(/\.|::/).at(-1) ?? name;
}

/** Higher for a candidate in an enclosing scope, the more so the tighter; then by file, assembly and language. */
function nearnessOf(candidate: Declaration, from: Declaration): number {
  let distance = 0;
  for (let scope: Declaration | undefined = from; scope; scope = scope.parent, distance++) {
    if (scope === candidate.parent) return 1000 - distance;
  }
  const sameLanguage = candidate.file.attributes.language === from.file.attributes.language;
  return (
    (candidate.file === from.file ? 4 : 0) + (candidate.assembly === from.assembly ? 2 : 0) + (sameLanguage ? 1 : 0)
  );
}
