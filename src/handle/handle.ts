/** Makes the model: a copy of the linked tree in which handlers have turned the written tags into the core vocabulary. */
import type { Settings } from "../config/settings.js";
import type { Log } from "../diagnostics/log.js";
import { type Declaration, memberOf } from "../model/declarations.js";
import type { Links } from "../model/links.js";
import { type Element, type Node, commentOf, element, structureOf, writtenTag } from "../model/tree.js";
import { BLOCKS, isConstruct } from "../model/vocabulary.js";
import type { Registry } from "../plugins/registry.js";
import { assemble } from "./assemble.js";
import { Dispatcher } from "./dispatch.js";
import { Externals } from "./externals.js";
import { UnexpectedTags } from "./unexpected.js";

export class TagHandling {
  readonly externals: Externals;
  readonly #dispatcher: Dispatcher;

  constructor(links: Links, settings: Settings, log: Log, registry: Registry) {
    this.externals = new Externals(links);
    this.#dispatcher = new Dispatcher({ registry, links, log, unexpected: new UnexpectedTags(settings, log) });
  }

  assembly(assembly: Element): Element {
    const files = structureOf(assembly, "file").map((file) =>
      this.#construct({ construct: file, parent: undefined, file, assembly }),
    );
    const kept = [...structureOf(assembly, "dependency"), ...structureOf(assembly, "header")];
    return element("assembly", { ...assembly.attributes, handled: "true" }, [
      kept.map((child) => ({ ...child })),
      files,
    ]);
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
    const blocks = comment ? assemble(declared, this.#dispatcher.run(declaration, comment)) : declared;
    this.externals.add(construct, blocks);
    const attributes = blocks.some(isDeprecation)
      ? { ...construct.attributes, deprecated: "true" }
      : construct.attributes;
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
