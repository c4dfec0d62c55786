/** Embeds what tags name in other files: included XML and prose, samples and pictures. */
import { parseMarkdown } from "../../comments/markdown/lines.js";
import type { CommentLine } from "../../comments/xml/parse.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { Extractor } from "../../model/api.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Home } from "../../model/plan.js";
import { type Element, type Node, type Origin, append, copyOf, text } from "../../model/tree.js";
import { IMAGE_FILE, decodePath } from "../../model/urls.js";
import { selectNodes } from "../../model/xml/xpath.js";
import { EmbedProblem } from "./embed-problem.js";
import { excerptOf } from "./excerpt.js";
import { NamedFiles } from "./named-files.js";

type ProseReaders = NonNullable<Extractor["prose"]>;

interface Expansion {
  home: Home;
  readers: ProseReaders;
  /** The includes being expanded, outermost first. */
  chain: string[];
  /** Shared by all that one written tag leads to. */
  budget: { nodes: number };
}

const CHARACTERS_PER_NODE = 100;
const READERS: ProseReaders = {
  markdown: (lines) => parseMarkdown(lines, { level: "full" }),
  text: (lines) => [text(joined(lines))],
};

export class Includer {
  readonly #documents = new Map<string, Element | undefined>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #pictures = new Map<string, string | undefined>();
  readonly #files: NamedFiles;

  constructor(
    private readonly workspace: Workspace,
    samplePaths: readonly string[] = [],
  ) {
    this.#files = new NamedFiles(workspace, samplePaths);
  }

  /**
   * An `include` gets children; a `code` or an image gets the attribute `embedded`. Each is marked with the file that was
   * read. `readers` adds to the formats that `<include as>` knows, or replaces them.
   */
  embedIn(file: Element, home: Home, readers?: ProseReaders): void {
    eachEmbedding(file.children, (tag, origin) => {
      const name = origin.file ?? file.attributes.name ?? "";
      const budget = { nodes: LIMITS.expansionNodes };
      try {
        this.#embed(tag, origin, name, { home, readers: { ...READERS, ...readers }, chain: [], budget });
      } catch (error) {
        this.#report(error, origin, name);
      }
    });
  }

