/** The link step for C, C++ and C++/CLI. */
import {
  type Declaration,
  type Element,
  type LinkContext,
  type Linker,
  type Node,
  isBlank,
  text,
} from "../../../src/plugin.js";
import { type DeclaredType, declaredWorld } from "../../dotnet/declared.js";
import { describeId } from "../../dotnet/describe.js";
import { anchorOfId } from "../../dotnet/display.js";
import { hasIdPrefix } from "../../dotnet/ids.js";
import { CPP_MANUAL } from "../../manuals/manuals.js";
import { CppCompatibility } from "../compatibility/index.js";
import { CppSurface } from "../surface/index.js";
import { AutomaticLinks, isDoxygen } from "./automatic-links.js";
import { noteCallbackResult } from "./callbacks.js";
import {
  chooseAmong,
  findManaged,
  findNamespace,
  isArticleTitle,
  namesakesOf,
  parseCref,
  standardName,
} from "./crefs.js";
import type { Entity } from "./entities.js";
import { managedBases, managedId, relateManagedMember, relateManagedType } from "./managed-members.js";
import { ManagedTypes } from "./managed-types.js";
import { mergeRedeclarations } from "./merge.js";
import { nativeAnchor, nativeId, relateNative } from "./native.js";
import { OutsideNames } from "./outside.js";
import { Scopes } from "./scopes.js";
import { attachNamedComments } from "./subjects.js";
import { Topics } from "./topics.js";
import { joinTypedefs } from "./typedefs.js";
import { addUsedMembers } from "./used-members.js";
import { Uses } from "./uses.js";

/** The linker of each run, by its declarations. */
const linkers = new WeakMap<readonly Declaration[], Linker>();

export function linkCpp(context: LinkContext): Linker {
  const linker = new CppLinker(context);
  linkers.set(context.declarations, linker);
  return linker;
}

/** Pages share their names with the code, whose linker has bound them too if there is any. */
export function linkPages(context: LinkContext): Linker {
  const shared = linkers.get(context.declarations);
  return shared ? { resolve: (name, from) => shared.resolve(name, from) } : linkCpp(context);
}

/** Doxygen's own index pages, for which the navigation stands. A link to one is only its words. */
const DOXYGENS_LISTS =
  /^(?:modules|topics|annotated|classes|files|pages|namespaces|examples|hierarchy|deprecated)\.html$/;

class CppLinker implements Linker {
  readonly surface: CppSurface;
  readonly compatibility: CppCompatibility;
  readonly #scopes: Scopes;
  readonly #outside: OutsideNames;
  readonly #topics: Topics;
  /** The latest to have a name resolved. Its comment may hold thousands more. */
  #asker: Entity | undefined;
  readonly #filesAndSections: Declaration[] = [];
  readonly #named: readonly Entity[];
  readonly #managedAssemblies = new Set<Element>();
  readonly #standardNames = new Map<string, string>();
  /** Made only when it is needed, since it loads the framework's index. */
  #managed: ManagedTypes | undefined;

