/** Runs the tags of comments through their handlers. */
import type { Registered, Registry } from "../../host/loading/registry.js";
import { checkContent } from "../../host/loading/results.js";
import type { HandlerContext, TagHandler } from "../../model/api.js";
import type { Declaration } from "../../model/declarations.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Location, Log } from "../../model/diagnostics/log.js";
import type { Links } from "../../model/links.js";
import { type Element, type Node, append, copyOf, element, toNodes } from "../../model/tree.js";
import { BLOCKS, PROSE } from "../../model/vocabulary.js";
import { withFencedTagsAsText } from "./fenced.js";
import { withInlineCommands } from "./inline-commands.js";
import { asInternal, isInternal, markedInternal } from "./internal-text.js";
import { needNoHandling, sharingElement } from "./sharing.js";
import { type UnexpectedTags, keepText } from "./unexpected.js";

export interface Handling {
  registry: Registry;
  links: Links;
  log: Log;
  unexpected: UnexpectedTags;
  /** Told of the declarations that a handler has looked up. */
  onLookup(this: void, found: readonly Declaration[], from: Declaration): void;
}

/** The written tag that is being handled, and the latest handler to have had a turn at it or at what was made from it. */
interface Turn {
  tag: Element;
  handler: Registered<TagHandler> | undefined;
  before: Turn | undefined;
}

/** What takes a tag's place: an element that no handler is to see, or nodes that are handled next. */
type StandIn = Element | Node[];

/** Blocks that mean nothing inside another, and so move up to the construct. */
const LIFTED = new Set(["desc", "typearg", "arg", "return", "exception", "deprecated", "decl", "requires", "license"]);
const VOCABULARY = new Set([...BLOCKS, ...PROSE]);
const SEVERITIES = new Set(["error", "warning", "info"]);

export class Dispatcher {
  #lifted: Element[] = [];
  #declaration!: Declaration;
  /** The written tag that a handler is at. */
  #tag!: Element;
  /** One for all calls of built-in handlers, none of which keeps it. */
  readonly #context: { -readonly [Key in keyof HandlerContext]: HandlerContext[Key] };

  readonly #isClaimed = (name: string): boolean => this.#handlerFor(name, undefined)?.isBuiltIn === false;

