/** One entry's documentation as mdast, in the parts that every format of page shows. */
import type { BlockContent, PhrasingContent } from "mdast";
import { idsIn } from "../../../model/links.js";
import { type Attributes, type Element, type Node, element, isBlank, textOf } from "../../../model/tree.js";
import { isSafeUrl } from "../../../model/urls.js";
import { asPhrasing } from "../prose/lists.js";
import { type ProseContext, type Target, targetNode, toBlocks } from "../prose/to-mdast.js";
import { isTopic, mainTitleOf } from "./entry.js";
import type { Entry, Outline } from "./outline.js";
import { Relations } from "./relations.js";
import type { Targets } from "./targets.js";
import { wrapSignature } from "./wrap.js";

/** A parameter, a result or an exception. */
export interface Item {
  name: string;
  type: PhrasingContent[];
  direction: string;
  text: BlockContent[];
}

const NONE: readonly Element[] = [];

const RUNNING_TEXT = new Set(["brief", "desc"]);

const nameOf = ({ name }: Element): string => name;
const SEPARATORS = /[\s,;:=(){}]+/g;
const NOT_IN_LANGUAGE_NAME = /[^\w#+.-]/g;

export class Documentation implements ProseContext {
  /** That of its signature, and of code that names none. */
  readonly language: string;
  /** Those of the entry's blocks. */
  readonly #names: readonly string[];
  #relations: Relations | undefined;
  #briefs: BlockContent[] | undefined;

  constructor(
    private readonly entry: Entry,
    private readonly outline: Outline,
    private readonly targets: Targets,
    codeLanguage: string | undefined,
  ) {
    this.#names = entry.blocks.map(nameOf);
    const attributes = entry.file?.attributes;
    this.language = (codeLanguage ?? attributes?.syntax ?? attributes?.language ?? "").replace(
      NOT_IN_LANGUAGE_NAME,
      "",
    );
  }

  target(id: string, manner?: Attributes): Target {
    return this.targets.byId(id, this.entry, manner);
  }

  anchor(spot: Element): string | undefined {
    return this.targets.anchorIn(this.entry, spot);
  }

  image(image: Element): string | undefined {
    return this.targets.image(image);
  }

  get hasHeadings(): boolean {
    return isTopic(this.entry) || mainTitleOf(this.entry) !== undefined;
  }

  /** For a table of members: the summary's first paragraph, or all of it. */
  inBrief(isWhole: boolean): PhrasingContent[] {
    const blocks = this.#has("brief") ? this.#brief : this.#blocks(this.#named("inherited"));
    if (isWhole) return asPhrasing(blocks);
    return blocks[0]?.type === "paragraph" ? withoutAnchors(blocks[0].children) : [];
  }

  /** A long one has a line for each parameter. */
  get signature(): string {
    return wrapSignature(textOf(this.#named("decl")).trim(), this.entry.construct.attributes.name ?? "");
  }

  get deprecation(): BlockContent[] {
    return this.#blocks(this.#named("deprecated"));
  }

  /** A topic's whole text, which is not parted into a summary and remarks. */
  get summary(): BlockContent[] {
    if (this.hasHeadings) return this.#blocks(this.entry.blocks.filter(({ name }) => RUNNING_TEXT.has(name)));
    if (!this.#has("inherited")) return this.#brief;
    return this.#blocks(
      this.#named("brief").concat(this.#named("inherited").map((block) => element("para", {}, block))),
    );
  }

  get typeParameters(): Item[] {
    return this.#has("typearg") ? this.#items(this.#named("typearg").filter(({ children }) => !isBlank(children))) : [];
  }

  get parameters(): Item[] {
    return this.#items(this.#named("arg"));
  }

  get returns(): Item[] {
    return this.#results("return", !this.#holdsValue);
  }

  get value(): Item[] {
    return this.#results("value", this.#holdsValue);
  }

  get exceptions(): Item[] {
    return this.#items(this.#named("exception"));
  }

  get remarks(): BlockContent[] {
    return this.hasHeadings ? [] : this.#blocks(this.#named("desc"));
  }

  get notes(): BlockContent[] {
    if (!this.#has("license")) return this.#blocks(this.#named("note"));
    const licences = this.#named("license").map(({ children }) => element("note", { title: "Licence" }, children));
    return this.#blocks(this.#named("note").concat(licences));
  }

  get examples(): BlockContent[] {
    if (!this.#has("example")) return [];
    return this.#blocks(
      this.#named("example").flatMap(({ attributes, children }) => [
        element("heading", {}, attributes.title ?? ""),
        element("para", {}, children),
      ]),
    );
  }

  get seeAlso(): PhrasingContent[][] {
    return this.#lines("seealso");
  }

  get requires(): PhrasingContent[][] {
    return this.#lines("requires");
  }

  get relations(): Relations {
    return (this.#relations ??= new Relations(this.entry, this.outline, this.targets));
  }

  /** Short statements, each shown as code: those of its comment, those of its language, and its frameworks. */
  get facts(): [label: string, text: string][] {
    const { surface, construct } = this.entry;
    const facts = this.#statedFacts;
    for (const { name, attributes } of surface)
      if (name === "fact-line") facts.push([attributes.label ?? "", attributes.text ?? ""]);
    const { frameworks } = construct.attributes;
    if (frameworks) facts.push(["Applies to", idsIn(frameworks).join(", ")]);
    return facts;
  }

  /** What a comment's attributes state and nothing else shows, and the file of an entry that has namesakes. */
  get #statedFacts(): [label: string, text: string][] {
    const { construct, origin } = this.entry;
    const { "stated-type": type, "stated-base": base, "stated-value": value } = construct.attributes;
    if ((type ?? base ?? value ?? origin) === undefined) return [];
    const results = this.#named(this.#holdsValue ? "value" : "return");
    const isTypeListed = results.some(
      ({ attributes, children }) => !isBlank(children) && attributes.type === undefined,
    );
    const words = ` ${this.signature.replace(SEPARATORS, " ")} `;
    const unsaid = (text: string | undefined): string | undefined =>
      text !== undefined && words.includes(` ${text.replace(SEPARATORS, " ").trim()} `) ? undefined : text;
    const facts = {
      Type: isTypeListed ? undefined : unsaid(type),
      Base: unsaid(base),
      Value: unsaid(value),
      File: origin,
    };
    return Object.entries(facts).flatMap(([label, text]) => (text === undefined ? [] : [[label, text]]));
  }

  get source(): Target | undefined {
    const { file, construct } = this.entry;
    const href = file?.attributes.source?.replaceAll("{line}", construct.attributes.linenum ?? "1");
    return href !== undefined && isSafeUrl(href)
      ? { title: file?.attributes.name?.replace(/.*\//, "") ?? "", href }
      : undefined;
  }

  get #holdsValue(): boolean {
    const { name } = this.entry.construct;
    return name === "field" || name === "var" || name === "const";
  }

  get #brief(): BlockContent[] {
    return (this.#briefs ??= this.#blocks(this.#named("brief")));
  }

  #has(name: string): boolean {
    return this.#names.includes(name);
  }

  #named(name: string): readonly Element[] {
    const names = this.#names;
    let at = names.indexOf(name);
    if (at < 0) return NONE;
    const { blocks } = this.entry;
    const named = [blocks[at] as Element];
    while ((at = names.indexOf(name, at + 1)) >= 0) named.push(blocks[at] as Element);
    return named;
  }

  #blocks(nodes: readonly Node[]): BlockContent[] {
    return nodes.length === 0 ? [] : toBlocks(nodes, this);
  }

  #lines(name: string): PhrasingContent[][] {
    if (!this.#has(name)) return [];
    return this.#named(name)
      .map(({ children }) => asPhrasing(this.#blocks(children)))
      .filter((line) => line.length > 0);
  }

  #items(blocks: readonly Element[], defaultType = ""): Item[] {
    if (blocks.length === 0) return [];
    return blocks.map(
      ({ attributes: { name = "", type = defaultType, target, direction = "", prefix = "" }, children }) => ({
        name: prefix + name,
        type: target === undefined ? this.targets.type(type, this.entry) : [targetNode(this.target(target))],
        direction,
        text: this.#blocks(children),
      }),
    );
  }

  /** An undocumented result is listed only for the sake of a link to its type. */
  #results(name: string, hasType: boolean): Item[] {
    const type = hasType ? this.entry.construct.attributes.type : undefined;
    const documented = this.#has(name) ? this.#named(name).filter(saysSomething) : NONE;
    if (documented.length > 0 || type === undefined) return this.#items(documented, type);
    const shown = this.targets.type(type, this.entry);
    return shown.some(isLink) ? [{ name: "", type: shown, direction: "", text: [] }] : [];
  }
}

/** An anchor belongs to the entry's own place, and not to its row. */
function withoutAnchors(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.some(isAnchor) ? nodes.filter((node) => !isAnchor(node)) : nodes;
}

const isAnchor = ({ type }: PhrasingContent): boolean => type === "anchor";
const saysSomething = ({ children, attributes }: Element): boolean =>
  !isBlank(children) || attributes.type !== undefined;
const isLink = ({ type }: PhrasingContent): boolean => type === "link";