  constructor(private readonly context: LinkContext) {
    const written = context.declarations.filter(
      ({ file }) => file.attributes.language === "cpp" || file.attributes.language === "doxygen",
    );
    const own = attachNamedComments(written, context.report);
    const scopes = (this.#scopes = new Scopes(own));
    this.#outside = new OutsideNames(context.references, scopes);
    const entities: Entity[] = [];
    own.forEach((declaration) => {
      const { construct, parent, assembly } = declaration;
      if (!parent && construct.attributes.runtime === "dotnet") this.#managedAssemblies.add(assembly);
      if (!parent || construct.name === "section") this.#filesAndSections.push(declaration);
      else entities.push(scopes.entityOf(declaration));
    });
    this.#named = mergeRedeclarations(entities, scopes);
    this.#topics = new Topics(own);

    const types = this.#managedAssemblies.size > 0 ? this.#managedTypes() : undefined;
    this.#named.forEach((entity) => {
      if (!entity.isType) return scopes.add(entity);
      const type = this.#managedType(entity);
      if (types && type) type.bindBases = () => managedBases(type, types, scopes);
    });
    const used = addUsedMembers(this.#named, scopes);
    this.#named = this.#named.concat([...used.keys()]);
    this.#identify();
    for (const [member, origin] of used) member.construct.attributes.inherits = origin.construct.attributes.id;
    this.#named = joinTypedefs(this.#named, scopes);
    this.surface = new CppSurface(this.#named, scopes, types?.world);
    this.compatibility = new CppCompatibility(this.#named, scopes, types);
  }

  bind(): void {
    const uses = new Uses(this.#scopes, this.#outside);
    const automatic = new AutomaticLinks(this.#scopes);
    this.#named.forEach((entity) => {
      const { construct, declaration } = entity;
      const asks = this.#bindTags(construct.children, declaration);
      automatic.addTo(entity);
      const type = this.#managedType(entity.isType ? entity : entity.owner);
      const universe = type && this.#managed?.universeOf(entity);
      if (!type || !universe) relateNative(entity, asks, this.#scopes);
      else (entity.isType ? relateManagedType : relateManagedMember)(entity, asks, type, universe);
      uses.note(entity, this.#managedAssemblies.has(declaration.assembly) ? this.#managed : undefined);
      noteCallbackResult(entity);
    });
    for (const declaration of this.#filesAndSections) {
      this.#bindTags(declaration.construct.children, declaration);
      if (isDoxygen(declaration.construct)) automatic.addTo(this.#scopes.entityOf(declaration));
    }
  }

  resolve(name: string, from: Declaration): string | undefined {
    if (hasIdPrefix(name)) return name.startsWith("!") ? undefined : name;
    const cref = parseCref(name);
    if (cref.path === "") return undefined;
    const entity = (this.#asker = this.#asker?.declaration === from ? this.#asker : this.#scopes.entityOf(from));
    const mayBeManaged = this.#managedAssemblies.has(from.assembly) || /^(System|Microsoft)\./.test(cref.path);
    const namesakes = namesakesOf(cref, entity, this.#scopes);
    const mayGuess = !isDoxygen(from.construct);
    const chosen = chooseAmong(namesakes, cref, entity, this.#scopes, mayGuess);
    // A search by name alone would come back with one of those that do not fit.
    if (!chosen && namesakes.length > 0 && !mayGuess) return undefined;
    const found =
      chosen?.construct.attributes.id ??
      findNamespace(cref, entity, this.#scopes) ??
      this.#topics.find(name.replace(/^#/, "")) ??
      (mayBeManaged ? findManaged(cref, entity, this.#managedTypes()) : undefined);
    if (found !== undefined) return found;
    const named = cref.path.startsWith("std.") ? undefined : this.context.resolveByName(cref.path, from);
    const known = named ?? this.#outside.find(cref.path, entity);
    const standard = standardName(cref);
    if (known !== undefined || standard === undefined) return known;
    const id = `T:${standard.replaceAll("::", ".")}`;
    this.#standardNames.set(id, standard);
    return id;
  }

  describe(id: string): { title: string; href?: string } | undefined {
    const title = this.#standardNames.get(id);
    const href = title && CPP_MANUAL.addressOf(title);
    if (title !== undefined) return href ? { title, href } : { title };
    return this.#managed || /^\w:(System|Microsoft)\b/.test(id) ? describeId(id) : undefined;
  }

  #managedTypes(): ManagedTypes {
    return (this.#managed ??= new ManagedTypes(declaredWorld(this.context), this.#scopes));
  }

  #managedType(entity: Entity | undefined): DeclaredType | undefined {
    return entity?.construct.attributes.managed ? this.#managed?.world.types.get(entity.construct) : undefined;
  }

  /** Gives each construct its `id` and `anchor`. Those that would share an ID are numbered. */
  #identify(): void {
    const counts = new Map<Element, Map<string, number>>();
    this.#named.forEach((entity) => {
      const { attributes } = entity.construct;
      const { assembly } = entity.declaration;
      const owner = entity.isType ? undefined : this.#managedType(entity.owner);
      let { id } = attributes;
      if (id === undefined) {
        id = owner && this.#managed ? managedId(entity, owner, this.#managed) : nativeId(entity);
        let inAssembly = counts.get(assembly);
        if (!inAssembly) counts.set(assembly, (inAssembly = new Map<string, number>()));
        const count = (inAssembly.get(id) ?? 0) + 1;
        inAssembly.set(id, count);
        attributes.id = count > 1 ? (id += `~${count}`) : id;
      }
      attributes.anchor = owner || attributes.managed ? anchorOfId(id) : nativeAnchor(id);
    });
  }

  /** Leads `@ref` and Markdown's links to the topics that they name. Other files have no page, and are shown by name. */
  #bindTopic(tag: Element, from: Declaration): void {
    const { topic, href } = tag.attributes;
    const written = topic ?? (tag.name === "ref" || tag.name === "a" ? href : undefined);
    if (written === undefined) return;
    delete tag.attributes.topic;
    delete tag.attributes.subpage;
    const id = (topic && this.#topics.find(topic)) ?? this.#topics.findAddress(written, from);
    if (id !== undefined) Object.assign(tag, { name: "see", attributes: { cref: id } });
    else if (topic !== undefined && this.#topics.findFile(topic, from) !== undefined)
      tag.attributes = { name: topic, autolink: "true" };
    else if (DOXYGENS_LISTS.test(written)) Object.assign(tag, { name: "see", attributes: {} });
  }

  /**
   * A name after `@see` may be a mere word, so it gets its `cref` only if it means something. A title loses its own.
   * Tells whether there is an `inheritdoc` among the tags, which saves a second walk.
   */
  #bindTags(nodes: readonly Node[], from: Declaration): boolean {
    let asks = false;
    for (let index = 0; index < nodes.length; index++) {
      const tag = nodes[index] as Node;
      if (tag.type !== "element" || !tag.data) continue;
      this.#bindTopic(tag, from);
      const { autolink, cref } = tag.attributes;
      if (cref !== undefined && (tag.name === "see" || tag.name === "seealso") && isArticleTitle(cref)) {
        tag.attributes = { ...tag.attributes };
        delete tag.attributes.cref;
        if (isBlank(tag.children)) tag.children = [text(cref)];
      }
      const name = autolink ? tag.attributes.name : undefined;
      if (name !== undefined && this.resolve(name, from) !== undefined) tag.attributes = { cref: name };
      if (this.#bindTags(tag.children, from) || tag.name === "inheritdoc") asks = true;
    }
    return asks;
  }
}
