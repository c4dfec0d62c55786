/** Gives each construct its `id`, `anchor` and `uses`, by binding the types in its signature. */
import type { IHasher } from "hash-wasm";
import { type Declaration, type Element, type Node, type Report, structureOf } from "../../../src/plugin.js";
import { hasComment, setIfAny } from "../../dotnet/constructs.js";
import type { DeclaredType, DeclaredWorld } from "../../dotnet/declared.js";
import { anchorOfId, anchorOfTypes } from "../../dotnet/display.js";
import { type ParsedId, joinSignature, parseId } from "../../dotnet/ids.js";
import type { Constructed } from "../../dotnet/universe.js";
import type { Binder, BoundType, Use } from "./binder.js";
import { extensionId, implementationIds } from "./extension-ids.js";
import { explicitPrefix, impliedMemberIds, memberParts, pathOf, tailOf } from "./member-ids.js";
import { basesOf } from "./partials.js";
import type { Site, Sites } from "./sites.js";

/** Classes of these names carry the comment of what C# cannot document. */
const STAND_INS = new Map([
  ["NamespaceDoc", "namespace"],
  ["AssemblyDoc", "assembly"],
]);
const BY_REFERENCE = /\b(?:ref|out|in)\b/;

/** A member of a type, with what it takes to find the one that it inherits from. */
export interface IdentifiedMember {
  declaration: Declaration;
  type: DeclaredType;
  parts: ParsedId;
  /** The interface of an explicit implementation. */
  explicit: Constructed | undefined;
}

/** A parameter list as an ID has it, and as an anchor does. */
interface Parameters {
  signatures: string[];
  anchor: string;
}

export class Identifier {
  readonly members: IdentifiedMember[] = [];
  /** The declarations that have attributes in the code. */
  readonly marked: Declaration[] = [];
  /** The signature of each extension block's receiver. */
  readonly receivers = new Map<Element, string>();
  readonly #reported = new Set<string>();
  /** Those of the declaration at hand. */
  #uses: Use[] = [];

  constructor(
    private readonly world: DeclaredWorld,
    private readonly sites: Sites,
    private readonly binder: Binder,
    private readonly hasher: IHasher | undefined,
    private readonly report: Report,
  ) {}

  identify(declaration: Declaration): void {
    const { construct } = declaration;
    const { attributes, children } = construct;
    // What generic tags add is no declaration of C#.
    if (attributes.access === undefined) return;
    const args: Element[] = [];
    const typeargs: Element[] = [];
    let isMarked = false;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as Node;
      if (child.type === "text" || child.data) continue;
      if (child.name === "arg") args.push(child);
      else if (child.name === "typearg") typeargs.push(child);
      else if (child.name === "attribute") isMarked = true;
    }
    if (isMarked) this.marked.push(declaration);

    const site = this.sites.of(declaration, typeargs);
    const valueType = attributes.type === undefined ? "" : this.#bind(attributes.type, site, declaration).signature;
    const type = construct.name === "class" ? this.world.types.get(construct) : undefined;
    if (type) this.#bindBases(declaration, type);
    const parameters = this.#bindParameters(args, site, declaration);

    if (type) {
      const self = (): string => joinSignature(type.definition, this.sites.insideOf(type).args);
      type.impliedMembers.push(() => impliedMemberIds(type, construct, self(), parameters.signatures));
      if (!type.outer) setIfAny(construct, "describes", STAND_INS.get(attributes.name ?? ""));
      attributes.anchor = anchorOfId(attributes.id ?? "");
    } else if (this.hasher && attributes.kind === "extension") {
      this.receivers.set(construct, parameters.signatures.join());
      attributes.id = extensionId(construct, site, this.binder, this.hasher);
      attributes.anchor = anchorOfId(attributes.id);
    } else {
      this.#identifyMember(declaration, site, typeargs.length, parameters, valueType);
    }
    if (this.#uses.length === 0) return;
    attributes.uses = pairsOf(this.#uses);
    this.#uses = [];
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
    attributes.id = path + tailOf(parts);
    if (attributes.kind === "property") setIfAny(construct, "value-type", valueType);
    if (explicit?.symbol.isExported === false) attributes.view = "internal";
    if (block && receiver !== undefined) {
      const ofBlock = { container, arity: structureOf(block, "typearg").length, receiver };
      attributes.aliases = implementationIds(construct, parts, ofBlock, valueType).join(" ");
    } else if (type) {
      this.members.push({ declaration, type, parts, explicit });
    }
    // This is `anchorOfId` of the whole, from pieces that are mostly at hand.
    attributes.anchor =
      anchorOfId(path) + parameters.anchor + (parts.result === undefined ? "" : `~${anchorOfTypes(parts.result)}`);
  }

  #bindBases(declaration: Declaration, type: DeclaredType): void {
    if (declaration.construct.attributes.base === undefined) return;
    const site = this.sites.ofBaseList(declaration, type);
    for (const base of basesOf(declaration.construct)) this.#bind(base, site, declaration);
  }

  #bindParameters(args: readonly Element[], site: Site, declaration: Declaration): Parameters {
    const signatures: string[] = [];
    let anchor = "";
    for (let index = 0; index < args.length; index++) {
      const { type = "", modifiers } = (args[index] as Element).attributes;
      const bound = this.#bind(type, site, declaration);
      const suffix = modifiers !== undefined && BY_REFERENCE.test(modifiers) ? "@" : "";
      signatures.push(bound.signature + suffix);
      anchor += (index === 0 ? "(" : ",") + bound.anchor + suffix;
    }
    return { signatures, anchor: anchor && `${anchor})` };
  }

  #bind(text: string, site: Site, declaration: Declaration): BoundType {
    const bound = this.binder.bindText(text, site);
    const { uses, unknown } = bound;
    for (let index = 0; index < uses.length; index++) this.#uses.push(uses[index] as Use);
    for (let index = 0; index < unknown.length; index++) this.#reportUnknown(unknown[index] as string, declaration);
    return bound;
  }

  /** A type that only a private, undocumented member uses affects no output. */
  #reportUnknown(name: string, { construct, file }: Declaration): void {
    if (this.#reported.has(name) || (construct.attributes.view === "internal" && !hasComment(construct))) return;
    this.#reported.add(name);
    const message = `the type ${name} is not in the sources, the framework, a restored package or a --reference file; it is shown as written`;
    this.report("warning", "unknown-type", message, {
      file: file.attributes.name,
      line: Number(construct.attributes.linenum),
    });
  }
}

/** Each name stands once, with the last of its meanings. */
function pairsOf(uses: readonly Use[]): string {
  if (uses.length === 1) return (uses[0] as Use).pair;
  const pairs = new Map<string, string>();
  uses.forEach(({ name, pair }) => pairs.set(name, pair));
  return [...pairs.values()].join(" ");
}
