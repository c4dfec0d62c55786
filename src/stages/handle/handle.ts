/** Makes the model: a copy of the linked tree in which handlers have turned the written tags into the core vocabulary. */
import type { Settings } from "../../host/config/settings.js";
import type { Registry } from "../../host/loading/registry.js";
import { type Declaration, memberOf } from "../../model/declarations.js";
import type { Log } from "../../model/diagnostics/log.js";
import * as tasks from "../../model/diagnostics/tasks.js";
import type { Links } from "../../model/links.js";
import { type Element, type Node, commentOf, element, structureOf, writtenTag } from "../../model/tree.js";
import { BLOCKS, isConstruct } from "../../model/vocabulary.js";
import { assemble } from "./assemble.js";
import { Dispatcher } from "./dispatch.js";
import { Externals } from "./externals.js";
import { withTypedMarkdown } from "./markdown.js";
import { UnexpectedTags } from "./unexpected.js";
import { xrefDialect } from "./xrefs.js";

export class TagHandling {
  readonly externals: Externals;
  readonly #dispatcher: Dispatcher;
  /** What each file and assembly became. */
  readonly #handled = new Map<Element, Element>();
  /** For each file, those whose handlers have looked into it. */
  readonly #readers = new Map<Element, Set<Element>>();
  /** For each assembly, those that its handlers have looked into. */
  readonly #sources = new Map<Element, Set<Element>>();

  constructor(
    private readonly links: Links,
    private readonly settings: Settings,
    private readonly log: Log,
    registry: Registry,
  ) {
    const onLookup = (found: readonly Declaration[], from: Declaration): void => {
      for (const { file } of found) this.#readers.set(file, (this.#readers.get(file) ?? new Set()).add(from.file));
      // The parts of one thing are all in one assembly.
      if (found[0]) this.#sources.set(from.assembly, this.sourcesOf(from.assembly).add(found[0].assembly));
    };
    this.externals = new Externals(links);
    this.#dispatcher = new Dispatcher({
      registry,
      links,
      log,
      onLookup,
      unexpected: new UnexpectedTags(settings, log),
    });
  }

  /** The next `assembly` handles this file again, and those that took anything from it. Gives all those files. */
  forget(file: Element): Element[] {
    const names = new Set([file, ...(this.#readers.get(file) ?? [])].map(({ attributes }) => attributes.name));
    // Projects can share a file, and the log knows it by its name alone.
    const isStale = (each: Element): boolean =>
      each.name === "file" ? names.has(each.attributes.name) : structureOf(each, "file").some(isStale);
    const stale = [...this.#handled.keys()].filter(isStale);
    for (const each of stale) this.#handled.delete(each);
    for (const name of names) this.log.forget(tasks.handling(name));
    return stale.filter(({ name }) => name === "file");
  }

  sourcesOf(assembly: Element): Set<Element> {
    return this.#sources.get(assembly) ?? new Set();
  }

  assembly(assembly: Element): Element {
    const known = this.#handled.get(assembly);
    if (known) return known;
    const files = structureOf(assembly, "file").map((file) => this.#handled.get(file) ?? this.#file(file, assembly));
    const kept = [...structureOf(assembly, "dependency"), ...structureOf(assembly, "header")];
    const handled = element("assembly", { ...assembly.attributes, handled: "true", markdown: "read" }, [
      kept.map((child) => ({ ...child })),
      files,
    ]);
    this.#handled.set(assembly, handled);
    return handled;
  }

  #file(file: Element, assembly: Element): Element {
    this.log.beginTask(tasks.handling(file.attributes.name));
    const handled = this.#construct({ construct: file, parent: undefined, file, assembly });
    this.log.beginTask();
    this.#handled.set(file, handled);
    return handled;
  }

  #construct(declaration: Declaration): Element {
    const { construct } = declaration;
    const declared: Element[] = [];
    const members: Element[] = [];
    const written: Node[] = [];
    for (let index = 0; index < construct.children.length; index++) {
      const child = construct.children[index] as Node;
      if (child.type === "text" || child.data) written.push(child);
      else if (BLOCKS.has(child.name)) declared.push(child);
      else if (isConstruct(child)) members.push(child);
    }
    const comment = written.length > 0 ? written : impliedComment(declaration);
    const handled = comment && this.#dispatcher.run(declaration, comment);
    const blocks = handled
      ? assemble(
          declared,
          withTypedMarkdown(
            handled,
            declaration,
            xrefDialect(declaration, this.links, this.log),
            this.settings.markdown,
          ),
        )
      : declared;
    this.externals.add(construct, blocks);
    const isDeprecated = blocks.some(isDeprecation);
    if (!comment && !isDeprecated && declaration.parent && declared.length === construct.children.length)
      return construct;
    const attributes = isDeprecated ? { ...construct.attributes, deprecated: "true" } : construct.attributes;
    const children = blocks.concat(members.map((member) => this.#construct(memberOf(declaration, member))));
    return { type: "element", name: construct.name, attributes, children };
  }
}

const isDeprecation = ({ name }: Element): boolean => name === "deprecated";

/** As in the IDE, a member that overrides or implements another and has no comment inherits that one's. */
function impliedComment({ construct, parent }: Declaration): Node[] | undefined {
  const { inherits, linenum, implied, name } = construct.attributes;
  if (construct.name === "class" || (inherits === undefined && !implied)) return undefined;
  const inheriting = (target: string | undefined, path?: string): Node[] => [
    writtenTag("inheritdoc", { line: Number(linenum ?? 1), column: 1, target }, { path }),
  ];
  if (inherits !== undefined && construct.name !== "ctor") return inheriting(inherits);
  // A member that its type's parameters imply shares that type's comment, also where it comes from elsewhere.
  if (!implied || !parent || !commentOf(parent.construct).some(isBorrowed)) return undefined;
  const parts = construct.name === "ctor" ? "summary|param|exception" : `param[@name="${name}"]/node()`;
  return inheriting(parent.construct.attributes.id, parts);
}

function isBorrowed(node: Node): boolean {
  return node.type === "element" && (node.name === "include" || node.name === "inheritdoc");
}
