/** The declarations as they stand after linking, which may have added, moved or dropped some. */
import { type Declaration, addTo, memberOf } from "../../model/declarations.js";
import { type Element, structureOf } from "../../model/tree.js";
import { isConstruct } from "../../model/vocabulary.js";

const NONE: readonly Declaration[] = [];

export class LinkedTree {
  /** In document order. */
  readonly declarations: Declaration[] = [];
  /** By assembly, file or construct. */
  readonly #children = new Map<Element, Declaration[]>();
  /** What the handlers have made of each construct, in the assemblies that were asked about. */
  readonly #handled = new Map<Element, Element>();

  /** Rules may know a declaration by its identity, so those that the linkers were `given` are used again. */
  constructor(
    given: readonly Declaration[],
    private readonly handled: (assembly: Element) => Element,
  ) {
    const known = new Map<Element, Declaration>();
    for (const declaration of given) known.set(declaration.construct, declaration);
    const add = (declaration: Declaration, container: Element): void => {
      this.declarations.push(declaration);
      addTo(this.#children, container, declaration);
      const { construct } = declaration;
      for (const child of construct.children)
        if (isConstruct(child)) add(known.get(child) ?? memberOf(declaration, child), construct);
    };
    for (const declaration of given) if (!declaration.parent) add(declaration, declaration.assembly);
  }

  /** What stands directly in an assembly, a file or a construct. */
  within(container: Element): readonly Declaration[] {
    return this.#children.get(container) ?? NONE;
  }

  handledOf({ construct, assembly }: Declaration): Element {
    if (!this.#handled.has(construct)) this.#pair(assembly, structureOf(this.handled(assembly), "file"));
    return this.#handled.get(construct) as Element;
  }

  forgetHandled(): void {
    this.#handled.clear();
  }

  #pair(container: Element, handled: readonly Element[]): void {
    this.within(container).forEach(({ construct }, place) => {
      const made = handled[place] as Element;
      this.#handled.set(construct, made);
      this.#pair(construct, made.children.filter(isConstruct));
    });
  }
}
