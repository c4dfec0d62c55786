/** Gives each construct its `id`, `anchor` and `uses`, by binding the types in its signature. */
import type { IHasher } from "hash-wasm";
import { type Declaration, type Element, type Node, structureOf } from "../../../src/plugin.js";
import { hasComment, hasModifier, setIfAny } from "../../dotnet/constructs.js";
import type { DeclaredType, DeclaredWorld } from "../../dotnet/declared.js";
import { anchorOfId, anchorOfTypes } from "../../dotnet/display.js";
import { type ParsedId, parseId } from "../../dotnet/ids.js";
import type { Constructed } from "../../dotnet/universe.js";
import { withoutAliases } from "./aliases.js";
import type { Binder, BoundType } from "./binder.js";
import { extensionId, implementationIds } from "./extension-ids.js";
import { mayInherit } from "./inherits.js";
import { explicitPrefix, impliedMemberIds, memberParts, pathOf, tailOf } from "./member-ids.js";
import { Mentions, type Use } from "./mentions.js";
import { basesOf } from "./partials.js";
import type { Site, Sites } from "./sites.js";
import type { UnknownNames } from "./unknown-names.js";

/** Classes of these names carry the comment of what C# cannot document. */
const STAND_INS = new Map([
  ["NamespaceDoc", "namespace"],
  ["AssemblyDoc", "assembly"],
]);
const NO_PARAMETERS: Parameters = { signatures: [], anchor: "" };
const BY_REFERENCE = /\b(?:ref|out|in)\b/;

/** A member that may inherit or that a record's parameter implies. Its type's ancestors will settle either. */
export interface Heir {
  declaration: Declaration;
  type: DeclaredType;
  parts: ParsedId;
  /** The interface of an explicit implementation. */
  explicit: Constructed | undefined;
  mayInherit: boolean;
}

/** A parameter list as an ID has it, and as an anchor does. */
interface Parameters {
  signatures: string[];
  anchor: string;
}

export class Identifier {
  readonly heirs: Heir[] = [];
  readonly partialMembers: Declaration[] = [];
  /** The declarations that have attributes in the code. */
  readonly marked: Declaration[] = [];
  /** The signature of each extension block's receiver. */
  readonly receivers = new Map<Element, string>();
  /** The constructs whose signatures name an unknown type. */
  readonly doubtful = new Set<Element>();
  readonly #mentions = new Mentions();
  readonly #mention = (use: Use): void => this.#mentions.add(use);

  constructor(
    private readonly world: DeclaredWorld,
    private readonly sites: Sites,
    private readonly binder: Binder,
    private readonly hasher: IHasher | undefined,
    private readonly unknownNames: UnknownNames,
  ) {}

  identify(declaration: Declaration): void {
    const { construct } = declaration;
    const { attributes, children } = construct;
    // What generic tags add is no declaration of C#.
    if (attributes.access === undefined) return;
    let argCount = 0;
    let arity = 0;
    let isMarked = false;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as Node;
      if (child.type === "text" || child.data) continue;
      if (child.name === "arg") argCount++;
      else if (child.name === "typearg") arity++;
      else if (child.name === "attribute") isMarked = true;
    }
    if (isMarked) this.marked.push(declaration);

    const site = this.sites.of(declaration);
    const valueType = attributes.type === undefined ? "" : this.#bind(attributes.type, site, declaration).signature;
    const type = construct.name === "class" ? this.world.types.get(construct) : undefined;
    if (type) this.#bindBases(declaration, type);
    const parameters = argCount === 0 ? NO_PARAMETERS : this.#bindParameters(argCount, site, declaration);

