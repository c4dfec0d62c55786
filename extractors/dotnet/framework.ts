/**
 * The names in .NET and ASP.NET Core, from the files that scripts/framework-index generates. A run uses few of them, so
 * both files are laid out to be searched without being parsed.
 *
 * types.bin is text compressed with Brotli. Four lines give the offsets of the blocks, the namespaces of the pack `core`,
 * those of `web`, and a list of words. Then come the types in sorted lines: name, block, and the places in that list of
 * the container, pack, kind, `nested` or nothing, type parameters, and each base. Type parameters have commas between
 * them, and `+` for `out` or `-` for `in` before them.
 *
 * members.bin holds the blocks, each compressed alone. A block has a line for each type: definition, members (the ID's
 * prefix letter, in lower case if it is protected; what follows the type's name; for a generic method, `|` and its type
 * parameters).
 */
import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { lastNameOf, qualify } from "./ids.js";
import { type Library, type TypeKind, type TypeParameter, type TypeSymbol, membersByName } from "./symbols.js";

// The URL is that of the bundle, at the top of dist.
const read = (name: string): Buffer => readFileSync(new URL(`extractors/dotnet/framework/${name}`, import.meta.url));
const listOf = (words = ""): string[] => (words === "" ? [] : words.split(" "));

/** Room for all of types.bin and for an ordinary block, so that neither is unpacked in pieces. */
const CHUNKS = { types: 1 << 19, block: 1 << 14 };

const VARIANCES = new Map<string, TypeParameter["variance"]>([
  ["+", "out"],
  ["-", "in"],
]);

export interface FrameworkMember {
  id: string;
  isProtected: boolean;
  /** The names of a generic method's own. */
  typeParameters: string[];
}

export interface FrameworkType extends TypeSymbol {
  typeParameters(): readonly TypeParameter[];
  allMembers(): readonly FrameworkMember[];
}

function typeParameterOf(written: string): TypeParameter {
  const variance = VARIANCES.get(written.charAt(0));
  return { name: variance ? written.slice(1) : written, variance };
}

function memberOf(definition: string, entry: string): FrameworkMember {
  const [tail, names] = entry.slice(1).split("|");
  const letter = entry.charAt(0).toUpperCase();
  return {
    id: `${letter}:${definition}.${tail}`,
    isProtected: !entry.startsWith(letter),
    typeParameters: names?.split(",") ?? [],
  };
}

class Index {
  readonly core: Pack;
  readonly web: Pack;
  readonly #lines: string[];
  readonly #offsets: string[];
  readonly #words: string[];
  readonly #types = new Map<string, readonly FrameworkType[]>();
  readonly #blocks = new Map<number, string>();
  #packedBlocks: Buffer | undefined;

  constructor() {
    this.#lines = brotliDecompressSync(read("types.bin"), { chunkSize: CHUNKS.types }).toString().split("\n");
    const [offsets, core, web, words] = this.#lines.splice(0, 4);
    this.#words = listOf(words);
    this.#offsets = listOf(offsets);
    this.core = new Pack(this, new Set(listOf(core)));
    this.web = new Pack(this, new Set(listOf(web)));
  }

  typesNamed(name: string): readonly FrameworkType[] {
    const known = this.#types.get(name);
    if (known) return known;
    const start = `${name} `;
    const types: FrameworkType[] = [];
    for (let at = this.#firstLineFrom(start), line; (line = this.#lines[at])?.startsWith(start); at++)
      types.push(this.#typeOf(line));
    this.#types.set(name, types);
    return types;
  }

  namesFrom(start: string): string[] {
    const lines = this.#lines.slice(this.#firstLineFrom(start), this.#firstLineFrom(`${start}\uffff`));
    return lines.map((line) => line.slice(0, line.search(/[ `]/)));
  }

  #firstLineFrom(text: string): number {
    const lines = this.#lines;
    let low = 0;
    for (let high = lines.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((lines[middle] as string) < text) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #typeOf(line: string): FrameworkType {
    const fields = line.split(" ");
    const word = (place: string | undefined): string => this.#words[Number(place)] ?? "";
    const definition = qualify(word(fields[2]), fields[0] ?? "");
    let bases: string[] | undefined;
    let members: FrameworkMember[] | undefined;
    const allMembers = (): FrameworkMember[] => (members ??= this.#membersOf(definition, Number(fields[1])));
    return {
      definition,
      kind: word(fields[4]) as TypeKind,
      isNested: word(fields[5]) !== "",
      isExported: true,
      library: word(fields[3]) === "web" ? this.web : this.core,
      typeParameters: () => word(fields[6]).split(",").filter(Boolean).map(typeParameterOf),
      bases: () => (bases ??= fields.slice(7).map(word)),
      members: membersByName(() => allMembers().map(({ id }) => id)),
      allMembers,
    };
  }

  #membersOf(definition: string, block: number): FrameworkMember[] {
    let text = this.#blocks.get(block);
    if (text === undefined) {
      this.#packedBlocks ??= read("members.bin");
      const packed = this.#packedBlocks.subarray(Number(this.#offsets[block]), Number(this.#offsets[block + 1]));
      this.#blocks.set(block, (text = brotliDecompressSync(packed, { chunkSize: CHUNKS.block }).toString()));
    }
    const head = `\n${definition}\t`;
    const start = text.indexOf(head) + head.length;
    const members = listOf(text.slice(start, text.indexOf("\n", start)));
    return members.map((entry) => memberOf(definition, entry));
  }
}

class Pack implements Library {
  constructor(
    private readonly index: Index,
    readonly namespaces: ReadonlySet<string>,
  ) {}

  find(definition: string): FrameworkType | undefined {
    return this.typesNamed(lastNameOf(definition)).find((type) => type.definition === definition);
  }

  typesNamed(name: string): readonly FrameworkType[] {
    const types = this.index.typesNamed(name);
    return types.length === 0 ? types : types.filter(({ library }) => library === this);
  }
}

let index: Index | undefined;

/** The names of the types that start so, without their arities. */
export function frameworkTypeNames(start: string): string[] {
  return (index ??= new Index()).namesFrom(start);
}

export function frameworkType(definition: string): FrameworkType | undefined {
  const { core, web } = (index ??= new Index());
  return core.find(definition) ?? web.find(definition);
}

export function framework(): { core: Library; web: Library } {
  return (index ??= new Index());
}
