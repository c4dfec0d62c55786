/** The link step for C#. */
import type { IHasher } from "hash-wasm";
import {
  type Declaration,
  type Element,
  type LinkContext,
  type Linker,
  type SurfaceRules,
  structureOf,
} from "../../../src/plugin.js";
import { hasComment, hasModifier, setIfAny } from "../../dotnet/constructs.js";
import { type DeclaredType, type DeclaredWorld, declaredWorld } from "../../dotnet/declared.js";
import { describeId } from "../../dotnet/describe.js";
import { hasIdPrefix } from "../../dotnet/ids.js";
import { DEFAULT_BASES, IMPLICIT_BASES, idsOf } from "../../dotnet/inheritance.js";
import { compatibilityRules } from "../compatibility/rules.js";
import { headOf } from "../surface/extensions.js";
import { surfaceRules } from "../surface/index.js";
import { signatureRules } from "../surface/signature/rules.js";
import { completeAttributeTexts } from "./attribute-texts.js";
import { Binder } from "./binder.js";
import { Crefs } from "./crefs.js";
import { createHasher } from "./extension-ids.js";
import { joinRespelledMembers } from "./frameworks.js";
import { type Heir, Identifier } from "./identify.js";
import { type Ancestry, ancestryOf, inheritedByMember, inheritedByType, setInherited } from "./inherits.js";
import { basesOf, markUncompiledParts, shareAccessibility, shareSignature } from "./partials.js";
import { Sites } from "./sites.js";
import { type Explanation, UnknownNames } from "./unknown-names.js";

export async function linkCSharp(context: LinkContext): Promise<Linker> {
  const own: Declaration[] = [];
  const holders: Declaration[] = [];
  context.declarations.forEach((declaration) => {
    const { construct, parent, file } = declaration;
    if (!parent || file.attributes.language !== "csharp") return;
    own.push(declaration);
    if (construct.name === "class" || construct.name === "section") holders.push(declaration);
  });
  const hasExtensions = holders.some(({ construct }) => construct.attributes.kind === "extension");
  return new CSharpLinker(own, holders, context, hasExtensions ? await createHasher() : undefined);
}

class CSharpLinker implements Linker {
  readonly describe = describeId;
  readonly surface: SurfaceRules;
  readonly compatibility: Linker["compatibility"];
  readonly #world: DeclaredWorld;
  readonly #sites: Sites;
  readonly #binder = new Binder();
  readonly #identifier: Identifier;
  readonly #unknownNames: UnknownNames;
  readonly #crefs: Crefs;
  readonly #types: ReadonlySet<DeclaredType>;
  readonly #ancestries = new Map<DeclaredType, Ancestry>();

