/** Writes into handled assemblies what a caller sees: ancestors, attached members, signatures, and what is hidden. */
import type { Settings } from "../../host/config/settings.js";
import { type Declaration, DeclarationIndex } from "../../model/declarations.js";
import type { Log } from "../../model/diagnostics/log.js";
import type { Links } from "../../model/links.js";
import { type Attributes, type Element, type Node, element, structureOf } from "../../model/tree.js";
import { isConstruct } from "../../model/vocabulary.js";
import { copyOnHeir, redirected } from "./copies.js";
import { defaultRules } from "./defaults.js";
import { Hiding } from "./hiding.js";
import { Inheritance, idOf } from "./inheritance.js";
import { Kept } from "./kept.js";
import { LinkedTree } from "./linked-tree.js";
import { type Rules, guardedRules } from "./rules.js";

/** All that one assembly's surface takes from the others. */
export interface SurfaceInput extends Pick<Links, "declarations" | "surfaceRules"> {
  /** That of the declarations, if it has been made already. */
  index?: DeclarationIndex;
  /** Set if only the pages of the chosen views will be made of the result. What they cannot show then gets no surface. */
  isForPages?: boolean;
  outsideTitle(this: void, id: string): string;
  /** An assembly after the handlers. It has the same files and constructs, in the same order. */
  handled(this: void, assembly: Element): Element;
}

export interface Surfaced {
  assembly: Element;
  /** The IDs in its lists, but for those that this stage has made. */
  mentioned: ReadonlySet<string>;
}

/** What is gathered for, and from, the assembly at hand. */
interface Pass {
  mentioned: Set<string>;
  /** For a member of a base without a page, the ID of its first copy. */
  firstCopies: ReadonlyMap<string, string>;
  /** For a saved model that has its surface already, and within what needs none. */
  onlyHides: boolean;
}

const NONE: readonly never[] = [];

/** It remembers what it has worked out, so it must be told when a comment changes. It changes none of its input. */
export class Surface {
  readonly #tree: LinkedTree;
  readonly #index: DeclarationIndex;
  readonly #rulesOf: (declaration: Declaration) => Rules;
  readonly #hiding: Hiding;
  readonly #inheritance: Inheritance;
  readonly #kept = new Kept();

  constructor(
    private readonly input: SurfaceInput,
    private readonly settings: Pick<Settings, "view" | "hide" | "setups" | "signatures" | "flat">,
    log: Log,
  ) {
    this.#tree = new LinkedTree(input.declarations, input.handled);
    const index = (this.#index = input.index ?? new DeclarationIndex(input.declarations));
    this.#rulesOf = guardedRules(input.surfaceRules, defaultRules(index, input.outsideTitle), log);
    const filters = [...settings.setups.values()].flatMap(({ hides }) => hides ?? []);
    this.#hiding = new Hiding(this.#tree, index, this.#rulesOf, settings.view, settings.hide, filters);
    this.#inheritance = new Inheritance(index, this.#tree, this.#rulesOf, this.#hiding);
  }

  /** Takes an assembly of the declarations. The result does not depend on which others have been asked for. */
  of(assembly: Element): Surfaced {
    const handled = this.input.handled(assembly);
    const onlyHides = handled.attributes.surface === "true";
    const files = this.#tree.filesOf(assembly);
    const kept = this.#kept.of(assembly, () => this.#firstCopiesIn(onlyHides ? [] : files));
    const pass: Pass = { mentioned: kept.mentioned, firstCopies: kept.firstCopies, onlyHides };
    let next = 0;
    const children = handled.children.map((child) => {
      if (child.type === "text" || child.name !== "file") return child;
      const file = files[next++] as Declaration;
      const made = kept.files.get(file.construct) ?? this.#construct(file, child, pass, undefined);
      kept.files.set(file.construct, made);
      return made;
    });
    const attributes = { ...handled.attributes, surface: "true", ...(this.settings.flat && { flat: "true" }) };
    return { assembly: (kept.whole ??= { ...handled, attributes, children }), mentioned: pass.mentioned };
  }

  /**
   * These linked files have been handled anew, and the members of the types with the IDs in `overriders` may have
   * another `inherits`. What comments hide must be as it was.
   */
  forget(files: readonly Element[], overriders: ReadonlySet<string>): void {
    const heirs = overriders.size > 0 ? this.#inheritance.forget(overriders) : [];
    const parts = heirs.flatMap((heir) => this.#index.find(idOf(heir), heir.assembly));
    this.#kept.forget([...files, ...parts.map(({ file }) => file)]);
    this.#tree.forgetHandled();
  }

  /** The input's declarations and index have new files or types in an assembly, which nothing else mentions. */
  takeAdditions(assembly: Element): void {
    this.#tree.renew(assembly, this.input.declarations);
    this.#kept.reopen(assembly);
  }

  #firstPartOf(declaration: Declaration): Declaration {
    const parts = this.#index.find(idOf(declaration), declaration.assembly);
    return parts.find((part) => idOf(part) === idOf(declaration)) ?? declaration;
  }

  #needsNoSurface(declaration: Declaration): boolean {
    return !!this.input.isForPages && !!declaration.parent && !this.#hiding.mayBeOnPage(declaration);
  }

