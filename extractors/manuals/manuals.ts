/**
 * Where the standard libraries' manuals have each name. scripts/manual-index.js generates the tables: text compressed
 * with Brotli, a line for each name with a space and its address, in which a final `$` stands for the name.
 */
import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";

class Manual {
  #addresses: Map<string, string> | undefined;

  constructor(
    private readonly table: string,
    private readonly site: string,
  ) {}

  addressOf(name: string): string | undefined {
    const address = (this.#addresses ??= this.#read()).get(name);
    return address && this.site + address.replace(/\$$/, () => name);
  }

  #read(): Map<string, string> {
    // The URL is that of the bundle, at the top of dist.
    const packed = readFileSync(new URL(`extractors/manuals/${this.table}.bin`, import.meta.url));
    const lines = brotliDecompressSync(packed).toString().split("\n");
    return new Map(lines.map((line) => line.split(" ") as [string, string]));
  }
}

export const PYTHON_MANUAL = new Manual("python", "https://docs.python.org/3/");
export const CPP_MANUAL = new Manual("cpp", "https://en.cppreference.com/w/cpp/");