  /** `holders` are the types and sections among the declarations. */
  constructor(
    private readonly declarations: Declaration[],
    holders: readonly Declaration[],
    context: LinkContext,
    hasher: IHasher | undefined,
  ) {
    const world = (this.#world = declaredWorld(context));
    this.#sites = new Sites(world);
    this.#unknownNames = new UnknownNames(world, this.#sites, this.#binder, context.report);
    this.#identifier = new Identifier(world, this.#sites, this.#binder, hasher, this.#unknownNames);
    this.#crefs = new Crefs(this.#binder, this.#identifier.receivers);
    this.surface = {
      ...surfaceRules({ declarations, world, sites: this.#sites, binder: this.#binder }),
      ...signatureRules(world, this.#sites, this.#binder),
    };
    this.compatibility = compatibilityRules({ declarations, world, sites: this.#sites, binder: this.#binder });
    this.#types = this.#prepareTypes(holders);
    this.#identify(declarations);
  }

  #prepareTypes(holders: readonly Declaration[]): Set<DeclaredType> {
    const types = new Set(holders.flatMap(({ construct }) => this.#world.types.get(construct) ?? []));
    types.forEach((type) => {
      if (type.parts.length > 1) shareAccessibility(type);
      type.bindBases = () => this.#basesOf(type);
    });
    // Binding a name asks which types other assemblies can reach, so these have their views first.
    holders.forEach(hideWithParent);
    return types;
  }

  #identify(declarations: readonly Declaration[]): void {
    declarations.forEach((declaration) => {
      hideWithParent(declaration);
      this.#identifier.identify(declaration);
    });
  }

  bind(): void {
    this.#relate(this.#types, this.declarations);
  }

  /** A type affects others only if they have looked for its name, or if it extends or describes them. */
  addTypes(added: readonly Declaration[], all: readonly Declaration[]): boolean {
    const holders = added.filter(({ construct }) => construct.name === "class");
    const universes = [...this.#world.universes.values()];
    const isAskedFor = ({ construct, parent }: Declaration): boolean =>
      !parent?.parent && !universes.every((each) => each.isUnaffectedBy(construct.attributes.id?.slice(2) ?? ""));
    if (holders.some(({ file }) => speaksForAssembly(file))) return false;
    if (!added.every(isPlainCode) || holders.some(isAskedFor) || !this.#world.add(added, all)) return false;
    const types = this.#prepareTypes(holders);
    for (const universe of universes) for (const { definition } of types) universe.notice(definition);
    this.#unknownNames.forgetNames();
    for (const declaration of added) this.declarations.push(declaration);
    this.#identifier.emptyLists();
    this.#identify(added);
    this.#relate(types, added);
    // An unknown type is reported at its first use, which may be this one now.
    return !added.some(({ construct }) => this.#identifier.doubtful.has(construct) || construct.attributes.describes);
  }

  #relate(types: ReadonlySet<DeclaredType>, declarations: readonly Declaration[]): void {
    const { heirs, partialMembers, marked } = this.#identifier;
    const ancestries = this.#ancestries;
    types.forEach((type) => ancestries.set(type, this.#relateType(type)));
    markUncompiledParts(partialMembers);
    joinRespelledMembers(declarations);
    completeAttributeTexts(marked, this.declarations, (name, from) => this.resolve(name, from));
    heirs.forEach((heir) => relateMember(heir, ancestries.get(heir.type) as Ancestry));
  }

  resolve(name: string, from: Declaration): string | undefined {
    if (hasIdPrefix(name)) return name.startsWith("!") ? undefined : name;
    return this.#crefs.bind(name, this.#sites.of(from));
  }

  get shortfalls(): UnknownNames["shortfalls"] {
    return this.#unknownNames.shortfalls;
  }

  explain(cref: string, from: Declaration): Explanation | undefined {
    return this.#unknownNames.explain(cref, from, (name) => this.resolve(name, from) !== undefined);
  }

  /** Of a comment, linking asks only whether there is one and whether it has `inheritdoc`. */
  recomment(declaration: Declaration, hadComment: boolean): boolean {
    const { construct, parent } = declaration;
    const isType = construct.name === "class";
    // Whether these have a comment also decides things about other declarations.
    const isShared = this.#identifier.doubtful.has(construct) || (!isType && hasModifier(construct, "partial"));
    if (isShared && hasComment(construct) !== hadComment) return false;
    if (!parent || construct.name === "section") return true;
    delete construct.attributes.inherits;
    delete construct.attributes["unknown-bases"];
    const type = isType ? this.#world.types.get(construct) : undefined;
    const heir = isType ? undefined : this.#identifier.heirAgain(declaration);
    const ancestry = type && this.#ancestries.get(type);
    if (ancestry) setInherited(construct, inheritedByType(construct, ancestry), ancestry);
    if (heir) relateMember(heir, this.#ancestries.get(heir.type) as Ancestry);
    return true;
  }

  #basesOf(type: DeclaredType): string[] {
    const written: string[] = [];
    let baseClass: string | undefined;
    type.parts.forEach((part) => {
      if (type.kind === "enum" || part.construct.attributes.base === undefined) return;
      const site = this.#sites.ofBaseList(part, type);
      basesOf(part.construct).forEach((base) => {
        const { signature } = this.#binder.bindText(base, site);
        written.push(signature);
        if (type.kind !== "class" || baseClass !== undefined) return;
        const kind = site.universe.construct(signature)?.symbol.kind;
        const isInterface =
          kind === undefined ? /(^|\.)I[A-Z][^.]*$/.test(base.replace(/<.*/, "")) : kind === "interface";
        if (!isInterface) baseClass = signature;
      });
    });
    baseClass ??= DEFAULT_BASES.get(type.kind);
    if (baseClass) written.unshift(baseClass);
    return written.length > 1 ? [...new Set(written)] : written;
  }

  /** Gives a type its `base-types`, `extends`, `implements` and `inherits`. */
  #relateType(type: DeclaredType): Ancestry {
    const ancestry = ancestryOf(type, this.#sites.of(type.parts[0] as Declaration).universe);
    const bases = type.bases();
    const direct = bases.filter((base) => !IMPLICIT_BASES.has(base)).join(" ");
    const extended = idsOf(ancestry.classes).join(" ");
    const implemented = type.kind === "enum" || type.kind === "delegate" ? "" : idsOf(ancestry.interfaces).join(" ");
    type.parts.forEach(({ construct }) => {
      setIfAny(construct, "base-types", direct);
      setIfAny(construct, "extends", extended);
      setIfAny(construct, "implements", implemented);
      setInherited(construct, inheritedByType(construct, ancestry), ancestry);
    });
    if (type.parts.length > 1)
      shareSignature(
        type,
        (base, part) => this.#binder.bindText(base, this.#sites.ofBaseList(part, type)).signature === bases[0],
      );
    return ancestry;
  }
}

/** With a global using, say, or an assembly's attribute. */
function speaksForAssembly(file: Element): boolean {
  return file.children.some((child) => {
    if (child.type === "text" || child.data || child.name === "class") return false;
    return child.name !== "scope" || structureOf(child, "import").some(({ attributes }) => attributes.global);
  });
}

/** Neither an extension nor what generic tags add. */
function isPlainCode(declaration: Declaration): boolean {
  const { name, attributes } = declaration.construct;
  return name !== "section" && attributes.access !== undefined && !headOf(declaration);
}

function hideWithParent({ construct, parent }: Declaration): void {
  if (parent?.construct.attributes.view === "internal") construct.attributes.view = "internal";
}

function relateMember({ declaration, parts, explicit, mayInherit }: Heir, ancestry: Ancestry): void {
  const { construct } = declaration;
  if (parts.kind === "P" && construct.attributes.implied) dropIfInherited(declaration, parts.name, ancestry);
  if (mayInherit) setInherited(construct, inheritedByMember(construct, parts, explicit, ancestry), ancestry);
}

/** A record's parameter makes no property if a base has one of its name. */
function dropIfInherited({ construct, parent }: Declaration, name: string, { classes }: Ancestry): void {
  if (parent && classes.some(({ symbol }) => symbol.members(name).length > 0))
    parent.construct.children = parent.construct.children.filter((child) => child !== construct);
}