  #firstCopiesIn(containers: readonly Declaration[], found = new Map<string, string>()): Map<string, string> {
    for (const container of containers) {
      if (container.construct.name === "class") {
        if (this.#needsNoSurface(container)) continue;
        for (const { id, member } of this.#inheritance.of(this.#firstPartOf(container)).copies)
          if (!found.has(idOf(member))) found.set(idOf(member), id);
      }
      this.#firstCopiesIn(this.#tree.within(container), found);
    }
    return found;
  }

  #construct(declaration: Declaration, handled: Element, pass: Pass, outerType: Declaration | undefined): Element {
    if (!pass.onlyHides && this.#needsNoSurface(declaration))
      return this.#construct(declaration, handled, { ...pass, onlyHides: true }, undefined);
    const { construct, parent } = declaration;
    const isType = construct.name === "class" && !pass.onlyHides;
    const type = isType ? this.#firstPartOf(declaration) : outerType;
    const members = this.#tree.within(declaration);
    const bare = members.length > 0 ? withoutMembers(handled) : handled;
    const own = parent && !pass.onlyHides ? this.#asCalled(declaration, bare) : bare;
    const attributes = this.#isHidden(declaration) ? hidden(own.attributes) : own.attributes;
    let children = this.#redirected(own.children, pass, type);
    if (type === declaration) children = children.concat(this.#lists(type, pass));

    if (members.length > 0) {
      const made = handled.children
        .filter(isConstruct)
        .map((member, place) => this.#construct(members[place] as Declaration, member, pass, type));
      children = children.concat(made);
    }
    if (type === declaration) children = children.concat(this.#copies(type, pass));
    const isSame = attributes === handled.attributes && children === handled.children;
    return isSame ? handled : { type: "element", name: handled.name, attributes, children };
  }

  /** A module's comment goes with its namespace, while what it declares may be published under another. */
  #isHidden(declaration: Declaration): boolean {
    if (this.#hiding.isHidden(declaration)) return true;
    const { namespace } = declaration.file.attributes;
    return !declaration.parent && !!namespace && this.#hiding.isNamespaceHidden(namespace, declaration.assembly);
  }

  /** Takes a construct without its members, and adds the signature, value and facts that its language gives. */
  #asCalled(declaration: Declaration, handled: Element): Element {
    const rules = this.#rulesOf(declaration);
    let { attributes, children } = handled;
    if (this.settings.signatures !== "source") {
      const [signature, value] = [rules.signature(declaration), rules.value(declaration)];
      if (signature !== undefined) children = withSignature(children, signature, declaration.construct);
      if (value !== undefined) attributes = { ...attributes, value };
    }
    const facts = rules.facts(declaration);
    if (facts.length > 0 && this.#firstPartOf(declaration) === declaration)
      children = children.concat(facts.map(({ label, text }) => element("fact-line", { label, text })));
    return { type: "element", name: handled.name, attributes, children };
  }

  /** Within a type, a link leads to the copy that this type has or inherits. */
  #redirected(blocks: Node[], { firstCopies }: Pass, type: Declaration | undefined): Node[] {
    const nearest = type && this.#inheritance.of(type).redirects;
    if (firstCopies.size === 0 && !nearest?.size) return blocks;
    return redirected(blocks, (id) => nearest?.get(id) ?? firstCopies.get(id));
  }

  #lists(type: Declaration, { mentioned }: Pass): Element[] {
    const { ancestors, redirects } = this.#inheritance.of(type);
    const copies = new Set(redirects.values());
    const listOf = (ids: ReadonlySet<string>): string | undefined => {
      for (const id of ids) if (!copies.has(id)) mentioned.add(id);
      return ids.size > 0 ? [...ids].join(" ") : undefined;
    };
    const lists: Element[] = [];
    for (const [{ id, title, kind, of }, members] of ancestors) {
      mentioned.add(id);
      lists.push(element("ancestor", { target: id, title, kind, of, members: listOf(members) }));
    }
    const attached = { extension: new Set<string>(), related: new Set<string>() };
    for (const { kind, member } of this.#hiding.isShown(type) ? this.#rulesOf(type).attached(type) : NONE)
      if (this.#hiding.isShown(member)) attached[kind].add(idOf(member));
    for (const [kind, members] of Object.entries(attached))
      if (members.size > 0) lists.push(element("attached", { kind, members: listOf(members) }));
    return lists;
  }

  #copies(heir: Declaration, pass: Pass): Element[] {
    return this.#inheritance.of(heir).copies.map((copy) => {
      this.#kept.noteCopy(copy.member, heir);
      const original = this.#asCalled(copy.member, withoutMembers(this.#tree.handledOf(copy.member)));
      const made = copyOnHeir({ ...original, children: this.#redirected(original.children, pass, heir) }, copy, heir);
      return this.#hiding.isHidden(heir) ? { ...made, attributes: hidden(made.attributes) } : made;
    });
  }
}

function withoutMembers(construct: Element): Element {
  return { ...construct, children: construct.children.filter((child) => !isConstruct(child)) };
}

function hidden(attributes: Attributes): Attributes {
  const { view = "interface", "callable-view": former = view } = attributes;
  return { ...attributes, view: "internal", "callable-view": former };
}

/** A signature that the comment states stays. */
function withSignature(blocks: Node[], signature: string, linked: Element): Node[] {
  const declared: readonly Node[] = structureOf(linked, "decl");
  const rest = blocks.filter((block) => !declared.includes(block));
  const isStated = rest.some((block) => block.type === "element" && block.name === "decl");
  return isStated ? blocks : [element("decl", {}, signature), ...rest];
}
