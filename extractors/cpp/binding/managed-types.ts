/** Binds the types that C++/CLI writes to .NET's, as signatures in IDs. */
import { LIMITS } from "../../../src/plugin.js";
import type { DeclaredWorld } from "../../dotnet/declared.js";
import { joinSignature, withArity } from "../../dotnet/ids.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import type { Universe } from "../../dotnet/universe.js";
import { remembered } from "../remembered.js";
import type { Entity } from "./entities.js";
import type { Scopes, Site } from "./scopes.js";
import { compact, partsOf, plainName, templateArguments } from "./spelling.js";

export const PRIMITIVES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Void: "void",
    Boolean: "bool",
    Char: "wchar_t,__wchar_t",
    SByte: "char,signed char,__int8,int8_t",
    Byte: "unsigned char,unsigned __int8,uint8_t,BYTE",
    Int16: "short,signed short,__int16,int16_t",
    UInt16: "unsigned short,unsigned __int16,uint16_t,WORD",
    Int32: "int,signed,signed int,long,signed long,__int32,int32_t,INT,LONG,BOOL,HRESULT",
    UInt32: "unsigned,unsigned long,unsigned __int32,uint32_t,UINT,ULONG,DWORD",
    Int64: "long long,signed long long,__int64,int64_t",
    UInt64: "unsigned long long,unsigned __int64,uint64_t",
    Single: "float",
    Double: "double,long double",
  }).flatMap(([name, spellings]) => spellings.split(",").map((spelling) => [spelling, `System.${name}`] as const)),
);

const SUFFIXES = new Map([
  ["%", "@"],
  ["*", "*"],
  ["&", "*"],
]);

/** The parts of a name as .NET writes them: with dots, and with arities for arguments. */
export function dottedName(parts: readonly string[]): string {
  return parts.map((part) => withArity(plainName(part), templateArguments(part).length)).join(".");
}

/** What can be told of a type without knowing where it is written. */
interface WrittenType {
  /** Without `const`, stars and the like; `suffix` is what those become in an ID. */
  name: string;
  suffix: string;
  primitive: string | undefined;
  /** The name with dots, without and with its arities. */
  path: string;
  dotted: string;
  args: readonly string[];
}

const readType = remembered((written): WrittenType => {
  const type = written
    .replace(/\s+/g, " ")
    .replace(/^ ?(\[[^\]]*\] ?|\.\.\. ?)+/, "")
    .replace(/\b(const|volatile|typename|struct|class|enum)\b/g, "")
    .replace(/\b(unsigned|long|short) int\b/g, "$1")
    .trim();
  let end = type.length;
  let suffix = "";
  while (end > 0 && "^%*& ".includes(type.charAt(end - 1))) suffix = (SUFFIXES.get(type.charAt(--end)) ?? "") + suffix;
  const name = type.slice(0, end);
  const parts = partsOf(name);
  const args = name.includes("<") ? parts.flatMap(templateArguments) : [];
  const path = parts.map(plainName).join(".");
  return {
    name,
    suffix,
    primitive: PRIMITIVES.get(name),
    path,
    dotted: args.length > 0 ? dottedName(parts) : path,
    args,
  };
});