    if (type) {
      this.#identifyType(construct, type, parameters);
    } else if (this.hasher && attributes.kind === "extension") {
      this.receivers.set(construct, parameters.signatures.join());
      attributes.id = extensionId(construct, site, this.binder, this.hasher);
      attributes.anchor = anchorOfId(attributes.id);
    } else {
      this.#identifyMember(declaration, site, arity, parameters, valueType);
    }
    const uses = this.#mentions.take();
    if (uses !== "") attributes.uses = uses;
  }

  /** Looks again at a member whose comment has changed, once the lists above have been used. */
  heirAgain(member: Declaration): Heir | undefined {
    this.emptyLists();
    this.identify(member);
    return this.heirs[0];
  }

  emptyLists(): void {
    this.heirs.length = this.partialMembers.length = this.marked.length = 0;
  }

  /** A type has its ID from extraction. */
  #identifyType(construct: Element, type: DeclaredType, { signatures }: Parameters): void {
    const { attributes } = construct;
    type.impliedMembers.push(() => impliedMemberIds(this.sites.insideOf(type), construct, signatures));
    if (!type.outer) setIfAny(construct, "describes", STAND_INS.get(attributes.name ?? ""));
    attributes.anchor = anchorOfId(attributes.id ?? "");
  }

  #identifyMember(
    declaration: Declaration,
    site: Site,
    arity: number,
    parameters: Parameters,
    valueType: string,
  ): void {
    const { construct, parent } = declaration;
    const { attributes } = construct;
    const type = site.inside?.symbol;
    const container = type?.definition ?? "";
    const block = parent?.construct.name === "section" ? parent.construct : undefined;
    const receiver = block && this.receivers.get(block);
    const holder = receiver === undefined ? container : parseId(block?.attributes.id ?? "").container;
    const parts = memberParts(construct, holder, arity, parameters.signatures, valueType);
    const implemented =
      attributes.interface === undefined ? undefined : this.#bind(attributes.interface, site, declaration).signature;
    const explicit = implemented === undefined ? undefined : site.universe.construct(implemented);

    const path = pathOf(parts, implemented === undefined ? "" : explicitPrefix(implemented, site));
    // What stays in the tree is joined, since `+` would keep all its pieces alive.
    attributes.id = [path, tailOf(parts)].join("");
    if (attributes.kind === "property") setIfAny(construct, "value-type", valueType);
    if (explicit?.symbol.isExported === false) attributes.view = "internal";
    if (block && receiver !== undefined) {
      const ofBlock = { container, arity: structureOf(block, "typearg").length, receiver };
      attributes.aliases = implementationIds(construct, parts, ofBlock, valueType).join(" ");
    } else if (type) {
      const inherits = mayInherit(construct, parts, type, explicit);
      if (inherits || attributes.implied) this.heirs.push({ declaration, type, parts, explicit, mayInherit: inherits });
      if (hasModifier(construct, "partial")) this.partialMembers.push(declaration);
    }
    // This is `anchorOfId` of the whole, from pieces that are mostly at hand.
    const result = parts.result === undefined ? "" : `~${anchorOfTypes(parts.result)}`;
    attributes.anchor = [anchorOfId(path), parameters.anchor, result].join("");
  }

  #bindBases(declaration: Declaration, type: DeclaredType): void {
    if (declaration.construct.attributes.base === undefined) return;
    const site = this.sites.ofBaseList(declaration, type);
    for (const base of basesOf(declaration.construct)) this.#bind(base, site, declaration);
  }

  #bindParameters(count: number, site: Site, declaration: Declaration): Parameters {
    const { children } = declaration.construct;
    const signatures = new Array<string>(count);
    let anchor = "";
    for (let at = 0, index = 0; index < count; at++) {
      const child = children[at] as Node;
      if (child.type === "text" || child.name !== "arg" || child.data) continue;
      const { type = "", modifiers } = child.attributes;
      const bound = this.#bind(type, site, declaration);
      const suffix = modifiers !== undefined && BY_REFERENCE.test(modifiers) ? "@" : "";
      anchor += (index === 0 ? "(" : ",") + bound.anchor + suffix;
      signatures[index++] = bound.signature + suffix;
    }
    return { signatures, anchor: `${anchor})` };
  }

  #bind(text: string, site: Site, declaration: Declaration): BoundType {
    const bound = this.binder.bindText(text, site);
    const { uses, unknown } = bound;
    for (let index = 0; uses && index < uses.length; index++) this.#mentions.add(uses[index] as Use);
    // The signature will show what its aliases stand for, and those names link too.
    withoutAliases(text, site, this.binder, this.#mention);
    if (unknown) for (const name of unknown) this.#reportUnknown(name, declaration);
    return bound;
  }

  /** A type that only a private, undocumented member or a merely referenced project uses affects no output. */
  #reportUnknown(name: string, declaration: Declaration): void {
    const { construct, assembly } = declaration;
    this.doubtful.add(construct);
    const isShown = construct.attributes.view !== "internal" || hasComment(construct);
    this.unknownNames.addType(name, declaration, isShown && assembly.attributes.documented !== "false");
  }
}
