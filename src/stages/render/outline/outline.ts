/** The model as a reader sees it: by namespace and section, not by file, with partial types whole. */
import { addTo, nearestTo } from "../../../model/declarations.js";
import { idsIn } from "../../../model/links.js";
import { compareText } from "../../../model/order.js";
import { type Element, type Node, element, structureOf } from "../../../model/tree.js";
import { BLOCKS, holdsGuides, isConstruct, viewsOf } from "../../../model/vocabulary.js";
import { parentsOf } from "./ancestry.js";
import { type Spot, spotsBelow } from "./embedded.js";
import { type Entry, type EntryIndex, isTopic } from "./entry.js";
import { withoutHiddenText } from "./hidden-text.js";
import { mergeBlocks } from "./merge-blocks.js";
import { arrangeTopics, rankOf } from "./topics.js";

export type { Entry };

const NONE: readonly never[] = [];

const SURFACE = new Set(["ancestor", "attached", "fact-line"]);

const DEFAULT_KINDS: Record<string, string> = {
  fn: "function",
  ctor: "constructor",
  var: "variable",
  const: "constant",
};

export class Outline implements EntryIndex {
  /** One for each assembly, but that of the guides. */
  readonly assemblies: Entry[];
  /** The topmost guides, in order. The others are among their children. */
  readonly guides: Entry[];
  readonly #roots: Entry[];
  #spots: Map<Element, Map<string, Spot>> | undefined;
  /** The `external` elements by ID. */
  readonly externals: ReadonlyMap<string | undefined, Element>;
  readonly #byAssembly = new Map<Element, ReadonlyMap<string, Entry>>();
  /** The entries of an ID in all assemblies, for the IDs that were asked for. */
  readonly #everywhere = new Map<string, Entry[]>();
  readonly #derived = new Map<Entry, Entry[]>();
  /** By assembly. Many types inherit the same members, so each list is looked up once. */
  readonly #lists = new Map<Element, Map<string, readonly (Entry | string)[]>>();

  constructor(model: Element, views: readonly string[]) {
    this.externals = new Map(structureOf(model, "external").map((external) => [external.attributes.id, external]));
    const builders = structureOf(model, "assembly").map((assembly) => outlineOf(assembly, views));
    this.#roots = builders.map(({ root }) => root);
    this.assemblies = this.#roots.filter(({ assembly }) => !holdsGuides(assembly));
    this.guides = this.#roots.filter(({ assembly }) => holdsGuides(assembly)).flatMap(({ children }) => children);
    for (const { root, byId } of builders) this.#byAssembly.set(root.assembly, byId);
    for (const entry of this.assemblies.flatMap(typesIn)) {
      for (const id of parentsOf(entry, this)) {
        const base = this.find(id, entry.assembly);
        if (base) addTo(this.#derived, base, entry);
      }
    }
  }

  find(id: string, from: Element): Entry | undefined {
    const own = this.#byAssembly.get(from)?.get(id);
    if (own && own.role !== "namespace") return own;
    let all = this.#everywhere.get(id);
    if (!all) this.#everywhere.set(id, (all = [...this.#byAssembly.values()].flatMap((byId) => byId.get(id) ?? [])));
    if (all.length <= 1) return all[0];
    return nearestTo(from, id.startsWith("N:") ? all.filter(({ isShown }) => isShown) : all);
  }

  /** The shown entries that a list of IDs means in an assembly. An ID that is outside the sources stays as it is. */
  findShown(list: string, from: Element): readonly (Entry | string)[] {
    let lists = this.#lists.get(from);
    if (!lists) this.#lists.set(from, (lists = new Map<string, readonly (Entry | string)[]>()));
    let shown = lists.get(list);
    if (shown) return shown;
    shown = idsIn(list)
      .map((id) => this.find(id, from) ?? id)
      .filter((found) => typeof found === "string" || found.isShown);
    lists.set(list, shown);
    return shown;
  }

  /** The shown heading or anchor that an ID means in an assembly. */
  findSpot(id: string, from: Element): Spot | undefined {
    if (!id.startsWith("S:")) return undefined;
    this.#spots ??= new Map(this.#roots.map((root) => [root.assembly, spotsBelow(root)]));
    return this.#spots.get(from)?.get(id) ?? [...this.#spots.values()].find((spots) => spots.has(id))?.get(id);
  }

  /** The shown types that derive directly from a class, or that implement an interface. */
  derivedFrom(base: Entry): readonly Entry[] {
    return this.#derived.get(base) ?? [];
  }
}

/** The shown types below an entry, each followed by those nested in it. */
export function typesIn(entry: Entry): Entry[] {
  const types: Entry[] = [];
  const add = (child: Entry): void => {
    if (child.role === "type") types.push(child);
    if (child.role !== "member") child.children.forEach(add);
  };
  entry.children.forEach(add);
  return types;
}

/** The entry of each assembly, that of the guides too. */
export function rootsOf(model: Element, views: readonly string[]): Entry[] {
  return structureOf(model, "assembly").map((assembly) => outlineOf(assembly, views).root);
}

/** A run's formats, and a server's builds, mostly ask for the same assemblies. */
const outlines = new WeakMap<Element, AssemblyOutline>();

function outlineOf(assembly: Element, views: readonly string[]): AssemblyOutline {
  const known = outlines.get(assembly);
  const outline = known?.views === views ? known : new AssemblyOutline(assembly, views);
  outlines.set(assembly, outline);
  return outline;
}

class AssemblyOutline {
  readonly root: Entry;
  readonly byId = new Map<string, Entry>();
  readonly #shownViews = new Map<string | undefined, boolean>();
  readonly #groupIds = new Map<Entry, string[]>();