  constructor(private readonly handling: Handling) {
    this.#context = this.#contextFor(
      () => this.#declaration,
      () => this.#tag,
    );
    this.#context.element = sharingElement;
  }

  /** Gives a declaration's comment in the core vocabulary. The written nodes are left as they are. */
  run(declaration: Declaration, comment: Node[]): Node[] {
    this.#declaration = declaration;
    const handled = this.#handleAll(withFencedTagsAsText(comment), undefined, undefined, []);
    if (this.#lifted.length === 0) return handled;
    const lifted = this.#lifted;
    this.#lifted = [];
    return handled.concat(lifted);
  }

  #handleAll(given: readonly Node[], parent: Element | undefined, outer: Turn | undefined, into: Node[]): Node[] {
    const nodes = withInlineCommands(given, this.#isClaimed);
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as Node;
      if (node.type === "text") {
        append(into, node);
        continue;
      }
      const isNewTag = node.data !== undefined && node.data !== outer?.tag.data;
      const turn = isNewTag ? undefined : outer;
      const tag = turn ? turn.tag : node;
      const handler = this.#handlerFor(node.name, turn);
      if (!handler && !isNewTag) {
        this.#keep(node, parent, turn ?? { tag, handler, before: undefined }, into);
        continue;
      }
      if (!handler && !node.data?.isOutside)
        this.handling.unexpected.report(node.name, this.#declaration.assembly, locate(node, this.#declaration));
      const result = handler && this.#call(handler, node, parent, tag);
      const next: Turn = { tag, handler, before: turn };
      const made = result ?? keepText(node, !parent && standsAlone(nodes, index));
      const standIn = isInternal(node) ? asInternal(made) : made;
      if (Array.isArray(standIn)) this.#handleAll(standIn, parent, next, into);
      else this.#keep(standIn, parent, next, into);
    }
    return into;
  }

  /** No handler gets its own result again, so each may wrap its tag or pass it on to the built-in one. */
  #handlerFor(name: string, turn: Turn | undefined): Registered<TagHandler> | undefined {
    if (turn?.handler?.isBuiltIn && VOCABULARY.has(name)) return undefined;
    const handlers = this.handling.registry.handlers.get(name);
    return turn ? handlers?.find((handler) => !hasHadTurn(handler, turn)) : handlers?.[0];
  }

  #keep(node: Element, parent: Element | undefined, turn: Turn, into: Node[]): void {
    const { name, attributes, children } = node;
    const siblings = parent && LIFTED.has(name) ? this.#lifted : into;
    if (needNoHandling(children) && isFinal(node)) return void siblings.push(node);
    const handled: Node[] = [];
    const kept: Element = { type: "element", name, attributes, children: handled };
    // Outside the vocabulary an element keeps an origin, or it could pass for structure.
    if (!VOCABULARY.has(name) && turn.tag.data) kept.data = turn.tag.data;
    siblings.push(kept);
    const liftedBefore = this.#lifted.length;
    // An array that has grown keeps spare room, which for a whole tree adds up.
    kept.children = this.#handleAll(children, kept, turn, handled).slice();
    if (isInternal(kept)) this.#lifted.push(...this.#lifted.splice(liftedBefore).map(markedInternal));
  }

  /** Undefined, after an error, if the handler throws or returns nonsense. */
  #call(
    handler: Registered<TagHandler>,
    node: Element,
    parent: Element | undefined,
    tag: Element,
  ): StandIn | undefined {
    const declaration = this.#declaration;
    try {
      if (!handler.isBuiltIn) return this.#callPlugin(handler.part, node, parent, tag);
      this.#tag = tag;
      this.#context.construct = declaration.construct;
      this.#context.parent = parent;
      const result = handler.part.handle(node, this.#context);
      return (result as Node).type === "element" && isFinal(result as Element) ? (result as Element) : toNodes(result);
    } catch (error) {
      const message = `plugin "${handler.plugin}" failed on <${node.name}>: ${causeOf(error)}`;
      this.handling.log.add("plugin-failed", message, locate(tag, declaration));
      return undefined;
    }
  }

  /** A plugin may keep or change what it is given; the linked tree must stay as written. */
  #callPlugin(handler: TagHandler, node: Element, parent: Element | undefined, tag: Element): Node[] {
    const declaration = this.#declaration;
    const context = this.#contextFor(
      () => declaration,
      () => tag,
    );
    const copy = { ...copyOf(node), ...(node.data && { data: node.data }) };
    return checkContent(handler.handle(copy, { ...context, construct: declaration.construct, parent }));
  }

  /** The caller fills in `construct` and `parent`. */
  #contextFor(declaration: () => Declaration, tag: () => Element): HandlerContext {
    const { links, log, onLookup } = this.handling;
    return {
      construct: element("file"),
      parent: undefined,
      element,
      // The link stage bound the tag's own cref where it was written, which for an inherited tag is elsewhere.
      resolve: (name) => (name === tag().attributes.cref ? tag().data?.target : links.resolve(name, declaration())),
      lookup: (id) => {
        const found = links.index.find(id, declaration().assembly);
        onLookup(found, declaration());
        return found;
      },
      lookupOutside: (id) => links.findOutside(id, declaration().assembly),
      report: (severity, code, message) => {
        if (!SEVERITIES.has(severity)) throw new Error(`"${severity}" is not a severity: use error, warning or info`);
        if (tag().data?.isOutside) return;
        log.report(severity, String(code), String(message), locate(tag(), declaration()));
      },
    };
  }
}

const isFinal = ({ name, data }: Element): boolean => !data && VOCABULARY.has(name);

function hasHadTurn(handler: Registered<TagHandler>, latest: Turn): boolean {
  for (let turn: Turn | undefined = latest; turn; turn = turn.before) if (turn.handler === handler) return true;
  return false;
}

function locate({ data }: Element, { file }: Declaration): Location {
  return { file: data?.file ?? file.attributes.name, line: data?.line, column: data?.column };
}

/** Whether a tag shares its line with no loose text. */
function standsAlone(siblings: readonly Node[], index: number): boolean {
  const [before, after] = [siblings[index - 1], siblings[index + 1]];
  const textBefore = before?.type === "text" ? before.value.slice(before.value.lastIndexOf("\n") + 1) : "";
  const textAfter = after?.type === "text" ? (after.value.split("\n", 1)[0] ?? "") : "";
  return (textBefore + textAfter).trim() === "";
}
