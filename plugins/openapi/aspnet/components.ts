/** The named schemas of one document. */
import { COMPONENTS, type Json } from "../schemas.js";

export class Components {
  readonly #keys = new Map<string, string>();
  readonly #makers = new Map<string, () => Json>();

  /** A second identity that wants a name gets it with a number. */
  referenceTo(identity: string, wanted: string, make: () => Json): { $ref: string } {
    let key = this.#keys.get(identity);
    if (key === undefined) {
      key = wanted;
      for (let number = 2; this.#makers.has(key); number++) key = `${wanted}${number}`;
      this.#keys.set(identity, key);
      this.#makers.set(key, make);
    }
    return { $ref: COMPONENTS + key };
  }

  /** Making one schema can add others. They join the end of the loop, so that no chain of types deepens the stack. */
  finish(): Map<string, Json> {
    const schemas = new Map<string, Json>();
    for (const [key, make] of this.#makers) schemas.set(key, make());
    return schemas;
  }
}
