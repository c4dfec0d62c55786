/** Decides what is hidden, and so what the chosen views show. */
import { type Declaration, type DeclarationIndex, qualifiedName } from "../../model/declarations.js";
import type { FilterSubject } from "../../model/setup-api.js";
import type { Element, Node } from "../../model/tree.js";
import { viewsOf } from "../../model/vocabulary.js";
import type { LinkedTree } from "./linked-tree.js";
import type { Rules } from "./rules.js";

export class Hiding {
  readonly #patterns: readonly RegExp[];
  readonly #hidden = new Map<Declaration, boolean>();
  readonly #onPages = new Map<Declaration, boolean>();
  readonly #excluded = new Map<Element, Set<string>>();

  constructor(
    private readonly tree: LinkedTree,
    private readonly index: DeclarationIndex,
    private readonly rulesOf: (declaration: Declaration) => Rules,
    private readonly views: readonly string[],
    patterns: readonly string[],
    private readonly filters: readonly ((subject: FilterSubject) => boolean)[],
  ) {
    this.#patterns = patterns.map(toRegExp);
  }

  /** The parts of one thing are hidden together. */
  isHidden(declaration: Declaration): boolean {
    const known = this.#hidden.get(declaration);
    if (known !== undefined) return known;
    const parts = this.#partsOf(declaration);
    // One part may stand within another.
    for (const part of parts) this.#hidden.set(part, false);
    const isHidden = parts.some(
      (part) => this.#asksToBeHidden(part) || this.#isHiddenByName(part) || (part.parent && this.isHidden(part.parent)),
    );
    if (isHidden) for (const part of parts) this.#hidden.set(part, true);
    return isHidden;
  }

  isShown(declaration: Declaration): boolean {
    return this.isHidden(declaration) ? this.views.includes("internal") : this.#isInView(declaration.construct);
  }

  /** False only if no page can have it: none of its parts is shown, nor anything within them. */
  mayBeOnPage(declaration: Declaration): boolean {
    const { name, attributes } = declaration.construct;
    // Pages join these with others that are not among their parts.
    if (name === "section" || attributes.id === undefined || attributes.aliases !== undefined) return true;
    if (this.isShown(declaration)) return true;
    const known = this.#onPages.get(declaration);
    if (known !== undefined) return known;
    const parts = this.#partsOf(declaration);
    // One part may stand within another.
    for (const part of parts) this.#onPages.set(part, true);
    const mayBe = parts.some(
      (part) => this.isShown(part) || this.tree.within(part).some((member) => this.mayBeOnPage(member)),
    );
    if (!mayBe) for (const part of parts) this.#onPages.set(part, false);
    return mayBe;
  }

  /** Whether a member of a base that is not shown would be, had the heir declared it. */
  isShownOnHeir(member: Declaration, base: Declaration, heir: Declaration): boolean {
    if (this.#partsOf(member).some((part) => this.#asksToBeHidden(part))) return false;
    const { name, "stated-view": stated } = member.construct.attributes;
    if (this.#patterns.length > 0) {
      const [own, outer] = [dotted(qualifiedName(member)), dotted(qualifiedName(base))];
      if (this.#patterns.some((pattern) => pattern.test(own) && !pattern.test(outer))) return false;
      if (this.#matches(`${qualifiedName(heir)}.${name}`)) return false;
    }
    if (this.#isInView(member.construct)) return true;
    if (this.#isInView(base.construct)) return false;
    // The member has its view from its type, so only its language can tell.
    const isStatedOfMember = stated !== undefined && stated !== base.construct.attributes["stated-view"];
    return !isStatedOfMember && this.rulesOf(member).isPublicMember(member);
  }

  #isInView(construct: Element): boolean {
    return viewsOf(construct).some((view) => this.views.includes(view));
  }

  /** A namespace or a section is opened in many places, and each of those stands for itself. */
  #partsOf(declaration: Declaration): readonly Declaration[] {
    const { name, attributes } = declaration.construct;
    if (attributes.id === undefined || name === "section" || name === "file") return [declaration];
    const parts = this.index.find(attributes.id, declaration.assembly);
    return parts.includes(declaration) ? parts : [declaration];
  }

  #asksToBeHidden(declaration: Declaration): boolean {
    if (isMarked(declaration.construct)) return true;
    if (!declaration.parent) return false;
    const rules = this.rulesOf(declaration);
    if (rules.isHidden(declaration)) return true;
    const { id = "", kind } = declaration.construct.attributes;
    if (this.filters.some((hides) => hides({ id, kind, attributes: () => rules.attributesOf(declaration) })))
      return true;
    return this.#patterns.length > 0 && rules.attributesOf(declaration).some((name) => this.#matches(name));
  }

  #isHiddenByName(declaration: Declaration): boolean {
    const { construct, parent, assembly } = declaration;
    if (!parent || (this.#patterns.length === 0 && this.#excludedIn(assembly).size === 0 && this.filters.length === 0))
      return false;
    const namespace = namespaceDescribedBy(construct) ?? construct.attributes.namespace;
    if (namespace !== undefined && this.isNamespaceHidden(namespace, assembly)) return true;
    return construct.name !== "section" && this.#matches(qualifiedName(declaration));
  }

  /** A namespace goes with one around it, and with a pattern for all that it holds. */
  isNamespaceHidden(namespace: string, assembly: Element): boolean {
    let name = "";
    return dotted(namespace)
      .split(".")
      .some((part) => {
        name = name === "" ? part : `${name}.${part}`;
        if (this.filters.some((hides) => hides({ id: `N:${name}`, kind: "namespace", attributes: () => [] })))
          return true;
        return this.#excludedIn(assembly).has(name) || this.#matches(name) || this.#matches(`${name}.`);
      });
  }

  /** The namespaces whose own comment hides them. */
  #excludedIn(assembly: Element): ReadonlySet<string> {
    let excluded = this.#excluded.get(assembly);
    if (excluded) return excluded;
    this.#excluded.set(assembly, (excluded = new Set()));
    for (const { construct } of this.tree.declarationsIn(assembly)) {
      const namespace = namespaceDescribedBy(construct);
      if (namespace !== undefined && isMarked(construct)) excluded.add(dotted(namespace));
    }
    return excluded;
  }

  #matches(name: string): boolean {
    const plain = dotted(name);
    return this.#patterns.some((pattern) => pattern.test(plain));
  }
}

const dotted = (name: string): string => name.replaceAll("::", ".");

function toRegExp(pattern: string): RegExp {
  const literals = dotted(pattern.trim()).split(/\*+/);
  return new RegExp(`^${literals.map((literal) => literal.replace(/[\\^$.+?()[\]{}|]/g, "\\$&")).join(".*")}$`);
}

function namespaceDescribedBy({ attributes }: Element): string | undefined {
  if (attributes.kind === "namespace") return attributes.name;
  return attributes.describes === "namespace" ? attributes.namespace : undefined;
}

/** Whether a construct's comment asks to hide it. */
export function isMarked({ attributes, children }: Element): boolean {
  return attributes.hidden === "true" || children.some(isExclusion);
}

function isExclusion(node: Node): boolean {
  if (node.type === "text" || !node.data) return false;
  return node.name === "exclude" || (node.name === "include" && node.children.some(isExclusion));
}
