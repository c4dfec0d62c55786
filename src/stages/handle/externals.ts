/** The IDs that the model mentions and does not declare. */
import { type Links, idsIn, parseUses } from "../../model/links.js";
import { compareText } from "../../model/order.js";
import type { Element, Node } from "../../model/tree.js";

export class Externals {
  readonly #ids = new Set<string>();
  readonly #usesSeen = new Set<string>();
  /** `serve` asks again after each edit. */
  readonly #described = new Map<string, Element>();

  constructor(private readonly links: Links) {}

  /** Notes what one construct and its handled blocks mention. */
  add({ name, attributes }: Element, blocks: readonly Element[]): void {
    const { target, uses, inherits } = attributes;
    const ids = this.#ids;
    if (target !== undefined) ids.add(target);
    if (inherits !== undefined) ids.add(inherits);
    if (uses !== undefined && !this.#usesSeen.has(uses)) {
      this.#usesSeen.add(uses);
      parseUses(uses).forEach((id) => ids.add(id));
    }
    if (name === "class") for (const id of idsIn(attributes.extends).concat(idsIn(attributes.implements))) ids.add(id);
    this.#addTargets(blocks);
  }

  /** An `external` element for each, and for each of the further IDs that is not declared. */
  elementsWith(further: readonly string[]): Element[] {
    const { links } = this;
    return [...new Set([...this.#ids, ...further])]
      .filter((id) => !links.index.has(id) && !links.isSpot(id))
      .sort(compareText)
      .map((id) => {
        const external = this.#described.get(id) ?? links.describe(id);
        this.#described.set(id, external);
        return external;
      });
  }

  #addTargets(nodes: readonly Node[]): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as Node;
      if (node.type === "text") continue;
      if (node.attributes.target !== undefined) this.#ids.add(node.attributes.target);
      this.#addTargets(node.children);
    }
  }
}