const END_OF_FIRST_NAME = /[.`]/;

/** A namespace or type in which .NET's types are looked for. Of a type in the sources, all nested names are known. */
interface Start {
  name: string;
  nestedNames: ReadonlySet<string> | undefined;
}

export class ManagedTypes {
  readonly #starts = new Map<Site, Start[]>();

  constructor(
    readonly world: DeclaredWorld,
    private readonly scopes: Scopes,
  ) {}

  universeOf({ declaration }: Entity): Universe | undefined {
    return this.world.universes.get(declaration.assembly);
  }

  /** The .NET type that a dotted name means. */
  find(name: string, from: Entity): TypeSymbol | undefined {
    const site = this.scopes.siteOf(from);
    let symbol = site.managedTypes.get(name);
    if (symbol === undefined) site.managedTypes.set(name, (symbol = this.#search(name, from, site) ?? null));
    return symbol ?? undefined;
  }

  /** The same, where `List` may mean `List<T>`. */
  findWithAnyArity(name: string, from: Entity): TypeSymbol | undefined {
    let symbol: TypeSymbol | undefined;
    for (let arity = 0; !symbol && arity <= 4; arity++) symbol = this.find(withArity(name, arity), from);
    return symbol;
  }

  /** The nearest type that the assembly can reach, else the nearest that it seems unable to. */
  #search(name: string, from: Entity, site: Site): TypeSymbol | undefined {
    const universe = this.universeOf(from);
    const starts = this.#startsAt(site, from);
    const end = name.search(END_OF_FIRST_NAME);
    const first = end < 0 ? name : name.slice(0, end);
    let unreachable: TypeSymbol | undefined;
    for (let index = 0; universe && index < starts.length; index++) {
      const start = starts[index] as Start;
      const found = start.nestedNames?.has(first) === false ? undefined : universe.findIn(start.name, name, true);
      if (found && universe.findIn(start.name, name, false)) return found.symbol;
      unreachable ??= found?.symbol;
    }
    return unreachable;
  }

  #startsAt(site: Site, from: Entity): Start[] {
    const known = this.#starts.get(site);
    if (known) return known;
    const types: Start[] = [];
    for (let at: Entity | undefined = from; at; at = at.owner) {
      const type = at.isType ? this.world.types.get(at.construct) : undefined;
      if (type) types.push({ name: type.definition, nestedNames: type.nestedNames });
    }
    const others = site.searchPath
      .filter(({ text }) => !types.some(({ name }) => name === text))
      .map(({ text }): Start => ({ name: text, nestedNames: undefined }));
    const starts = types.concat(others, { name: "System", nestedNames: undefined });
    this.#starts.set(site, starts);
    return starts;
  }

  /** A type that is not known stays as it is written. */
  signatureOf(written: string, from: Entity, depth = 0): string {
    const type = readType(written);
    const named = type.primitive ?? (depth > LIMITS.nesting ? compact(type.name) : this.#named(type, from, depth));
    return named + type.suffix;
  }

  #named({ name, path, dotted, args: written }: WrittenType, from: Entity, depth: number): string {
    if (!from.isType && from.typeParameters.includes(name)) return `\`\`${from.typeParameters.indexOf(name)}`;
    if (from.classTypeParameters.includes(name)) return `\`${from.classTypeParameters.lastIndexOf(name)}`;
    const args = written.length > 0 ? written.map((argument) => this.signatureOf(argument, from, depth + 1)) : written;
    if (args.length > 0 && (path === "array" || path === "cli.array")) {
      const rank = Math.min(Number(written[1]) || 1, 32);
      return `${args[0]}[${rank > 1 ? Array.from({ length: rank }, () => "0:").join() : ""}]`;
    }
    if (args.length > 0 && /^(cli\.)?(interior|pin)_ptr$/.test(path)) return `${args[0]}@`;

    const declared = this.scopes.findType(name, from);
    const attributes = declared?.construct.attributes;
    const aliased = attributes?.kind === "alias" ? attributes.type : undefined;
    // The step is large so that aliases which name each other several times end soon.
    if (declared && aliased && args.length === 0 && !aliased.includes("("))
      return this.signatureOf(aliased, declared, depth + LIMITS.nesting / 4);
    const isNative = attributes !== undefined && !attributes.managed;
    const definition = isNative ? undefined : (this.find(dotted, from)?.definition ?? attributes?.id?.slice(2));
    if (definition === undefined) return (declared?.path.text ?? path) + (args.length > 0 ? `{${args.join()}}` : "");
    return definition.includes("`") ? withArguments(definition, args) : definition;
  }
}

/** Within a generic type, its own arguments go without saying. */
function withArguments(definition: string, args: readonly string[]): string {
  const arity = [...definition.matchAll(/`(\d+)/g)].reduce((sum, [, count]) => sum + Number(count), 0);
  const implied = Array.from({ length: Math.max(0, arity - args.length) }, (_, index) => `\`${index}`);
  return joinSignature(definition, [...implied, ...args]);
}
