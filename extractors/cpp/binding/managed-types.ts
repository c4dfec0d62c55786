/** Binds the types that C++/CLI writes to .NET's, as signatures in IDs. */
import { LIMITS } from "../../../src/plugin.js";
import type { DeclaredWorld } from "../../dotnet/declared.js";
import { joinSignature, qualify, withArity } from "../../dotnet/ids.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import type { Universe } from "../../dotnet/universe.js";
import { NONE } from "../lists.js";
import { remembered } from "../remembered.js";
import type { Entity, Site } from "./entities.js";
import type { Scopes } from "./scopes.js";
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

function firstNameIn(dotted: string): string {
  const end = dotted.search(/[.`]/);
  return end < 0 ? dotted : dotted.slice(0, end);
}

/** What can be told of a type without knowing where it is written. */
interface WrittenType {
  /** Without `const`, stars and the like; `suffix` is what those become in an ID. */
  name: string;
  suffix: string;
  primitive: string | undefined;
  first: string;
  /** The name with dots, without and with its arities. */
  path: string;
  dotted: string;
  args: readonly string[];
}

const PLAIN_TYPE = /^[\w:]+[\^%*&]*$/;

function withoutDecoration(type: string): string {
  return type
    .replace(/\s+/g, " ")
    .replace(/^ ?(\[[^\]]*\] ?|\.\.\. ?)+/, "")
    .replace(/\b(const|volatile|typename|struct|class|enum)\b/g, "")
    .replace(/\b(unsigned|long|short) int\b/g, "$1")
    .trim();
}

const readType = remembered((written): WrittenType => {
  const type = PLAIN_TYPE.test(written) ? written : withoutDecoration(written);
  let end = type.length;
  let suffix = "";
  while (end > 0 && "^%*& ".includes(type.charAt(end - 1))) suffix = (SUFFIXES.get(type.charAt(--end)) ?? "") + suffix;
  const name = type.slice(0, end);
  const parts = partsOf(name);
  const args = name.includes("<") ? parts.flatMap(templateArguments) : NONE;
  const path = parts.map(plainName).join(".");
  return {
    name,
    suffix,
    primitive: PRIMITIVES.get(name),
    first: firstNameIn(path),
    path,
    dotted: args.length > 0 ? dottedName(parts) : path,
    args,
  };
});

export class ManagedTypes {
  readonly #starts = new Map<Site, string[]>();

  constructor(
    readonly world: DeclaredWorld,
    private readonly scopes: Scopes,
  ) {}

  universeOf({ declaration }: Entity): Universe | undefined {
    return this.world.universes.get(declaration.assembly);
  }

  /** The .NET type that a dotted name means. */
  find(name: string, from: Entity, site: Site): TypeSymbol | undefined {
    let symbol = site.managedTypes.get(name);
    if (symbol === undefined) site.managedTypes.set(name, (symbol = this.#search(name, from, site) ?? null));
    return symbol ?? undefined;
  }

  /** The same, where `List` may mean `List<T>`. */
  findWithAnyArity(name: string, from: Entity): TypeSymbol | undefined {
    const site = this.scopes.siteFor(firstNameIn(name), from);
    let symbol: TypeSymbol | undefined;
    for (let arity = 0; !symbol && arity <= 4; arity++) symbol = this.find(withArity(name, arity), from, site);
    return symbol;
  }

  /** The nearest type that the assembly can reach, else the nearest that it seems unable to. */
  #search(name: string, from: Entity, site: Site): TypeSymbol | undefined {
    const universe = this.universeOf(from);
    const starts = this.#startsAt(site, from);
    let unreachable: TypeSymbol | undefined;
    for (let index = 0; universe && index < starts.length; index++) {
      const found = universe.find(qualify(starts[index] as string, name));
      if (found?.isReachable) return found.symbol;
      unreachable ??= found?.symbol;
    }
    return unreachable;
  }

  #startsAt(site: Site, from: Entity): string[] {
    const known = this.#starts.get(site);
    if (known) return known;
    const types: string[] = [];
    for (let at = site.scope.isNamespace ? undefined : from; at; at = at.owner) {
      const type = this.world.types.get(at.construct);
      if (type) types.push(type.definition);
    }
    const starts = [...new Set([...types, ...site.searchPath.map(({ text }) => text), "System"])];
    this.#starts.set(site, starts);
    return starts;
  }

  /** A type that is not known stays as it is written. */
  signatureOf(written: string, from: Entity, depth = 0): string {
    const type = readType(written);
    const named = type.primitive ?? (depth > LIMITS.nesting ? compact(type.name) : this.#named(type, from, depth));
    return named + type.suffix;
  }

  #named({ name, first, path, dotted, args: written }: WrittenType, from: Entity, depth: number): string {
    if (!from.isType && from.typeParameters.includes(name)) return `\`\`${from.typeParameters.indexOf(name)}`;
    if (from.classTypeParameters.includes(name)) return `\`${from.classTypeParameters.lastIndexOf(name)}`;
    const args = written.length > 0 ? written.map((argument) => this.signatureOf(argument, from, depth + 1)) : written;
    if (args.length > 0 && (path === "array" || path === "cli.array")) {
      const rank = Math.min(Number(written[1]) || 1, 32);
      return `${args[0]}[${rank > 1 ? Array.from({ length: rank }, () => "0:").join() : ""}]`;
    }
    if (args.length > 0 && /^(cli\.)?(interior|pin)_ptr$/.test(path)) return `${args[0]}@`;

    const site = this.scopes.siteFor(first, from);
    const declared = this.scopes.findType(name, from, site);
    const attributes = declared?.construct.attributes;
    const aliased = attributes?.kind === "alias" ? attributes.type : undefined;
    // The step is large so that aliases which name each other several times end soon.
    if (declared && aliased && args.length === 0 && !aliased.includes("("))
      return this.signatureOf(aliased, declared, depth + LIMITS.nesting / 4);
    const isNative = attributes !== undefined && !attributes.managed;
    const definition = isNative ? undefined : (this.find(dotted, from, site)?.definition ?? attributes?.id?.slice(2));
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
