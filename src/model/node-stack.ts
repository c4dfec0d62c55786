import { type Node, text } from "./tree.js";

/**
 * Gathers the children of nested elements on one stack. Each list then comes out at its exact size, whereas an array
 * that grows keeps room for seventeen, which for a whole tree is most of its memory.
 */
export class NodeStack {
  readonly #nodes: Node[] = [];
  #size = 0;
  /** Where the innermost open list starts. */
  #start = 0;

  /** Starts a list within the current one. `close` needs the result. */
  open(): number {
    const outerStart = this.#start;
    this.#start = this.#size;
    return outerStart;
  }

  /** Adds to the innermost list, joining adjacent text as an XML parser would. */
  add(node: Node): void {
    const size = this.#size;
    if (node.type === "text") {
      if (node.value === "") return;
      const last = size > this.#start ? this.#nodes[size - 1] : undefined;
      if (last?.type === "text") return void (this.#nodes[size - 1] = text(last.value + node.value));
    }
    this.#nodes[size] = node;
    this.#size = size + 1;
  }

  /** Brings an earlier copy of the innermost list up to date. Of what it has, only the last text can have grown. */
  update(copy: Node[]): void {
    for (let index = Math.max(copy.length - 1, 0); this.#start + index < this.#size; index++)
      copy[index] = this.#nodes[this.#start + index] as Node;
  }

  close(outerStart: number): Node[] {
    const list = this.#nodes.slice(this.#start, this.#size);
    this.#size = this.#start;
    this.#start = outerStart;
    return list;
  }
}
