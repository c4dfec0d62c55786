/** Marks each declaration with the release in which it first appeared. */
import type { Settings } from "../../host/config/settings.js";
import { declarationsOf } from "../../model/declarations.js";
import { idsIn } from "../../model/links.js";
import { type Element, type Node, element, structureOf } from "../../model/tree.js";
import { isConstruct, isContainer } from "../../model/vocabulary.js";

const LABEL = "Since";
const UNRELEASED = "unreleased";
/** The titles of the notes by which comments name a release. */
const STATED = /^(?:since|added in version)\b/i;
/** A note within any other block is about a parameter or the like. */
const ABOUT_THE_WHOLE = new Set(["brief", "desc", "para"]);

/** What a series of releases declares, oldest first. */
export class Releases {
  readonly names: string[] = [];
  readonly #firstDeclared = new Map<string, number>();
  readonly #firstReachable = new Map<string, number>();

  add(name: string, model: Element): void {
    const release = this.names.push(name) - 1;
    const declarations = declarationsOf(model);
    const constructed = new Set(
      declarations.flatMap(({ construct, parent }) =>
        construct.name === "ctor" ? [parent?.construct.attributes.id] : [],
      ),
    );
    for (const { construct } of declarations) {
      const keys = keysOf(construct);
      if (construct.name === "class" && !constructed.has(construct.attributes.id))
        keys.push(implicitConstructorOf(construct));
      const maps = isReachable(construct) ? [this.#firstDeclared, this.#firstReachable] : [this.#firstDeclared];
      for (const key of keys) for (const map of maps) if (!map.has(key)) map.set(key, release);
    }
  }

  /** The place among `names`, or their number if none has it. What was internal appears when it is made public. */
  firstWith(construct: Element, parent: Element): number {
    const first = isReachable(construct) ? this.#firstReachable : this.#firstDeclared;
    const keys = keysOf(construct);
    if (construct.name === "ctor" && structureOf(construct, "arg").length === 0)
      keys.push(implicitConstructorOf(parent));
    return Math.min(this.names.length, ...keys.map((key) => first.get(key) ?? Infinity));
  }
}

/** A class that declares no constructor has one without parameters, so writing that one out adds nothing. */
function implicitConstructorOf(type: Element): string {
  return `new ${type.attributes.id ?? ""}`;
}

function isReachable({ attributes }: Element): boolean {
  return (attributes["callable-view"] ?? attributes.view) !== "internal";
}

/** Parameter types count without their namespaces, which are not known for a package that only an old release uses. */
function keysOf({ attributes: { id, aliases } }: Element): string[] {
  if (id === undefined) return [];
  return [id, ...idsIn(aliases)].map((each) => each.replace(/\(.*/, (list) => list.replace(/\b\w+\./g, "")));
}

export function withFirstReleases(model: Element, releases: Releases, { tags }: Pick<Settings, "tags">): Element {
  const children = model.children.map((child) =>
    child.type === "element" && child.name === "assembly" ? markAssembly(child, releases, tags?.since?.title) : child,
  );
  return { ...model, children };
}

function markAssembly(assembly: Element, releases: Releases, ownTitle: string | undefined): Element {
  // The parts of a declaration share an ID. One mark, or one comment that names a release, serves them all.
  const settled = new Set(
    declarationsOf(element("doc", {}, [assembly]))
      .filter(({ construct }) => construct.children.some((block) => statesRelease(block, ownTitle)))
      .map(({ construct }) => construct.attributes.id),
  );
  const mark = (container: Element, parent: Element, ofType: number): Element => {
    const { id } = container.attributes;
    const isDeclaration = id !== undefined && isConstruct(container) && container.name !== "section";
    const release = isDeclaration ? releases.firstWith(container, parent) : ofType;
    const needsMark = release > ofType && !settled.has(id);
    if (needsMark) settled.add(id);
    const children = container.children.map((child) =>
      child.type === "element" && isContainer(child) ? mark(child, container, release) : child,
    );
    if (needsMark) children.push(element("fact-line", { label: LABEL, text: releases.names[release] ?? UNRELEASED }));
    return { ...container, children };
  };
  return mark(assembly, assembly, 0);
}

function statesRelease(node: Node, ownTitle: string | undefined): boolean {
  if (node.type !== "element") return false;
  const { title = "" } = node.attributes;
  if (node.name === "note") return STATED.test(title) || title === ownTitle;
  return ABOUT_THE_WHOLE.has(node.name) && node.children.some((child) => statesRelease(child, ownTitle));
}
