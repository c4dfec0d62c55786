/** The declarations as they stand after linking. An assembly's are arranged when it is first asked about. */
import { type Declaration, addTo, memberOf } from "../../model/declarations.js";
import { type Element, structureOf } from "../../model/tree.js";
import { isConstruct } from "../../model/vocabulary.js";

const NONE: readonly Declaration[] = [];

export class LinkedTree {
  readonly #byAssembly = new Map<Element, Declaration[]>();
  readonly #files = new Map<Element, Declaration[]>();
  readonly #members = new Map<Declaration, Declaration[]>();
  /** What the handlers have made of the declarations that were asked about, and of those beside them. */
  readonly #handled = new Map<Declaration, Element>();

  constructor(
    declarations: readonly Declaration[],
    private readonly handled: (assembly: Element) => Element,
  ) {
    for (const declaration of declarations) addTo(this.#byAssembly, declaration.assembly, declaration);
  }

  /** In document order. */
  declarationsIn(assembly: Element): readonly Declaration[] {
    return this.#byAssembly.get(assembly) ?? NONE;
  }

  filesOf(assembly: Element): readonly Declaration[] {
    return this.#files.get(assembly) ?? this.#arrange(assembly);
  }

  /** What stands directly in a file or a construct. */
  within(container: Declaration): readonly Declaration[] {
    if (!this.#files.has(container.assembly)) this.#arrange(container.assembly);
    return this.#members.get(container) ?? NONE;
  }

  handledOf(declaration: Declaration): Element {
    if (!this.#handled.has(declaration)) {
      const { parent, assembly } = declaration;
      const made = parent
        ? this.handledOf(parent).children.filter(isConstruct)
        : structureOf(this.handled(assembly), "file");
      const linked = parent ? this.within(parent) : this.filesOf(assembly);
      linked.forEach((each, place) => this.#handled.set(each, made[place] as Element));
    }
    return this.#handled.get(declaration) as Element;
  }

  /** `declarations` are all, as they stand now that the assembly has more. */
  renew(assembly: Element, declarations: readonly Declaration[]): void {
    this.#byAssembly.set(
      assembly,
      declarations.filter((declaration) => declaration.assembly === assembly),
    );
    this.#files.delete(assembly);
  }

  forgetHandled(): void {
    this.#handled.clear();
  }

  /** Rules may know a declaration by its identity, so those that the linkers were given are used again. */
  #arrange(assembly: Element): Declaration[] {
    const given = this.declarationsIn(assembly);
    const known = new Map<Element, Declaration>();
    for (const declaration of given) known.set(declaration.construct, declaration);
    const add = (container: Declaration): void => {
      const constructs = container.construct.children.filter(isConstruct);
      if (constructs.length === 0) return;
      const members = constructs.map((construct) => known.get(construct) ?? memberOf(container, construct));
      this.#members.set(container, members);
      members.forEach(add);
    };
    const files = given.filter(({ parent }) => !parent);
    files.forEach(add);
    this.#files.set(assembly, files);
    return files;
  }
}
