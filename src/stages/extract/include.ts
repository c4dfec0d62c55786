/** Embeds what `<include file path>` selects as the tag's children, and marks the tag with the file that was read. */
import { dirname, resolve } from "node:path";
import { locate } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Home } from "../../model/plan.js";
import { type Element, type Node, type Origin, append, copyOf } from "../../model/tree.js";
import { selectNodes } from "../../model/xml/xpath.js";

interface Expansion {
  home: Home;
  /** The includes being expanded, outermost first. */
  chain: string[];
  /** Shared by all that one written `include` leads to. */
  budget: { nodes: number };
}

class IncludeProblem extends Error {
  constructor(
    readonly code: "unresolved-include" | "outside-root" | "limit-exceeded",
    message: string,
  ) {
    super(message);
  }
}

export class Includer {
  readonly #documents = new Map<string, Element | undefined>();

  constructor(private readonly workspace: Workspace) {}

  embedIn(file: Element, home: Home): void {
    const name = file.attributes.name ?? "";
    eachInclude(file.children, (tag, origin) => {
      try {
        this.#expand(tag, origin, name, { home, chain: [], budget: { nodes: LIMITS.expansionNodes } });
      } catch (error) {
        this.#report(error, origin, name);
      }
    });
  }

  #expand(tag: Element, origin: Origin, holder: string, expansion: Expansion): void {
    const { file, path } = tag.attributes;
    if (file === undefined || path === undefined) {
      throw new IncludeProblem("unresolved-include", "<include> needs both `file` and `path`");
    }
    const { name, root } = this.#open(file, holder, expansion.home);
    const key = `${name}\n${path}`;
    if (expansion.chain.includes(key))
      throw new IncludeProblem("unresolved-include", `${file} includes itself at ${path}`);
    if (expansion.chain.length >= LIMITS.includeDepth) {
      throw new IncludeProblem("limit-exceeded", `includes nest more than ${LIMITS.includeDepth} deep`);
    }

    const selected: Node[] = [];
    for (const node of select(root, path, file)) {
      expansion.budget.nodes -= sizeOf(node);
      if (expansion.budget.nodes < 0) {
        throw new IncludeProblem("limit-exceeded", `this include expands to more than ${LIMITS.expansionNodes} nodes`);
      }
      append(selected, copyOf(node, name));
    }
    eachInclude(selected, (inner, innerOrigin) => {
      try {
        this.#expand(inner, innerOrigin, name, { ...expansion, chain: [...expansion.chain, key] });
      } catch (error) {
        if (error instanceof IncludeProblem && error.code === "limit-exceeded") throw error;
        this.#report(error, innerOrigin, name);
      }
    });
    tag.children = selected;
    origin.target = name;
  }

  /** Like the compiler, looks beside the including file first and then in the project's folder. */
  #open(file: string, holder: string, home: Home): { name: string; root: Element } {
    const { workspace } = this;
    const path = locate(dirname(workspace.pathOf(holder)), file) ?? locate(home.folder, file);
    if (path === undefined) {
      for (const folder of [dirname(workspace.pathOf(holder)), home.folder]) {
        const missing = resolve(folder, file.replaceAll("\\", "/"));
        if (workspace.mayRead(home.root, missing)) workspace.consulted.files.add(missing);
      }
      throw new IncludeProblem("unresolved-include", `there is no file ${file}`);
    }
    if (!workspace.mayRead(home.root, path)) {
      throw new IncludeProblem(
        "outside-root",
        `the included file ${file} is outside the repository; --root widens what is read`,
      );
    }
    if (!this.#documents.has(path)) this.#documents.set(path, workspace.readXml(path, "unresolved-include"));
    const root = this.#documents.get(path);
    if (!root) throw new IncludeProblem("unresolved-include", `${file} cannot be read`);
    return { name: workspace.nameOf(path), root };
  }

  #report(error: unknown, { line, column }: Origin, file: string): void {
    if (!(error instanceof IncludeProblem)) throw error;
    this.workspace.log.add(error.code, error.message, { file, line, column });
  }
}

function select(root: Element, path: string, file: string): Node[] {
  let nodes: Node[];
  try {
    nodes = selectNodes(root, path);
  } catch (error) {
    throw new IncludeProblem("unresolved-include", `${path} is not an XPath for nodes: ${causeOf(error)}`);
  }
  if (nodes.length === 0) throw new IncludeProblem("unresolved-include", `${path} selects nothing in ${file}`);
  return nodes;
}

function eachInclude(nodes: readonly Node[], visit: (tag: Element, origin: Origin) => void): void {
  for (const node of nodes) {
    if (node.type !== "element") continue;
    if (node.name === "include" && node.data) visit(node, node.data);
    else eachInclude(node.children, visit);
  }
}

/** Long text counts as many nodes, so that repeating it cannot fill the memory either. */
function sizeOf(node: Node): number {
  if (node.type === "text") return 1 + node.value.length / 100;
  return node.children.reduce((sum, child) => sum + sizeOf(child), 1);
}