  constructor(
    private readonly assembly: Element,
    readonly views: readonly string[],
  ) {
    this.root = this.#create("assembly", `A:${assembly.attributes.name}`, assembly, undefined, undefined);
    for (const file of structureOf(assembly, "file")) {
      const blocks = this.#blocksOf(file);
      const { namespace, name } = file.attributes;
      if (blocks.length > 0 || namespace)
        this.#document(
          namespace ? this.#namespace(namespace) : this.#entryFor("section", `S:${name}`, file, file, this.root),
          file,
          blocks,
        );
      for (const construct of file.children.filter(isConstruct)) this.#add(construct, file, undefined);
    }
    arrangeTopics(this.byId, this.#groupIds);
    prune(this.root);
  }

  #add(construct: Element, file: Element, parent: Entry | undefined): void {
    const { id = "", name = "", kind, namespace, describes, title = "", groups } = construct.attributes;
    if (describes !== undefined) {
      const described = describes === "namespace" && namespace ? this.#namespace(namespace) : this.root;
      const blocks = this.#blocksOf(construct).filter((block) => block.name !== "decl");
      described.blocks = mergeBlocks(described.blocks, blocks);
      if (kind === "page" && described === this.root) this.#takeMainPage(id, title);
      return;
    }
    const role = construct.name === "section" ? "section" : construct.name === "class" ? "type" : "member";
    const home =
      parent ?? (namespace && (role !== "section" || kind === "set") ? this.#namespace(namespace) : this.root);
    const entry = kind === "namespace" ? this.#namespace(name) : this.#entryFor(role, id, construct, file, home);
    const blocks = this.#blocksOf(construct);
    this.#document(entry, construct, blocks);
    for (const group of idsIn(groups)) addTo(this.#groupIds, entry, group);
    if (blocks === construct.children) return;
    if (entry.surface.length === 0) entry.surface = construct.children.filter(isSurface);
    // A member has no list of its own, so what it holds stands beside it.
    const holder = role === "member" ? home : entry;
    for (let index = 0; index < construct.children.length; index++) {
      const member = construct.children[index] as Node;
      if (isConstruct(member)) this.#add(member, file, holder);
    }
  }

  #takeMainPage(id: string, title: string): void {
    const { root } = this;
    this.byId.set(id, root);
    const { attributes } = root.construct;
    root.construct = {
      ...root.construct,
      attributes: { ...attributes, "main-title": attributes["main-title"] || title },
    };
  }

  #document(entry: Entry, part: Element, blocks: readonly Element[]): void {
    entry.blocks = mergeBlocks(entry.blocks, blocks);
    if (part !== entry.construct && isTopic(entry)) {
      // Any part may be the one that gives the title or the parent.
      entry.construct = { ...entry.construct, attributes: { ...part.attributes, ...entry.construct.attributes } };
      entry.title = entry.construct.attributes.title ?? entry.title;
    } else if (part !== entry.construct) entry.construct = withStatedOf(part, entry.construct);
    if (entry.role === "namespace" && part.name === "file") entry.kind = part.attributes.kind ?? entry.kind;
    const needsText = entry.role === "namespace" || (entry.role === "section" && !isTopic(entry));
    entry.isShown ||= this.#isInView(part) && (!needsText || blocks.length > 0);
    entry.isDeprecated ||= part.attributes.deprecated === "true";
  }

