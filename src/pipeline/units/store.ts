/** What the previous run made of each assembly. Its pages are not copied: the output folder has them. */
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Element } from "../../model/tree.js";
import { Shelf, keyFor } from "../../stages/extract/cache.js";
import { libraryManifests, markdownTemplates } from "../installation.js";
import type { Session } from "../session.js";
import { type Digests, digestOf } from "./digests.js";
import { type Unit, nameOf } from "./maker.js";

export type Pages = Map<string, string | Uint8Array>;

export interface KeptUnit extends Unit {
  pages: Pages;
  /** The digest of all facades when the pages were made. */
  facades: string;
}

type Stored = Omit<KeptUnit, "facade" | "pages"> & { pages: [path: string, digest: string][] };

export class UnitStore {
  readonly #shelf: Shelf;
  readonly #output: string;
  /** The digest of all that counts besides the tree. */
  readonly #circumstances: string;

  constructor({ settings, workspace }: Session) {
    this.#output = settings.output;
    this.#shelf = new Shelf(["units", settings.output, settings.paths]);
    const options = { ...settings, jobs: undefined, force: undefined, strict: undefined };
    this.#circumstances = digestOf(
      JSON.stringify([workspace.base, options, process.versions, libraryManifests(), markdownTemplates()]),
    );
  }

  /** The assemblies that would come out as they did before, given the same facades. */
  unchanged(digests: Digests): Map<Element, KeptUnit> {
    const kept = new Map<Element, KeptUnit>();
    for (const assembly of digests.own.keys()) {
      const unit = this.#read(assembly, digests);
      if (unit) kept.set(assembly, unit);
    }
    // What is copied from an assembly may have been inherited from a third.
    for (let before = Infinity; kept.size < before;) {
      before = kept.size;
      const names = new Set([...kept.keys()].map(nameOf));
      for (const [assembly, { sources }] of kept) if (!sources.every((name) => names.has(name))) kept.delete(assembly);
    }
    return kept;
  }

  save(units: ReadonlyMap<Element, KeptUnit>, digests: Digests): void {
    for (const [assembly, { facade, pages, ...rest }] of units) {
      const stored: Stored = { ...rest, pages: [...pages].map(([path, content]) => [path, digestOf(content)]) };
      this.#shelf.set(this.#key("facade", assembly, digests), facade);
      this.#shelf.set(this.#key("unit", assembly, digests), Buffer.from(JSON.stringify(stored)));
    }
    this.#shelf.save();
  }

  #key(part: string, assembly: Element, { shared, own }: Digests): string {
    return keyFor([part, this.#circumstances, shared, nameOf(assembly), own.get(assembly)]);
  }

  #read(assembly: Element, digests: Digests): KeptUnit | undefined {
    const facade = this.#shelf.get(this.#key("facade", assembly, digests));
    const json = this.#shelf.get(this.#key("unit", assembly, digests));
    if (!facade || !json) return undefined;
    const stored = JSON.parse(new TextDecoder().decode(json)) as Stored;
    const pages: Pages = new Map();
    for (const [path, digest] of stored.pages) {
      const content = bytesAt(join(this.#output, path));
      if (!content || digestOf(content) !== digest) return undefined;
      pages.set(path, content);
    }
    return { ...stored, facade, pages };
  }
}

function bytesAt(path: string): Buffer | undefined {
  try {
    return statSync(path).isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}