  #embed(tag: Element, origin: Origin, holder: string, expansion: Expansion): void {
    let path: string;
    if (tag.name === "include") path = this.#include(tag, holder, expansion);
    else if (tag.name === "code") path = this.#sample(tag, holder, expansion);
    else path = this.#picture(tag, holder, expansion);
    origin.target = this.workspace.nameOf(path);
  }

  #sample({ attributes }: Element, holder: string, expansion: Expansion): string {
    const { source = "" } = attributes;
    const path = this.#files.find(source, holder, expansion.home, "repository");
    const sample = joined(excerptOf(this.#textAt(path), attributes, source));
    spend(expansion, sample.length / CHARACTERS_PER_NODE);
    attributes.embedded = sample.replace(/^\n+/, "").trimEnd();
    return path;
  }

  #picture({ attributes }: Element, holder: string, expansion: Expansion): string {
    const path = this.#files.find(pictureFile(attributes.src) ?? "", holder, expansion.home, "repository");
    if (!this.#pictures.has(path)) this.#pictures.set(path, this.workspace.readBytes(path)?.toString("base64"));
    const bytes = this.#pictures.get(path);
    if (bytes === undefined) throw new EmbedProblem("");
    spend(expansion, bytes.length / CHARACTERS_PER_NODE);
    attributes.embedded = bytes;
    return path;
  }

  #include(tag: Element, holder: string, expansion: Expansion): string {
    const { file, path: query, as: format, ...cuts } = tag.attributes;
    if (file === undefined || (query ?? format) === undefined)
      throw new EmbedProblem("<include> needs both `file` and `path`");
    const path = this.#files.find(file, holder, expansion.home, query === undefined ? "sample-paths" : "near");
    const name = this.workspace.nameOf(path);
    const key = `${name}\n${query ?? JSON.stringify(cuts)}`;
    if (expansion.chain.includes(key)) throw new EmbedProblem(`${file} includes itself${query ? ` at ${query}` : ""}`);
    if (expansion.chain.length >= LIMITS.includeDepth)
      throw new EmbedProblem(`includes nest more than ${LIMITS.includeDepth} deep`, "limit-exceeded");

    const nodes =
      query === undefined
        ? readerOf(format ?? "", expansion)(excerptOf(this.#textAt(path), cuts, file))
        : select(this.#documentAt(path, file), query, file);
    const selected: Node[] = [];
    for (const node of nodes) {
      spend(expansion, sizeOf(node));
      append(selected, copyOf(node, name));
    }
    eachEmbedding(selected, (inner, innerOrigin) => {
      try {
        this.#embed(inner, innerOrigin, name, { ...expansion, chain: [...expansion.chain, key] });
      } catch (error) {
        if (error instanceof EmbedProblem && error.code === "limit-exceeded") throw error;
        this.#report(error, innerOrigin, name);
      }
    });
    tag.children = selected;
    return path;
  }

  #textAt(path: string): string {
    if (!this.#texts.has(path)) this.#texts.set(path, this.workspace.readText(path));
    const found = this.#texts.get(path);
    if (found === undefined) throw new EmbedProblem("");
    return found;
  }

  #documentAt(path: string, file: string): Element {
    if (!this.#documents.has(path)) this.#documents.set(path, this.workspace.readXml(path, "unresolved-include"));
    const root = this.#documents.get(path);
    if (!root) throw new EmbedProblem(`${file} cannot be read`);
    return root;
  }

  #report(error: unknown, { line, column }: Origin, file: string): void {
    if (!(error instanceof EmbedProblem)) throw error;
    if (error.message !== "") this.workspace.log.add(error.code, error.message, { file, line, column });
  }
}

/** Whether a tag in a `file` element names another file. */
export function namesFiles(file: Element): boolean {
  let found = false;
  eachEmbedding(file.children, () => (found = true));
  return found;
}

function eachEmbedding(nodes: readonly Node[], visit: (tag: Element, origin: Origin) => void): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (node.type !== "element") continue;
    if (node.data && isEmbedding(node)) visit(node, node.data);
    else eachEmbedding(node.children, visit);
  }
}

function isEmbedding({ name, attributes }: Element): boolean {
  if (name === "code") return attributes.source !== undefined;
  return name === "include" || ((name === "img" || name === "image") && pictureFile(attributes.src) !== undefined);
}

/** Undefined for an address on the web or from a site's root. */
function pictureFile(src = ""): string | undefined {
  const file = src.replace(/[?#].*/s, "");
  return /^(?:[a-z][a-z\d+.-]*:|\/)/i.test(file) || !IMAGE_FILE.test(file) ? undefined : decodePath(file);
}

function readerOf(format: string, { readers }: Expansion): ProseReaders[string] {
  const reader = Object.hasOwn(readers, format) ? readers[format] : undefined;
  if (!reader) throw new EmbedProblem(`as="${format}" is none of ${Object.keys(readers).join(", ")}`);
  return reader;
}

function select(root: Element, path: string, file: string): Node[] {
  let nodes: Node[];
  try {
    nodes = selectNodes(root, path);
  } catch (error) {
    throw new EmbedProblem(`${path} is not an XPath for nodes: ${causeOf(error)}`);
  }
  if (nodes.length === 0) throw new EmbedProblem(`${path} selects nothing in ${file}`);
  return nodes;
}

function spend({ budget }: Expansion, nodes: number): void {
  budget.nodes -= nodes;
  if (budget.nodes < 0)
    throw new EmbedProblem(`this include expands to more than ${LIMITS.expansionNodes} nodes`, "limit-exceeded");
}

/** Long text counts as many nodes, so that repeating it cannot fill the memory either. */
function sizeOf(node: Node): number {
  if (node.type === "text") return 1 + node.value.length / CHARACTERS_PER_NODE;
  return node.children.reduce((sum, child) => sum + sizeOf(child), 1);
}

function joined(lines: readonly CommentLine[]): string {
  return lines.map((line) => line.text).join("\n");
}