  #blocksOf(part: Element): readonly Element[] {
    return withoutHiddenText(blocksOf(part), this.#isInView);
  }

  readonly #isInView = (part: Element): boolean => {
    const { view } = part.attributes;
    let isShown = this.#shownViews.get(view);
    if (isShown === undefined)
      this.#shownViews.set(view, (isShown = viewsOf(part).some((name) => this.views.includes(name))));
    return isShown;
  };

  #namespace(name: string): Entry {
    const id = `N:${name}`;
    return (
      this.byId.get(id) ??
      this.#entryFor("namespace", id, element("section", { name, kind: "namespace" }), undefined, this.root)
    );
  }

  #entryFor(role: Entry["role"], id: string, construct: Element, file: Element | undefined, parent: Entry): Entry {
    const known = this.byId.get(id);
    if (known) return known;
    const entry = this.#create(role, id, construct, file, parent);
    this.byId.set(id, entry);
    const { aliases } = construct.attributes;
    if (aliases) for (const alias of idsIn(aliases)) this.byId.set(alias, entry);
    parent.children.push(entry);
    return entry;
  }

  #create(
    role: Entry["role"],
    id: string,
    construct: Element,
    file: Element | undefined,
    parent: Entry | undefined,
  ): Entry {
    const { name = "", title = name, kind = DEFAULT_KINDS[construct.name] ?? construct.name } = construct.attributes;
    return {
      role,
      id,
      title,
      kind,
      construct,
      file,
      assembly: this.assembly,
      parent,
      blocks: NONE,
      surface: NONE,
      children: [],
      listed: NONE,
      isShown: false,
      isDeprecated: false,
      origin: undefined,
    };
  }
}

const STATED = ["stated-type", "stated-base", "stated-value"];

/** A comment may stand at any part of an entry, such as a function's definition. */
function withStatedOf({ attributes }: Element, first: Element): Element {
  const stated = STATED.filter((key) => attributes[key] !== undefined && attributes[key] !== first.attributes[key]);
  if (stated.length === 0) return first;
  const joined = stated.map((key) => [key, [first.attributes[key] ?? [], attributes[key]].flat().join(", ")] as const);
  return { ...first, attributes: { ...first.attributes, ...Object.fromEntries(joined) } };
}

const isBlock = (node: Node): node is Element => node.type === "element" && !node.data && BLOCKS.has(node.name);

const isSurface = (node: Node): node is Element => node.type === "element" && !node.data && SURFACE.has(node.name);

/** Mostly the children themselves. */
function blocksOf({ children }: Element): readonly Element[] {
  return children.every(isBlock) ? children : children.filter(isBlock);
}

/** Drops what is not shown and sorts the rest. A hidden container stays if something in it is shown. */
function prune(entry: Entry): void {
  if (entry.children.length === 0) return;
  entry.children.forEach(prune);
  const shown = entry.children.filter(({ isShown }) => isShown).map(withSortKey);
  entry.isShown ||= shown.length > 0;
  entry.children = shown
    .sort((a, b) => compareText(a.folded, b.folded) || compareText(a.key, b.key) || rankOf(a.entry) - rankOf(b.entry))
    .map((each) => each.entry);
  tellApart(entry.children);
}

function tellApart(siblings: readonly Entry[]): void {
  const file = siblings[0]?.file;
  if (siblings.every((each) => each.file === file)) return;
  const byTitle = new Map<string, Entry[]>();
  for (const each of siblings) if (each.role === "type" || each.role === "member") addTo(byTitle, each.title, each);
  for (const namesakes of byTitle.values()) {
    if (namesakes.some((each) => each.file !== namesakes[0]?.file))
      for (const each of namesakes) each.origin = each.file?.attributes.name;
  }
}

/** Alphabetical. Enumerators and sections keep the order that their author gave them, as do the overloads of one name. */
function withSortKey(entry: Entry): { entry: Entry; key: string; folded: string } {
  const { role, kind, title, construct } = entry;
  const key =
    role === "section" || kind === "enumerator" ? "" : role === "member" ? (construct.attributes.name ?? "") : title;
  return { entry, key, folded: key.toLowerCase() };
}
