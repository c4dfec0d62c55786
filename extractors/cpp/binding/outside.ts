/** The names that the `--xref` files know. */
import type { Entity } from "./entities.js";
import type { Scopes } from "./scopes.js";

export class OutsideNames {
  /** By dotted name. The first overload stands for all. */
  readonly #ids = new Map<string, string>();

  constructor(
    references: readonly string[],
    private readonly scopes: Scopes,
  ) {
    for (const id of references) {
      const name = /^[NTMPFES]:([^(]+)/.exec(id)?.[1]?.replaceAll("::", ".");
      if (name !== undefined && !this.#ids.has(name)) this.#ids.set(name, id);
    }
  }

  /** Looks in the scopes around a declaration, from the innermost. */
  find(dotted: string, from: Entity): string | undefined {
    if (this.#ids.size === 0) return undefined;
    for (const { text } of this.scopes.siteOf(from).searchPath) {
      const id = this.#ids.get(`${text}.${dotted}`);
      if (id !== undefined) return id;
    }
    return this.#ids.get(dotted);
  }
}
